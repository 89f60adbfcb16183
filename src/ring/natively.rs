//! A ring's operations by way of its native arithmetic.

use super::native::{Euclid, Native, Position, Regions, Space, Task};
use super::{Elem, EuclidRows, Polynomial, Terms};

/// The element that `work` writes, given `operands` in native form. None if it returns false.
pub fn on_elements<const K: usize>(
    native: &Native,
    operands: [&Terms; K],
    work: impl FnOnce(&mut [u64], [&mut [u64]; K], Space) -> bool,
) -> Option<Elem> {
    Space::with(native.element_space() + (K + 1) * native.width, |mut space| {
        let loaded = operands.map(|operand| {
            let row = space.take(native.width);
            native.load(&operand.0, row);
            row
        });
        let out = space.take(native.width);
        work(out, loaded, space).then(|| Elem::Many(Polynomial(native.store(out))))
    })
}

/// `FastPaths::short_gcd`.
pub fn gcd(native: &Native, pair: [&Terms; 2]) -> Polynomial {
    let (width, lens) = (native.width, pair.map(|poly| native.terms(&poly.0)));
    let regions = Regions::new(lens[0].max(lens[1]), 0, native.block);
    Space::with(regions.total() * width, |mut space| {
        let (storage, position) =
            (space.take(regions.total() * width), &mut Position::new(lens, 0));
        for (i, poly) in pair.into_iter().enumerate() {
            native.load(&poly.0, &mut storage[regions.start(i, 0) * width..]);
        }
        native.run(Task::Euclid(Euclid { storage, regions, position, stop: 1 }));
        let last =
            &storage[regions.start(position.rows[0], 0) * width..][..position.lens[0] * width];
        Polynomial(if position.lens[1] == 1 {
            native.plain_one.clone()
        } else {
            native.store(last)
        })
    })
}

/// `FastPaths::scaled_euclid`.
pub fn euclid(native: &Native, rows: &mut EuclidRows, stop: usize) {
    let (width, len) = (native.width, |poly: &Polynomial| native.terms(&poly.0));
    let lens = [len(&rows[0][0]), len(&rows[1][0])];
    let cofactors = rows.iter().flat_map(|row| &row[1..]).map(len).max().unwrap_or(0);
    let regions = Regions::new(lens[0].max(lens[1]), cofactors, native.block);
    Space::with(regions.total() * width, |mut space| {
        let storage = space.take(regions.total() * width);
        for (i, row) in rows.iter().enumerate() {
            for (part, poly) in row[..regions.parts].iter().enumerate() {
                native.load(&poly.0, &mut storage[regions.start(i, part) * width..]);
            }
        }
        let position = &mut Position::new(lens, cofactors);
        native.run(Task::Euclid(Euclid { storage, regions, position, stop }));
        for (i, row) in rows.iter_mut().enumerate() {
            for (part, poly) in row[..regions.parts].iter_mut().enumerate() {
                let len = if part == 0 { position.lens[i] } else { position.cofactor_lens[i] };
                poly.0 = native.store(
                    &storage[regions.start(position.rows[i], part) * width..][..len * width],
                );
            }
        }
    });
}
