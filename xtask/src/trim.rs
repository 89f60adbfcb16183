//! Takes out of each module what a bundle cannot have, or what would only slow its compiler.

use crate::shake::name_of;
use crate::Outcome;
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::visit_mut::{self, VisitMut};
use syn::{ImplItem, Item};

/// The modules, items and methods that need integers past 128 bits or the text reader, or serve
/// only those that do; and the short paths, which are slow to compile.
const LEFT_OUT: &[&str] = &[
    "api/bivariate",
    "api/checkpoint",
    "api/extensions",
    "api/irreducibles/IrreducibleSearch",
    "api/irreducibles/count_irreducible",
    "api/irreducibles/count_irreducible_with",
    "api/irreducibles/is_primitive",
    "api/irreducibles/is_primitive_with",
    "api/irreducibles/order",
    "api/irreducibles/order_with",
    "api/lifting",
    "api/root_sets",
    "factor/alternatives/classical",
    "factor/alternatives/gathen_shoup",
    "factor/shortcuts/short/native",
    "factor/shortcuts/short/word",
    "integral",
    "ring/native/binary",
    "ring/native/logarithms",
    "ring/native/long_binary",
    "ring/native/multi",
    "ring/native/quadratic",
    "ring/native/tower",
    "kernels/residue/multi",
    "univariate/extension",
    "ring/multi",
    "numbers/multi",
    "factor/search/candidates",
    "text/reading",
    "text/syntax",
    "text/writing",
];

/// The alternatives that a lean bundle lacks, after their module: the variants of that name, and
/// the match arms that hold that text. A later arm must serve in their place.
const LEAN_ALTERNATIVES: &[(&str, &str)] = &[
    ("kernels/matrix/", "Paired"),
    ("kernels/matrix/", "Halved"),
    ("kernels/matrix/kernel/", "<L,12>"),
    ("kernels/matrix/kernel/", "<L,8>"),
    ("kernels/matrix/kernel/", "<L,4>"),
    ("ring/word/", "convolve_bytes"),
];

/// Functions that get a plainer body. What only the real one called is then shaken out.
const BODIES: &[(&str, &str)] = &[
    ("factor/shortcuts/short/separate", "None"),
    ("factor/shortcuts/short/linear_factors", "None"),
    ("factor/shortcuts/short/is_irreducible", "None"),
    (
        "numbers/primality/is_prime",
        "WordPrime::checked(n.to_u64().expect(\"it divides p - 1\")).is_some()",
    ),
    ("runtime/parallel/enter", "job()"),
    ("runtime/parallel/join", "(a(), b())"),
    ("runtime/parallel/map", "(0..count).map(task).collect()"),
    ("runtime/parallel/try_map", "(0..count).map(task).collect()"),
    ("runtime/parallel/map_items", "items.into_iter().map(task).collect()"),
];

/// More of them, for a lean bundle.
const LEAN_BODIES: &[(&str, &str)] = &[("strategy/splitting/prefers_minimal", "false")];

/// One pass over the library. Every entry of the lists above must match something in it, or a
/// renamed item would return to the bundles unnoticed.
pub struct Trim {
    lean: bool,
    unmatched: BTreeSet<String>,
}

impl Trim {
    pub fn new(lean: bool) -> Trim {
        let mut trim = Trim { lean, unmatched: BTreeSet::new() };
        let paths = LEFT_OUT.iter().copied().chain(trim.bodies().map(|entry| entry.0));
        let alternatives = trim.alternatives().map(|(prefix, text)| format!("{prefix}{text}"));
        trim.unmatched = paths.map(String::from).chain(alternatives).collect();
        trim
    }

