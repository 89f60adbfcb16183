// Compiled against the library and against a bundle, which must print the same.

use splitfield::{convolution, Field, Result};

pub fn tour() -> Result<String> {
    let mut lines =
        vec![format!("{:?}", convolution(&[u64::MAX; 90], &[u64::MAX - 7; 70], 1 << 63)?)];
    for &p in &[2, 3, 998_244_353, 0xffff_ffff_0000_0001, u64::MAX - 58] {
        let field = Field::new(p)?;
        let f = field.poly((0..300u64).map(|i| i * i * i / 7 + 1))?;
        let (g, unit, len) =
            ((f.derivative() + field.x())?, field.element(5)?.pow(2), p.min(200) as usize);
        let points: Vec<u64> = (0..len as u64).collect();
        let recurrence = field.berlekamp_massey(f.coefficients())?;
        lines.push(format!(
            "{} {:?} {:?}",
            (&f * &f * &g)?.factor()?,
            f.roots()?,
            g.is_irreducible()?
        ));
        let series = ((&g << 2)? + field.x())?;
        lines.push(format!(
            "{} {} {:?} {:?}",
            f.series_compose(&series, 99)?,
            (2 * series.series_reversion(70)?)?,
            f.pade(20, 30)?,
            field.shift_samples(&points, -1, 9)?
        ));
        let short = f.truncated(30);
        lines.push(format!(
            "{:?} {:?} {:?}",
            field.primitive_root()?,
            field.element(7)?.multiplicative_order()?,
            short.berlekamp_basis()?
        ));
        lines.push(format!(
            "{:?}",
            (&short * &short.taylor_shift(1)? * &short.truncated(9))?.factor()?
        ));
        lines.push(format!("{:?} {:?} {:?}", f.xgcd(&g)?, f.resultant(&g)?, g.pow_mod(p, &f)?));
        lines.push(format!("{:?} {:?} {:?}", unit.sqrt(), unit.nth_roots(2)?, f.series_sqrt(99)?));
        lines.push(format!(
            "{} {}",
            f.series_log(len)?.series_exp(len)?,
            f.series_pow(u64::MAX, 50)?
        ));
        lines.push(format!(
            "{} {}",
            field.interpolate(&points, f.evaluate_many(&points)?)?,
            f.taylor_shift(1)?
        ));
        lines.push(format!(
            "{} {}",
            recurrence.recurrence_term(f.coefficients(), 1 << 60)?,
            recurrence
        ));
    }
    Ok(lines.join("\n"))
}
