//! Plans for polynomials in several variables. They show in `splitfield factor --variables x,y --time`.

/// Points that are tried before a job is given up. Their fields grow, so that the last all but never fail.
pub const ATTEMPTS: usize = 100;
/// The first attempts in two variables take 0, 1 and so on, whose shifts are free or cheap.
pub const PLAIN_POINTS: usize = 3;
/// The largest working field that gets tables of logarithms. They take 16 bytes for each element.
pub const TABLED_FIELD: u64 = 1 << 18;
/// A stage takes this many progressions before it blames the point, and draws so many to find each.
pub const PROGRESSIONS: usize = 3;
pub const DRAWS: usize = 40;
/// The most variables whose polytope is shrunk, and the terms that suggest how.
pub const SHRUNK_VARIABLES: usize = 64;
pub const SAMPLED_TERMS: usize = 24;
/// A change of exponents must make their box this many times smaller.
pub const LEAST_SHRINKING: f64 = 2.0;
/// Up to this many rows, or in a characteristic below it, a shift goes row by row.
pub const SHIFTED_ROWS: usize = 48;
/// The terms that one task evaluates.
pub const EVALUATED_TERMS: usize = 4096;
/// The products of terms from which the size of a result is estimated.
pub const SAMPLED_PRODUCTS: usize = 1 << 16;
/// The precision at which factors are first looked for.
pub const FIRST_PRECISION: usize = 4;
/// Up to this degree in y, lifting to the end costs less than equations on the way.
const SHORT_LIFT: usize = 16;
/// The most rows or columns of an image that the quadratic methods lift, in lanes.
pub const STACKED_SIDE: usize = 56;
/// The memory of such a lift in images, on several threads.
const LIFTING_COPIES: usize = 64;
/// Below this many products of terms, no plan is worth making.
const FEW_PRODUCTS: f64 = 200.0;

/// The least size in bits of the field for an `attempt`. Two variables need one good point. More need
/// distinct values for the monomials of a factor, and many points that are all good.
pub fn working_bits(variables: usize, terms: usize, attempt: usize) -> f64 {
    match variables {
        ..=2 => attempt.saturating_sub(1) as f64,
        _ => (terms as f64).log2().max(9.0) + 2.0 * attempt.saturating_sub(1) as f64,
    }
}

/// The degree of an extension with those `bits`, over a field of `own_bits`. Products in characteristic 2
/// cost the same up to the next power of two.
pub fn extension_degree(bits: f64, own_bits: f64, is_binary: bool) -> usize {
    let bits = if is_binary && bits > 8.0 { bits.log2().ceil().exp2() } else { bits };
    ((bits / own_bits).ceil() as usize).max(1)
}

/// The fibres with a repeated factor after which a gcd decides whether all have one.
pub fn patience(variables: usize, field_bits: usize) -> usize {
    match (variables, field_bits) {
        (3.., _) => 1,
        (_, ..=4) => 6,
        _ => PLAIN_POINTS,
    }
}

/// The cost of a main variable of this `degree`, if its longest coefficient has so many terms. The first
/// is the number of pieces in two variables, and the second that of images in more.
pub fn main_variable_cost(variables: usize, degree: usize, longest: usize) -> usize {
    match (variables, degree) {
        (_, 1) => 0,
        (..=2, _) => degree,
        _ => longest,
    }
}

/// Factors are looked for often, but never step past the `height` + 2 that always shows them.
pub fn next_precision(precision: usize, height: usize) -> usize {
    match height + 2 {
        enough if precision < enough => enough.min(precision + 2 + precision / 8),
        _ => 2 * precision,
    }
}

/// Whether to solve equations at this `precision`, if they were last `solved` at a lower one.
pub fn solves_equations(precision: usize, solved: usize, height: usize) -> bool {
    precision > solved
        && (precision >= height + 2 || height > SHORT_LIFT && precision >= 2 * solved)
}

/// How many of the highest coefficients in x give equations. Far past the `height`, all do.
pub fn equation_columns(precision: usize, height: usize, degree: usize) -> usize {
    match precision / (height + 2) {
        ..=1 => degree.min(3 + precision / 4),
        _ => degree,
    }
}

/// For `nodes` of a tree that lift a polynomial of `width` coefficients to this `precision`.
pub fn lifted_terms(width: usize, precision: usize, pieces: usize) -> f64 {
    width as f64 * precision as f64 * f64::from(6 + 3 * pieces.ilog2())
}

/// Whether a factor that needs `most` images is left to a division, if the others need `second`.
pub fn leaves_out(most: usize, second: usize) -> bool {
    most > 2 * second + 2
}

/// The images that are evaluated at a time, if each takes these `bytes`. It is a power of two.
pub fn images_at_once(bytes: f64, budget: f64) -> usize {
    1 << ((budget / 4.0 / bytes) as usize).clamp(1, 256).ilog2()
}

/// How many of `count` images with these `sides` are lifted together: as many as the kernels have `lanes`,
/// or one. The budget has `room` for so many images.
pub fn lifted_lanes(lanes: usize, sides: [usize; 2], count: usize, room: usize) -> usize {
    let is_short = sides[0].max(sides[1]) <= STACKED_SIDE;
    match is_short && 2 * count > lanes && room >= LIFTING_COPIES * lanes {
        true => lanes,
        false => 1,
    }
}

/// Nanoseconds for a product of two terms in a hash table, with coefficients of these `bytes`.
pub fn term_product_cost(bytes: f64) -> f64 {
    6.0 + bytes * (1.0 + bytes / 64.0) / 4.0
}

/// Whether so many `products` of terms are worth comparing with Kronecker substitution.
pub fn may_be_dense(products: f64, len: f64) -> bool {
    products > FEW_PRODUCTS && len < 64.0 * products
}

/// Nanoseconds for a division by Kronecker substitution, given those of a product of that length.
pub fn dense_division_cost(product: f64) -> f64 {
    3.0 * product
}

/// The nanoseconds that a sparse division gets before a `dense` one takes over. Even where that is expected,
/// the first terms often show that there is a remainder.
pub fn sparse_division_allowance(expected: f64, dense: f64) -> f64 {
    if expected > dense {
        dense / 32.0
    } else {
        2.0 * dense
    }
}

/// Whether many factors are multiplied by halves. In more variables, halves are longer than the whole.
pub fn multiplies_by_halves(variables: usize) -> bool {
    variables <= 2
}

/// For `terms` in so many `variables` with coefficients of these `bytes`, and a table of them.
pub fn sparse_bytes(terms: f64, variables: usize, bytes: f64) -> f64 {
    terms * (112.0 + 8.0 * variables as f64 + 2.0 * bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn precision_meets_the_bound_and_then_every_coefficient_gives_equations() {
        for height in [1, 7, 500] {
            let mut precision = FIRST_PRECISION.min(height + 2);
            while precision < height + 2 {
                precision = next_precision(precision, height);
            }
            assert!(precision == height + 2 && solves_equations(precision, precision - 1, height));
            assert_eq!(equation_columns(next_precision(precision, height), height, 999), 999);
        }
    }

    #[test]
    fn the_last_fields_outgrow_any_discriminant() {
        assert!(working_bits(2, 3, ATTEMPTS - 20) > 64.0);
        assert_eq!(extension_degree(working_bits(2, 9, 0), 1.0, true), 1);
        assert_eq!(extension_degree(working_bits(5, 100_000, 0), 8.0, true), 4);
    }
}
