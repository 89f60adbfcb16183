//! Quadratics by formula: a square root, or in characteristic 2 one linear solve.

use super::bench::Bench;
use crate::ring::native::{Space, Task};

/// Whether the field has a formula.
pub fn is_solvable(bench: Bench) -> bool {
    !bench.field.characteristic.bit(0) || bench.field.square_roots().is_some()
}

/// For odd q: whether the discriminant b^2 - 4c of the monic `f` is a square.
pub fn splits(bench: Bench, f: &[u64], mut space: Space) -> bool {
    let (field, width) = (bench.field, bench.field.width);
    let (c, b, discriminant) = (&f[..width], &f[width..2 * width], space.take(width));
    field.mul(discriminant, b, b);
    (0..4).for_each(|_| field.run(Task::Sub { a: discriminant, b: c, len: 1 }));
    field.is_square(discriminant, space)
}

/// The constant terms of the two linear factors of the monic `f`, if it has any.
pub fn factors<'s>(bench: Bench, f: &[u64], space: &mut Space<'s>) -> Option<[&'s mut [u64]; 2]> {
    let (field, width) = (bench.field, bench.field.width);
    let (c, b) = (&f[..width], &f[width..2 * width]);
    let [first, second, scratch] = [0; 3].map(|_| space.take(width));
    if let Some(roots) = field.square_roots() {
        // With h = -b / 2, they are -h plus or minus the root of h^2 - c.
        field.mul(second, b, roots.minus_half());
        field.mul(scratch, second, second);
        field.run(Task::Sub { a: scratch, b: c, len: 1 });
        roots.sqrt(field, first, scratch, space.scope()).then_some(())?;
        field.run(Task::Sub { a: first, b: second, len: 1 });
    } else if field.len(b) == 0 {
        let root = bench.copy(c, space);
        field.conjugate(root, 1, field.degree - 1);
        first.copy_from_slice(&root[..width]);
    } else {
        // They are b y, for the roots of y^2 + y = c / b^2.
        field.mul(first, b, b);
        bench.invert(first, space.scope());
        field.mul(scratch, first, c);
        field.solve_halves(second, scratch, space.scope()).then_some(())?;
        field.mul(first, second, b);
    }
    second.copy_from_slice(b);
    field.run(Task::Sub { a: second, b: first, len: 1 });
    Some([first, second])
}
