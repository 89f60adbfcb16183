//! From values to the text that other systems read.

mod bit_styles;
mod rationals;
mod several;
mod styles;
