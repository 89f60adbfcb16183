//! Divisors of sizes.

/// In ascending order, by trial division.
pub fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut candidate) = (Vec::new(), 2);
    while candidate * candidate <= n {
        if n % candidate == 0 {
            primes.push(candidate);
            while n % candidate == 0 {
                n /= candidate;
            }
        }
        candidate += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

pub fn gcd(a: usize, b: usize) -> usize {
    if b == 0 {
        a
    } else {
        gcd(b, a % b)
    }
}
