//! Each public item of the library is in a bundle that compiles, or is refused by name.

#[allow(dead_code)] // Each test program uses its own part.
mod command;

use command::bundle_for;
use quote::ToTokens;
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use syn::{ImplItem, Item, UseTree, Visibility};

/// A type stands for its methods too, and a method for its form that ends in `_with`.
const REFUSED: &[&str] = &[
    "BivariatePoly",
    "CheckpointFile",
    "Embedding",
    "IntegersModulo",
    "IrreducibleSearch",
    "MultivariateFactorization",
    "MultivariatePoly",
    "PrimeBlock",
    "PrimePower",
    "PrimeSweep",
    "Rational",
    "RationalFactorization",
    "RationalPoly",
    "ResidueClass",
    "ResidueRing",
    "RootSet",
    "SparsePoly",
    "affordable_threads",
    "text::Note",
    "text::Reader",
    "text::Reading",
    "text::Style::check",
    "text::Style::element",
    "text::Style::factorization",
    "text::Style::multivariate_factorization",
    "text::Style::multivariate_poly",
    "text::Style::poly",
    "text::Style::rational",
    "text::Style::rational_factorization",
    "text::Style::rational_poly",
    "Context::end_threads",
    "Element::log",
    "Element::log_below",
    "Error::factor",
    "Factoring::checkpoint",
    "Factoring::resume",
    "Factoring::run_saving",
    "Field::batch_size",
    "Field::count_irreducible",
    "Field::extension",
    "Field::construct_irreducible",
    "Field::extension_named",
    "Field::factor_many",
    "Field::is_irreducible_many",
    "Field::parse",
    "Field::prime_field_of_order",
    "Field::roots_many",
    "Field::with_order",
    "Natural::from_le_bytes",
    "Poly::is_primitive",
    "Poly::order",
    "Poly::roots_in",
    "Poly::splitting_field",
];

fn is_refused(path: &str) -> bool {
    let owner = path.rsplit_once("::").map_or(path, |(owner, _)| owner);
    [path, owner, path.trim_end_matches("_with")].iter().any(|name| REFUSED.contains(name))
}

fn items_in(path: &Path) -> Vec<Item> {
    if path.is_dir() {
        return path
            .read_dir()
            .unwrap()
            .flat_map(|entry| items_in(&entry.unwrap().path()))
            .collect();
    }
    syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap().items
}

fn leaves(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(step) => leaves(&step.tree),
        UseTree::Group(group) => group.items.iter().flat_map(leaves).collect(),
        leaf => vec![leaf.to_token_stream().to_string()],
    }
}

fn public_names(item: &Item) -> Vec<String> {
    let (visibility, names) = match item {
        Item::Use(item) => (&item.vis, leaves(&item.tree)),
        Item::Const(syn::ItemConst { vis, ident, .. })
        | Item::Enum(syn::ItemEnum { vis, ident, .. })
        | Item::Struct(syn::ItemStruct { vis, ident, .. }) => (vis, vec![ident.to_string()]),
        Item::Fn(item) => (&item.vis, vec![item.sig.ident.to_string()]),
        _ => return Vec::new(),
    };
    names.into_iter().filter(|_| matches!(visibility, Visibility::Public(_))).collect()
}

/// The public methods and constants of the type at `owner`.
fn members(items: &[Item], owner: &str) -> BTreeSet<String> {
    let name = owner.rsplit("::").next().unwrap();
    let public = |member: &ImplItem| match member {
        ImplItem::Fn(syn::ImplItemFn {
            vis: Visibility::Public(_),
            sig: syn::Signature { ident, .. },
            ..
        })
        | ImplItem::Const(syn::ImplItemConst { vis: Visibility::Public(_), ident, .. }) => {
            Some(format!("{owner}::{ident}"))
        }
        _ => None,
    };
    let within = |item: &Item| match item {
        Item::Mod(syn::ItemMod { content: Some((_, inner)), .. }) => members(inner, owner),
        Item::Impl(block) if block.self_ty.to_token_stream().to_string() == name => {
            block.items.iter().filter_map(public).collect()
        }
        _ => BTreeSet::new(),
    };
    items.iter().flat_map(within).collect()
}

