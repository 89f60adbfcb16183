use super::composition::Sizing;
use super::iterates::{chains, Atlas};
use super::pattern::{degrees_beside, least_crowd, Past, Plan};
use super::scan::{KnownGiants, Outlook, Spending};
use super::splitting::{self, Expecting};
use super::tuning::{Costs, LOWERED, MEASURED};
use super::*;
use crate::runtime::Natural;

/// Of the order of one transform prime's.
fn costs(degree: usize) -> ModulusCosts {
    let n = degree as f64;
    let size = ModulusSize {
        degree,
        bytes: 8.0 * n,
        batch: 62,
        is_sparse: false,
        is_transformed: true,
        has_direct_forms: false,
    };
    let ring = Costs {
        product: 10.0 * n,
        square: 7.0 * n,
        multiply_add: 0.04,
        entry_bytes: 4.0,
        shares: super::tuning::RESIDUE_SHARES,
        operand_bytes: 8.0 * n,
    };
    ModulusCosts::new(size, ring, &MEASURED)
}

fn outlook(costs: &ModulusCosts, degree: usize, cleared: usize) -> Outlook<'_> {
    Outlook { costs, budget: 2e9, degree, cleared, bound: degree / 2 }
}

#[test]
fn a_table_covers_the_degree_grows_with_its_uses_and_fits() {
    for n in [1, 2, 9, 1000, 100_000] {
        let costs = costs(n);
        for bytes in [0.0, 1e6, 1e9] {
            let [few, many] = [1, 500].map(|uses| Sizing::new(&costs, uses, bytes));
            assert!(few.height <= many.height && many.height <= n);
            assert!(
                many.height == 1 || (many.height * n * 4) as f64 <= bytes / 2.0 + 4.0 * n as f64
            );
            assert!(many.batch <= 62 && (many.batch > 0) == (many.height < n));
            assert_eq!(many.group() % many.batch.max(1), 0);
        }
    }
}

#[test]
fn a_relation_matrix_wins_for_many_uses_and_shrinks_to_its_memory() {
    let costs = costs(1 << 17);
    let plan = |uses, bytes, bits| relations::Model::new(&costs, true).plan(uses, bytes, bits);
    let wins = |uses| {
        plan(uses, 1e9, 30).unwrap().1.total(uses)
            < Sizing::new(&costs, uses, 1e9).estimate.total(uses)
    };
    assert_eq!([1, 200].map(wins), [false, true]);
    for bytes in [3e8, 1e9, 1e10] {
        let relations::Sizing { width, depth, height, .. } = plan(200, bytes, 30).unwrap().0;
        assert!(width * depth > 1 << 17 && (4 * (4 * width + height)) << 17 < bytes as usize);
    }
    assert!(plan(200, 1e6, 30).is_none() && plan(200, 1e9, 1).is_none());
}

#[test]
fn far_iterates_take_a_large_radix_only_if_tables_are_dear() {
    assert!(iterates::digits(905, 10).eq([(5, 9), (0, 9), (9, 0)]));
    let radix =
        |setup: f64| iterates::best_radix(999_999, &|_, uses| setup + uses as f64).unwrap().0;
    assert_eq!([0.0, 200.0].map(radix), [6, 32]);
}

#[test]
fn precomputation_is_chosen_only_for_many_uses() {
    let costs = costs(10_000);
    assert_eq!([1, 100].map(|uses| intervals::plan(&costs, 100, uses).1), [false, true]);
    assert_eq!([1.0, 100.0].map(|uses| substitution::plan(&costs, 3, uses, 1e9).1), [false, true]);
    assert!(!substitution::plan(&costs, 3, 100.0, 1e3).1);
}

#[test]
fn phases_serve_long_moduli_whose_tables_fit() {
    let phased = |n, bytes| substitution::by_phases(&costs(n), 3, 1, bytes);
    let wins = |n| phased(n, 1e9).unwrap().each < substitution::plan(&costs(n), 3, 1e3, 1e9).0.each;
    assert_eq!([300, 10_000].map(wins), [false, true]);
    assert!(phased(10_000, 1e3).is_none());
}

#[test]
fn routes_step_to_near_iterates_and_halve_to_far_ones() {
    let leaping = |leap: usize, uses: usize| uses as f64 + if leap == 1 { 0.0 } else { 10.0 };
    let atlas = Atlas { known: &[1, 2, 3, 50], step: 1, leaping: &leaping };
    let way = |index| (atlas.route(index).source, atlas.route(index).leap);
    assert_eq!([4, 53, 100, 1 << 20].map(way), [(3, 1), (50, 1), (50, 50), (1 << 19, 1 << 19)]);
    assert_eq!([50, 53, 100].map(|index| atlas.cost(index)), [0.0, 3.0, 11.0]);
}

