//! Takes the place of the `rand` crate in the bundle: a counter through a bijective mixer.

pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    pub fn word(&mut self) -> u64 {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        self.0 = self.0.wrapping_add(ODD);
        (0..3).fold(self.0, |mixed, _| (mixed ^ mixed >> 31).wrapping_mul(ODD).rotate_left(29))
    }
}
