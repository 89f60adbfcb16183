//! The fields and inputs that the benchmarks share.

use criterion::Criterion;
use splitfield::{Context, Field, Natural, Poly};
use std::time::Duration;

/// One for each kind of kernel.
pub fn fields() -> Vec<(&'static str, Field)> {
    let orders = ["2", "3", "998244353", "10^9+7", "2^64-59", "2^255-19", "2^8", "3^5"];
    orders
        .map(|order| (order, Field::with_order(order.parse::<Natural>().unwrap()).unwrap()))
        .to_vec()
}

/// Different random polynomials of `len` terms.
pub fn polys<const COUNT: usize>(field: &Field, len: usize) -> [Poly; COUNT] {
    std::array::from_fn(|i| field.random_poly(len - 1, (COUNT * len + i) as u64).unwrap())
}

pub fn on_one_thread(groups: &[fn(&mut Criterion)]) {
    Context::new().threads(1).unwrap().install(|| {
        let brief = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300));
        let mut criterion = brief.measurement_time(Duration::from_secs(1)).configure_from_args();
        groups.iter().for_each(|group| group(&mut criterion));
        criterion.final_summary();
    });
}
