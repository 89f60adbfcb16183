//! Reads a solution, and finds what it takes from the library.

use crate::load::{module_file, read};
use crate::shake::{identifiers, name_of, Uses};
use crate::Outcome;
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::HashSet;
use std::path::Path;
use syn::Item;

/// The library and its public modules.
const MODULES: [&str; 3] = ["splitfield", "text", "limits"];

/// A solution's text, with the modules that it declares at its top level written in place.
pub fn load(path: &Path) -> Outcome<String> {
    let mut text = read(path)?;
    for item in
        syn::parse_file(&text).map_err(|error| format!("{}: {error}", path.display()))?.items
    {
        if let Item::Mod(syn::ItemMod { ident, content: None, .. }) = item {
            let inner =
                read(&module_file(path.parent().unwrap_or(Path::new("")), &ident.to_string()))?;
            text =
                text.replacen(&format!("mod {ident};"), &format!("mod {ident} {{\n{inner}}}"), 1);
        }
    }
    Ok(text + "\n")
}

/// A name counts as the library's only if a path, an import or a glob leads there.
pub fn uses(program: &str) -> Outcome<Uses> {
    let mut mentions = Mentions::default();
    mentions.module(&syn::parse_file(program)?.items);
    let Mentions { imports, qualified, members, defined, unexplained } = mentions;

    let mut modules: HashSet<String> = MODULES.map(String::from).into();
    let (mut items, mut has_glob) = (HashSet::new(), false);
    let renamings = imports.iter().flat_map(|import| import.words.windows(3));
    modules.extend(
        renamings
            .filter(|words| {
                words[1] == "as" && (words[0] == "self" || MODULES.contains(&&*words[0]))
            })
            .map(|words| words[2].clone()),
    );
    for import in imports {
        if import.words.iter().any(|word| modules.contains(word)) {
            has_glob |= import.has_glob;
            items.extend(import.words);
        }
    }
    for (qualifier, name) in qualified {
        if modules.contains(&qualifier) || has_glob && !defined.contains(&name) {
            items.insert(name);
        }
    }
    items.extend(unexplained.into_iter().filter(|_| has_glob));
    Ok(Uses { items, members })
}

struct Import {
    words: Vec<String>,
    has_glob: bool,
}

#[derive(Default)]
struct Mentions {
    imports: Vec<Import>,
    /// The two sides of each `::`.
    qualified: Vec<(String, String)>,
    /// The names after a `.` or a `::`.
    members: HashSet<String>,
    defined: HashSet<String>,
    /// Unqualified names that their module neither defines nor imports by name.
    unexplained: HashSet<String>,
}

impl Mentions {
    fn module(&mut self, items: &[Item]) {
        let (mut bare, mut explained) = (HashSet::new(), HashSet::new());
        for item in items {
            match item {
                Item::Mod(syn::ItemMod { content: Some((_, inner)), .. }) => self.module(inner),
                _ => self.scan(item.to_token_stream(), &mut bare),
            }
            if let Item::Use(import) = item {
                explained.extend(identifiers(import.to_token_stream()));
            }
            explained.extend(name_of(item));
            self.defined.extend(name_of(item));
        }
        self.unexplained.extend(bare.difference(&explained).cloned());
    }

    /// It reads tokens, since macros and function bodies hold paths and imports too.
    fn scan(&mut self, tokens: TokenStream, bare: &mut HashSet<String>) {
        let (mut previous, mut marks) = (String::new(), String::new());
        let mut tokens = tokens.into_iter();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Punct(mark) => {
                    marks.push(mark.as_char());
                    continue;
                }
                TokenTree::Ident(word) if word == "use" => self.import(tokens.clone()),
                TokenTree::Ident(word) => {
                    let name = word.to_string();
                    if marks.ends_with("::") || marks.ends_with('.') {
                        self.members.insert(name.clone());
                    }
                    if marks.ends_with("::") {
                        self.qualified.push((previous, name.clone()));
                    } else if !marks.ends_with('.') || marks.ends_with("..") {
                        bare.insert(name.clone());
                    }
                    previous = name;
                }
                TokenTree::Group(group) => self.scan(group.stream(), bare),
                TokenTree::Literal(text) => bare.extend(crate::shake::captured(&text)),
            }
            marks.clear();
        }
    }

    fn import(&mut self, rest: impl Iterator<Item = TokenTree>) {
        let is_end =
            |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';');
        let tree: TokenStream = rest.take_while(|token| !is_end(token)).collect();
        let import = Import { has_glob: tree.to_string().contains('*'), words: identifiers(tree) };
        // A glob elsewhere may be what the import goes through.
        self.qualified.extend(import.words.iter().map(|word| (String::new(), word.clone())));
        self.imports.push(import);
    }
}

#[cfg(test)]
mod tests {
    fn takes(program: &str, name: &str) -> bool {
        super::uses(program).unwrap().items.contains(name)
    }

    #[test]
    fn each_way_to_name_an_item_takes_it() {
        for program in [
            "fn f(_: splitfield::Outcome) {}",
            "use splitfield::{Field, Outcome as Done};",
            "fn f() { use crate::splitfield::{Outcome}; }",
            "use splitfield as sf; fn f(_: sf::Outcome) {}",
            "use splitfield::{self as sf}; use sf::{Outcome};",
            "use splitfield::*; fn f(_: Outcome) {} mod own { struct Outcome; }",
            "use splitfield::*; mod inner { use super::{Outcome}; }",
            "macro_rules! m { () => { splitfield::Outcome }; }",
        ] {
            assert!(takes(program, "Outcome"), "{program}");
        }
    }

    #[test]
    fn a_solutions_own_names_take_nothing() {
        for program in [
            "type Outcome = (); fn f(_: crate::Outcome) { splitfield::convolution }",
            "use splitfield::*; struct Outcome; fn f(_: Outcome) {}",
            "use splitfield::*; mod own { pub struct Outcome; } fn f(_: own::Outcome) {}",
            "use splitfield::*; use own::Outcome; mod own { pub struct Outcome; } fn f(_: Outcome) {}",
        ] {
            assert!(!takes(program, "Outcome"), "{program}");
        }
    }
}
