//! Drops the items that nothing reaches.
//!
//! It goes by names, without types, so it keeps somewhat too much and never too little: a method
//! stays if its owner does and its name is used anywhere.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{HashMap, HashSet};
use syn::{ImplItem, Item, TraitItem, UseTree};

pub type Path = Vec<String>;

/// What code outside the library takes from it.
#[derive(Clone, Default)]
pub struct Uses {
    pub items: HashSet<String>,
    pub members: HashSet<String>,
}

#[derive(Default)]
struct Reach {
    outside: Uses,
    exported: HashSet<String>,
    /// Every identifier in the code kept so far.
    names: HashSet<String>,
    /// The members used by the public layer, which no lower module can call.
    public_members: HashSet<String>,
    /// A module, and a name that it uses without a qualifier.
    bare: HashSet<(Path, String)>,
    /// The two sides of each `::`.
    qualified: HashSet<(String, String)>,
    /// The modules that define each name.
    defined: HashMap<String, Vec<Path>>,
    /// The modules that import each name, and from where.
    imported: HashMap<String, Vec<(Path, Path)>>,
    /// The modules that import all of another, and that other.
    globs: Vec<(Path, Path)>,
    /// Each `name as alias`.
    aliases: Vec<(String, String)>,
    /// The items that have been read, each with the members that it had then.
    read: HashSet<(*const Item, Kept)>,
}

/// For each member of an item, whether it stays.
type Kept = Vec<bool>;

pub fn shake(items: &mut Vec<Item>, outside: &Uses) {
    let mut reach =
        Reach { outside: outside.clone(), exported: exported(items), ..Reach::default() };
    reach.index(items, &Path::new());
    reach.imported.values_mut().for_each(add_indirect_sources);
    while reach.spread(items, &Path::new()) {}
    reach.prune(items, &Path::new());
}

fn keep_members(item: &mut Item, kept: &Kept) {
    let mut kept = kept.iter();
    let mut stays = || kept.next() == Some(&true);
    match item {
        Item::Impl(block) => block.items.retain(|_| stays()),
        Item::Trait(definition) => definition.items.retain(|_| stays()),
        _ => {}
    }
}

/// For the imports of one name: a module that takes it from an importer has that one's source too.
fn add_indirect_sources(imports: &mut Vec<(Path, Path)>) {
    let mut next = 0;
    while let Some((module, source)) = imports.get(next).cloned() {
        let further = imports.iter().filter(|import| import.0 == source);
        let further = further.map(|import| (module.clone(), import.1.clone()));
        let new: Vec<_> = further.filter(|import| !imports.contains(import)).collect();
        imports.extend(new);
        next += 1;
    }
}

/// The names that code outside the library can reach, with the modules on their way.
pub fn exported(items: &[Item]) -> HashSet<String> {
    let mut names = public_names(items);
    // The root also exports modules of the layers, such as `limits`.
    for (name, content) in modules(items).flat_map(|layer| modules(layer.1)) {
        if names.contains(&name) {
            names.extend(public_names(content));
        }
    }
    names
}

fn modules(items: &[Item]) -> impl Iterator<Item = (String, &[Item])> {
    items.iter().filter_map(|item| match item {
        Item::Mod(module) => Some((module.ident.to_string(), &module.content.as_ref()?.1[..])),
        _ => None,
    })
}

fn public_names(items: &[Item]) -> HashSet<String> {
    let is_public = |item: &&Item| {
        let mut tokens = item.to_token_stream().into_iter();
        tokens.any(|token| matches!(token, TokenTree::Ident(word) if word == "pub"))
    };
    let names = |item: &Item| match item {
        Item::Mod(module) => {
            module.content.iter().flat_map(|content| public_names(&content.1)).collect()
        }
        Item::Use(import) => identifiers(import.tree.to_token_stream()),
        _ => Vec::from_iter(name_of(item)),
    };
    items.iter().filter(is_public).flat_map(names).collect()
}

/// Whether the module at this `path` is there.
pub fn holds(items: &[Item], path: &[&str]) -> bool {
    let Some((name, rest)) = path.split_first() else { return true };
    modules(items).any(|(own, content)| own == *name && holds(content, rest))
}

/// The names that a format string may capture, as values or as widths.
pub fn captured(text: &proc_macro2::Literal) -> Vec<String> {
    let text = text.to_string();
    let fields = text.split('{').skip(1).filter_map(|rest| rest.split('}').next());
    let words = fields.flat_map(|field| field.split(|c: char| !c.is_alphanumeric() && c != '_'));
    words.map(String::from).collect()
}

/// Where one step of an import's path leads.
pub fn follow(path: &mut Path, step: &syn::Ident) {
    match &*step.to_string() {
        "crate" => path.clear(),
        "super" => drop(path.pop()),
        "self" => {}
        name => path.push(name.into()),
    }
}

