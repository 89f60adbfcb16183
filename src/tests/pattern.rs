//! The degree pattern against the scan, and the steps that both keep in a checkpoint.

use super::{all_settings, field, thinned};
use crate::factor::stages::KnownSteps;
use crate::runtime::Random;
use crate::simd::Backend;
use crate::strategy::tuning::{Crossovers, Settings, LOWERED, MEASURED};
use crate::{
    Algorithm, Context, Error, Factoring, Factorization, Field, IrreducibleSearch, Poly, Stage,
};
use std::sync::{Arc, Mutex};

const FAMILIES: [(&str, &str); 10] = [
    ("2", ""),
    ("3", ""),
    ("7", ""),
    ("998244353", ""),
    ("2^64 - 59", ""),
    ("2^64 + 13", ""),
    ("2", "a^2 + a + 1"),
    ("2", "a^33 + a^10 + 1"),
    ("3", "a^2 + 1"),
    ("10^9 + 7", "a^2 + 1"),
];

static NARROW: Crossovers = Crossovers { pattern_widths: &[1], ..LOWERED };

/// Each back end with matrices of traces, and one with single traces.
fn lowered() -> impl Iterator<Item = Settings> {
    let wide = all_settings().into_iter().filter(|each| std::ptr::eq(each.crossovers, &LOWERED));
    wide.chain([Settings { crossovers: &NARROW, ..Settings::detect().unwrap() }])
}

/// Its matrices of traces are three wide, or p - 1.
fn lowered_field(p: &str, modulus: &str) -> Field {
    field(p, modulus, Settings { crossovers: &LOWERED, ..Settings::detect().unwrap() })
}

fn by_scan(f: &Poly) -> Factorization {
    let mut job = Factoring::new(f).unwrap().algorithm(Algorithm::KaltofenShoup);
    job.run(&Context::new()).unwrap().into_found()
}

fn degrees_of(found: &Factorization) -> Vec<(usize, usize)> {
    found.factors().iter().map(|(factor, times)| (factor.degree().unwrap(), *times)).collect()
}

/// Distinct random irreducibles, multiplied.
fn planted(field: &Field, degrees: &[usize]) -> Poly {
    let (mut factors, mut seeds) = (Vec::new(), 0..);
    for &degree in degrees {
        let search = IrreducibleSearch::new(field, degree);
        let mut found = seeds.by_ref().map(|seed| search.run(&Context::new().seed(seed)).unwrap());
        factors.push(found.find(|factor| !factors.contains(factor)).unwrap());
    }
    field.product(&factors).unwrap()
}

/// Each report's stage and position.
type Log = Arc<Mutex<Vec<(Stage, usize)>>>;

fn logging(context: Context) -> (Context, Log) {
    let log = Log::default();
    let shared = log.clone();
    let context = context
        .on_progress(move |news| shared.lock().unwrap().push((news.stage, news.degree_reached)));
    (context, log)
}

fn hundredths(log: &Log) -> Vec<usize> {
    let log = log.lock().unwrap();
    log.iter().filter(|entry| entry.0 == Stage::DegreePattern).map(|entry| entry.1).collect()
}

/// The last degree that was tried one by one, short of the report that ends the stage.
fn last_scanned(log: &Log) -> usize {
    let log = log.lock().unwrap();
    log.iter().filter(|entry| entry.0 == Stage::DistinctDegree).map(|e| e.1).max().unwrap()
}

#[test]
fn planted_degrees_agree_with_the_scan_in_every_family() {
    let patterns: [&[usize]; 9] = [
        &[43],
        &[1, 2, 3, 19, 31],
        &[15, 15, 15],
        &[10; 7],
        &[9, 18, 27],
        &[11, 11, 23],
        // Multiples of 2, of 3 and of 7.
        &[12, 14, 21],
        // Their gcd is above the degrees scanned first, and so is the defect.
        &[20, 30],
        &[8, 9, 16, 17],
    ];
    for (p, modulus) in FAMILIES {
        let measured = field(p, modulus, Settings::detect().unwrap());
        for degrees in thinned(patterns) {
            let product = planted(&measured, degrees);
            let (text, expected) = (product.to_string(), by_scan(&product));
            assert!(degrees_of(&expected).into_iter().eq(degrees.iter().map(|&d| (d, 1))));
            for settings in lowered() {
                let f = field(p, modulus, settings).parse(&text).unwrap();
                let (context, log) = logging(Context::new());
                assert_eq!(f.factor_with(&context).unwrap().to_string(), expected.to_string());
                assert!(!hundredths(&log).is_empty(), "{p} {modulus} {degrees:?}");
            }
        }
    }
}

