//! Gives local variables short names, since judges limit the size of a source file.
//!
//! It goes by names alone: a variable keeps its name if that stands for anything else, anywhere.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeSet, HashMap};
use syn::visit_mut::{self, VisitMut};
use syn::Item;

#[derive(Default)]
struct Names {
    variables: BTreeSet<String>,
    /// Names of fields, items and methods, and the words of strings and attributes.
    others: BTreeSet<String>,
    counts: HashMap<String, usize>,
}

/// The new name of each variable that can have one. `tokens` is the whole module, with `items` in it.
pub fn short_names(items: &mut [Item], tokens: TokenStream) -> HashMap<String, String> {
    let mut names = Names::default();
    items.iter_mut().for_each(|item| names.visit_item_mut(item));
    names.scan(tokens);
    let is_long = |name: &&String| name.len() > 2 && name.starts_with(char::is_lowercase);
    let mut long: Vec<&String> =
        names.variables.difference(&names.others).filter(is_long).collect();
    long.sort_by_key(|name| std::cmp::Reverse(names.counts.get(*name)));
    // No keyword or type is a small letter and then a capital.
    let short =
        ('a'..='z').flat_map(|first| ('A'..='Z').map(move |second| format!("{first}{second}")));
    long.into_iter().cloned().zip(short.filter(|name| !names.counts.contains_key(name))).collect()
}

impl Names {
    fn keep_words_of(&mut self, text: &str) {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        self.others.extend(words.map(String::from));
    }

    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mark = |index: usize| match tokens.get(index) {
            Some(TokenTree::Punct(mark)) => mark.as_char(),
            _ => ' ',
        };
        for (i, token) in tokens.iter().enumerate() {
            let (before, after) =
                ([2, 1].map(|back| mark(i.wrapping_sub(back))), [mark(i + 1), mark(i + 2)]);
            match token {
                TokenTree::Group(group) if before[1] == '#' => {
                    self.keep_words_of(&group.to_string())
                }
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Literal(literal) => self.keep_words_of(&literal.to_string()),
                TokenTree::Ident(name) => {
                    *self.counts.entry(name.to_string()).or_default() += 1;
                    let is_member = before[1] == '.' && before[0] != '.';
                    let is_in_path = before == [':', ':'] || after == [':', ':'];
                    let is_macro = after[0] == '!' && after[1] != '=';
                    if is_member || is_in_path || is_macro {
                        self.others.insert(name.to_string());
                    }
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
}

impl VisitMut for Names {
    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        self.variables.insert(pattern.ident.to_string());
        visit_mut::visit_pat_ident_mut(self, pattern);
    }

    fn visit_field_mut(&mut self, field: &mut syn::Field) {
        self.others.extend(field.ident.iter().map(ToString::to_string));
    }

    fn visit_signature_mut(&mut self, signature: &mut syn::Signature) {
        self.others.insert(signature.ident.to_string());
        visit_mut::visit_signature_mut(self, signature);
    }

    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        self.others.insert(module.ident.to_string());
        visit_mut::visit_item_mod_mut(self, module);
    }

    fn visit_use_name_mut(&mut self, import: &mut syn::UseName) {
        self.others.insert(import.ident.to_string());
    }
}