pub fn name_of(item: &Item) -> Option<String> {
    let ident = match item {
        Item::Const(item) => &item.ident,
        Item::Enum(item) => &item.ident,
        Item::Fn(item) => &item.sig.ident,
        Item::Macro(item) => item.ident.as_ref()?,
        Item::Static(item) => &item.ident,
        Item::Struct(item) => &item.ident,
        Item::Trait(item) => &item.ident,
        Item::Type(item) => &item.ident,
        _ => return None,
    };
    Some(ident.to_string())
}

pub fn identifiers(tokens: TokenStream) -> Vec<String> {
    let within = |token| match token {
        TokenTree::Ident(ident) => vec![ident.to_string()],
        TokenTree::Group(group) => identifiers(group.stream()),
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(within).collect()
}

pub fn child(path: &Path, name: impl ToString) -> Path {
    [path.clone(), vec![name.to_string()]].concat()
}

fn starts_with_path_step(mut tokens: impl Iterator<Item = TokenTree>) -> bool {
    let is_colon = |token| matches!(token, Some(TokenTree::Punct(mark)) if mark.as_char() == ':');
    is_colon(tokens.next())
        && is_colon(tokens.next())
        && matches!(tokens.next(), Some(TokenTree::Ident(_)))
}

fn is_public_layer(path: &Path) -> bool {
    path.first().is_none_or(|top| top == "api" || top == "text")
}

impl Reach {
    fn index(&mut self, items: &[Item], path: &Path) {
        for item in items {
            match item {
                Item::Mod(module) => module
                    .content
                    .iter()
                    .for_each(|content| self.index(&content.1, &child(path, &module.ident))),
                Item::Use(import) => self.index_import(&import.tree, path, path.clone()),
                _ => name_of(item)
                    .into_iter()
                    .for_each(|name| self.defined.entry(name).or_default().push(path.clone())),
            }
        }
    }

    fn index_import(&mut self, tree: &UseTree, module: &Path, mut source: Path) {
        match tree {
            UseTree::Path(step) => {
                follow(&mut source, &step.ident);
                self.index_import(&step.tree, module, source);
            }
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.index_import(tree, module, source.clone()))
            }
            UseTree::Name(leaf) => self
                .imported
                .entry(leaf.ident.to_string())
                .or_default()
                .push((module.clone(), source)),
            UseTree::Rename(leaf) => {
                follow(&mut source, &leaf.ident);
                self.aliases.extend(source.pop().map(|name| (name, leaf.rename.to_string())));
            }
            UseTree::Glob(_) => self.globs.push((module.clone(), source)),
        }
    }

    fn note(&mut self, tokens: TokenStream, path: &Path) {
        let (mut previous, mut marks) = (String::new(), String::new());
        let mut tokens = tokens.into_iter();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Punct(mark) => {
                    marks.push(mark.as_char());
                    continue;
                }
                TokenTree::Ident(ident) => {
                    let name = ident.to_string();
                    if is_public_layer(path) && (marks == "::" || marks.ends_with('.')) {
                        self.public_members.insert(name.clone());
                    }
                    if starts_with_path_step(tokens.clone()) && name.starts_with(char::is_lowercase)
                    {
                        // A module, which must not keep a function of its name.
                    } else if marks == "::" {
                        self.qualified.insert((previous, name.clone()));
                    } else if (marks.ends_with("..") || !marks.ends_with('.'))
                        && !(marks.is_empty() && previous == "fn")
                    {
                        self.bare.insert((path.clone(), name.clone()));
                    }
                    self.names.insert(name.clone());
                    previous = name;
                }
                TokenTree::Group(group) => self.note(group.stream(), path),
                // Format strings can name constants.
                TokenTree::Literal(text) => {
                    self.bare.extend(captured(&text).into_iter().map(|name| (path.clone(), name)));
                }
            }
            marks.clear();
        }
    }

    /// Whether the item `name` of the module `path` is used.
    fn reaches(&self, path: &Path, name: &str) -> bool {
        let used_in = |module: &Path| self.bare.contains(&(module.clone(), name.into()));
        let defined_in =
            |module: &Path| self.defined.get(name).is_some_and(|modules| modules.contains(module));
        let aliases = self.aliases.iter().filter(|alias| path.contains(&alias.0));
        let mut qualifiers = path
            .iter()
            .chain(aliases.map(|alias| &alias.1))
            .map(String::as_str)
            .chain(["crate", "super"]);
        let is_exported = self.exported.contains(name);
        used_in(path)
            || is_exported && self.outside.items.contains(name)
            || self.imported.get(name).into_iter().flatten().any(|(module, source)| {
                path.starts_with(source) && used_in(module) && !defined_in(module)
            })
            || self
                .globs
                .iter()
                .any(|(module, source)| source == path && used_in(module) && !defined_in(module))
            || qualifiers.any(|qualifier| self.qualified.contains(&(qualifier.into(), name.into())))
    }

    /// For each of the library's types and traits in `code`, whether it is used.
    fn owners(&self, code: impl ToTokens, path: &Path) -> Vec<bool> {
        let is_used = |name: String| {
            let modules =
                self.defined.get(&name).filter(|_| name.starts_with(char::is_uppercase))?;
            Some(if modules.contains(path) {
                self.reaches(path, &name)
            } else {
                modules.iter().any(|module| self.reaches(module, &name))
            })
        };
        identifiers(code.into_token_stream()).into_iter().filter_map(is_used).collect()
    }

    /// Notes the names in what is reached so far. False if there was nothing new to read.
    fn spread(&mut self, items: &[Item], path: &Path) -> bool {
        let mut is_new = false;
        for item in items.iter().filter(|item| !matches!(item, Item::Use(_))) {
            if let Item::Mod(module) = item {
                let content = &module.content.as_ref().expect("modules are loaded").1;
                is_new |= self.spread(content, &child(path, &module.ident));
            } else if let Some(kept) = self.kept(item, path) {
                if self.read.insert((item, kept.clone())) {
                    let mut item = item.clone();
                    keep_members(&mut item, &kept);
                    self.note(item.to_token_stream(), path);
                    is_new = true;
                }
            }
        }
        is_new
    }

    fn prune(&self, items: &mut Vec<Item>, path: &Path) {
        items.retain_mut(|item| match item {
            Item::Use(_) => true,
            Item::Mod(module) => {
                let content = &mut module.content.as_mut().expect("modules are loaded").1;
                self.prune(content, &child(path, &module.ident));
                content.iter().any(|item| !matches!(item, Item::Use(_)))
            }
            _ => self.kept(item, path).inspect(|kept| keep_members(item, kept)).is_some(),
        });
    }

    /// None if the item is not reached.
    fn kept(&self, item: &Item, path: &Path) -> Option<Kept> {
        let is_reached = match item {
            Item::Impl(block) => return self.kept_of_impl(block, path),
            Item::Macro(call) if call.ident.is_none() => self.macro_is_needed(call, path),
            Item::Macro(_) => name_of(item).is_some_and(|name| self.names.contains(&name)),
            _ => name_of(item).is_some_and(|name| self.reaches(path, &name)),
        };
        let members = if let Item::Trait(definition) = item { &definition.items[..] } else { &[] };
        is_reached.then(|| members.iter().map(|member| self.uses_member(member)).collect())
    }

    fn uses_member(&self, member: &TraitItem) -> bool {
        match member {
            TraitItem::Fn(syn::TraitItemFn { sig: syn::Signature { ident, .. }, .. })
            | TraitItem::Const(syn::TraitItemConst { ident, .. }) => {
                self.names.contains(&ident.to_string())
            }
            _ => true,
        }
    }

    /// Whether the block gives its trait to all that has another, which is used. Code calls the
    /// methods of such a trait without ever naming it.
    fn extends_used_trait(&self, block: &syn::ItemImpl, path: &Path) -> bool {
        let subject = block.self_ty.to_token_stream().to_string();
        let bounds = match &*block.self_ty {
            syn::Type::TraitObject(object) => Some(&object.bounds),
            _ => {
                block.generics.type_params().find(|own| own.ident == subject).map(|own| &own.bounds)
            }
        };
        self.owners(bounds, path).contains(&true)
    }

    /// A macro's items belong to the types that it names, or else to those of its module.
    fn macro_is_needed(&self, call: &syn::ItemMacro, path: &Path) -> bool {
        let in_module = || {
            self.defined
                .iter()
                .any(|(name, modules)| modules.contains(path) && self.reaches(path, name))
        };
        self.owners(&call.mac.tokens, path)
            .first()
            .copied()
            .filter(|&used| used)
            .unwrap_or_else(in_module)
    }

    fn kept_of_impl(&self, block: &syn::ItemImpl, path: &Path) -> Option<Kept> {
        let implemented = block.trait_.as_ref().map(|(_, name, _)| name);
        let own_trait = implemented.is_some_and(|name| {
            !self.owners(name.segments.last().map(|last| &last.ident), path).is_empty()
        });
        let owners = [self.owners(&block.self_ty, path), self.owners(implemented, path)];
        if owners.concat().contains(&false) && !self.extends_used_trait(block, path) {
            return None;
        }
        if implemented.is_some() && !own_trait {
            return Some(vec![true; block.items.len()]);
        }
        let is_public_block = implemented.is_none() && is_public_layer(path);
        let used = if is_public_block { &self.public_members } else { &self.names };
        let is_exported = self.exported.contains(&block.self_ty.to_token_stream().to_string());
        let stays = |member: &ImplItem| match member {
            ImplItem::Fn(method) => {
                let name = method.sig.ident.to_string();
                let is_public = is_exported && matches!(method.vis, syn::Visibility::Public(_));
                used.contains(&name) || is_public && self.outside.members.contains(&name)
            }
            ImplItem::Const(constant) if own_trait => used.contains(&constant.ident.to_string()),
            _ => true,
        };
        let kept: Kept = block.items.iter().map(stays).collect();
        (implemented.is_some() || kept.contains(&true)).then_some(kept)
    }
}
