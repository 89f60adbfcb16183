//! Every product goes through primes below 2^30.

pub fn add_engines<A, B, C>(_: A, _: B, _: C, _: usize) {}
