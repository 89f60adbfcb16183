//! Library Checker: the irreducible factors of a monic polynomial modulo p.

mod judge;

fn main() -> judge::Outcome {
    let mut input = judge::Input::read()?;
    let (degree, field) = (input.number()?, splitfield::Field::new(input.number()?)?);
    let factors = field.poly(input.numbers(degree + 1)?)?.factor()?.into_factors();
    println!("{}", factors.len());
    for (factor, multiplicity) in factors {
        let coefficients = factor.to_u64s().unwrap_or_default();
        print!("{} {} ", multiplicity, coefficients.len() - 1);
        judge::print_line(&coefficients)?;
    }
    Ok(())
}
