//! The roots of a short square-free polynomial, on bare words.

use crate::numbers::WordPrime;
use crate::strategy::rational::SWEPT_DEGREE;

/// Ascending, each with the multiplicity 1. Unless `f` is quadratic, it comes with its `character`
/// x^((p-1)/2), which parts the roots that are squares from the others. None if either kind has more than
/// two, or 0 is a root.
pub fn find(prime: WordPrime, f: &[u64], character: &[u64]) -> Option<Vec<(u64, usize)>> {
    let mut roots = Vec::new();
    if character.is_empty() {
        add_roots(prime, f, &mut roots)?;
    } else if f[0] == 0 {
        return None;
    } else {
        for sign in [prime.one, prime.neg(prime.one)] {
            let [mut a, mut b] = [[0; SWEPT_DEGREE + 1]; 2];
            a[..f.len()].copy_from_slice(f);
            b[..character.len()].copy_from_slice(character);
            b[0] = prime.sub(b[0], sign);
            add_roots(prime, gcd(prime, &mut a[..f.len()], &mut b[..character.len()]), &mut roots)?;
        }
    }
    roots.sort_unstable();
    Some(roots)
}

/// None past the degree 2.
fn add_roots(prime: WordPrime, f: &[u64], roots: &mut Vec<(u64, usize)>) -> Option<()> {
    let mut add = |a: u64, b: u64| roots.push((prime.decode(prime.mul(a, b)), 1));
    match *f {
        [_] => {}
        [c, b] => add(prime.neg(c), prime.invert(b)),
        [c, b, a] => {
            let (twice_a, twice_c) = (prime.add(a, a), prime.add(c, c));
            if let Some(root) = prime.sqrt(prime.sub(prime.mul(b, b), prime.mul(twice_a, twice_c)))
            {
                let scale = prime.mul(prime.invert(a), prime.encode(prime.p / 2 + 1));
                [root, prime.neg(root)].into_iter().for_each(|root| add(prime.sub(root, b), scale));
            }
        }
        _ => return None,
    }
    Some(())
}

fn trimmed(a: &mut [u64]) -> &mut [u64] {
    let len = a.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
    &mut a[..len]
}

/// Up to a unit, by Euclid's algorithm without inverses. `a` has no zero at its end.
fn gcd<'a>(prime: WordPrime, mut a: &'a mut [u64], b: &'a mut [u64]) -> &'a [u64] {
    let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let mut b = trimmed(b);
    while let [low @ .., lead] = &*b {
        if low.is_empty() {
            return b;
        }
        while a.len() > low.len() {
            let (top, shift) = (prime.neg(a[a.len() - 1]), a.len() - b.len());
            let (kept, changed) = a.split_at_mut(shift);
            kept.iter_mut().for_each(|a| *a = prime.mul(*a, *lead));
            for (a, &b) in changed.iter_mut().zip(low) {
                *a = prime.reduce(prime.add_wide(wide(*a, *lead), wide(b, top)));
            }
            a = trimmed(&mut a[..shift + low.len()]);
        }
        (a, b) = (b, a);
    }
    a
}
