//! The floating lattice against exact determinants.
