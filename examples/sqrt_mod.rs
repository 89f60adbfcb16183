//! Library Checker: square roots, with a new prime for each.

mod judge;

fn main() -> judge::Outcome {
    let (mut input, mut answers) = (judge::Input::read()?, String::new());
    for _ in 0..input.number()? {
        let (value, field) = (input.number()?, splitfield::Field::new(input.number()?)?);
        let root = field.element(value)?.sqrt().and_then(|root| root.to_u64());
        answers += &root.map_or("-1".into(), |root| root.to_string());
        answers.push('\n');
    }
    print!("{answers}");
    Ok(())
}
