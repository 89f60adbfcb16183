//! The quadratic algorithms on short polynomials, written once over the element type.
//!
//! A row is a run of elements, with zeros from the polynomial's end up to whole blocks.

use super::arithmetic::{add_column, add_convolution, Arithmetic, Single};
use super::euclid::Euclid;
use super::stacked::Stacked;
use crate::runtime::interrupt;

/// Rows that are `stride` words apart.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub words: &'a [u64],
    pub stride: usize,
    /// The elements of a row that count.
    pub columns: usize,
}

/// x^shift a b modulo f, of degree n. `b` is a residue, and `a` has at most n + 1 - shift terms.
/// One row given twice is squared.
pub struct Product<'a> {
    pub out: &'a mut [u64],
    pub a: &'a [u64],
    pub a_len: usize,
    pub b: &'a [u64],
    pub shift: usize,
    /// What `Task::Overflow` makes of f.
    pub overflow: Rows<'a>,
    /// Two rows and a block each, which start as zeros and serve this modulus alone.
    pub scratch: [&'a mut [u64]; 2],
}

pub enum Task<'a> {
    /// One element, times another or by itself.
    Mul {
        out: &'a mut [u64],
        a: &'a [u64],
        b: &'a [u64],
    },
    /// Runs of this many elements.
    Products {
        out: &'a mut [u64],
        a: &'a [u64],
        b: &'a [u64],
        len: usize,
    },
    Scale {
        a: &'a mut [u64],
        len: usize,
        factor: &'a [u64],
    },
    Add {
        a: &'a mut [u64],
        b: &'a [u64],
        len: usize,
    },
    Sub {
        a: &'a mut [u64],
        b: &'a [u64],
        len: usize,
    },
    /// Adds the elements of `b` to every `step`-th of `a`.
    Scatter {
        a: &'a mut [u64],
        step: usize,
        b: &'a [u64],
        len: usize,
    },
    /// Raises the elements of a row to the power p^times, where `times` is 1 or the field's leap.
    Conjugate {
        a: &'a mut [u64],
        len: usize,
        times: usize,
    },
    /// The sum of `count` rows, each times its weight.
    Combine {
        out: &'a mut [u64],
        weights: &'a [u64],
        count: usize,
        rows: Rows<'a>,
    },
    /// Given -f in row 0 of `table`, makes each row i below n the remainder of x^(n+i), less
    /// x^(n+i) itself. So it also cancels that term within the last block.
    Overflow {
        table: &'a mut [u64],
        stride: usize,
        n: usize,
        one: &'a [u64],
    },
    Product(Product<'a>),
    /// Divides by a monic `b` of this degree, in place. The quotient ends up from that degree on,
    /// and below it, if wanted, the remainder.
    Divide {
        a: &'a mut [u64],
        len: usize,
        b: &'a [u64],
        degree: usize,
        remainder: bool,
        scratch: &'a mut [u64],
    },
    Euclid(Euclid<'a>),
    Stacked(Stacked<'a>),
}

/// `lanes` and `single` are two views of one field.
#[inline(always)]
pub fn run<A: Arithmetic, S: Single>(lanes: A, single: S, task: Task) {
    let width = single.width();
    match task {
        Task::Mul { out, a, b } => {
            let sum = &mut single.sum();
            match std::ptr::eq(a, b) {
                true => single.add_square(sum, a),
                false => single.add_products(sum, a, b),
            }
            single.reduce(sum, out);
        }
        Task::Products { out, a, b, len } => {
            let sum = &mut single.sum();
            for i in 0..len {
                single.add_products(sum, &a[i * width..], &b[i * width..]);
                single.reduce(sum, &mut out[i * width..]);
            }
        }
        Task::Scale { a, len, factor } => {
            let sum = &mut single.sum();
            for i in 0..len {
                single.add_products(sum, factor, &a[i * width..]);
                single.reduce(sum, &mut a[i * width..]);
            }
        }
        Task::Add { a, b, len } => {
            for i in 0..len {
                single.add(&mut a[i * width..], &b[i * width..]);
            }
        }
        Task::Sub { a, b, len } => {
            for i in 0..len {
                single.sub(&mut a[i * width..], &b[i * width..]);
            }
        }
        Task::Scatter { a, step, b, len } => {
            for i in 0..len {
                single.add(&mut a[i * step * width..], &b[i * width..]);
            }
        }
        Task::Conjugate { a, len, times } => {
            let sum = &mut lanes.sum();
            for i in blocks::<A>(len) {
                match times {
                    1 => lanes.conjugate(sum, &mut a[i * width..]),
                    _ => lanes.leap(sum, &mut a[i * width..], times),
                }
            }
        }
        Task::Combine { out, weights, count, rows } => {
            let sum = &mut lanes.sum();
            for i in blocks::<A>(rows.columns) {
                add_column(lanes, sum, (weights, count), (&rows.words[i * width..], rows.stride));
                lanes.reduce(sum, &mut out[i * width..]);
            }
        }
        Task::Overflow { table, stride, n, one } => overflow(lanes, table, stride, n, one),
        Task::Product(product) => multiply(lanes, single, product),
        Task::Divide { a, len, b, degree, remainder, scratch } => {
            divide(single, (a, len), (b, degree), remainder, scratch)
        }
        Task::Euclid(euclid) => euclid.run(lanes, single),
        Task::Stacked(products) => products.run(lanes),
    }
}

/// The first element of each block of a row.
#[inline(always)]
pub fn blocks<A: Arithmetic>(len: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(A::BLOCK)).map(|block| block * A::BLOCK)
}

#[inline(always)]
fn overflow<A: Arithmetic>(field: A, table: &mut [u64], stride: usize, n: usize, one: &[u64]) {
    let (width, sum) = (field.width(), &mut field.sum());
    for i in 1..n {
        // Each row is x times the one before, plus its highest coefficient times row 0.
        let (known, row) = table.split_at_mut(i * stride);
        let before = &known[(i - 1) * stride..];
        let used = n.next_multiple_of(A::BLOCK) * width;
        row[width..used].copy_from_slice(&before[..used - width]);
        for j in blocks::<A>(n) {
            field.add_products(sum, one, &row[j * width..]);
            field.add_products(sum, &before[(n - 1) * width..], &known[j * width..]);
            field.reduce(sum, &mut row[j * width..]);
        }
    }
}

#[inline(always)]
fn multiply<A: Arithmetic, S: Single>(field: A, single: S, product: Product) {
    let Product { out, a, a_len, b, shift, overflow, scratch: [partner, high] } = product;
    let (width, n, sum) = (field.width(), overflow.columns, &mut field.sum());
    // A square takes each pair of coefficients once, where no lanes would idle for that.
    let halves = A::BLOCK == 1 && std::ptr::eq(a, b) && a_len == n;
    let partner = if halves {
        for i in 0..n {
            partner[i * width..][..width].copy_from_slice(&b[i * width..][..width]);
            single.add(&mut partner[i * width..], &b[i * width..]);
        }
        &*partner
    } else if A::BLOCK > 1 {
        for i in blocks::<A>(n) {
            let block = &b[i * width..][..A::BLOCK * width];
            partner[(i + A::BLOCK - 1) * width..][..block.len()].copy_from_slice(block);
        }
        &*partner
    } else {
        b
    };
    let operands = Operands { polys: [a, partner], lens: [a_len, n], shift, halves };
    let excess = a_len + shift - 1;
    for i in blocks::<A>(excess) {
        operands.add_block(field, sum, n + i);
        field.reduce(sum, &mut high[i * width..]);
    }
    for i in blocks::<A>(n) {
        operands.add_block(field, sum, i);
        add_column(field, sum, (high, excess), (&overflow.words[i * width..], overflow.stride));
        field.reduce(sum, &mut out[i * width..]);
    }
}

struct Operands<'a> {
    polys: [&'a [u64]; 2],
    lens: [usize; 2],
    shift: usize,
    /// Whether the second is twice the first, which is to be squared.
    halves: bool,
}

impl Operands<'_> {
    /// Adds the block of the shifted product that starts at the coefficient `first`.
    #[inline(always)]
    fn add_block<A: Arithmetic>(&self, field: A, sum: &mut A::Sum, first: usize) {
        if first + A::BLOCK <= self.shift {
            return;
        }
        let top = first + A::BLOCK - 1 - self.shift;
        let used = if self.halves { top.div_ceil(2) } else { self.lens[0] };
        add_convolution(field, sum, self.polys, [used, self.lens[1]], top);
        if self.halves && top % 2 == 0 {
            field.add_square(sum, &self.polys[0][top / 2 * field.width()..]);
        }
    }
}

#[inline(always)]
fn divide<S: Single>(
    field: S,
    (a, len): (&mut [u64], usize),
    (b, degree): (&[u64], usize),
    remainder: bool,
    taken: &mut [u64],
) {
    let (width, sum) = (field.width(), &mut field.sum());
    for i in (if remainder { 0 } else { degree }..len).rev() {
        interrupt::poll(degree);
        // The quotient's known coefficients, times the divisor without its leading 1.
        add_convolution(field, sum, [&a[degree * width..], b], [len - degree, degree], i);
        field.reduce(sum, taken);
        field.sub(&mut a[i * width..], taken);
    }
}