#[test]
fn random_inputs_agree_with_the_scan_on_any_threads_and_budget() {
    for (p, modulus, degree) in [("2", "", 900), ("3", "", 250), ("2", "a^2 + a + 1", 120)] {
        let field = lowered_field(p, modulus);
        for seed in thinned(0..6) {
            let f = field.random_poly(degree + seed as usize, seed).unwrap();
            let Err(Error::Memory { needed, .. }) = f.factor_with(&Context::new().memory(1)) else {
                panic!("one byte sufficed")
            };
            let (threads, memory) = ([1, 2, 5][seed as usize % 3], needed << (seed % 4 * 2));
            let context = Context::new().memory(memory).threads(threads).unwrap();
            let expected = by_scan(&f);
            assert_eq!(f.factor_degrees_with(&context), Ok(degrees_of(&expected)));
            assert_eq!(f.factor_with(&context), Ok(expected), "{p} {seed}");
        }
    }
}

/// Their traces vanish, or have a shorter recurrence than their degrees would give.
#[test]
fn inputs_with_symmetries_agree_with_the_scan() {
    for p in ["2", "3", "5", "7"] {
        let field = lowered_field(p, "");
        for seed in thinned(0..2) {
            let g = field.random_poly(60 + seed as usize, seed).unwrap();
            let at = |inner: &str| field.parse(&g.to_string().replace('x', inner)).unwrap();
            let palindrome = (&g * g.reciprocal()).unwrap();
            let binomial = field.parse(&format!("x^{} - 1", 241 + 2 * seed)).unwrap();
            for f in ["(x^2)", "(x^3)", "(x^2 + x)", "(x^4 + x)"]
                .map(at)
                .into_iter()
                .chain([palindrome, binomial])
            {
                // A bound on the degrees keeps the shortcuts out.
                let found = Factoring::new(&f).unwrap().degrees(..=999).run(&Context::new());
                assert_eq!(found.unwrap().into_found(), by_scan(&f), "{f}");
            }
        }
    }
}

/// The probe samples none of these.
#[test]
fn related_degrees_are_found_without_a_scan() {
    for p in ["2", "3"] {
        let field = lowered_field(p, "");
        for degrees in thinned([&[70; 6][..], &[60, 120, 240], &[91, 91, 131, 131], &[83, 83, 257]])
        {
            let (f, (context, log)) = (planted(&field, degrees), logging(Context::new()));
            let found = degrees_of(&f.factor_with(&context).unwrap());
            assert!(found.into_iter().eq(degrees.iter().map(|&d| (d, 1))));
            assert!(last_scanned(&log) < degrees[0], "{p} {degrees:?}");
        }
    }
}

/// Their common divisors add up to a defect far above the degrees scanned first. They escape the probe.
#[test]
fn many_degrees_are_read_off_the_periods() {
    let degrees = [204, 210, 216, 216, 224, 228, 252, 270, 280, 288, 312, 315];
    for p in thinned(["2", "3", "7"]) {
        let field = lowered_field(p, "");
        let (f, (context, log)) = (planted(&field, &degrees), logging(Context::new()));
        let found = degrees_of(&f.factor_with(&context).unwrap());
        assert!(found.into_iter().eq(degrees.iter().map(|&d| (d, 1))));
        assert!(last_scanned(&log) < degrees[0], "{p}");
    }
}

/// Their roots are sums from subfields, so that the traces lose repeated roots.
#[test]
fn constructed_factors_of_degrees_that_p_divides_once_are_found_without_a_scan() {
    let (field, degrees) = (lowered_field("3", ""), [231, 255, 273, 285]);
    let built = degrees.map(|d| field.construct_irreducible(d).unwrap());
    let (context, log) = logging(Context::new());
    let found = field.product(&built).unwrap().factor_with(&context).unwrap();
    assert!(found.factors().iter().map(|factor| &factor.0).eq(&built));
    assert!(last_scanned(&log) < degrees[0]);
}

/// The degrees lie on the baby steps, on the first giant steps, and below a factor that outlasts them.
/// A quintic makes the input look random at first.
#[test]
fn crowded_degrees_are_met_by_the_probe() {
    let field = field("3", "", Settings::detect().unwrap());
    for (lowest, others) in thinned([(50, vec![]), (95, vec![]), (60, vec![1201])]) {
        let degrees: Vec<usize> =
            [5].into_iter().chain(lowest..lowest + 20).chain(others).collect();
        let (f, (context, log)) = (planted(&field, &degrees), logging(Context::new()));
        let found = degrees_of(&f.factor_with(&context).unwrap());
        assert!(found.into_iter().eq(degrees.iter().map(|&d| (d, 1))));
        let furthest = hundredths(&log).into_iter().max().expect("the pattern was chosen");
        assert_eq!(furthest > 60, degrees.len() > 21, "{lowest}");
    }
}

