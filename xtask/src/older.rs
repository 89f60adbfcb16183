//! Rewrites what Rust 1.63 cannot read, so that the library need not avoid it.

use syn::visit_mut::{self, VisitMut};
use syn::{parse_quote, Ident, Item, Pat, Stmt};

pub fn rewrite(items: &mut [Item]) {
    items.iter_mut().for_each(|item| LetElse.visit_item_mut(item));
}

/// `let Some(x) = y else { .. }` becomes `let (x,) = match y { Some(x) => (x,), _ => { .. } }`.
struct LetElse;

impl VisitMut for LetElse {
    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        visit_mut::visit_stmt_mut(self, statement);
        let Stmt::Local(syn::Local { pat, init: Some(init), .. }) = statement else { return };
        let Some((_, otherwise)) = &init.diverge else { return };
        let mut bindings = Bindings::default();
        bindings.visit_pat_mut(pat);
        let (Bindings { names, declarations }, value) = (bindings, &init.expr);
        *statement = parse_quote! {
            let (#(#declarations,)*) = match #value { #pat => (#(#names,)*), _ => #otherwise };
        };
    }
}

#[derive(Default)]
struct Bindings {
    names: Vec<Ident>,
    declarations: Vec<Pat>,
}

impl VisitMut for Bindings {
    fn visit_pat_ident_mut(&mut self, pattern: &mut syn::PatIdent) {
        let name = &pattern.ident;
        // A capital starts a constant or a variant, and alternatives repeat their names.
        if !name.to_string().starts_with(char::is_uppercase) && !self.names.contains(name) {
            let mutability = pattern.mutability.filter(|_| pattern.by_ref.is_none());
            self.declarations.push(parse_quote!(#mutability #name));
            self.names.push(name.clone());
        }
        visit_mut::visit_pat_ident_mut(self, pattern);
    }
}
