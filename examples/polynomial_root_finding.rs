//! Library Checker: the distinct roots of a polynomial modulo 998244353.

mod judge;

fn main() -> judge::Outcome {
    let mut input = judge::Input::read()?;
    let degree = input.number()?;
    let roots = splitfield::Field::new(998_244_353)?.poly(input.numbers(degree + 1)?)?.roots()?;
    println!("{}", roots.len());
    judge::print_line(&roots.iter().filter_map(|(root, _)| root.to_u64()).collect::<Vec<_>>())
}
