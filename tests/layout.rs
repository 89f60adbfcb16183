//! The rules of `docs/architecture.md`, checked on the text of the library's sources.

use std::path::{Path, PathBuf};

/// Each uses only those before it.
const LAYERS: [&str; 13] = [
    "runtime",
    "simd",
    "strategy",
    "numbers",
    "kernels",
    "ring",
    "univariate",
    "group",
    "factor",
    "integral",
    "multivariate",
    "api",
    "text",
];
/// The same within `runtime`.
const RUNTIME: [&str; 12] = [
    "limits",
    "error",
    "cache",
    "plain",
    "random",
    "natural",
    "integer",
    "headroom",
    "cancel",
    "interrupt",
    "parallel",
    "context",
];
/// What may ask how a ring stores its terms: rings, seams, and conversions from and to words.
const SEAMS: [&str; 10] = [
    "ring/",
    "univariate/extension.rs",
    "group/large_orders/",
    "factor/shortcuts/",
    "api/checkpoint/bytes.rs",
    "api/display/decimal.rs",
    "api/element.rs",
    "api/poly.rs",
    "text/reading/plain.rs",
    "text/writing/styles.rs",
];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn entries(folder: &Path) -> Vec<String> {
    let name = |entry: std::fs::DirEntry| entry.file_name().into_string().unwrap();
    folder.read_dir().unwrap().map(|entry| name(entry.unwrap())).collect()
}

/// A file below `src`, without its comments and its tests.
struct File {
    path: String,
    code: String,
}

impl File {
    fn new(path: &str, text: &str) -> File {
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        let code: Vec<_> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        File { path: path.into(), code: code.join("\n") }
    }

    fn all_in(path: &str) -> Vec<File> {
        match source().join(path) {
            folder if folder.is_dir() => entries(&folder)
                .iter()
                .flat_map(|name| File::all_in(&format!("{path}/{name}")))
                .collect(),
            _ if path.ends_with("/tests.rs") => Vec::new(),
            file => vec![File::new(path, &std::fs::read_to_string(file).unwrap())],
        }
    }

    fn module(&self) -> Vec<&str> {
        self.path.trim_end_matches(".rs").trim_end_matches("/mod").split('/').collect()
    }

    /// The paths that start with `crate` or `super`, from the root. A list in braces gives the first
    /// step of each of its members.
    fn paths(&self) -> Vec<Vec<&str>> {
        let is_in_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
        let starts =
            ["crate::", "super::"].into_iter().flat_map(|word| self.code.match_indices(word));
        let mut paths = Vec::new();
        for (start, _) in starts.filter(|(start, _)| !self.code[..*start].ends_with(is_in_path)) {
            let (text, mut path) = (&self.code[start..], self.module());
            let (steps, rest) = text.split_at(text.find(|c| !is_in_path(c)).unwrap());
            for step in steps.split("::").filter(|step| !step.is_empty()) {
                match step {
                    "crate" => path.clear(),
                    "super" => drop(path.pop()),
                    _ => path.push(step),
                }
            }
            match rest.strip_prefix('{').filter(|_| steps.ends_with(':')) {
                Some(list) => {
                    let members = list[..list.find('}').unwrap()].split(',');
                    let firsts = members.filter_map(|member| {
                        member.split([':', ' ', '\n']).find(|word| !word.is_empty())
                    });
                    paths.extend(firsts.map(|first| [&path[..], &[first]].concat()));
                }
                None => paths.push(path),
            }
        }
        paths
    }

    /// Its paths within `parent` that lead to no member of `order` up to its own.
    fn upward_paths(&self, parent: &[&str], order: &[&str]) -> Vec<String> {
        let rank =
            |path: &[&str]| order.iter().position(|name| path.get(parent.len()) == Some(name));
        let own = rank(&self.module()).unwrap_or_else(|| panic!("{} has no place", self.path));
        let within = self.paths().into_iter().filter(|path| path.starts_with(parent));
        let upward = within.filter(|path| rank(path).is_none_or(|rank| rank > own));
        upward.map(|path| format!("{} uses {}", self.path, path.join("::"))).collect()
    }

