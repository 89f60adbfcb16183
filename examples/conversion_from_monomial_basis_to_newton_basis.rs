//! Library Checker: the b_i in f = b_0 + b_1 (x - p_0) + b_2 (x - p_0)(x - p_1) + ...

mod answers;
mod judge;

use answers::Answer;
use judge::{Input, Outcome};
use splitfield::{Element, Field, Poly};

/// The product of the x - p_i over a run of points, and the trees of its halves.
struct Tree {
    product: Poly,
    halves: Vec<Tree>,
}

impl Tree {
    fn new(field: &Field, points: &[u64]) -> Outcome<Tree> {
        if points.len() <= 1 {
            return Ok(Tree { product: field.poly_from_roots(points)?, halves: Vec::new() });
        }
        let (left, right) = points.split_at(points.len() / 2);
        let halves = vec![Tree::new(field, left)?, Tree::new(field, right)?];
        Ok(Tree { product: (&halves[0].product * &halves[1].product)?, halves })
    }

    /// The remainder by the first half's product has its weights, and the quotient has the rest.
    fn convert(&self, f: &Poly, weights: &mut Vec<Element>) -> Outcome {
        if self.halves.is_empty() {
            weights.extend((!self.product.is_one()).then(|| f.coefficient(0)));
            return Ok(());
        }
        let (quotient, remainder) = f.div_rem(&self.halves[0].product)?;
        self.halves[0].convert(&remainder, weights)?;
        self.halves[1].convert(&quotient, weights)
    }
}

fn solve(input: &mut Input) -> Outcome<Answer> {
    let len = input.count()?;
    let f = Field::new(998_244_353)?.poly(input.numbers(len as u64)?)?;
    let mut weights = Vec::new();
    Tree::new(f.field(), &input.numbers(len as u64)?)?.convert(&f, &mut weights)?;
    Ok(vec![answers::integers(&weights)])
}

fn main() -> Outcome {
    answers::run(solve)
}

#[test]
fn small_cases() {
    answers::check(solve, "3 1 0 1 1 2 9", "2 3 1");
    answers::check(solve, "0", "");
}
