//! Takes out of each module what a bundle cannot have, or what would only slow its compiler.

use crate::shake::name_of;
use quote::ToTokens;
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
    "factor/classical",
    "factor/gathen_shoup",
    "factor/short/native",
    "factor/short/word",
    "hensel",
    "native/binary",
    "native/logarithms",
    "native/long_binary",
    "native/multi",
    "native/quadratic",
    "native/tower",
    "residue/multi",
    "ring/extension",
    "ring/multi",
    "scalar/multi",
    "search/candidates",
    "text/algebra",
    "text/bit_styles",
    "text/bits",
    "text/cells",
    "text/comments",
    "text/constants",
    "text/detect",
    "text/evaluate",
    "text/fields",
    "text/generators",
    "text/integers",
    "text/lexer",
    "text/lists",
    "text/lists_in_calls",
    "text/names",
    "text/notes",
    "text/parser",
    "text/reader",
    "text/sequence",
    "text/shortcuts",
    "text/styles",
    "text/syntax",
    "text/words",
    "text/wrappers",
];

/// The alternatives that a lean bundle lacks, after their module: the variants of that name, and
/// the match arms that hold that text. A later arm must serve in their place.
const LEAN_ALTERNATIVES: &[(&str, &str)] = &[
    ("matrix/", "Paired"),
    ("matrix/", "Halved"),
    ("matrix/kernel/", "<L,12>"),
    ("matrix/kernel/", "<L,8>"),
    ("matrix/kernel/", "<L,4>"),
    ("ring/word/", "convolve_bytes"),
];

/// Functions that get a plainer body. What only the real one called is then shaken out.
const BODIES: &[(&str, &str)] = &[
    ("factor/short/separate", "None"),
    ("factor/short/linear_factors", "None"),
    ("factor/short/is_irreducible", "None"),
    (
        "scalar/primality/is_prime",
        "WordPrime::checked(n.to_u64().expect(\"it divides p - 1\")).is_some()",
    ),
    ("parallel/enter", "job()"),
    ("parallel/join", "(a(), b())"),
    ("parallel/map", "(0..count).map(task).collect()"),
    ("parallel/try_map", "(0..count).map(task).collect()"),
    ("parallel/map_items", "items.into_iter().map(task).collect()"),
];

/// More of them, for a lean bundle.
const LEAN_BODIES: &[(&str, &str)] = &[("strategy/splitting/prefers_minimal", "false")];

/// `prefix` is the path of the module that holds `items`, with a slash after each step.
pub fn trim(items: &mut Vec<Item>, prefix: &str, lean: bool) {
    let stays = |name: &dyn std::fmt::Display| !LEFT_OUT.contains(&&*format!("{prefix}{name}"));
    items.retain_mut(|item| match item {
        Item::Mod(module) => stays(&module.ident),
        Item::Impl(block) => {
            block.items.retain(|member| match member {
                ImplItem::Fn(method) => stays(&method.sig.ident),
                _ => true,
            });
            stays(&block.self_ty.to_token_stream())
        }
        _ => name_of(item).is_none_or(|name| stays(&name)),
    });
    items.iter_mut().for_each(|item| Trimmer { prefix, lean }.visit_item_mut(item));
}

struct Trimmer<'a> {
    prefix: &'a str,
    lean: bool,
}

impl Trimmer<'_> {
    fn lacks(&self, code: &impl ToTokens) -> bool {
        let mut lacking =
            LEAN_ALTERNATIVES.iter().filter(|entry| self.lean && entry.0 == self.prefix);
        lacking.any(|entry| code.to_token_stream().to_string().replace(' ', "").contains(entry.1))
    }

    fn replace_body(&self, signature: &syn::Signature, block: &mut syn::Block) {
        let path = format!("{}{}", self.prefix, signature.ident);
        if let Some((_, body)) = BODIES
            .iter()
            .chain(LEAN_BODIES.iter().filter(|_| self.lean))
            .find(|entry| entry.0 == path)
        {
            *block = syn::parse_str(&format!("{{{body}}}")).expect("the bodies are valid");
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
