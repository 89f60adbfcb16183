//! Gives short names to the items of the kernels' modules, which no solution sees.
//!
//! A name is replaced wherever it occurs, so it must not be the standard library's too. Plain words
//! such as `len` often are, and stay. Any other clash shows as a bundle that does not compile.

use crate::shake::{captured, identifiers, name_of};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use std::collections::{BTreeSet, HashMap};
use syn::visit_mut::{self, VisitMut};
use syn::{ImplItem, Item, TraitItem};

const KERNEL_MODULES: [&str; 8] = [
    "runtime/cache",
    "runtime/plain",
    "simd",
    "numbers/limbs",
    "numbers/word",
    "kernels/ntt",
    "kernels/residue",
    "strategy/products",
];

/// `tokens` is the whole module, with `items` in it.
pub fn abbreviate(items: &mut [Item], tokens: TokenStream) -> TokenStream {
    let (mut inner, mut outer) = (Declared::default(), Declared::default());
    sort_names(items, "", &mut inner, &mut outer);
    keep_captured(tokens.clone(), &mut outer.0);
    let is_plain = |name: &str| name.len() <= 2 || name.chars().all(|c| c.is_ascii_lowercase());
    let long = inner.0.difference(&outer.0).filter(|name| !is_plain(name));
    let taken: BTreeSet<String> = identifiers(tokens.clone()).into_iter().collect();
    let short =
        ('A'..='Z').flat_map(|first| ('a'..='z').map(move |second| format!("{first}{second}")));
    rename(tokens, &long.cloned().zip(short.filter(|name| !taken.contains(name))).collect())
}

/// Notes what the kernels' modules declare in `inner`, and all else in `outer`.
fn sort_names(items: &mut [Item], prefix: &str, inner: &mut Declared, outer: &mut Declared) {
    for item in items {
        let Item::Mod(syn::ItemMod { ident, content: Some((_, content)), .. }) = item else {
            outer.visit_item_mut(item);
            continue;
        };
        match format!("{prefix}{ident}") {
            path if KERNEL_MODULES.contains(&&*path) => inner.visit_item_mut(item),
            path => sort_names(content, &format!("{path}/"), inner, outer),
        }
    }
}

fn keep_captured(tokens: TokenStream, kept: &mut BTreeSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => keep_captured(group.stream(), kept),
            TokenTree::Literal(text) => kept.extend(captured(&text)),
            _ => {}
        }
    }
}

fn rename(tokens: TokenStream, short: &HashMap<String, String>) -> TokenStream {
    let renamed = |token: TokenTree| match &token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), rename(group.stream(), short)).into()
        }
        TokenTree::Ident(name) => match short.get(&name.to_string()) {
            Some(short) => Ident::new(short, name.span()).into(),
            None => token,
        },
        _ => token,
    };
    tokens.into_iter().map(renamed).collect()
}

/// The names of items, of their members, and of constant parameters.
#[derive(Default)]
struct Declared(BTreeSet<String>);

impl VisitMut for Declared {
    fn visit_item_mut(&mut self, item: &mut Item) {
        self.0.extend(name_of(item));
        visit_mut::visit_item_mut(self, item);
    }

    fn visit_item_impl_mut(&mut self, block: &mut syn::ItemImpl) {
        // The members of a trait count where it is defined, since it may be foreign.
        for member in block.items.iter().filter(|_| block.trait_.is_none()) {
            match member {
                ImplItem::Fn(method) => self.0.insert(method.sig.ident.to_string()),
                ImplItem::Const(constant) => self.0.insert(constant.ident.to_string()),
                _ => continue,
            };
        }
        visit_mut::visit_item_impl_mut(self, block);
    }

    fn visit_trait_item_mut(&mut self, member: &mut TraitItem) {
        match member {
            TraitItem::Fn(method) => self.0.insert(method.sig.ident.to_string()),
            TraitItem::Const(constant) => self.0.insert(constant.ident.to_string()),
            _ => return,
        };
    }

    fn visit_variant_mut(&mut self, variant: &mut syn::Variant) {
        self.0.insert(variant.ident.to_string());
        visit_mut::visit_variant_mut(self, variant);
    }

    fn visit_field_mut(&mut self, field: &mut syn::Field) {
        self.0.extend(field.ident.iter().map(ToString::to_string));
    }

    fn visit_const_param_mut(&mut self, parameter: &mut syn::ConstParam) {
        self.0.insert(parameter.ident.to_string());
    }
}
