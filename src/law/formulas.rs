//! What each distribution supplies, and how the functions of `Law` follow from it.
//!
//! This file deals with the cases that all distributions have in common: a point mass, a NaN, a
//! point outside the support, and the choice of tail. Everything here is in `f64`.

use core::fmt::Debug;
use core::hint::select_unpredictable;

use super::scaled::Scaled;
use crate::cpu::cold_path;
use crate::math::ln_1p;

/// The mass at or below a point, or the mass above it.
#[derive(Clone, Copy, PartialEq)]
pub enum Tail {
    Lower,
    Upper,
}

impl Tail {
    #[inline(always)]
    pub(super) fn lower_if(condition: bool) -> Self {
        if condition { Self::Lower } else { Self::Upper }
    }

    /// The first of the pair for the lower tail, and the second for the upper.
    #[inline(always)]
    pub(super) fn pick<T>(self, [first, second]: [T; 2]) -> T {
        select_unpredictable(self == Self::Lower, first, second)
    }
}

/// The formulas of a distribution that has a density.
pub trait Continuous: Copy + Debug + PartialEq + Send + Sync {
    /// The least and the greatest value, which may be infinite.
    fn support(&self) -> [f64; 2];

    /// The density at an `x` that is in the support or at an end of it.
    fn density(&self, x: f64) -> Scaled;

    /// The logarithm of the density at any `x`, NaN included. A distribution overrides this with a
    /// formula that has no branch on `x`, so that the compiler can vectorise a caller's loop.
    #[inline(always)]
    fn ln_pdf(&self, x: f64) -> f64 {
        ln_pdf_outside(self.support(), x).unwrap_or_else(|| self.density(x).ln())
    }

    /// The tail that holds at most half of the mass, for an `x` strictly inside the support. The
    /// other tail is 1 minus this one, which loses no digit.
    fn smaller_tail(&self, x: f64) -> (Tail, Scaled);

    /// A tail as `cdf` and `sf` need it, if there is a quicker way to that than `smaller_tail`.
    #[inline(always)]
    fn quick_mass(&self, _x: f64) -> Option<(Tail, f64)> {
        None
    }

    /// The point whose tail has mass `p`, for `p` above 0 and up to 1/2.
    fn quantile(&self, tail: Tail, p: f64) -> f64;

    /// The mass between two different points that are strictly inside the support. It must not be
    /// computed as a difference of tails, because it is used where those cancel.
    fn mass_between(&self, lower: f64, upper: f64) -> Scaled;

    fn mean(&self) -> f64;

    fn variance(&self) -> f64;

    /// The same formulas, with any further constants that pay only over many calls.
    #[inline]
    fn for_many_calls(self) -> Self {
        self
    }
}

/// The logarithm of the density if `x` is NaN or outside the support, and otherwise `None`.
#[inline]
pub(super) fn ln_pdf_outside([least, most]: [f64; 2], x: f64) -> Option<f64> {
    if least <= x && x <= most {
        return None;
    }
    cold_path();
    Some(if x.is_nan() { x } else { f64::NEG_INFINITY })
}

/// A distribution as `Law` evaluates it.
///
/// A call on a distribution builds this afresh. The common calls are forced inline, so that the
/// compiler sees which constants they use, and does not compute the others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Formulas<C> {
    /// All the mass is at this point, as when sigma is 0.
    PointMass(f64),
    Continuous(C),
}

impl<C: Continuous> Formulas<C> {
    #[inline]
    pub(super) fn support(&self) -> [f64; 2] {
        match self {
            Self::PointMass(point) => [*point; 2],
            Self::Continuous(it) => it.support(),
        }
    }

    #[inline(always)]
    pub(super) fn pdf(&self, x: f64) -> f64 {
        match (self, ln_pdf_outside(self.support(), x)) {
            (Self::Continuous(it), None) => it.density(x).value(),
            (Self::PointMass(_), None) => f64::INFINITY,
            _ if x.is_nan() => x,
            _ => 0.0,
        }
    }

    #[inline(always)]
    pub(super) fn ln_pdf(&self, x: f64) -> f64 {
        match self {
            Self::Continuous(it) => it.ln_pdf(x),
            Self::PointMass(point) => {
                cold_path();
                ln_pdf_outside([*point; 2], x).unwrap_or(f64::INFINITY)
            }
        }
    }

    #[inline(always)]
    fn smaller_tail(&self, x: f64) -> (Tail, Scaled) {
        let [least, most] = self.support();
        if let (Self::Continuous(it), true) = (self, least < x && x < most) {
            return it.smaller_tail(x);
        }
        cold_path();
        (Tail::lower_if(x < most), if x.is_nan() { Scaled::exp(x) } else { Scaled::ZERO })
    }

    /// `cdf` for the lower tail, and `sf` for the upper.
    #[inline(always)]
    pub(super) fn mass(&self, tail: Tail, x: f64) -> f64 {
        if let Self::Continuous(it) = self
            && (it.support()[0] < x && x < it.support()[1])
            && let Some((known, mass)) = it.quick_mass(x)
        {
            return mass_of_tail(tail, known, mass);
        }
        let (smaller, mass) = self.smaller_tail(x);
        mass_of_tail(tail, smaller, mass.value())
    }

    #[inline]
    pub(super) fn ln_mass(&self, tail: Tail, x: f64) -> f64 {
        let (smaller, mass) = self.smaller_tail(x);
        if smaller == tail { mass.ln() } else { ln_1p(0.0 - mass.value()) }
    }

    /// The point whose tail has mass `p`, or `None` if `p` is not a probability.
    #[inline]
    pub(super) fn quantile(&self, tail: Tail, p: f64) -> Option<f64> {
        let (tail, mass) = as_smaller_tail(tail, p);
        match self {
            Self::Continuous(it) if mass > 0.0 => Some(it.quantile(tail, mass)),
            _ => (mass >= 0.0).then(|| tail.pick(self.support())),
        }
    }

    #[inline]
    pub(super) fn mean(&self) -> f64 {
        match self {
            Self::PointMass(point) => *point,
            Self::Continuous(it) => it.mean(),
        }
    }

    #[inline]
    pub(super) fn variance(&self) -> f64 {
        match self {
            Self::PointMass(_) => 0.0,
            Self::Continuous(it) => it.variance(),
        }
    }
}

/// The mass of the `wanted` tail, from that of the `known` one.
#[inline(always)]
pub(super) fn mass_of_tail(wanted: Tail, known: Tail, mass: f64) -> f64 {
    // This is `mass` or `1 - mass`, without a branch that would be mispredicted half of the time.
    (f64::from(known != wanted) - mass).abs()
}

/// A tail of mass `p`, restated as the smaller tail at the same point. Nothing is lost, because
/// `1 - p` is exact wherever it is the smaller.
#[inline(always)]
pub(super) fn as_smaller_tail(tail: Tail, p: f64) -> (Tail, f64) {
    (Tail::lower_if((p <= 0.5) == (tail == Tail::Lower)), p.min(1.0 - p))
}
