//! Textbook arithmetic on big integers, which shares no code with the rings.

use crate::{Element, Field, Natural, Poly};

/// The k coefficients of an element.
pub type Scalar = Vec<Natural>;
/// No zero at the end.
pub type Naive = Vec<Scalar>;

pub struct Oracle {
    p: Natural,
    order: Natural,
    /// Monic; x for a prime field.
    modulus: Vec<Natural>,
}

fn is_zero(c: &Scalar) -> bool {
    c.iter().all(Natural::is_zero)
}

fn trimmed(mut a: Naive) -> Naive {
    while a.last().is_some_and(is_zero) {
        a.pop();
    }
    a
}

impl Oracle {
    pub fn new(field: &Field) -> Oracle {
        let modulus = field.modulus().map_or(vec![0.into(), 1.into()], |m| {
            m.coefficients().map(|c| c.to_natural()).collect()
        });
        Oracle { p: field.characteristic().clone(), order: field.order().clone(), modulus }
    }

    pub fn digits(&self, index: &Natural) -> Scalar {
        (0..self.modulus.len() - 1).map(|i| index.div(&self.p.pow(i)).rem(&self.p)).collect()
    }

    pub fn scalar(&self, element: &Element) -> Scalar {
        self.digits(&element.to_natural())
    }

    pub fn of(&self, poly: &Poly) -> Naive {
        let naive: Naive = poly.coefficients().map(|c| self.scalar(&c)).collect();
        assert!(!naive.last().is_some_and(is_zero), "a polynomial is not normalised");
        assert_eq!(
            &poly.field().poly(poly.coefficients().map(|c| c.to_natural())).unwrap(),
            poly,
            "a polynomial is not reduced"
        );
        naive
    }

    pub fn integer(&self, value: u64) -> Scalar {
        self.digits(&Natural::from(value).rem(&self.p))
    }

    pub fn plus(&self, a: &Scalar, b: &Scalar) -> Scalar {
        a.iter().zip(b).map(|(a, b)| a.add(b).rem(&self.p)).collect()
    }

    pub fn minus(&self, a: &Scalar) -> Scalar {
        a.iter().map(|a| self.p.sub(a).rem(&self.p)).collect()
    }

    pub fn times(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let k = a.len();
        let mut product = vec![Natural::default(); 2 * k - 1];
        for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum = sum.add(&a.mul(b)));
        }
        while product.len() > k {
            let top = self.p.sub(&product.pop().unwrap().rem(&self.p));
            let start = product.len() - k;
            product[start..]
                .iter_mut()
                .zip(&self.modulus)
                .filter(|(_, m)| !m.is_zero())
                .for_each(|(sum, m)| *sum = sum.add(&top.mul(m)));
        }
        product.iter().map(|c| c.rem(&self.p)).collect()
    }

    pub fn power(&self, a: &Scalar, exponent: &Natural) -> Scalar {
        (0..exponent.bits()).rev().fold(self.integer(1), |power, bit| match exponent.bit(bit) {
            true => self.times(&self.times(&power, &power), a),
            false => self.times(&power, &power),
        })
    }

    pub fn inverse(&self, a: &Scalar) -> Scalar {
        match &a[..] {
            [only] => vec![only.inverse_mod(&self.p).unwrap()],
            _ if *a == self.integer(1) => a.clone(),
            _ => self.power(a, &self.order.sub(&2.into())),
        }
    }

    pub fn add(&self, a: &Naive, b: &Naive) -> Naive {
        let zero = self.integer(0);
        trimmed(
            (0..a.len().max(b.len()))
                .map(|i| self.plus(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero)))
                .collect(),
        )
    }

    pub fn sub(&self, a: &Naive, b: &Naive) -> Naive {
        self.add(a, &b.iter().map(|c| self.minus(c)).collect())
    }

    pub fn mul(&self, a: &Naive, b: &Naive) -> Naive {
        let mut product = vec![self.integer(0); a.len() + b.len()];
        for (i, a) in a.iter().enumerate().filter(|(_, a)| !is_zero(a)) {
            product[i..]
                .iter_mut()
                .zip(b)
                .for_each(|(sum, b)| *sum = self.plus(sum, &self.times(a, b)));
        }
        trimmed(product)
    }

    pub fn rem(&self, a: &Naive, b: &Naive) -> Naive {
        let (mut a, inverse) = (a.clone(), self.inverse(b.last().unwrap()));
        while a.len() >= b.len() {
            let (factor, start) =
                (self.minus(&self.times(a.last().unwrap(), &inverse)), a.len() - b.len());
            a[start..]
                .iter_mut()
                .zip(b)
                .for_each(|(a, b)| *a = self.plus(a, &self.times(&factor, b)));
            a = trimmed(a);
        }
        a
    }

    pub fn pow_mod(&self, a: &Naive, exponent: &Natural, f: &Naive) -> Naive {
        (0..exponent.bits()).rev().fold(self.rem(&vec![self.integer(1)], f), |power, bit| {
            let square = self.rem(&self.mul(&power, &power), f);
            match exponent.bit(bit) {
                true => self.rem(&self.mul(&square, a), f),
                false => square,
            }
        })
    }

    pub fn compose(&self, g: &Naive, h: &Naive, f: &Naive) -> Naive {
        g.iter().rev().fold(Naive::new(), |sum, c| {
            self.rem(&self.add(&self.mul(&sum, h), &vec![c.clone()]), f)
        })
    }

    pub fn evaluate(&self, f: &Naive, point: &Scalar) -> Scalar {
        f.iter().rev().fold(self.integer(0), |sum, c| self.plus(&self.times(&sum, point), c))
    }

    /// By Berkowitz's method, which needs no division.
    pub fn determinant(&self, matrix: &[Vec<Scalar>]) -> Scalar {
        let dot = |a: &[Scalar], b: &[Scalar]| {
            a.iter().zip(b).fold(self.integer(0), |sum, (a, b)| self.plus(&sum, &self.times(a, b)))
        };
        let mut characteristic = vec![self.integer(1)];
        for n in 0..matrix.len() {
            let mut column: Vec<Scalar> = matrix[..n].iter().map(|row| row[n].clone()).collect();
            let mut toeplitz = vec![self.integer(1), self.minus(&matrix[n][n])];
            for _ in 0..n {
                toeplitz.push(self.minus(&dot(&matrix[n], &column)));
                column = matrix[..n].iter().map(|row| dot(row, &column)).collect();
            }
            let reversed = |i: usize| toeplitz[..=i].iter().rev().cloned().collect::<Vec<_>>();
            characteristic = (0..n + 2).map(|i| dot(&reversed(i), &characteristic)).collect();
        }
        let last = characteristic.pop().unwrap();
        if matrix.len() % 2 == 1 {
            self.minus(&last)
        } else {
            last
        }
    }

    /// The determinant of the Sylvester matrix of two non-zero polynomials.
    pub fn resultant(&self, a: &Naive, b: &Naive) -> Scalar {
        let size = a.len() + b.len() - 2;
        let row = |f: &Naive, shift: usize| {
            let mut row = vec![self.integer(0); size];
            row[shift..].iter_mut().zip(f.iter().rev()).for_each(|(to, c)| to.clone_from(c));
            row
        };
        let rows = (0..b.len() - 1)
            .map(|shift| row(a, shift))
            .chain((0..a.len() - 1).map(|shift| row(b, shift)));
        self.determinant(&rows.collect::<Vec<_>>())
    }
}