#[test]
fn chains_go_to_the_threads_that_visits_leave_free() {
    let count = |threads, visit, uses| chains(threads, [1.0; 2], visit, uses, &MEASURED);
    assert_eq!(chains(4, [1.0, 2.0], 0.0, 999, &MEASURED), 1);
    assert_eq!(
        [count(1, 0.0, 999), count(4, 0.0, 999), count(4, 1.0, 999), count(4, 0.0, 5)],
        [1, 4, 2, 1]
    );
}

#[test]
fn baby_steps_are_near_the_root_of_the_degrees_and_fit() {
    let (costs, frobenius) = (costs(10_000), |_, uses: usize| 5e6 * uses as f64);
    let ample = outlook(&costs, 10_000, 0);
    assert!((40..60).contains(&ample.baby_count(&frobenius)));
    assert_eq!(Outlook { budget: 8.1e6, ..ample }.baby_count(&frobenius), 10);
    assert_eq!(Outlook { budget: 0.0, ..ample }.baby_count(&frobenius), 1);
    assert_eq!(Outlook { bound: 3, ..ample }.baby_count(&frobenius), 3);
}

#[test]
fn baby_steps_go_on_through_a_crowd_only_while_they_cost_less_than_tables() {
    let costs = costs(10_000);
    let (outlook, frobenius) = (outlook(&costs, 6000, 100), |_, _| 200.0 * costs.mul);
    let last = |removed, step: f64| {
        outlook.last_of_crowd([50, removed], step * costs.mul, 100, &frobenius)
    };
    assert_eq!([last(4000, 2.0), last(4000, 50.0), last(180, 0.0)], [Some(175), None, None]);
}

#[test]
fn gcds_grow_rarer_as_the_scan_goes_on_unless_memory_is_short() {
    let costs = costs(10_000);
    let (ample, step) = (outlook(&costs, 10_000, 0), costs.gcd / 2.0);
    let later = Spending::default().after(2000, step).settled();
    assert_eq!(ample.steps_until_gcd(Spending::default(), 1.0, step, 999), 8);
    assert_eq!(ample.steps_until_gcd(later, 1.0, step, 999), 131);
    assert_eq!(ample.steps_until_gcd(later, 1.0, step, 20), 20);
    assert_eq!([2e9, 8e6].map(|budget| Outlook { budget, ..ample }.kept_spacing(40)), [1, 8]);
    assert_eq!(Outlook { budget: 8e6, ..ample }.steps_until_gcd(later, 1.0, step, 999), 6);
}

#[test]
fn the_rest_is_tested_late_and_the_modulus_shrinks_for_a_large_factor() {
    let costs = costs(10_000);
    let tested = |cleared| outlook(&costs, 10_000, cleared).test_pays(1.0, 200.0);
    assert_eq!([100, 2000, 4990].map(tested), [false, true, false]);
    let shrinks = |degree, cleared| outlook(&costs, degree, cleared).shrinking_pays(1e9, 2e8, 50);
    assert_eq!([shrinks(9990, 100), shrinks(6000, 100), shrinks(6000, 3000)], [false, true, false]);
}

#[test]
fn splitting_follows_the_costs() {
    let (costs, flat) = (costs(8000), |_, uses: usize| 2e7 + 4e6 * uses as f64);
    assert_eq!([2, 1000].map(|terms| splitting::trace_doubles(terms, &flat)), [false, true]);
    let depths =
        [Expecting::Either, Expecting::Reducible].map(|e| splitting::sieve_depth(&costs, e, &flat));
    assert!(1 <= depths[0] && depths[0] < depths[1] && depths[1] < 4000);
    let minimal = |q: u64, budget| splitting::prefers_minimal(&costs, 200, &q.into(), 2, budget);
    assert_eq!(
        [minimal(3, 1e9), minimal(u64::MAX, 1e9), minimal(u64::MAX, 1e5)],
        [false, true, false]
    );
    assert_eq!([3, 1 << 60, u64::MAX].map(|e| window_width(&Natural::from(e))), [1, 1, 3]);
}

/// Each power of the map costs this many products for a step, or else a table and compositions.
fn frobenius_costs(costs: &ModulusCosts, step: f64) -> impl Fn(usize, usize) -> f64 + '_ {
    move |steps, uses| {
        let composing = Sizing::new(costs, uses, 6e8).estimate.total(uses);
        composing.min(steps as f64 * uses as f64 * step * costs.mul)
    }
}

