//! The floating lattice against exact determinants, and against planted subsets.

use super::exact::Lattice;
use super::floating::Orthogonal;
use super::proof::proved_share;
use super::{Knapsack, Row};
use crate::runtime::{Context, Integer, Natural, Random};
use crate::strategy::tuning::{Settings, LOWERED, MEASURED};

/// Lower triangular but for a mixing of the columns. The larger `skew`, the worse its condition.
fn skewed_rows(count: usize, skew: u64, random: &mut Random) -> Vec<Row> {
    let mut entry = |i: usize, j: usize| match j.cmp(&i) {
        std::cmp::Ordering::Less => (random.word() % (2 * skew)) as f64 - skew as f64,
        std::cmp::Ordering::Equal => 100.0,
        std::cmp::Ordering::Greater => 0.0,
    };
    let mixed = |row: Row| (0..count).map(|j| row[j] + 3.0 * row[(j + 1) % count]).collect();
    (0..count).map(|i| mixed((0..count).map(|j| entry(i, j)).collect())).collect()
}

#[test]
fn a_proved_length_is_never_past_the_exact_one() {
    let (mut random, mut outcomes) = (Random::new(1), [0, 0]);
    for (skew, stretch) in (5..14).flat_map(|bits| [1.0, 1.02, 3.0].map(|by| (1 << bits, by))) {
        let rows = skewed_rows(20, skew, &mut random);
        let mut guide = Orthogonal::of(&rows);
        guide.0.iter_mut().flatten().for_each(|entry| *entry *= stretch);
        let share = proved_share(&rows, &guide);
        outcomes[usize::from(share.is_some())] += 1;
        let Some(share) = share else { continue };
        assert!(stretch < 3.0 && (share > 0.999) == (stretch == 1.0) || skew > 200, "{share}");
        for (own, pair) in guide.0.iter().zip(Lattice::new(&rows).determinants.windows(2)) {
            let square = Integer::from((share * own[own.len() - 1]).powi(2).ceil() as i64);
            assert!(square.mul(&pair[0]) <= pair[1], "{skew} {stretch}");
        }
    }
    assert!(outcomes[0] > 9 && outcomes[1] > 5, "{outcomes:?}");
}

#[test]
fn planted_subsets_are_found_in_doubles_and_in_integers() {
    let (context, mut random, detected) = (Context::new(), Random::new(2), Settings::detect());
    let cases = [(&MEASURED, 60, 7), (&MEASURED, 9, 2), (&LOWERED, 5, 1), (&LOWERED, 14, 3)];
    for (crossovers, items, count) in cases {
        // The last item is in no subset.
        let groups: Vec<Vec<usize>> =
            (0..count).map(|first| (first..items - 1).step_by(count).collect()).collect();
        let settings = Settings { crossovers, ..detected.clone().unwrap() };
        let mut lattice = Knapsack::new(items, settings, &context);
        for _ in 0..items {
            let mut fractions: Vec<u64> = (0..items).map(|_| random.word()).collect();
            for group in &groups {
                let sum = group.iter().fold(0u64, |sum, &item| sum.wrapping_add(fractions[item]));
                let error = random.word() % items as u64;
                fractions[group[0]] = fractions[group[0]].wrapping_sub(sum).wrapping_add(error);
            }
            lattice
                .impose(&fractions.into_iter().map(Natural::from).collect::<Vec<_>>(), 64)
                .unwrap();
        }
        assert_eq!(lattice.partition(), Some((groups, vec![items - 1])));
    }
}
