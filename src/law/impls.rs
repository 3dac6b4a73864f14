//! Connects `Law` and `density()` to each distribution's formulas, and checks the arguments.

use super::exponential::ExponentialFormulas;
use super::formulas::{Formulas, Tail};
use super::gaussian::GaussianFormulas;
use super::log_normal::LogNormalFormulas;
use super::truncated::TruncatedFormulas;
use super::{Density, Law, Sealed};
use crate::distribution::truncated::Interval;
use crate::distribution::{
    Exponential, Gaussian, LogNormal, StandardGaussian, TruncatedGaussian, TruncatedMethod,
};
use crate::error::Parameter;
use crate::float::Float;
use crate::method::{ExponentialMethod, GaussianMethod};

/// The methods of `Law`. Each forwards to the `Formulas` that the type's `formulas()` gives.
macro_rules! forward_to_formulas {
    () => {
        #[inline]
        fn pdf(&self, x: Self::Value) -> Self::Value {
            narrow(self.formulas().pdf(x.into()))
        }

        #[inline]
        fn ln_pdf(&self, x: Self::Value) -> Self::Value {
            narrow(self.formulas().ln_pdf(x.into()))
        }

        #[inline]
        fn cdf(&self, x: Self::Value) -> Self::Value {
            narrow(self.formulas().mass(Tail::Lower, x.into()))
        }

        #[inline]
        fn ln_cdf(&self, x: Self::Value) -> Self::Value {
            narrow(self.formulas().ln_mass(Tail::Lower, x.into()))
        }

        #[inline]
        fn sf(&self, x: Self::Value) -> Self::Value {
            narrow(self.formulas().mass(Tail::Upper, x.into()))
        }

        #[inline]
        fn ln_sf(&self, x: Self::Value) -> Self::Value {
            narrow(self.formulas().ln_mass(Tail::Upper, x.into()))
        }

        #[inline]
        fn inverse_cdf(&self, p: Self::Value) -> Self::Value {
            or_refuse(self.formulas().quantile(Tail::Lower, p.into()), p)
        }

        #[inline]
        fn inverse_sf(&self, p: Self::Value) -> Self::Value {
            or_refuse(self.formulas().quantile(Tail::Upper, p.into()), p)
        }

        #[inline]
        fn probability(&self, lower: Self::Value, upper: Self::Value) -> Self::Value {
            assert_ordered(lower, upper);
            narrow(self.formulas().probability(lower.into(), upper.into()))
        }

        #[inline]
        fn ln_probability(&self, lower: Self::Value, upper: Self::Value) -> Self::Value {
            assert_ordered(lower, upper);
            narrow(self.formulas().ln_probability(lower.into(), upper.into()))
        }

        #[inline]
        fn mean(&self) -> Self::Value {
            narrow(self.formulas().mean())
        }

        #[inline]
        fn variance(&self) -> Self::Value {
            narrow(self.formulas().variance())
        }
    };
}

#[inline(always)]
fn narrow<F: Float>(value: f64) -> F {
    F::narrow(value)
}

/// The quantile of `p`, which is `None` if `p` is not a probability.
#[inline]
#[track_caller]
fn or_refuse<F: Float>(quantile: Option<f64>, p: F) -> F {
    match quantile {
        Some(point) => F::narrow(point),
        None => refuse_probability(Parameter::new("p", p)),
    }
}

#[cold]
#[track_caller]
pub(super) fn refuse_probability(p: Parameter) -> ! {
    let remedy = ". If rounding put it outside, clamp it with `p.clamp(0.0, 1.0)`";
    panic!(
        "{p} must be a probability, from 0 to 1{}",
        if p.value().is_finite() { remedy } else { "" }
    )
}

#[inline]
#[track_caller]
fn assert_ordered<F: Float>(lower: F, upper: F) {
    if lower > upper {
        panic!("lower = {lower:?} must not be above upper = {upper:?}");
    }
}

impl<F: Float, M: GaussianMethod> Gaussian<F, M> {
    /// Works out the constants of [`Law`] once, for many calls or for slices.
    #[inline]
    pub fn density(&self) -> Density<Self> {
        Density::new(self.formulas())
    }

    #[inline(always)]
    fn formulas(&self) -> Formulas<GaussianFormulas> {
        GaussianFormulas::of(self.mean().into(), self.std_dev().into())
    }
}

impl<F: Float, M: GaussianMethod> Sealed for Gaussian<F, M> {
    type DensityFormulas = GaussianFormulas;
}

impl<F: Float, M: GaussianMethod> Law for Gaussian<F, M> {
    type Value = F;

    forward_to_formulas!();
}

impl<F: Float, M: ExponentialMethod> Exponential<F, M> {
    /// Works out the constants of [`Law`] once, for many calls or for slices.
    #[inline]
    pub fn density(&self) -> Density<Self> {
        Density::new(self.formulas())
    }

    #[inline(always)]
    fn formulas(&self) -> Formulas<ExponentialFormulas> {
        ExponentialFormulas::of(self.rate().into())
    }
}

impl<F: Float, M: ExponentialMethod> Sealed for Exponential<F, M> {
    type DensityFormulas = ExponentialFormulas;
}

impl<F: Float, M: ExponentialMethod> Law for Exponential<F, M> {
    type Value = F;

    forward_to_formulas!();
}

impl<F: Float, M: GaussianMethod> LogNormal<F, M> {
    /// Works out the constants of [`Law`] once, for many calls or for slices.
    #[inline]
    pub fn density(&self) -> Density<Self> {
        Density::new(self.formulas())
    }

    #[inline(always)]
    fn formulas(&self) -> Formulas<LogNormalFormulas> {
        LogNormalFormulas::of(self.mu(), self.sigma())
    }
}

impl<F: Float, M: GaussianMethod> Sealed for LogNormal<F, M> {
    type DensityFormulas = LogNormalFormulas;
}

impl<F: Float, M: GaussianMethod> Law for LogNormal<F, M> {
    type Value = F;

    forward_to_formulas!();
}

impl<F: Float, M: TruncatedMethod> TruncatedGaussian<F, M> {
    /// Works out the constants of [`Law`] once, for many calls or for slices.
    #[inline]
    pub fn density(&self) -> Density<Self> {
        Density::new(self.formulas())
    }

    #[inline(always)]
    fn formulas(&self) -> Formulas<TruncatedFormulas> {
        TruncatedFormulas::of(Interval::new(self.mu(), self.sigma(), self.lower(), self.upper()))
    }
}

impl<F: Float, M: TruncatedMethod> Sealed for TruncatedGaussian<F, M> {
    type DensityFormulas = TruncatedFormulas;
}

impl<F: Float, M: TruncatedMethod> Law for TruncatedGaussian<F, M> {
    type Value = F;

    forward_to_formulas!();
}

impl StandardGaussian {
    #[inline(always)]
    fn formulas(&self) -> Formulas<GaussianFormulas> {
        GaussianFormulas::of(0.0, 1.0)
    }
}

impl Sealed for StandardGaussian {
    type DensityFormulas = GaussianFormulas;
}

#[allow(clippy::useless_conversion, reason = "the macro widens either float type")]
impl Law for StandardGaussian {
    type Value = f64;

    forward_to_formulas!();
}

impl<D: Law> Sealed for Density<D> {
    type DensityFormulas = D::DensityFormulas;
}

impl<D: Law> Law for Density<D> {
    type Value = D::Value;

    forward_to_formulas!();
}
