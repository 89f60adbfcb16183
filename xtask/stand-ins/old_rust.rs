//! Library items that Rust 1.63 lacks. On a newer compiler, its own methods take precedence.

pub trait Integer: Copy {
    fn div_ceil(self, divisor: Self) -> Self;
    fn next_multiple_of(self, step: Self) -> Self;
    fn ilog2(self) -> u32;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Integer for $integer {
            #[inline]
            fn div_ceil(self, divisor: Self) -> Self {
                self / divisor + (self % divisor > 0) as Self
            }
            #[inline]
            fn next_multiple_of(self, step: Self) -> Self {
                Integer::div_ceil(self, step) * step
            }
            #[inline]
            fn ilog2(self) -> u32 {
                Self::BITS - 1 - self.leading_zeros()
            }
        }
    )*};
}
integers!(u64 usize);

pub trait IsSomeAnd<T> {
    fn is_some_and(self, test: impl FnOnce(T) -> bool) -> bool;
}

impl<T> IsSomeAnd<T> for Option<T> {
    fn is_some_and(self, test: impl FnOnce(T) -> bool) -> bool {
        self.map_or(false, test)
    }
}

#[inline(always)]
pub fn select_unpredictable<T>(condition: bool, if_true: T, if_false: T) -> T {
    if condition {
        if_true
    } else {
        if_false
    }
}
