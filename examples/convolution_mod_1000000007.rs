//! Library Checker: the product of two polynomials modulo 1000000007.

mod judge;

fn main() -> judge::Outcome {
    let (a, b) = judge::Input::read()?.two_lists()?;
    judge::print_line(&splitfield::convolution(&a, &b, 1_000_000_007)?)
}
