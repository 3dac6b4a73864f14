//! The mass of an interval: from the two tails where they keep their digits, and otherwise
//! directly.

use core::hint::select_unpredictable;

use super::formulas::{Continuous, Formulas, Tail};
use super::scaled::Scaled;
use crate::math::{ln_1p, ln_of_any};

/// An interval's mass, in whichever form holds all of its digits.
enum Mass {
    /// The interval reaches an end of the support, so it is this tail at this point.
    Tail(Tail, f64),
    /// If the interval holds the median, `size` is the sum of the two tails outside it, and the
    /// mass is the complement of that. Otherwise `size` is the difference of the tails, which is
    /// the mass.
    FromTails {
        size: f64,
        is_complement: bool,
    },
    Direct(Scaled),
}

impl<C: Continuous> Formulas<C> {
    /// The mass above `lower` and at or below `upper`, which is not less than `lower`.
    #[inline]
    pub(super) fn probability(&self, lower: f64, upper: f64) -> f64 {
        match self.interval_mass(lower, upper) {
            Mass::Tail(tail, x) => self.mass(tail, x),
            Mass::FromTails { size, is_complement } => (f64::from(is_complement) - size).abs(),
            Mass::Direct(mass) => mass.value(),
        }
    }

    #[inline]
    pub(super) fn ln_probability(&self, lower: f64, upper: f64) -> f64 {
        match self.interval_mass(lower, upper) {
            Mass::Tail(tail, x) => self.ln_mass(tail, x),
            Mass::FromTails { size, is_complement: true } => ln_1p(0.0 - size),
            Mass::FromTails { size, is_complement: false } => ln_of_any(size),
            Mass::Direct(mass) => mass.ln(),
        }
    }

    #[inline]
    fn interval_mass(&self, lower: f64, upper: f64) -> Mass {
        let [least, most] = self.support();
        match self {
            _ if lower.is_nan() || upper.is_nan() => Mass::Tail(Tail::Lower, f64::NAN),
            _ if lower == upper => Mass::Direct(Scaled::ZERO),
            _ if upper >= most => Mass::Tail(Tail::Upper, lower),
            Self::Continuous(it) if lower > least => from_tails(it, lower, upper)
                .unwrap_or_else(|| Mass::Direct(it.mass_between(lower, upper))),
            _ => Mass::Tail(Tail::Lower, upper),
        }
    }
}

/// `None` if the subtraction would magnify the errors of the tails more than seven times.
#[inline]
fn from_tails(formulas: &impl Continuous, lower: f64, upper: f64) -> Option<Mass> {
    let ((first_tail, first), (second_tail, second)) =
        (formulas.smaller_tail(lower), formulas.smaller_tail(upper));
    let (first, second) = (first.value(), second.value());
    let (larger, smaller) = if first < second { (second, first) } else { (first, second) };
    // Far out, the rounding of the argument already costs a tail hundreds of ulp, so there the
    // subtraction may magnify next to nothing. Near underflow a tail has no digits to give.
    let largest_ratio = if larger > 1e-10 { 0.75 } else { 0.01 };
    let keeps_digits = (smaller <= largest_ratio * larger) & (larger > 1e-290);
    // A branch on which side of the median each end lies would often be mispredicted.
    let is_complement = first_tail != second_tail;
    let size = larger + smaller * (2.0 * f64::from(is_complement) - 1.0);
    select_unpredictable(is_complement, size <= 0.875, keeps_digits)
        .then_some(Mass::FromTails { size, is_complement })
}