#[test]
fn the_pattern_is_for_cheap_steps_and_few_factors_and_fits_its_memory() {
    let costs = costs(50_000);
    let (start, cheap) = (outlook(&costs, 50_000, 200), frobenius_costs(&costs, 1.0));
    let plan = |outlook, removed| {
        Plan::on_threads(1, outlook, Past { removed, ..Past::default() }, 1, &cheap)
    };
    let roomy = plan(start, 100).unwrap();
    assert!(roomy.lead_in == 223 && roomy.stride > start.baby_count(&cheap));
    assert!(Plan::on_threads(8, start, Past::default(), 1, &cheap).unwrap().stride < roomy.stride);
    assert!(plan(start, 20_000).is_none());
    let with = |factors| Plan::on_threads(1, start, Past { factors, ..Past::default() }, 1, &cheap);
    assert!(with(5).is_some() && with(60).is_none());
    assert!(plan(Outlook { bound: 1000, ..start }, 100).is_none());
    assert!(plan(Outlook { budget: 1e6, ..start }, 100).is_none());
    let eager = ModulusCosts { crossovers: &LOWERED, ..costs };
    let tight = plan(Outlook { costs: &eager, budget: 4e8, ..start }, 100).unwrap();
    assert!(tight.stride as f64 * costs.size.bytes < 1e8);
    let direct =
        ModulusCosts { size: ModulusSize { has_direct_forms: true, ..costs.size }, ..eager };
    let strides = [&eager, &direct]
        .map(|costs| plan(Outlook { costs, budget: 2e8, ..start }, 100).unwrap().stride);
    assert_eq!(strides, [100, 150]);

    let marks = [0, 10, roomy.stride, 20_000, 50_000].map(|reach| roomy.hundredths(reach));
    assert!(marks.is_sorted() && marks[0] == 0 && (60..100).contains(&marks[4]));
}

#[test]
fn the_probe_samples_in_two_batches_and_looks_beside_a_factor() {
    let costs = costs(50_000);
    let (start, dear) = (outlook(&costs, 50_000, 200), frobenius_costs(&costs, 45.0));
    let plan = Plan::on_threads(1, start, Past::default(), 100, &dear).unwrap();
    let batches = plan.samples(50_000, 200);
    let all = batches.concat();
    assert!(all.is_sorted() && all[0] > 200 && all[all.len() - 1] == 1385);
    assert!(batches.len() == 2 && batches[1].len() > batches[0].len());
    assert_eq!(degrees_beside(&[10, 12, 13, 20], 9), [11, 19]);
    assert_eq!(least_crowd(&[100, 140, 170]), 196);

    assert!(plan.leaves_crowds_to_scan());
    let ends_first = |removed| plan.crowd_ends_first([200, removed], 40_000);
    assert_eq!([0, 900, 9000].map(ends_first), [false, false, true]);
}

#[test]
fn blocks_take_the_stride_of_the_scan_unless_memory_is_short() {
    let costs = ModulusCosts { crossovers: &LOWERED, ..costs(50_000) };
    let (ample, dear) = (outlook(&costs, 50_000, 0), |_, uses: usize| 1e8 * uses as f64);
    let stride = |budget| {
        let plan = Plan::on_threads(1, Outlook { budget, ..ample }, Past::default(), 3, &dear);
        plan.map(|plan| plan.stride)
    };
    assert_eq!(stride(ample.budget), Some(ample.baby_count(&dear)));
    assert!(stride(4e8).unwrap() < Outlook { budget: 4e8, ..ample }.baby_count(&dear));
    assert_eq!(stride(1e7), None);
}

#[test]
fn known_giant_steps_keep_their_stride_unless_it_is_far_off() {
    let costs = costs(50_000);
    let (resumed, frobenius) = (outlook(&costs, 50_000, 9000), frobenius_costs(&costs, 45.0));
    let own = resumed.baby_count(&frobenius);
    let stride = |stride| resumed.stride(Some(KnownGiants { stride, reach: 9000 }), &frobenius);
    assert_eq!([own + 20, 3, 9000].map(stride), [own + 20, own, own]);
}

#[test]
fn a_late_start_keeps_the_pattern_only_where_that_gains_much() {
    let dear = costs(50_000);
    let cheap = ModulusCosts { ring: Costs { multiply_add: 0.001, ..dear.ring }, ..dear };
    let is_chosen = |costs: &ModulusCosts, step, starts_late| {
        let (past, frobenius) =
            (Past { starts_late, ..Past::default() }, frobenius_costs(costs, step));
        Plan::on_threads(1, outlook(costs, 50_000, 200), past, 100, &frobenius).is_some()
    };
    assert_eq!([false, true].map(|late| is_chosen(&dear, 45.0, late)), [true, false]);
    assert!(is_chosen(&cheap, 1.0, true));
}

#[test]
fn the_pattern_widens_where_steps_are_dear_and_keeps_the_width_of_its_traces() {
    let costs = costs(50_000);
    let width = |step, widest, width| {
        let (past, frobenius) = (Past { width, ..Past::default() }, frobenius_costs(&costs, step));
        Plan::on_threads(1, outlook(&costs, 50_000, 0), past, widest, &frobenius)
            .map(|plan| plan.width)
    };
    assert!(width(1000.0, 100, None) > Some(1) && width(1.0, 100, None) == Some(1));
    assert_eq!(width(1000.0, 100, Some(1)), Some(1));
    assert_eq!(width(1000.0, 1, Some(4)), None);
}