    fn bodies(&self) -> impl Iterator<Item = &'static (&'static str, &'static str)> {
        BODIES.iter().chain(if self.lean { LEAN_BODIES } else { &[] })
    }

    fn alternatives(&self) -> impl Iterator<Item = &'static (&'static str, &'static str)> {
        if self.lean { LEAN_ALTERNATIVES } else { &[] }.iter()
    }

    /// `prefix` is the path of the module that holds `items`, with a slash after each step.
    pub fn module(&mut self, items: &mut Vec<Item>, prefix: &str) {
        let mut trimmer = Trimmer { prefix, trim: self };
        items.retain_mut(|item| match item {
            Item::Mod(module) => trimmer.keeps(&module.ident),
            Item::Impl(block) => {
                block.items.retain(|member| match member {
                    ImplItem::Fn(method) => trimmer.keeps(&method.sig.ident),
                    _ => true,
                });
                trimmer.keeps(&block.self_ty.to_token_stream())
            }
            _ => name_of(item).is_none_or(|name| trimmer.keeps(&name)),
        });
        items.iter_mut().for_each(|item| trimmer.visit_item_mut(item));
    }

    /// After the last module.
    pub fn finish(self) -> Outcome<()> {
        match Vec::from_iter(self.unmatched).join(", ") {
            entries if entries.is_empty() => Ok(()),
            entries => Err(format!("these entries of trim.rs match nothing: {entries}").into()),
        }
    }
}

struct Trimmer<'a> {
    prefix: &'a str,
    trim: &'a mut Trim,
}

impl Trimmer<'_> {
    fn keeps(&mut self, name: &dyn std::fmt::Display) -> bool {
        let path = format!("{}{name}", self.prefix);
        let is_left_out = LEFT_OUT.contains(&&*path);
        if is_left_out {
            self.trim.unmatched.remove(&path);
        }
        !is_left_out
    }

    fn lacks(&mut self, code: &impl ToTokens) -> bool {
        let holds = |text| code.to_token_stream().to_string().replace(' ', "").contains(text);
        let own = self.trim.alternatives().filter(|entry| entry.0 == self.prefix);
        let found: Vec<_> = own.filter(|entry| holds(entry.1)).collect();
        for (prefix, text) in &found {
            self.trim.unmatched.remove(&format!("{prefix}{text}"));
        }
        !found.is_empty()
    }

    fn replace_body(&mut self, signature: &syn::Signature, block: &mut syn::Block) {
        let path = format!("{}{}", self.prefix, signature.ident);
        if let Some((_, body)) = self.trim.bodies().find(|entry| entry.0 == path) {
            *block = syn::parse_str(&format!("{{{body}}}")).expect("the bodies are valid");
            self.trim.unmatched.remove(&path);
        }
    }
}

impl VisitMut for Trimmer<'_> {
    fn visit_item_fn_mut(&mut self, function: &mut syn::ItemFn) {
        self.replace_body(&function.sig, &mut function.block);
        visit_mut::visit_item_fn_mut(self, function);
    }

    fn visit_impl_item_fn_mut(&mut self, method: &mut syn::ImplItemFn) {
        self.replace_body(&method.sig, &mut method.block);
        visit_mut::visit_impl_item_fn_mut(self, method);
    }

    fn visit_item_enum_mut(&mut self, item: &mut syn::ItemEnum) {
        let variants = std::mem::take(&mut item.variants).into_iter();
        item.variants = variants.filter(|variant| !self.lacks(&variant.ident)).collect();
    }

    fn visit_expr_match_mut(&mut self, choice: &mut syn::ExprMatch) {
        visit_mut::visit_expr_match_mut(self, choice);
        choice.arms.retain(|arm| !self.lacks(arm));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_that_matches_nothing_is_named() {
        let unmatched = |lean: bool| {
            let mut trim = Trim::new(lean);
            for (prefix, code) in [
                ("", "mod integral;"),
                ("kernels/matrix/", "enum Slab { Paired }"),
                ("runtime/parallel/", "fn enter() {}"),
            ] {
                trim.module(&mut syn::parse_file(code).unwrap().items, prefix);
            }
            trim.finish().unwrap_err().to_string()
        };
        let lean = unmatched(true);
        assert!(["api/lifting", "kernels/matrix/Halved", "runtime/parallel/join"]
            .iter()
            .all(|e| lean.contains(e)));
        assert!(
            !["integral", "Paired", "runtime/parallel/enter"].iter().any(|e| lean.contains(e)),
            "{lean}"
        );
        assert!(!unmatched(false).contains("Halved"));
    }
}
