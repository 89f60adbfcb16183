//! Library Checker: quotient and remainder modulo 998244353.

mod judge;

fn main() -> judge::Outcome {
    let ((f, g), field) =
        (judge::Input::read()?.two_lists()?, splitfield::Field::new(998_244_353)?);
    let (quotient, remainder) = field.poly(f)?.div_rem(&field.poly(g)?)?;
    let [quotient, remainder] =
        [quotient, remainder].map(|poly| poly.to_u64s().unwrap_or_default());
    println!("{} {}", quotient.len(), remainder.len());
    judge::print_line(&quotient)?;
    judge::print_line(&remainder)
}
