//! What a back end supplies. A vector is read as lanes of 16, 32 or 64 bits, as each name says.

use crate::runtime::plain::{bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned, Pod};

/// The most 32-bit lanes of any back end. Buffers are padded to a multiple of it.
pub const MAX_LANES: usize = 16;
/// `dot_bytes` takes values below this.
pub const BYTE_LIMIT: u64 = 128;

/// The value whose bits start `from`.
#[inline(always)]
pub fn read<T: Pod, V: Pod>(from: &[T]) -> V {
    pod_read_unaligned(&cast_slice(from)[..std::mem::size_of::<V>()])
}

pub trait Lanes: Copy {
    type V: Pod;
    const NAME: &'static str;
    /// 32-bit lanes in a vector.
    const N: usize;
    /// Vector registers that a kernel may count on.
    const REGISTERS: usize;

    fn splat16(self, value: u16) -> Self::V;
    fn mul_low16(self, a: Self::V, b: Self::V) -> Self::V;
    fn mul_high16(self, a: Self::V, b: Self::V) -> Self::V;
    fn splat32(self, value: u32) -> Self::V;
    fn splat64(self, value: u64) -> Self::V;
    fn add32(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub32(self, a: Self::V, b: Self::V) -> Self::V;
    fn min32(self, a: Self::V, b: Self::V) -> Self::V;
    fn mul_low32(self, a: Self::V, b: Self::V) -> Self::V;
    fn add64(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub64(self, a: Self::V, b: Self::V) -> Self::V;
    fn shl64(self, a: Self::V, bits: u32) -> Self::V;
    fn shr64(self, a: Self::V, bits: u32) -> Self::V;
    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    /// The 64-bit products of the even 32-bit lanes.
    fn mul_even(self, a: Self::V, b: Self::V) -> Self::V;
    /// The high halves of `even` in the even lanes, and those of `odd` in the odd lanes.
    fn high_halves(self, even: Self::V, odd: Self::V) -> Self::V;
    /// The 32-bit lanes as 64-bit lanes, in order.
    fn widen(self, a: Self::V) -> [Self::V; 2];
    /// The low and the high halves of the 64-bit lanes of `a` and then `b`, in order.
    fn halves(self, a: Self::V, b: Self::V) -> [Self::V; 2];
    /// Adds to each 32-bit lane the four products of its bytes.
    fn dot_bytes(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;
    /// Adds to each 32-bit lane the two products of its signed halves.
    fn dot_halves(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;

    /// Two vectors hold 2^(step+1) blocks. Gathers the blocks' lower halves in the first
    /// result and their upper halves in the second. Steps run in order, from 0 to log2(N) - 1.
    fn zip(self, step: usize, a: Self::V, b: Self::V) -> [Self::V; 2];
    /// Undoes `zip`.
    fn unzip(self, step: usize, a: Self::V, b: Self::V) -> [Self::V; 2];
    /// Spreads 2^(step+1) values, one for each block, to where `zip` puts those blocks.
    fn spread(self, step: usize, values: &[u32]) -> Self::V;

    /// The odd 32-bit lanes in the even places. The odd places are unspecified.
    #[inline(always)]
    fn odd(self, a: Self::V) -> Self::V {
        self.shr64(a, 32)
    }

    #[inline(always)]
    fn mul_high32(self, a: Self::V, b: Self::V) -> Self::V {
        self.high_halves(self.mul_even(a, b), self.mul_even(self.odd(a), self.odd(b)))
    }

    /// The lanes of `words` from `start` on. Any past the first two vectors are unspecified.
    #[inline(always)]
    fn window(self, words: &[u32], start: usize) -> Self::V {
        self.load(&words[start..])
    }

    /// Adds bits 0..52 and 52..104 of the products of the low 52 bits of 64-bit lanes.
    /// This portable form is far slower than the instruction, and only tests choose it.
    fn madd52(self, sum: [Self::V; 2], a: Self::V, b: Self::V) -> [Self::V; 2] {
        let mask = self.splat64((1 << 52) - 1);
        let [first, second, upper] = self.mul_wide64(self.and(a, mask), self.and(b, mask));
        let lower = self.add64(self.and(first, self.splat64(0xffff_ffff)), self.shl64(second, 32));
        let high = self.add64(self.shr64(lower, 52), self.shl64(upper, 12));
        [self.add64(sum[0], self.and(lower, mask)), self.add64(sum[1], high)]
    }

    /// `zip` for 64-bit lanes, whose steps run to log2(N) - 2.
    fn zip64(self, step: usize, a: Self::V, b: Self::V) -> [Self::V; 2];
    fn unzip64(self, step: usize, a: Self::V, b: Self::V) -> [Self::V; 2];
    /// `spread` for values of two 32-bit words.
    fn spread64(self, step: usize, values: &[u32]) -> Self::V;
    /// `value`, plus `addend` in the 32-bit lanes where a < b.
    fn add_if_below32(self, value: Self::V, addend: Self::V, ab: [Self::V; 2]) -> Self::V;
    /// The same in 64-bit lanes.
    fn add_if_below64(self, value: Self::V, addend: Self::V, ab: [Self::V; 2]) -> Self::V;

    /// From below 2m to below m, for m up to 2^63.
    #[inline(always)]
    fn reduce_once64(self, a: Self::V, m: Self::V) -> Self::V {
        self.add_if_below64(self.sub64(a, m), m, [a, m])
    }

    #[inline(always)]
    fn mul_low64(self, a: Self::V, b: Self::V) -> Self::V {
        let cross = self.add64(self.mul_even(self.odd(a), b), self.mul_even(a, self.odd(b)));
        self.add64(self.mul_even(a, b), self.shl64(cross, 32))
    }

    /// The 128-bit products: bits 0..32 and 32..64, each in the low half of a lane, and 64..128.
    #[inline(always)]
    fn mul_wide64(self, a: Self::V, b: Self::V) -> [Self::V; 3] {
        let (a1, b1) = (self.odd(a), self.odd(b));
        let low = self.mul_even(a, b);
        let cross = self.add64(self.mul_even(a1, b), self.shr64(low, 32));
        let middle = self.add64(self.mul_even(a, b1), self.and(cross, self.splat64(0xffff_ffff)));
        let carries = self.add64(self.shr64(cross, 32), self.shr64(middle, 32));
        [low, middle, self.add64(self.mul_even(a1, b1), carries)]
    }

    /// The high words of the products, or up to 2 less.
    #[inline(always)]
    fn estimate_high64(self, a: Self::V, b: Self::V) -> Self::V {
        let (a1, b1) = (self.odd(a), self.odd(b));
        let (left, right) = (self.mul_even(a1, b), self.mul_even(a, b1));
        self.add64(self.mul_even(a1, b1), self.add64(self.shr64(left, 32), self.shr64(right, 32)))
    }

    /// Hints that the memory `ahead` words past the start of `data` will be read.
    #[inline(always)]
    fn prefetch(self, _data: &[u32], _ahead: usize) {}

    #[inline(always)]
    fn load<T: Pod>(self, from: &[T]) -> Self::V {
        read(from)
    }

    #[inline(always)]
    fn store<T: Pod>(self, to: &mut [T], value: Self::V) {
        cast_slice_mut(to)[..4 * Self::N].copy_from_slice(bytes_of(&value));
    }

    /// Appends a vector's words in reserved room, which spares a pass that zeroes them first.
    #[inline(always)]
    fn append(self, to: &mut Vec<u64>, value: Self::V) {
        // Growing here would be a call, around which every live vector is spilled.
        assert!(to.capacity() - to.len() >= Self::N / 2);
        // SAFETY: there is room for a vector, and the write initialises all of it.
        unsafe {
            to.as_mut_ptr().add(to.len()).cast::<Self::V>().write_unaligned(value);
            to.set_len(to.len() + Self::N / 2);
        }
    }

    /// Whether to use the kernels that build on `madd52`. Where not, they compile to nothing.
    #[inline(always)]
    fn has_ifma(self) -> bool {
        false
    }

    fn name(self) -> &'static str {
        Self::NAME
    }

    #[inline(always)]
    fn count(self) -> usize {
        Self::N
    }
}

/// Products in GF(2)\[x\] of 64-bit words, in vectors of 128-bit lanes.
pub trait Carryless: Copy {
    type Wide: Copy;
    /// 64-bit words in a vector.
    const WORDS: usize;

    fn load_words(self, from: &[u64]) -> Self::Wide;
    fn store_words(self, to: &mut [u64], value: Self::Wide);
    fn splat_word(self, word: u64) -> Self::Wide;
    fn xor(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// The words of `a` one place higher, above the highest word of `below`.
    fn shift_in(self, below: Self::Wide, a: Self::Wide) -> Self::Wide;
    /// The 128-bit products of the even words, and those of the odd words.
    fn carryless_mul(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2];
    fn word_product(self, a: u64, b: u64) -> u128;
    fn shl_words(self, a: Self::Wide, bits: u32) -> Self::Wide;
    fn shr_words(self, a: Self::Wide, bits: u32) -> Self::Wide;
    /// The even words of `a` and `b`, paired in each 128-bit lane, and then their odd words.
    fn pair_words(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2];
    /// The words a0, b0, a1, b1 and so on.
    fn zip_words(self, a: Self::Wide, b: Self::Wide) -> [Self::Wide; 2];
    fn map_bytes(self, map: &ByteMap, a: Self::Wide) -> Self::Wide;

    /// The map whose output bit i is the parity of the input bits that `rows[i]` selects. Unless
    /// an instruction applies it, it is Four Russians' tables: the images of each half of a byte.
    #[inline(always)]
    fn byte_map(self, rows: [u8; 8]) -> ByteMap {
        let mut tables = [[0; 16]; 2];
        for bit in 0..8 {
            let image = rows.iter().rev().fold(0, |image, row| image << 1 | row >> bit & 1);
            let (table, known) = (&mut tables[bit / 4], 1 << (bit % 4));
            for i in 0..known {
                table[known + i] = table[i] ^ image;
            }
        }
        tables
    }
}

/// A linear map of bytes over GF(2), in the form of the back end that made it.
pub type ByteMap = [[u8; 16]; 2];

/// Defines lane operations that are one intrinsic on two vectors.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! binary_operations {
    ($($name:ident => $intrinsic:path,)*) => {$(
        #[inline(always)]
        fn $name(self, a: Self::V, b: Self::V) -> Self::V {
            // SAFETY: `self` proves that the CPU has the instruction.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(crate) use binary_operations;

/// Defines the operations of `Carryless` that are those of 64-bit lanes, where both have one vector.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! words_in_lanes {
    () => {
        #[inline(always)]
        fn load_words(self, from: &[u64]) -> Self::Wide {
            self.load(from)
        }
        #[inline(always)]
        fn store_words(self, to: &mut [u64], value: Self::Wide) {
            self.store(to, value);
        }
        #[inline(always)]
        fn splat_word(self, word: u64) -> Self::Wide {
            self.splat64(word)
        }
        #[inline(always)]
        fn shl_words(self, a: Self::Wide, bits: u32) -> Self::Wide {
            self.shl64(a, bits)
        }
        #[inline(always)]
        fn shr_words(self, a: Self::Wide, bits: u32) -> Self::Wide {
            self.shr64(a, bits)
        }
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(crate) use words_in_lanes;
