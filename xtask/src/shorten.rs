//! Gives variables and private fields short names, since judges limit the size of a source file.
//!
//! It goes by names and their neighbours, without types. Methods and modules are known by their
//! place, and keep their names. A variable keeps its name if a free function has it too.

use crate::shake::{captured, identifiers};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{BTreeSet, HashMap};
use syn::visit_mut::{self, VisitMut};
use syn::Item;

/// The modules whose fields a solution can name, or see through `Debug`.
const PUBLIC_MODULES: [&str; 4] = ["api", "context", "error", "text"];
/// The standard library's fields and unqualified functions, and the kinds of a macro's arguments.
const FOREIGN: [&str; 14] = [
    "self", "start", "end", "drop", "block", "expr", "ident", "item", "lifetime", "literal",
    "meta", "pat", "path", "vis",
];

/// `tokens` is the whole module, with `items` in it.
pub fn shorten(items: &mut [Item], tokens: TokenStream) -> TokenStream {
    let mut names = Names { kept: FOREIGN.map(String::from).into(), ..Names::default() };
    items.iter_mut().for_each(|item| names.visit_item_mut(item));
    names.scan(tokens.clone());
    let is_long = |name: &&String| name.len() > 2 && !name.starts_with(char::is_uppercase);
    let mut long: Vec<&String> = names.values.difference(&names.kept).filter(is_long).collect();
    long.sort_by_key(|name| std::cmp::Reverse(names.counts.get(*name)));
    // No keyword or type is a small letter and then a capital.
    let short =
        ('a'..='z').flat_map(|first| ('A'..='Z').map(move |second| format!("{first}{second}")));
    let unused = short.filter(|name| !names.counts.contains_key(name));
    rename(tokens, &long.into_iter().cloned().zip(unused).collect())
}

fn rename(tokens: TokenStream, short: &HashMap<String, String>) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let renamed = |(i, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), rename(group.stream(), short)).into()
        }
        TokenTree::Ident(name) => match short.get(&name.to_string()) {
            Some(short) if is_value(&tokens, i) => Ident::new(short, name.span()).into(),
            _ => token.clone(),
        },
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(renamed).collect()
}

fn mark(tokens: &[TokenTree], index: usize) -> char {
    match tokens.get(index) {
        Some(TokenTree::Punct(mark)) => mark.as_char(),
        _ => ' ',
    }
}

/// Whether the name at `i` stands where a variable or a field can.
fn is_value(tokens: &[TokenTree], i: usize) -> bool {
    let before = [2, 1].map(|back| mark(tokens, i.wrapping_sub(back)));
    let after = [1, 2].map(|ahead| mark(tokens, i + ahead));
    let is_called = matches!(tokens.get(i + 1), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
    let is_method = before[1] == '.' && before[0] != '.' && is_called;
    let is_declared = matches!(tokens.get(i.wrapping_sub(1)), Some(TokenTree::Ident(word)) if word == "fn" || word == "mod");
    let is_in_path = before == [':', ':'] || after == [':', ':'];
    let is_macro = after[0] == '!' && after[1] != '=';
    before[1] == '$' || !(is_method || is_declared || is_in_path || is_macro)
}

#[derive(Default)]
struct Names {
    /// Variables and fields.
    values: BTreeSet<String>,
    kept: BTreeSet<String>,
    counts: HashMap<String, usize>,
    in_public_module: bool,
}

impl Names {
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for (i, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) if mark(&tokens, i.wrapping_sub(1)) == '#' => {
                    self.kept.extend(identifiers(group.stream()))
                }
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Literal(text) => self.kept.extend(captured(text)),
                TokenTree::Ident(name) => *self.counts.entry(name.to_string()).or_default() += 1,
                TokenTree::Punct(_) => {}
            }
        }
    }
}

impl VisitMut for Names {
    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        self.values.insert(pattern.ident.to_string());
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_field_mut(&mut self, field: &mut syn::Field) {
        let names = if self.in_public_module { &mut self.kept } else { &mut self.values };
        names.extend(field.ident.iter().map(ToString::to_string));
    }

    fn visit_item_fn_mut(&mut self, function: &mut syn::ItemFn) {
        self.kept.insert(function.sig.ident.to_string());
        visit_mut::visit_item_fn_mut(self, function);
    }

    // A macro may make a function or a method of any name that it is given.
    fn visit_item_macro_mut(&mut self, call: &mut syn::ItemMacro) {
        self.kept.extend(identifiers(call.to_token_stream()));
    }

    fn visit_impl_item_macro_mut(&mut self, call: &mut syn::ImplItemMacro) {
        self.kept.extend(identifiers(call.to_token_stream()));
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        let outside = self.in_public_module;
        self.in_public_module |= PUBLIC_MODULES.iter().any(|name| module.ident == name);
        visit_mut::visit_item_mod_mut(self, module);
        self.in_public_module = outside;
    }

    fn visit_use_name_mut(&mut self, import: &mut syn::UseName) {
        self.kept.insert(import.ident.to_string());
    }

    fn visit_use_rename_mut(&mut self, import: &mut syn::UseRename) {
        self.kept.extend(identifiers(import.to_token_stream()));
    }
}
