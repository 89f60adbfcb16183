//! The names of variables, and operands that have different ones.

use super::MultivariatePoly;
use crate::api::Field;
use crate::runtime::{limits, Error, Result};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// By what comes before the digits at the end, and then by their number. So x2 comes before x10.
pub fn name_order(name: &str) -> (String, usize, String) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '}');
    (stem.into(), name.len(), name.into())
}

/// Refuses names that would not read back as these variables.
pub fn check_variables(field: &Field, names: &[String]) -> Result<()> {
    Error::check_limit("the number of variables", names.len(), limits::VARIABLES)?;
    let (steps, mut seen) = (field.steps(), BTreeSet::new());
    for name in names {
        // LaTeX writes x_{1}, and Magma $.1.
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '$')
            && name.chars().skip(1).all(|c| c.is_alphanumeric() || "_{}.".contains(c));
        let fault = match name {
            _ if !is_name => "it is not a letter followed by letters, digits or `_`",
            _ if !seen.insert(name) => "it comes twice",
            _ if steps.iter().any(|step| name.parse() == Ok(step.0)) => {
                "it is a generator of the field"
            }
            _ => continue,
        };
        let name: String = name.chars().take(20).collect();
        return Err(Error::invalid(format!("{name:?} cannot name a variable: {fault}")));
    }
    Ok(())
}

impl MultivariatePoly {
    /// Both in the same variables.
    pub(super) fn aligned<'a>(&'a self, other: &'a Self) -> Result<[Cow<'a, MultivariatePoly>; 2]> {
        self.field.check_same(&other.field)?;
        if self.variables == other.variables {
            return Ok([self, other].map(Cow::Borrowed));
        }
        let all: BTreeSet<&String> = self.variables.iter().chain(other.variables.iter()).collect();
        let variables = match [self, other].into_iter().find(|f| f.variables.len() == all.len()) {
            Some(wider) => wider.variables.clone(),
            None => {
                let mut names: Vec<String> = all.into_iter().cloned().collect();
                names.sort_by_cached_key(|name| name_order(name));
                check_variables(&self.field, &names).map(|()| names.into())?
            }
        };
        Ok([self, other].map(|f| Cow::Owned(f.in_variables(&variables))))
    }

    /// The `variables` hold its own.
    fn in_variables(&self, variables: &Arc<[String]>) -> MultivariatePoly {
        let places: BTreeMap<&String, usize> = variables.iter().zip(0..).collect();
        let places: Vec<usize> = self.variables.iter().map(|name| places[name]).collect();
        let terms =
            self.terms.clone().with_monomials(&*self.field.ring, variables.len(), |old, new| {
                places.iter().zip(old).for_each(|(&place, &exponent)| new[place] = exponent)
            });
        MultivariatePoly { field: self.field.clone(), variables: variables.clone(), terms }
    }
}
