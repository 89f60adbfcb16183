//! GF(2^64) modulo z^64 + z^4 + z^3 + z + 1, and the points of the transform.
//!
//! Cantor's basis has b_0 = 1 and b_(i+1)^2 + b_(i+1) = b_i. Point i is the sum of the elements of
//! the basis that the bits of i select.

use crate::simd::Carryless;

/// The modulus without its leading term.
const TAIL: u64 = 0b11011;

/// For each byte of an index, the point of each value of it.
const POINTS: &[[u64; 256]; 4] = &points();

const fn square(a: u64) -> u64 {
    let (mut square, mut bit) = (0u64, 64);
    while bit > 0 {
        bit -= 1;
        square = square << 1 ^ ((square >> 63) * TAIL) ^ ((a >> bit & 1) * a);
    }
    square
}

const fn points() -> [[u64; 256]; 4] {
    // 63 steps of b -> b^2 + b make the trace, and that of z^61 is 1.
    let (mut basis, mut i) = ([1 << 61; 64], 63);
    while i > 0 {
        basis[i - 1] = square(basis[i]) ^ basis[i];
        i -= 1;
    }
    assert!(basis[0] == 1);
    let mut table = [[0; 256]; 4];
    while i < 4 * 256 {
        let (byte, value) = (i / 256, i % 256);
        if value > 0 {
            let lowest = basis[8 * byte + value.trailing_zeros() as usize];
            table[byte][value] = table[byte][value & (value - 1)] ^ lowest;
        }
        i += 1;
    }
    table
}

/// `index` is below 2^32.
#[inline(always)]
pub fn point(index: usize) -> u64 {
    let part = |byte: usize| POINTS[byte][index >> (8 * byte) & 255];
    part(0) ^ part(1) ^ part(2) ^ part(3)
}

/// Reduces what `carryless_mul` gives, or a sum of such.
#[inline(always)]
pub fn reduce<C: Carryless>(c: C, [even, odd]: [C::Wide; 2]) -> C::Wide {
    let [low, high] = c.pair_words(even, odd);
    // `high` has 63 bits. Its product with the tail, (z + 1)(z^3 + 1), overflows by three more.
    let high = c.xor(high, c.xor(c.shr_words(high, 60), c.shr_words(high, 61)));
    let partial = c.xor(high, c.shl_words(high, 1));
    c.xor(low, c.xor(partial, c.shl_words(partial, 3)))
}

#[inline(always)]
pub fn mul<C: Carryless>(c: C, a: C::Wide, b: C::Wide) -> C::Wide {
    reduce(c, c.carryless_mul(a, b))
}
