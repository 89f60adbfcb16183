//! Counts the points of y^2 = x^3 + a x + b modulo a prime above 3, by Schoof's algorithm.
//!
//!     cargo run --release --example schoof -- 2^61-1 2 3
//!
//! There are p + 1 - t, where Frobenius satisfies F^2 - t F + p = 0. That gives t modulo each small
//! prime l, on a point of order l whose x is a root of the l-th division polynomial.

use splitfield::{Error, Field, Natural, Poly, PreparedModulus, Result};

struct Curve {
    a: Poly,
    /// x^3 + a x + b.
    cubic: Poly,
    /// The division polynomials so far, without the factor y of the even ones.
    divisions: Vec<Poly>,
}

impl Curve {
    fn new(field: &Field, a: i64, b: i64) -> Result<Curve> {
        let (a, b) = (field.element(a)?, field.element(b)?);
        let (a2, b2, ab) = (a.pow(2), b.pow(2), (&a * &b)?);
        let third = [-&a2, (&b * 12)?, (&a * 6)?, field.zero(), field.element(3)?];
        let constant = (-a.pow(3) - (b2 * 8)?)?;
        let fourth =
            [constant, (ab * -4)?, (a2 * -5)?, (&b * 20)?, (&a * 5)?, field.zero(), field.one()];
        let first = [field.poly([0])?, field.poly([1])?, field.poly([2])?];
        let divisions = [&first[..], &[field.poly(third)?, (field.poly(fourth)? * 4)?]].concat();
        let cubic = field.poly([b, a.clone(), field.zero(), field.one()])?;
        if !cubic.is_squarefree()? {
            return Err(Error::InvalidArgument("the curve is singular".into()));
        }
        Ok(Curve { a: a.into(), cubic, divisions })
    }

    fn division_polynomial(&mut self, index: usize) -> Result<Poly> {
        for n in self.divisions.len()..=index {
            let [below2, below, at, above, above2] = &self.divisions[n / 2 - 2..][..5] else {
                unreachable!("the slice has five entries")
            };
            let y4 = self.cubic.pow(2)?;
            self.divisions.push(match n % 4 {
                1 => (y4 * above2 * at.pow(3)?)? - below * above.pow(3),
                3 => (above2 * at.pow(3))? - y4 * below * above.pow(3)?,
                _ => (((above2 * below.pow(2))? - below2 * above.pow(2)) * at)? / 2,
            }?);
        }
        Ok(self.divisions[index].clone())
    }
}

/// (X, y Y), as polynomials in the x of a point of order l. None is the point at infinity.
type Point = Option<(Poly, Poly)>;

/// Why the work modulo one polynomial ends early.
enum Stop {
    /// A divisor had no inverse. The work starts again modulo this factor.
    Factor(Poly),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Failed(error)
    }
}

struct Torsion<'a> {
    curve: &'a Curve,
    modulus: Poly,
    ring: PreparedModulus,
}

