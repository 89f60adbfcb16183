//! Fields, transforms, products, division, gcd and composition, on one thread.

mod common;

use common::{fields, on_one_thread, polys};
use criterion::{BenchmarkId, Criterion};
use splitfield::{convolution, Field, PreparedModulus};
use std::hint::black_box;

fn elements(c: &mut Criterion) {
    for (name, field) in fields() {
        let [f] = polys(&field, 3);
        let (a, b) = (f.coefficient(0), f.coefficient(1));
        c.bench_function(&format!("field/mul/{name}"), |bench| bench.iter(|| black_box(&a) * &b));
        c.bench_function(&format!("field/inverse/{name}"), |bench| {
            bench.iter(|| black_box(&a).inverse())
        });
        c.bench_function(&format!("field/sqrt/{name}"), |bench| {
            bench.iter(|| black_box(&a).pow(2).sqrt())
        });
    }
    c.bench_function("field/new", |bench| bench.iter(|| Field::new(black_box(1_000_000_007))));
}

/// Three transforms each, at lengths on both sides of a power of two.
fn transforms(c: &mut Criterion) {
    for len in [512, 513, 8192, 8193, 10_000, 1 << 19] {
        let [a, b] =
            polys(&Field::new(998_244_353).unwrap(), len).map(|poly| poly.to_u64s().unwrap());
        c.bench_function(&format!("ntt/{len}"), |bench| {
            bench.iter(|| convolution(&a, &b, 998_244_353))
        });
    }
}

/// A prime for each arithmetic that transforms run in directly.
fn direct_products(c: &mut Criterion) {
    let primes: [(&str, u64); 6] = [
        ("babybear", 2013265921),
        ("32-bit", 3221225473),
        ("50-bit", 1125899437080577),
        ("62-bit", 4611686018326724609),
        ("64-bit", 18446744056529682433),
        ("goldilocks", 0xffff_ffff_0000_0001),
    ];
    for (name, p) in primes {
        for len in [1 << 10, 10_000, 1 << 19] {
            let [a, b] = polys(&Field::new(p).unwrap(), len);
            c.bench_function(&format!("direct/{name}/{len}"), |bench| bench.iter(|| &a * &b));
        }
    }
}

fn polynomials(c: &mut Criterion) {
    for ((name, field), len) in
        fields().into_iter().flat_map(|field| [100, 1000, 10_000].map(|len| (field.clone(), len)))
    {
        let ([a, b], [f], [long]) =
            (polys(&field, len), polys(&field, len + 1), polys(&field, 2 * len));
        let mut group = c.benchmark_group(name);
        group.bench_function(BenchmarkId::new("product", len), |bench| bench.iter(|| &a * &b));
        group.bench_function(BenchmarkId::new("division", len), |bench| {
            bench.iter(|| long.div_rem(&a))
        });
        group.bench_function(BenchmarkId::new("gcd", len), |bench| bench.iter(|| a.gcd(&b)));
        let mut table = None;
        group.bench_function(BenchmarkId::new("composition", len), |bench| {
            let table = table.get_or_insert_with(|| {
                PreparedModulus::new(&f).unwrap().composition(&b, 30).unwrap()
            });
            bench.iter(|| table.apply(&a));
        });
    }
}

fn main() {
    on_one_thread(&[elements, transforms, direct_products, polynomials]);
}
