//! Each stage of factoring, and the whole, on one thread.

mod common;

use common::{fields, on_one_thread, polys};
use criterion::Criterion;
use splitfield::{Context, Field, IrreducibleSearch, Poly};

const DEGREE: usize = 1000;

fn stages(c: &mut Criterion) {
    for (name, field) in fields() {
        let ([f], [g]) = (polys(&field, DEGREE + 1), polys(&field, DEGREE / 3));
        let radical = |f: &Poly| {
            field.product(f.squarefree().unwrap().factors().iter().map(|part| &part.0)).unwrap()
        };
        let equal = |degree: usize| {
            let find = |seed| {
                IrreducibleSearch::new(&field, degree)
                    .run(&Context::new().seed(seed as u64))
                    .unwrap()
            };
            radical(&field.product(&(0..DEGREE / degree).map(find).collect::<Vec<_>>()).unwrap())
        };
        let (repeated, squarefree, twenties, split) =
            ((&f * &g * &g).unwrap(), radical(&f), equal(20), equal(1));
        let mut group = c.benchmark_group(name);
        group.bench_function("square-free", |bench| bench.iter(|| repeated.squarefree()));
        group
            .bench_function("distinct-degree", |bench| bench.iter(|| squarefree.distinct_degree()));
        group.bench_function("equal-degree", |bench| bench.iter(|| twenties.equal_degree(20)));
        group.bench_function("roots", |bench| bench.iter(|| split.roots()));
        group.bench_function("irreducible", |bench| bench.iter(|| twenties.is_irreducible()));
        group.bench_function("factor", |bench| bench.iter(|| f.factor()));
    }
}

/// A thousand short polynomials, together and one by one.
fn batches(c: &mut Criterion) {
    for (p, degree) in [1031, 998244353].into_iter().flat_map(|p| [3, 8, 30].map(|n| (p, n))) {
        let field = Field::new(p).unwrap();
        let list = Vec::from_iter((0..1000).map(|seed| field.random_poly(degree, seed).unwrap()));
        let mut group = c.benchmark_group(format!("batch/{p}/{degree}"));
        group.bench_function("together", |bench| bench.iter(|| field.factor_many(&list)));
        let one_by_one = || Vec::from_iter(list.iter().map(Poly::factor));
        group.bench_function("one by one", |bench| bench.iter(one_by_one));
    }
}

fn main() {
    on_one_thread(&[stages, batches]);
}