impl Torsion<'_> {
    fn divide(&self, top: &Poly, bottom: &Poly) -> Result<Poly, Stop> {
        match self.ring.inverse(bottom) {
            Err(Error::NotInvertible(_)) => Err(Stop::Factor(self.modulus.gcd(bottom)?)),
            inverse => Ok(self.ring.mul(top, &inverse?)?),
        }
    }

    fn add(&self, p: &Point, q: &Point) -> Result<Point, Stop> {
        let (Some((x1, y1)), Some((x2, y2))) = (p, q) else { return Ok(p.clone().or(q.clone())) };
        let Curve { a, cubic, .. } = self.curve;
        // The slope is y times this.
        let slope = if x1 != x2 {
            self.divide(&(y2 - y1)?, &(x2 - x1)?)?
        } else if (y1 + y2)?.is_zero() {
            return Ok(None);
        } else {
            self.divide(&(3 * (x1 * x1)? + a)?, &((y1 + y2) * cubic)?)?
        };
        let x3 = self.ring.reduce(&(self.ring.mul(&slope, &slope) * cubic - x1 - x2)?)?;
        let y3 = (self.ring.mul(&slope, &(x1 - &x3)?) - y1)?;
        Ok(Some((x3, y3)))
    }

    fn multiple(&self, point: &Point, times: u64) -> Result<Point, Stop> {
        (0..=times.ilog2()).rev().try_fold(None, |sum, bit| {
            let double = self.add(&sum, &sum)?;
            if times >> bit & 1 == 1 {
                self.add(&double, point)
            } else {
                Ok(double)
            }
        })
    }

    /// The t below `l` with F^2(P) + p P = t F(P).
    fn trace(&self, l: u64) -> Result<u64, Stop> {
        let (field, ring) = (self.modulus.field(), &self.ring);
        let x = ring.frobenius(1)?;
        let y = ring.pow(&self.curve.cubic, ((field.order() - 1)? / 2)?)?;
        let at_x = ring.composition(&x, 2)?;
        let second = Some((at_x.apply(&x)?, ring.mul(&at_x.apply(&y)?, &y)?));
        let point = Some((ring.reduce(&field.x())?, field.one().into()));
        let target = self.add(&second, &self.multiple(&point, residue(field.order(), l)?)?)?;
        let (first, mut sum) = (Some((x, y)), None);
        for t in 0..l {
            if sum == target {
                return Ok(t);
            }
            sum = self.add(&sum, &first)?;
        }
        Err(Error::Verification("Frobenius has no trace".into()).into())
    }
}

fn residue(n: &Natural, modulus: u64) -> Result<u64> {
    Ok((n % modulus)?.to_u64().unwrap_or(0))
}

fn trace_modulo(curve: &mut Curve, l: u64) -> Result<u64> {
    if l == 2 {
        // The count is even exactly if a point has the order 2.
        return Ok(curve.cubic.any_root()?.is_none().into());
    }
    let mut modulus = curve.division_polynomial(l as usize)?;
    loop {
        let ring = PreparedModulus::new(&modulus)?;
        match (Torsion { curve, modulus, ring }).trace(l) {
            Ok(trace) => return Ok(trace),
            Err(Stop::Factor(factor)) => modulus = factor,
            Err(Stop::Failed(error)) => return Err(error),
        }
    }
}

fn count_points(p: &Natural, a: i64, b: i64) -> Result<Natural> {
    if *p <= 3.into() {
        return Err(Error::InvalidArgument("the prime must be above 3".into()));
    }
    let mut curve = Curve::new(&Field::new(p)?, a, b)?;
    let mut primes = (2..).filter(|&l: &u64| (2..l).all(|d| l % d != 0) && *p != l.into());
    // By Hasse's theorem, t lies within twice the root of p.
    let (mut trace, mut modulus) = (Natural::from(0), Natural::from(1));
    while &modulus * &modulus <= p * 16 {
        let l = primes.next().unwrap_or_default();
        let wanted = trace_modulo(&mut curve, l)?;
        while residue(&trace, l)? != wanted {
            trace = trace + &modulus;
        }
        modulus = modulus * l;
    }
    match &trace * 2 > modulus {
        true => p + 1 + modulus - trace,
        false => p + 1 - trace,
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [p, a, b] = &arguments[..] else { return Err("give p, a and b".into()) };
    println!("{}", count_points(&p.parse()?, a.parse()?, b.parse()?)?);
    Ok(())
}

#[test]
fn small_curves_have_as_many_points_as_a_list_does() {
    for p in [5i64, 7, 11, 13, 19, 101, 499] {
        for (a, b) in (0..25).map(|i| (i / 5 - 2, i % 5)) {
            let pairs = (0..p).flat_map(|x| (0..p).map(move |y| (x, y)));
            let on_curve = pairs.filter(|(x, y)| (x * x * x + a * x + b - y * y) % p == 0);
            let is_smooth = (4 * a * a * a + 27 * b * b) % p != 0;
            let expected = is_smooth.then(|| (on_curve.count() as u64 + 1).into());
            assert_eq!(count_points(&(p as u64).into(), a, b).ok(), expected, "{p} {a} {b}");
        }
    }
}

#[test]
fn a_count_at_50_bits_is_that_of_pari() {
    assert_eq!(count_points(&((1 << 50) - 27).into(), 2, 3), Ok(1125899956007210.into()));
}
