// Ends a test at the first condition that does not hold.
#include <splitfield.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__LINE__, #condition))

static void fail(int line, const char *condition) {
  fprintf(stderr, "line %d: %s (%s)\n", line, condition, splitfield_last_error());
  exit(1);
}
