//! The choice of an engine, and products of any length.

use super::modular::narrow;
use super::{Engine, Load, Plan, Spectrum, Usage};
use crate::kernels::residue::Codecs;
use crate::simd::Backend;
use crate::strategy::products::block_points;
use crate::strategy::Shape;
use std::sync::Arc;

/// The engines of one modulus, the fastest first. The first that serves a shape takes it.
pub struct Planner(Vec<Arc<dyn Engine>>);

impl Planner {
    /// No transform over fixed primes will have more than `longest` points.
    pub fn new(backend: Backend, codecs: Arc<dyn Codecs>, longest: usize) -> Planner {
        let narrow = |own| narrow::over(own, backend, codecs.clone(), longest);
        let mut engines = vec![narrow(None)];
        if let Some(own) = codecs.narrow_prime() {
            engines.insert(0, narrow(Some(own)));
        }
        super::modular::large::add_engines(&mut engines, backend, &codecs, longest);
        Planner(engines)
    }

    /// None if the shape is too long.
    pub fn load(&self, shape: Shape) -> Option<Load> {
        self.0.iter().find_map(|engine| engine.load(shape))
    }

    pub fn plan(&self, shape: Shape) -> Option<Plan> {
        self.plan_for(Usage::Any, shape)
    }

    fn plan_for(&self, usage: Usage, shape: Shape) -> Option<Plan> {
        self.0.iter().find_map(|engine| engine.clone().plan(shape, usage))
    }

    /// The product of two non-empty polynomials, block by block where one is much longer than
    /// the other or no transform is long enough. `add` adds a piece to the result at an offset.
    pub fn multiply(
        &self,
        a: &[u64],
        b: &[u64],
        limbs: usize,
        add: &dyn Fn(&mut [u64], &[u64]),
    ) -> Vec<u64> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (long_len, short_len) = (long.len() / limbs, short.len() / limbs);
        let len = long_len + short_len - 1;
        let mut points = block_points(short_len, long_len);
        let plan = loop {
            let once = points == len && limbs == 1 && !std::ptr::eq(a, b);
            let usage = if once { Usage::OneWordProduct } else { Usage::Any };
            match self.plan_for(usage, Shape::full(points, short_len)) {
                Some(plan) => break plan,
                None => points = points.next_power_of_two() / 2,
            }
        };
        if points == len {
            return plan.multiply(a, b, len);
        }
        let step = if 2 * short_len <= points { points + 1 - short_len } else { points / 2 };
        let short: Vec<Spectrum> =
            short.chunks(step * limbs).map(|block| plan.forward(block)).collect();
        let mut blocks = long.chunks(step * limbs);
        // The blocks of `long` that meet a block of `short` at the current offset, newest first.
        let mut recent = std::collections::VecDeque::new();
        let mut out = crate::simd::zeroed_words(len * limbs);
        for index in 0..blocks.len() + short.len() - 1 {
            recent.truncate(short.len() - 1);
            recent.push_front(blocks.next().map(|block| plan.forward(block)));
            let pairs = recent.iter().zip(&short).filter_map(|(a, b)| Some([a.as_ref()?, b]));
            let piece = plan.sum(&pairs.collect::<Vec<_>>(), 0..points.min(len - index * step));
            add(&mut out[index * step * limbs..][..piece.len()], &piece);
        }
        out
    }
}
