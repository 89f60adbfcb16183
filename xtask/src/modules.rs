//! The one list of what a bundle lacks. Each entry is a whole module of the library.

use crate::Outcome;
use std::collections::BTreeSet;
use Fate::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate {
    LeftOut,
    /// By this file of `stand-ins`.
    Replaced(&'static str),
    /// The same, but a bundle that factors has the real one.
    ReplacedUnlessFactoring(&'static str),
    /// The same, but only in a lean bundle.
    ReplacedIfLean(&'static str),
}

const MODULES: &[(&str, Fate)] = &[
    // They wrap a crate, or serve a host.
    ("runtime/cache", Replaced("cache")),
    ("runtime/headroom", Replaced("headroom")),
    ("runtime/interrupt", Replaced("interrupt")),
    ("runtime/natural", Replaced("natural")),
    ("runtime/plain", Replaced("plain")),
    ("runtime/random", Replaced("random")),
    ("ring/terms", Replaced("terms")),
    // They need integers past 128 bits or extension fields, or serve only those.
    ("numbers/baillie_psw", Replaced("baillie_psw")),
    ("numbers/integers/search", Replaced("divisor_search")),
    ("numbers/integers/curves", LeftOut),
    ("numbers/integers/montgomery", LeftOut),
    ("numbers/integers/sieve", LeftOut),
    ("numbers/integers/stages", LeftOut),
    ("numbers/bands", LeftOut),
    ("numbers/multi", LeftOut),
    ("numbers/stein", Replaced("stein")),
    ("simd/chains", LeftOut),
    ("kernels/residue/multi", LeftOut),
    ("ring/multi", Replaced("multi_word_ring")),
    ("ring/native/binary", LeftOut),
    ("ring/native/families", LeftOut),
    ("ring/native/ifma", LeftOut),
    ("ring/native/logarithms", LeftOut),
    ("ring/native/long_binary", LeftOut),
    ("ring/native/multi", LeftOut),
    ("ring/native/norms", Replaced("no_norms")),
    ("ring/native/quadratic", LeftOut),
    ("ring/native/short_digits", LeftOut),
    ("ring/native/odd_extension", LeftOut),
    ("ring/native/zech", LeftOut),
    ("kernels/ntt/planes", LeftOut),
    ("univariate/extension", LeftOut),
    ("univariate/flattening", LeftOut),
    ("group/large_orders", Replaced("small_orders")),
    ("factor/shortcuts/subfield", Replaced("no_shortcut")),
    ("factor/search", LeftOut),
    ("factor/index_calculus", LeftOut),
    ("numbers/sparse_system", LeftOut),
    ("strategy/index_calculus", LeftOut),
    ("factor/roots/sparse", LeftOut),
    ("univariate/sparse", LeftOut),
    ("group/bounded", LeftOut),
    ("runtime/integer", LeftOut),
    ("numbers/ranges", LeftOut),
    ("kernels/kronecker", LeftOut),
    ("kernels/lattice", LeftOut),
    ("ring/plain", LeftOut),
    ("ring/residues", LeftOut),
    ("strategy/rational", LeftOut),
    ("integral", LeftOut),
    ("numbers/hull", LeftOut),
    ("ring/native/general", LeftOut),
    ("ring/runs", LeftOut),
    ("strategy/multivariate", LeftOut),
    ("multivariate", LeftOut),
    ("api/bivariate", LeftOut),
    ("api/checkpoint", LeftOut),
    ("api/congruences", LeftOut),
    ("api/embeddings", LeftOut),
    ("api/extensions", LeftOut),
    ("api/irreducibles", LeftOut),
    ("api/lifting", LeftOut),
    ("api/logarithms", LeftOut),
    ("api/multivariate", LeftOut),
    ("api/naturals", LeftOut),
    ("api/rationals", LeftOut),
    ("api/residue_ring", LeftOut),
    ("api/root_sets", LeftOut),
    ("api/sparse", LeftOut),
    ("text/reading", LeftOut),
    ("text/syntax", LeftOut),
    ("text/writing", LeftOut),
    // They only gain speed, or choice, and are long or slow to compile.
    ("simd/pinned", LeftOut),
    ("strategy/batch", LeftOut),
    ("kernels/batch", LeftOut),
    ("kernels/residue/direct", LeftOut),
    ("kernels/residue/ifma", LeftOut),
    ("kernels/residue/large", LeftOut),
    ("kernels/ntt/additive", ReplacedIfLean("no_additive")),
    ("kernels/ntt/modular/large", Replaced("large_engines")),
    ("ring/binary", ReplacedUnlessFactoring("unpacked_ring")),
    ("univariate/matrix", LeftOut),
    ("univariate/quotient/frobenius/relations", Replaced("no_relations")),
    ("factor/shortcuts/affine", Replaced("no_shortcut")),
    ("factor/shortcuts/cyclic", Replaced("no_shortcut")),
    ("factor/shortcuts/inflated", Replaced("no_shortcut")),
    ("factor/shortcuts/intermediate", Replaced("no_shortcut")),
    ("factor/shortcuts/lacunary", Replaced("no_shortcut")),
    ("factor/shortcuts/batch", LeftOut),
    ("factor/shortcuts/binary", ReplacedUnlessFactoring("no_shortcut")),
    ("factor/shortcuts/evaluation", Replaced("no_shortcut")),
    ("factor/shortcuts/parity", Replaced("no_shortcut")),
    ("factor/shortcuts/native", Replaced("no_shortcut")),
    ("factor/shortcuts/unrolled", Replaced("no_shortcut")),
    ("factor/stages/distinct_degree/pattern", Replaced("no_pattern")),
    ("factor/alternatives/methods", Replaced("default_method")),
    ("factor/alternatives/classical", LeftOut),
    ("factor/alternatives/gathen_shoup", LeftOut),
    ("factor/alternatives/kedlaya_umans", LeftOut),
    ("api/batch", LeftOut),
    ("api/display/decimal", Replaced("plain_digits")),
];

/// One pass over the library. It must meet every entry, or a module that has moved would return to
/// the bundles unnoticed.
pub struct Checklist {
    unmet: BTreeSet<&'static str>,
}

impl Checklist {
    pub fn new() -> Checklist {
        Checklist { unmet: MODULES.iter().map(|entry| entry.0).collect() }
    }

    /// None for a module that stays as it is.
    pub fn fate(&mut self, module: &str) -> Option<Fate> {
        self.unmet.remove(module);
        MODULES.iter().find(|entry| entry.0 == module).map(|entry| entry.1)
    }

    pub fn finish(self) -> Outcome<()> {
        match Vec::from_iter(self.unmet).join(", ") {
            entries if entries.is_empty() => Ok(()),
            entries => Err(format!("these entries of modules.rs match nothing: {entries}").into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_that_matches_nothing_is_named() {
        let mut list = Checklist::new();
        assert_eq!((list.fate("integral"), list.fate("simd")), (Some(LeftOut), None));
        let refusal = list.finish().unwrap_err().to_string();
        assert!(refusal.contains("api/lifting") && !refusal.contains("integral"), "{refusal}");
    }
}
