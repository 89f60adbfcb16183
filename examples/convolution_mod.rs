//! Library Checker: the product of two polynomials modulo 998244353.

mod judge;

fn main() -> judge::Outcome {
    let (a, b) = judge::Input::read()?.two_lists()?;
    judge::print_line(&splitfield::convolution(&a, &b, 998_244_353)?)
}
