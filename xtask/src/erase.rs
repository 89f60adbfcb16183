//! Sends calls that collect or sort to `stand-ins/erased.rs`, which compiles faster.

use syn::visit_mut::{self, VisitMut};
use syn::{Ident, Item};

pub fn rewrite(items: &mut [Item]) {
    items.iter_mut().for_each(|item| Eraser.visit_item_mut(item));
}

struct Eraser;

impl VisitMut for Eraser {
    fn visit_expr_method_call_mut(&mut self, call: &mut syn::ExprMethodCall) {
        visit_mut::visit_expr_method_call_mut(self, call);
        let erased = match &*call.method.to_string() {
            "collect" if call.args.is_empty() => "erased_collect",
            "sort_by" => "erased_sort_by",
            "sort_by_key" | "sort_by_cached_key" => "erased_sort_by_key",
            _ => return,
        };
        call.method = Ident::new(erased, call.method.span());
    }
}
