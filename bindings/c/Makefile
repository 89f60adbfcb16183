# make install [PREFIX=/usr/local] [DESTDIR=...]
PREFIX ?= /usr/local
CARGO ?= cargo
CARGO_TARGET_DIR ?= $(abspath ../../target)
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' ../../Cargo.toml)
PARTS := $(subst ., ,$(VERSION))
HEADER := include/splitfield.h
BUILT := $(CARGO_TARGET_DIR)/release/libsplitfield_c
LIB := $(DESTDIR)$(PREFIX)/lib

ifeq ($(shell uname),Darwin)
SUFFIX := dylib
SHARED := libsplitfield.1.dylib
NAMING := -Wl,-install_name,$(PREFIX)/lib/$(SHARED)
else
SUFFIX := so
SHARED := libsplitfield.so.1
NAMING := -Wl,-soname,$(SHARED)
endif

.PHONY: build install header

build:
	$(CARGO) rustc --release --target-dir "$(CARGO_TARGET_DIR)" -- -C link-arg=$(NAMING)

install: build
	install -d "$(DESTDIR)$(PREFIX)/include" "$(LIB)/pkgconfig"
	install -m 644 include/splitfield.h "$(DESTDIR)$(PREFIX)/include"
	install -m 644 "$(BUILT).a" "$(LIB)/libsplitfield.a"
	install -m 755 "$(BUILT).$(SUFFIX)" "$(LIB)/$(SHARED)"
	ln -sf $(SHARED) "$(LIB)/libsplitfield.$(SUFFIX)"
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' splitfield.pc.in > "$(LIB)/pkgconfig/splitfield.pc"

header:
	cbindgen --quiet --config cbindgen.toml --output "$(HEADER).in" src/lib.rs
	sed -e 's|@VERSION@|$(VERSION)|; s|@MAJOR@|$(word 1,$(PARTS))|' \
	  -e 's|@MINOR@|$(word 2,$(PARTS))|; s|@PATCH@|$(word 3,$(PARTS))|' "$(HEADER).in" > "$(HEADER)"
	rm "$(HEADER).in"
