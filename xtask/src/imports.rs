//! Drops imports of what is gone, and makes the others read the same in every edition.

use crate::shake::{child, follow, identifiers, name_of, Path};
use quote::ToTokens;
use std::collections::HashSet;
use syn::{Item, UseTree};

pub fn mend(items: &mut Vec<Item>) {
    let mut survivors = Survivors::default();
    survivors.index(items, &Path::new());
    // An import may lead to another, so trial runs first find all that survive.
    loop {
        let before = survivors.imports.len();
        survivors.prune(&mut items.clone(), &Path::new());
        if survivors.imports.len() == before {
            return survivors.prune(items, &Path::new());
        }
    }
}

/// Each name that can be imported, after the module that holds it.
#[derive(Default)]
struct Survivors {
    items: Vec<(Path, String)>,
    imports: HashSet<(Path, String)>,
    /// The modules with a glob import, which may bring in a name from any module below them.
    globs: HashSet<Path>,
}

impl Survivors {
    fn index(&mut self, items: &[Item], path: &Path) {
        for item in items {
            match item {
                Item::Mod(module) => {
                    self.items.push((path.clone(), module.ident.to_string()));
                    module
                        .content
                        .iter()
                        .for_each(|content| self.index(&content.1, &child(path, &module.ident)));
                }
                // Macros move to the top, where they need no import.
                Item::Macro(_) => {}
                Item::Use(import) if import.tree.to_token_stream().to_string().contains('*') => {
                    self.globs.insert(path.clone());
                }
                _ => self.items.extend(name_of(item).map(|name| (path.clone(), name))),
            }
        }
    }

    fn prune(&mut self, items: &mut Vec<Item>, path: &Path) {
        items.retain_mut(|item| match item {
            Item::Mod(module) => {
                module
                    .content
                    .iter_mut()
                    .for_each(|content| self.prune(&mut content.1, &child(path, &module.ident)));
                true
            }
            Item::Use(import) => {
                let (tree, first) = (
                    import.tree.clone(),
                    identifiers(import.tree.to_token_stream()).swap_remove(0),
                );
                if !["std", "crate", "super"].contains(&&*first) {
                    import.tree = syn::parse_quote!(self::#tree);
                }
                first == "std" || self.prune_tree(&mut import.tree, path, path.clone())
            }
            _ => true,
        });
    }

    fn prune_tree(&mut self, tree: &mut UseTree, module: &Path, mut path: Path) -> bool {
        match tree {
            UseTree::Path(step) => {
                follow(&mut path, &step.ident);
                self.prune_tree(&mut step.tree, module, path)
            }
            UseTree::Group(group) => {
                let pruned = group.items.iter().cloned().filter_map(|mut tree| {
                    self.prune_tree(&mut tree, module, path.clone()).then_some(tree)
                });
                group.items = pruned.collect();
                !group.items.is_empty()
            }
            UseTree::Name(syn::UseName { ident })
            | UseTree::Rename(syn::UseRename { ident, .. }) => {
                let name = if ident == "self" {
                    path.pop().unwrap_or_default()
                } else {
                    ident.to_string()
                };
                let reaches = |home: &Path| {
                    *home == path || self.globs.contains(&path) && home.starts_with(&path)
                };
                let survives =
                    self.items.iter().any(|(home, known)| *known == name && reaches(home))
                        || self.imports.contains(&(path, name.clone()));
                self.imports.extend(survives.then(|| (module.clone(), name)));
                survives
            }
            UseTree::Glob(_) => self.items.iter().any(|(home, _)| home.starts_with(&path)),
        }
    }
}
