//! The seam between the pipeline and the algorithms that a caller names.

use super::{berlekamp, classical, gathen_shoup, kedlaya_umans};
use crate::factor::algorithm::{Algorithm, Method};
use crate::factor::stages::{distinct_degree, equal_degree};

/// None for the default stages.
pub fn of(algorithm: Algorithm) -> Option<Method> {
    Some(match algorithm {
        Algorithm::Auto => return None,
        Algorithm::KaltofenShoup => Method::ByDegrees(distinct_degree::scan, equal_degree::split),
        Algorithm::CantorZassenhaus => Method::ByDegrees(classical::scan, classical::split),
        Algorithm::GathenShoup => Method::ByDegrees(gathen_shoup::scan, equal_degree::split),
        Algorithm::KedlayaUmans => Method::ByDegrees(kedlaya_umans::scan, equal_degree::split),
        Algorithm::Berlekamp | Algorithm::BerlekampDeterministic | Algorithm::Resultant => {
            Method::AtOnce(berlekamp::factor)
        }
    })
}