/// Each public item's path, with those of its members.
fn api() -> Vec<(String, BTreeSet<String>)> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../src");
    // The folders left aside have private types with the names of public ones.
    let files = ["api", "text", "runtime", "factor/algorithm.rs"];
    let all: Vec<Item> = files.iter().flat_map(|file| items_in(&source.join(file))).collect();
    let mut api = Vec::new();
    for (file, prefix) in
        [("lib.rs", ""), ("text/mod.rs", "text::"), ("runtime/limits.rs", "limits::")]
    {
        for name in items_in(&source.join(file)).iter().flat_map(public_names) {
            let path = format!("{prefix}{name}");
            api.push((path.clone(), members(&all, &path)));
        }
    }
    api
}

/// Asks for these, and checks that the bundle has them. A generic method cannot be named without
/// its types, so members are only mentioned, and then looked for.
fn supplied(items: &[(String, BTreeSet<String>)], args: &[&str]) -> String {
    let mut solution = "fn main() {}\n".to_string();
    for (path, members) in items {
        solution += &format!("use splitfield::{path};\n");
        for member in members {
            solution += &format!("const _: &str = stringify!({member});\n");
        }
    }
    let program = bundle_for(&solution, args).unwrap_or_else(|refusal| panic!("{refusal}"));
    let printed = syn::parse_file(&program).unwrap().items;
    for (path, wanted) in items {
        let found = members(&printed, path);
        assert!(wanted.is_subset(&found), "{:?}", wanted.difference(&found));
    }
    program
}

fn supplied_api() -> Vec<(String, BTreeSet<String>)> {
    let mut api = api();
    api.retain(|(path, _)| !is_refused(path));
    api.iter_mut().for_each(|(_, members)| members.retain(|member| !is_refused(member)));
    api
}

#[test]
fn each_supplied_type_compiles_alone() {
    let (types, plain): (Vec<_>, Vec<_>) =
        supplied_api().into_iter().partition(|(_, members)| !members.is_empty());
    assert!(types.iter().any(|(_, members)| members.contains("Field::primitive_root")));
    types.chunks(1).chain([&plain[..]]).for_each(|items| drop(supplied(items, &[])));
}

#[test]
fn all_that_is_supplied_compiles_on_the_oldest_compiler() {
    let program = supplied(&supplied_api(), &["--no-avx512"]);
    assert!(program.len() <= 512 << 10, "{}", program.len());
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("main.rs"), program).unwrap();
    for edition in ["2015", "2018", "2021"] {
        let output = Command::new(std::env::var("OLD_RUSTC").unwrap_or("rustc".into()))
            .args(["--edition", edition, "--emit=metadata", "--error-format=short", "main.rs"])
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn all_the_rest_is_refused_by_name() {
    let mut missing = Vec::new();
    for (path, members) in api() {
        if is_refused(&path) {
            missing.push((format!("let _: splitfield::{path};"), path));
        } else {
            let refused = members.into_iter().filter(|member| is_refused(member));
            missing
                .extend(refused.map(|member| (format!("let _ = splitfield::{member};"), member)));
        }
    }
    assert!(REFUSED.iter().all(|listed| missing.iter().any(|(_, path)| path == listed)));
    let body: Vec<&str> = missing.iter().map(|(statement, _)| &**statement).collect();
    let refusal = bundle_for(&format!("fn main() {{\n{}\n}}", body.join("\n")), &[]).unwrap_err();
    for (statement, path) in &missing {
        let name = path.rsplit("::").next().unwrap();
        assert!(
            refusal.contains(&format!("`{name}`")) && refusal.contains(statement),
            "{path}: {refusal}"
        );
    }
}

#[test]
fn a_method_is_told_from_another_of_its_name_even_beside_other_crates() {
    for start in ["fn main() { let n = 1;", "use proconio::input; fn main() { input! { n: u64 }"] {
        let solution = |call: &str| {
            format!(
                "{start} let field = splitfield::Field::new(7).unwrap(); let _ = ({call}, n); }}"
            )
        };
        assert!(bundle_for(&solution("\"7\".parse::<u64>(), field.order()"), &[]).is_ok());
        let refusal = bundle_for(&solution("field.parse(\"x\")"), &[]).unwrap_err();
        assert!(refusal.contains("`parse`"), "{refusal}");
    }
}
