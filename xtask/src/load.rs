//! Reads the library's sources into one tree, as a build with `--cfg bundle` and no features sees them.

use crate::trim::Trim;
use crate::{Flavour, Outcome};
use quote::ToTokens;
use std::path::{Path, PathBuf};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Item, Stmt};

/// The modules that wrap a crate, and what takes their place.
const STAND_INS: &[(&str, &str)] = &[
    ("runtime/cache", include_str!("../stand-ins/cache.rs")),
    ("runtime/interrupt", include_str!("../stand-ins/interrupt.rs")),
    ("ring/terms", include_str!("../stand-ins/terms.rs")),
    ("runtime/plain", include_str!("../stand-ins/plain.rs")),
    ("runtime/natural", include_str!("../stand-ins/natural.rs")),
    ("runtime/random", include_str!("../stand-ins/random.rs")),
];

pub fn read(path: &Path) -> Outcome<String> {
    std::fs::read_to_string(path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()).into())
}

/// The file of module `name`, which is relative to `folder`.
pub fn module_file(folder: &Path, name: &str) -> PathBuf {
    Some(folder.join(format!("{name}.rs")))
        .filter(|path| path.exists())
        .unwrap_or(folder.join(name).join("mod.rs"))
}

pub fn library(flavour: Flavour) -> Outcome<Vec<Item>> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src");
    let mut loader = Loader { flavour, source: &source, trim: Trim::new(flavour.lean) };
    let items = loader.items(&read(&source.join("lib.rs"))?, "")?;
    loader.trim.finish().map(|()| items)
}

struct Loader<'a> {
    flavour: Flavour,
    source: &'a Path,
    trim: Trim,
}

impl Loader<'_> {
    fn items(&mut self, text: &str, prefix: &str) -> Outcome<Vec<Item>> {
        let mut file = syn::parse_file(text)?;
        self.visit_file_mut(&mut file);
        self.trim.module(&mut file.items, prefix);
        for item in &mut file.items {
            if let Item::Mod(module @ syn::ItemMod { content: None, .. }) = item {
                let name = format!("{prefix}{}", module.ident);
                let stand_in = STAND_INS
                    .iter()
                    .find(|stand_in| stand_in.0 == name)
                    .map(|stand_in| Ok(stand_in.1.into()));
                let text = stand_in.unwrap_or_else(|| read(&module_file(self.source, &name)))?;
                (module.content, module.semi) =
                    (Some((Default::default(), self.items(&text, &format!("{name}/"))?)), None);
            }
        }
        Ok(file.items)
    }

    /// Whether the code, which starts with its attributes, is configured in.
    fn is_active(&self, code: &impl ToTokens) -> bool {
        let parser = |input: syn::parse::ParseStream| {
            let attributes = Attribute::parse_outer(input)?;
            input.parse::<proc_macro2::TokenStream>().map(|_| attributes)
        };
        let attributes =
            syn::parse::Parser::parse2(parser, code.to_token_stream()).unwrap_or_default();
        let is_false = |text: &str| {
            matches!(text, "cfg(test)" | "cfg(not(bundle))" | "cfg(feature=\"parallel\")")
        };
        !attributes.iter().map(compact).any(|text| {
            is_false(&text) || !self.flavour.has_avx512() && text.contains("without_avx512")
        })
    }
}

fn compact(attribute: &Attribute) -> String {
    attribute.meta.to_token_stream().to_string().replace(' ', "")
}

impl VisitMut for Loader<'_> {
    fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
        // What is left of these conditions holds, and lints are switched off as a whole.
        let is_needed = |text: String| {
            [
                "inline",
                "derive",
                "repr",
                "default",
                "target_feature",
                "cfg(target",
                "cfg(not(target",
                "cfg(all(target",
            ]
            .iter()
            .any(|start| text.starts_with(start))
        };
        attributes.retain(|attribute| is_needed(compact(attribute)));
    }

    fn visit_file_mut(&mut self, file: &mut syn::File) {
        file.items.retain(|item| self.is_active(item));
        visit_mut::visit_file_mut(self, file);
    }

    fn visit_item_impl_mut(&mut self, block: &mut syn::ItemImpl) {
        block.items.retain(|item| self.is_active(item));
        visit_mut::visit_item_impl_mut(self, block);
    }

    fn visit_item_trait_mut(&mut self, block: &mut syn::ItemTrait) {
        block.items.retain(|item| self.is_active(item));
        visit_mut::visit_item_trait_mut(self, block);
    }

    fn visit_item_enum_mut(&mut self, item: &mut syn::ItemEnum) {
        item.variants =
            item.variants.iter().filter(|variant| self.is_active(variant)).cloned().collect();
        visit_mut::visit_item_enum_mut(self, item);
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        block.stmts.retain(|statement: &Stmt| self.is_active(statement));
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_fields_unnamed_mut(&mut self, fields: &mut syn::FieldsUnnamed) {
        fields.unnamed =
            fields.unnamed.iter().filter(|field| self.is_active(field)).cloned().collect();
        visit_mut::visit_fields_unnamed_mut(self, fields);
    }

    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Match(choice) => choice.arms.retain(|arm| self.is_active(arm)),
            Expr::Array(list) => {
                list.elems =
                    list.elems.iter().filter(|item| self.is_active(item)).cloned().collect();
            }
            Expr::Macro(call) if call.mac.path.is_ident("include") => {
                let primes: Expr =
                    syn::parse_str(include_str!(concat!(env!("OUT_DIR"), "/word_primes.rs")))
                        .expect("build.rs writes an expression");
                *expression = primes;
            }
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expression);
    }
}