/// The pattern starts, but no giant step gives traces.
#[test]
fn a_crowd_goes_to_the_scan_where_steps_are_dear() {
    static EAGER: Crossovers = Crossovers { pattern_gain: 0.0, pattern_widths: &[3], ..MEASURED };
    let settings = Settings { crossovers: &EAGER, ..Settings::detect().unwrap() };
    let degrees: Vec<usize> = [2].into_iter().chain(50..66).collect();
    let f = planted(&field("998244353", "", settings), &degrees);
    let (context, log) = logging(Context::new());
    let found = degrees_of(&f.factor_with(&context).unwrap());
    assert!(found.into_iter().eq(degrees.iter().map(|&d| (d, 1))));
    assert!(!hundredths(&log).is_empty());
    for checkpoint in checkpoints(&f, Algorithm::Auto) {
        let steps = Factoring::resume(&f, &checkpoint).unwrap().pipeline.steps;
        assert!(steps.is_none_or(|steps| steps.traces.len == 0));
    }
}

/// On the scalar back end, so that every machine has the same estimates.
#[test]
fn a_built_input_goes_to_the_scan_where_the_pattern_gains_little() {
    let backend = Backend::Scalar(Default::default());
    let field = field("3", "", Settings { backend, ..Settings::detect().unwrap() });
    let uses_pattern = |f: &Poly| {
        let (context, log) = logging(Context::new());
        f.factor_degrees_with(&context).unwrap();
        !hundredths(&log).is_empty()
    };
    let built = planted(&field, &Vec::from_iter(50..70));
    let with_cubic = field.product(&[built.clone(), planted(&field, &[3])]).unwrap();
    assert_eq!([&built, &with_cubic].map(uses_pattern), [false, true]);
}

/// The coefficient of t^d in C counts the factors of degree d only modulo p.
#[test]
fn as_many_equal_degrees_as_the_characteristic_are_not_taken_for_one() {
    for p in [2, 3, 5] {
        let field = lowered_field(&p.to_string(), "");
        for count in p - 1..=p + 1 {
            let degrees = [vec![13; count], vec![47]].concat();
            let found = planted(&field, &degrees).factor_degrees().unwrap();
            assert!(found.into_iter().eq(degrees.iter().map(|&d| (d, 1))), "{p} {count}");
        }
    }
}

#[test]
fn a_job_stopped_at_every_chance_never_goes_back() {
    for (p, modulus) in FAMILIES {
        let long = if p.len() == 1 && modulus.len() < 12 { [157, 238] } else { [29, 37] };
        let f = planted(&lowered_field(p, modulus), &[&[1, 4][..], &long].concat());
        let (context, log) = logging(Context::new());
        let mut saved = Factoring::new(&f).unwrap().checkpoint();
        let found = loop {
            let mut job = Factoring::resume(&f, &saved).unwrap();
            assert_eq!(job.checkpoint(), saved);
            let outcome = job.run_saving(&context, |_| false).unwrap();
            if !outcome.was_cancelled() {
                assert!(job.pipeline.steps.is_none());
                break outcome.into_found();
            }
            saved = job.checkpoint();
        };
        assert_eq!(found, by_scan(&f));
        assert!(hundredths(&log).len() > 1, "{p} {modulus}");
    }
}

/// Each checkpoint of a whole run.
fn checkpoints(f: &Poly, algorithm: Algorithm) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    let save = |checkpoint: &dyn Fn() -> Vec<u8>| {
        all.push(checkpoint());
        true
    };
    Factoring::new(f).unwrap().algorithm(algorithm).run_saving(&Context::new(), save).unwrap();
    all
}

/// Had their meaning changed, they would not fit the later ones, and the scan would take over.
#[test]
fn the_stored_traces_of_format_2_are_continued() {
    let f = lowered_field("7", "").poly((0..=120u64).map(|i| (i * i * i + 1) % 127)).unwrap();
    let mut job =
        Factoring::resume(&f, include_bytes!("../../tests/data/format-2.checkpoint")).unwrap();
    let traces = &job.pipeline.steps.as_ref().unwrap().traces;
    assert!(traces.width == 3 && (10..30).contains(&traces.len));
    let (context, log) = logging(Context::new());
    assert_eq!(job.run(&context).unwrap().into_found(), by_scan(&f));
    let log = log.lock().unwrap();
    assert!(log.iter().all(|&(stage, degree)| stage != Stage::DistinctDegree || degree < 12));
}