    /// The types that it adds methods to, without a trait.
    fn extended_types(&self) -> Vec<&str> {
        let headers = self.code.lines().filter_map(|line| line.strip_prefix("impl"));
        let inherent = headers.filter(|header| !header.contains(" for ") && header.ends_with('{'));
        inherent.filter_map(subject_of).collect()
    }

    fn defines(&self, name: &str) -> bool {
        let words: Vec<_> = self.code.split(|c: char| !c.is_alphanumeric()).collect();
        words.windows(2).any(|pair| ["struct", "enum"].contains(&pair[0]) && pair[1] == name)
    }
}

/// The first word after the parameters of an `impl`.
fn subject_of(header: &str) -> Option<&str> {
    let rest = if header.starts_with('<') { header.split_once("> ")?.1 } else { header };
    rest.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty())
}

fn library() -> Vec<File> {
    LAYERS.into_iter().flat_map(File::all_in).collect()
}

/// The files outside the `allowed` places that hold one of the `words`.
fn holding(words: &[&str], allowed: &[&str]) -> Vec<String> {
    let files =
        library().into_iter().filter(|file| words.iter().any(|word| file.code.contains(word)));
    files
        .map(|file| file.path)
        .filter(|path| !allowed.iter().any(|place| path.starts_with(place)))
        .collect()
}

const NONE: [String; 0] = [];

#[test]
fn src_holds_only_the_layers() {
    let (mut found, mut expected) =
        (entries(&source()), [&LAYERS[..], &["bin", "lib.rs", "tests"]].concat());
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
    assert!(found.len() <= 16);
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let upward: Vec<_> =
        library().iter().flat_map(|file| file.upward_paths(&[], &LAYERS)).collect();
    assert_eq!(upward, NONE);
}

#[test]
fn the_runtime_has_one_direction_too() {
    let files = File::all_in("runtime");
    let parts = files.iter().filter(|file| file.path != "runtime/mod.rs");
    let upward: Vec<_> = parts.flat_map(|file| file.upward_paths(&["runtime"], &RUNTIME)).collect();
    assert_eq!(upward, NONE);
}

/// Such a method could be called from below without an import. Only `parse` and its like are added
/// in that way, since they are public methods of the API's types.
#[test]
fn no_layer_adds_methods_to_a_type_of_another() {
    for layer in LAYERS {
        let files = File::all_in(layer);
        let api = if layer == "text" { File::all_in("api") } else { Vec::new() };
        for (file, name) in files
            .iter()
            .flat_map(|file| file.extended_types().into_iter().map(move |name| (file, name)))
        {
            let is_own = files.iter().chain(&api).any(|other| other.defines(name));
            assert!(is_own, "{} adds methods to {name}", file.path);
        }
    }
}

#[test]
fn algorithms_know_no_representation_no_thread_count_and_no_bundle() {
    assert_eq!(
        holding(
            &["ring.word_prime()", "ring().word_prime()", ".packs_bits()", ".native()"],
            &SEAMS
        ),
        NONE
    );
    assert_eq!(holding(&["threads()"], &["runtime/", "strategy/"]), NONE);
    assert_eq!(holding(&["bundle"], &[]), NONE);
}

#[test]
fn the_checks_see_each_way_of_naming_a_higher_layer() {
    let lines = [
        "use crate::{api, runtime::Error};",
        "use super::super::factor::roots;",
        "use super::parts;",
        "// crate::text",
        "impl<T: Copy> Modulus<T> {",
        "impl dyn Ring {",
        "impl Ring for Own {",
        "let _ = crate::Field::new;",
    ];
    let file = File::new("ring/own.rs", &lines.join("\n"));
    let expected =
        ["api", "Field::new", "factor::roots"].map(|path| format!("ring/own.rs uses {path}"));
    assert_eq!(file.upward_paths(&[], &LAYERS), expected);
    assert_eq!(file.extended_types(), ["Modulus", "dyn"]);
}
