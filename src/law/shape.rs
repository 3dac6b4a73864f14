//! The four things that a law must supply, and how every function of `Law` follows from them.

use super::scaled::Scaled;
use crate::cpu::cold_path;
use crate::error::Parameter;
use crate::math::ln_1p;

/// The mass at or below a point, or the mass above it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tail {
    Lower,
    Upper,
}

impl Tail {
    #[inline]
    pub(super) fn lower_if(condition: bool) -> Self {
        if condition { Self::Lower } else { Self::Upper }
    }

    /// The first for the lower tail, and the second for the upper.
    #[inline]
    pub(super) fn pick(self, pair: [f64; 2]) -> f64 {
        pair[self as usize]
    }
}

/// A law with a density, in `f64`. No argument is NaN.
pub(super) trait Continuous: Copy {
    fn support(self) -> [f64; 2];

    /// For `x` in the support or at an end of it.
    fn density(self, x: f64) -> Scaled;

    #[inline]
    fn ln_density(self, x: f64) -> f64 {
        self.density(x).ln()
    }

    /// The tail with at most half of the mass, for `x` between the ends of the support. The other is
    /// 1 less this one, which loses no digit.
    fn smaller_tail(self, x: f64) -> (Tail, Scaled);

    /// The point whose tail has mass `p`, for `p` above 0 and up to 1/2.
    fn quantile(self, tail: Tail, p: f64) -> f64;
}

#[derive(Clone, Copy)]
pub(super) enum Shape<C> {
    /// All the mass is here.
    Point(f64),
    Continuous(C),
}

impl<C: Continuous> Shape<C> {
    #[inline]
    fn support(self) -> [f64; 2] {
        match self {
            Self::Point(point) => [point; 2],
            Self::Continuous(law) => law.support(),
        }
    }

    /// The law that has the density at `x`, or else that density.
    #[inline]
    fn law_at(self, x: f64) -> Result<C, f64> {
        let [least, most] = self.support();
        let is_inside = least <= x && x <= most;
        if let (Self::Continuous(law), true) = (self, is_inside) {
            return Ok(law);
        }
        cold_path();
        Err(if x.is_nan() {
            x
        } else if is_inside {
            f64::INFINITY
        } else {
            0.0
        })
    }

    #[inline]
    pub(super) fn density(self, x: f64) -> f64 {
        self.law_at(x).map_or_else(|density| density, |law| law.density(x).value())
    }

    #[inline]
    pub(super) fn ln_density(self, x: f64) -> f64 {
        match self.law_at(x) {
            Ok(law) => law.ln_density(x),
            Err(0.0) => f64::NEG_INFINITY,
            // Infinity and NaN are their own logarithms.
            Err(density) => density,
        }
    }

    #[inline]
    fn smaller_tail(self, x: f64) -> (Tail, Scaled) {
        let [least, most] = self.support();
        if let (Self::Continuous(law), true) = (self, least < x && x < most) {
            return law.smaller_tail(x);
        }
        cold_path();
        (Tail::lower_if(x < most), if x.is_nan() { Scaled::exp(x) } else { Scaled::ZERO })
    }

    #[inline]
    pub(super) fn mass(self, tail: Tail, x: f64) -> f64 {
        let (smaller, mass) = self.smaller_tail(x);
        // The mass or 1 less it, without a branch that would be mispredicted half of the time.
        (f64::from(smaller != tail) - mass.value()).abs()
    }

    #[inline]
    pub(super) fn ln_mass(self, tail: Tail, x: f64) -> f64 {
        let (smaller, mass) = self.smaller_tail(x);
        if smaller == tail { mass.ln() } else { ln_1p(0.0 - mass.value()) }
    }

    #[inline]
    #[track_caller]
    pub(super) fn quantile(self, tail: Tail, p: Parameter) -> f64 {
        // 1 - p is exact where it is the smaller.
        let is_small = p.value() <= 0.5;
        let mass = p.value().min(1.0 - p.value());
        let tail = Tail::lower_if(is_small == (tail == Tail::Lower));
        match self {
            Self::Continuous(law) if mass > 0.0 => law.quantile(tail, mass),
            _ if mass >= 0.0 => tail.pick(self.support()),
            _ => refuse(p),
        }
    }
}

#[cold]
#[track_caller]
fn refuse(p: Parameter) -> ! {
    panic!("{p} must be a probability, from 0 to 1")
}
