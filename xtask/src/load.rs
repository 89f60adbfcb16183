//! Reads the library's sources into one tree, as a build with no features sees them, less what
//! `modules` lists.

use crate::modules::{Checklist, Fate};
use crate::{Flavour, Outcome};
use quote::ToTokens;
use std::path::{Path, PathBuf};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Item, Stmt};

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

fn own_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn library(flavour: Flavour) -> Outcome<Vec<Item>> {
    let mut loader = Loader { flavour, checklist: Checklist::new() };
    let items = loader.items(&own_folder().join("../src/lib.rs"), "")?;
    loader.checklist.finish().map(|()| items)
}

struct Loader {
    flavour: Flavour,
    checklist: Checklist,
}

impl Loader {
    /// `prefix` is the path of the module in `file`, with a slash after each step.
    fn items(&mut self, file: &Path, prefix: &str) -> Outcome<Vec<Item>> {
        let (mut file, mut items) = (syn::parse_file(&read(file)?)?, Vec::new());
        self.visit_file_mut(&mut file);
        for mut item in file.items {
            if let Item::Mod(module @ syn::ItemMod { content: None, .. }) = &mut item {
                let name = format!("{prefix}{}", module.ident);
                let Some(file) = self.file_of(&name) else { continue };
                let content = self.items(&file, &format!("{name}/"))?;
                (module.content, module.semi) = (Some((Default::default(), content)), None);
            }
            items.push(item);
        }
        Ok(items)
    }

    /// None if the module is left out.
    fn file_of(&mut self, module: &str) -> Option<PathBuf> {
        let stand_in = |name| module_file(&own_folder().join("stand-ins"), name);
        match self.checklist.fate(module) {
            Some(Fate::LeftOut) => None,
            Some(Fate::Replaced(name)) => Some(stand_in(name)),
            Some(Fate::ReplacedUnlessFactoring(name)) if !self.flavour.factors => {
                Some(stand_in(name))
            }
            Some(Fate::ReplacedIfLean(name)) if self.flavour.lean => Some(stand_in(name)),
            _ => Some(module_file(&own_folder().join("../src"), module)),
        }
    }

    /// Whether the code, which starts with its attributes, is configured in.
    fn is_active(&self, code: &impl ToTokens) -> bool {
        let parser = |input: syn::parse::ParseStream| {
            let attributes = Attribute::parse_outer(input)?;
            input.parse::<proc_macro2::TokenStream>().map(|_| attributes)
        };
        let attributes =
            syn::parse::Parser::parse2(parser, code.to_token_stream()).unwrap_or_default();
        let is_false = |text: &str| matches!(text, "cfg(test)" | "cfg(feature=\"parallel\")");
        !attributes.iter().map(compact).any(|text| {
            is_false(&text) || !self.flavour.has_avx512() && text.contains("without_avx512")
        })
    }
}

fn compact(attribute: &Attribute) -> String {
    attribute.meta.to_token_stream().to_string().replace(' ', "")
}

impl VisitMut for Loader {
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