/// The steps in each checkpoint of a whole run, and those at the next chance to save after resuming.
fn resumed_steps(f: &Poly, algorithm: Algorithm) -> Vec<(KnownSteps, KnownSteps)> {
    let resume = |checkpoint: &Vec<u8>| {
        let mut job = Factoring::resume(f, checkpoint).unwrap().algorithm(algorithm);
        let before = job.pipeline.steps.clone();
        job.run_saving(&Context::new(), |_| false).unwrap();
        before.zip(job.pipeline.steps)
    };
    checkpoints(f, algorithm).iter().filter_map(resume).collect()
}

#[test]
fn saved_steps_are_not_taken_again() {
    let f = planted(&lowered_field("1000003", ""), &[67, 90]);
    for algorithm in [Algorithm::Auto, Algorithm::KaltofenShoup] {
        let mut kept = 0;
        for (before, after) in resumed_steps(&f, algorithm) {
            for (exponent, image) in &before.images {
                let again = after.images.get(exponent);
                assert!(again.is_none_or(|again| Arc::ptr_eq(image, again)), "{algorithm}");
                kept += usize::from(again.is_some());
            }
        }
        assert!(kept > 15, "{algorithm}: {kept}");
    }
}

#[test]
fn a_saved_relation_matrix_is_not_found_again() {
    let f = planted(&lowered_field("1000003", ""), &[51, 66]);
    let goes_on_with_it = |(before, after): &(KnownSteps, KnownSteps)| {
        let matrices = before.relations.as_ref().zip(after.relations.as_ref());
        matrices.is_some_and(|(old, new)| Arc::ptr_eq(old, new)) && after.reach() > before.reach()
    };
    for algorithm in [Algorithm::Auto, Algorithm::KaltofenShoup] {
        assert!(resumed_steps(&f, algorithm).iter().any(goes_on_with_it), "{algorithm}");
    }
}

#[test]
fn the_stored_relations_of_format_2_make_the_next_map() {
    let f = lowered_field("1009", "").poly((0..=90u64).map(|i| (i * i * i + 5) % 127)).unwrap();
    let stored = include_bytes!("../../tests/data/format-2-relations.checkpoint");
    let mut job = Factoring::resume(&f, stored).unwrap();
    let matrix = |job: &Factoring| job.pipeline.steps.clone().unwrap().relations.unwrap();
    let (before, reach) = (matrix(&job), job.pipeline.steps.as_ref().unwrap().reach());
    job.run_saving(&Context::new().threads(1).unwrap(), |_| false).unwrap();
    assert!(
        Arc::ptr_eq(&before, &matrix(&job)) && job.pipeline.steps.as_ref().unwrap().reach() > reach
    );
    assert_eq!(job.run(&Context::new()).unwrap().into_found(), by_scan(&f));
}

#[test]
fn any_algorithm_and_budget_goes_on_from_the_steps_of_another() {
    let f = planted(&lowered_field("3", ""), &[2, 37, 37, 60, 101]);
    let Err(Error::Memory { needed, .. }) = f.factor_with(&Context::new().memory(1)) else {
        panic!("one byte sufficed")
    };
    let (expected, auto, scan) = (by_scan(&f), Algorithm::Auto, Algorithm::KaltofenShoup);
    for checkpoint in [auto, scan].into_iter().flat_map(|first| checkpoints(&f, first)) {
        let others = [Algorithm::CantorZassenhaus, Algorithm::Berlekamp].map(|a| (a, 1 << 30));
        let budgets = [needed, 4 * needed, 1 << 30];
        let both = [auto, scan].into_iter().flat_map(|a| budgets.map(|memory| (a, memory)));
        for (algorithm, memory) in both.chain(others) {
            let mut job = Factoring::resume(&f, &checkpoint).unwrap().algorithm(algorithm);
            assert_eq!(job.run(&Context::new().memory(memory)).unwrap().into_found(), expected);
        }
    }
}

#[test]
fn forged_steps_are_refused_or_still_multiply_to_the_input() {
    let (mut random, mut refused) = (Random::new(1), 0);
    for (p, degrees) in [("2", [23, 23, 50]), ("5", [9, 14, 21]), ("1000003", [11, 19, 23])] {
        let f = planted(&lowered_field(p, ""), &degrees);
        let all = checkpoints(&f, Algorithm::Auto);
        for mut bytes in all.into_iter().cycle().take(600) {
            let body = bytes.len() - 4;
            bytes[body / 4 + random.word() as usize % (body - body / 4)] = random.word() as u8 % 40;
            let checksum = crc32fast::hash(&bytes[..body]);
            bytes[body..].copy_from_slice(&checksum.to_le_bytes());
            match Factoring::resume(&f, &bytes).and_then(|mut job| job.run(&Context::new())) {
                Ok(outcome) => assert_eq!(outcome.found().expand(), f),
                Err(Error::Checkpoint(_)) => refused += 1,
                Err(other) => panic!("{other}"),
            }
        }
    }
    assert!(refused > 100);
}
