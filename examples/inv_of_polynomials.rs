//! Library Checker: the inverse of f modulo g, modulo 998244353.

mod judge;

fn main() -> judge::Outcome {
    let ((f, g), field) =
        (judge::Input::read()?.two_lists()?, splitfield::Field::new(998_244_353)?);
    match field.poly(f)?.inverse_mod(&field.poly(g)?) {
        Err(splitfield::Error::NotInvertible(_)) => println!("-1"),
        inverse => {
            let coefficients = inverse?.to_u64s().unwrap_or_default();
            println!("{}", coefficients.len());
            judge::print_line(&coefficients)?;
        }
    }
    Ok(())
}
