//! Results as the degrees of their factors.

use super::{cofactor_remark, Answer};
use splitfield::Poly;

fn degree(poly: &Poly) -> usize {
    poly.degree().unwrap_or(0)
}

fn item((degree, times): (usize, usize)) -> String {
    match times {
        1 => degree.to_string(),
        _ => format!("{degree}^{times}"),
    }
}

impl Answer {
    pub fn degrees(&self) -> String {
        let items: Vec<String> = match self {
            Answer::Factors { found, cofactor, partial } => {
                let factors =
                    found.factors().iter().map(|(factor, times)| item((degree(factor), *times)));
                let rest = |rest| format!("({})  # {}", degree(rest), cofactor_remark(*partial));
                factors.chain(cofactor.as_ref().map(rest)).collect()
            }
            Answer::Degrees(degrees) => degrees.iter().copied().map(item).collect(),
            Answer::OverRationals(answer) => return answer.degrees(),
            Answer::RationalFactors(found) => found
                .factors()
                .iter()
                .map(|(f, times)| item((f.degree().unwrap_or(0), *times)))
                .collect(),
            Answer::MultivariateFactors(found, _) => {
                let factors = found.factors().iter();
                factors
                    .map(|(f, times)| item((f.total_degree().unwrap_or(0) as usize, *times)))
                    .collect()
            }
            Answer::Parts(parts) => parts
                .iter()
                .flat_map(|(part, each)| std::iter::repeat_n(each.to_string(), degree(part) / each))
                .collect(),
            _ => unreachable!("the other commands refuse --to degrees"),
        };
        if items.is_empty() {
            return "no factors".into();
        }
        items.join(" ")
    }
}
