//! Trial division of a word by all small irreducibles at once. A remainder is linear in the
//! dividend, so the remainders by all of them, side by side in a word, are a sum from a table.

/// The highest degree that is tried.
pub const SIEVED: usize = 5;

/// The irreducibles up to that degree, but for x.
const DIVISORS: [u64; 13] = [3, 7, 11, 13, 19, 25, 31, 37, 41, 47, 55, 59, 61];

/// For each of the 16 hexadecimal digits of a word and each value of it, the remainders.
static REMAINDERS: [[u64; 16]; 16] = remainders();
/// For each divisor, the bits that its remainder takes.
static FIELDS: [u64; 64] = fields();

const fn degree(a: u64) -> u32 {
    63 - a.leading_zeros()
}

const fn fields() -> [u64; 64] {
    let (mut fields, mut place, mut i) = ([0; 64], 0, 0);
    while i < DIVISORS.len() {
        fields[DIVISORS[i] as usize] = ((1 << degree(DIVISORS[i])) - 1) << place;
        place += degree(DIVISORS[i]);
        i += 1;
    }
    fields
}

const fn remainders() -> [[u64; 16]; 16] {
    let (mut table, mut place, mut i) = ([[0; 16]; 16], 0, 0);
    while i < DIVISORS.len() {
        let (divisor, mut power, mut bit) = (DIVISORS[i], 1, 0);
        while bit < 64 {
            let mut digit = 0;
            while digit < 16 {
                table[bit / 4][digit] ^= ((digit as u64 >> (bit % 4) & 1) * power) << place;
                digit += 1;
            }
            power = power << 1 ^ ((power >> (degree(divisor) - 1)) * divisor);
            bit += 1;
        }
        place += degree(divisor);
        i += 1;
    }
    table
}

fn all_remainders(f: u64) -> u64 {
    let digits = REMAINDERS.iter().take((64 - f.leading_zeros() as usize).div_ceil(4));
    digits.enumerate().fold(0, |sum, (i, row)| sum ^ row[(f >> (4 * i) & 15) as usize])
}

/// The distinct factors of `f` up to degree `SIEVED`, other than x, in ascending order.
pub fn small_factors(f: u64) -> impl Iterator<Item = u64> {
    let remainders = all_remainders(f);
    let mark = |&divisor: &u64| u64::from(remainders & FIELDS[divisor as usize] == 0) << divisor;
    let mut marks: u64 = DIVISORS.iter().map(mark).sum();
    std::iter::from_fn(move || {
        let divisor = (marks != 0).then(|| marks.trailing_zeros().into());
        marks &= marks.wrapping_sub(1);
        divisor
    })
}

/// `divisor` is one that `small_factors` gives.
pub fn divides(divisor: u64, f: u64) -> bool {
    all_remainders(f) & FIELDS[divisor as usize] == 0
}
