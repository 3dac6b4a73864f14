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
use crate::float::{Float, Sealed as _};
use crate::method::{ExponentialMethod, GaussianMethod};

/// Implements `Law` for a type with this type of value and of formulas. The generic parameters go
/// in square brackets. Each method forwards to the `Formulas` that the type's `formulas()` gives.
macro_rules! implement_law {
    ([$($generics:tt)*] $type:ty, $value:ty, $formulas:ty) => {
        impl<$($generics)*> Sealed for $type {
            type DensityFormulas = $formulas;
        }

        #[allow(clippy::useless_conversion, reason = "the macro widens either float type")]
        impl<$($generics)*> Law for $type {
            type Value = $value;

            methods! { it;
                pdf(x) { <$value>::narrow(it.pdf(x.into())) }
                ln_pdf(x) { <$value>::narrow(it.ln_pdf(x.into())) }
                cdf(x) { <$value>::narrow(it.mass(Tail::Lower, x.into())) }
                ln_cdf(x) { <$value>::narrow(it.ln_mass(Tail::Lower, x.into())) }
                sf(x) { <$value>::narrow(it.mass(Tail::Upper, x.into())) }
                ln_sf(x) { <$value>::narrow(it.ln_mass(Tail::Upper, x.into())) }
                inverse_cdf(p) { or_refuse(it.quantile(Tail::Lower, p.into()), p) }
                inverse_sf(p) { or_refuse(it.quantile(Tail::Upper, p.into()), p) }
                probability(lower, upper) {
                    assert_ordered(lower, upper);
                    <$value>::narrow(it.probability(lower.into(), upper.into()))
                }
                ln_probability(lower, upper) {
                    assert_ordered(lower, upper);
                    <$value>::narrow(it.ln_probability(lower.into(), upper.into()))
                }
                mean() { <$value>::narrow(it.mean()) }
                variance() { <$value>::narrow(it.variance()) }
            }
        }
    };
}

/// Writes the signature of each method, all of whose arguments are values.
macro_rules! methods {
    ($formulas:ident; $($name:ident($($argument:ident),*) $body:block)+) => {$(
        #[inline]
        fn $name(&self $(, $argument: Self::Value)*) -> Self::Value {
            let $formulas = self.formulas();
            $body
        }
    )+};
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

/// Gives each distribution `density()` and `Law`. Its row has its trait of methods, the type of its
/// formulas, and how to make those from the distribution.
macro_rules! laws {
    ($($name:ident<$method:ident>, $formulas:ty, |$it:ident| $make:expr;)+) => {$(
        impl<F: Float, M: $method> $name<F, M> {
            /// Works out the constants of [`Law`] once, for many calls or for slices.
            #[inline]
            pub fn density(&self) -> Density<Self> {
                Density::new(self.formulas())
            }

            #[inline(always)]
            fn formulas(&self) -> Formulas<$formulas> {
                let $it = self;
                $make
            }
        }

        implement_law!([F: Float, M: $method] $name<F, M>, F, $formulas);
    )+};
}

laws! {
    Gaussian<GaussianMethod>, GaussianFormulas,
        |it| GaussianFormulas::of(it.mean().into(), it.std_dev().into());
    Exponential<ExponentialMethod>, ExponentialFormulas, |it| ExponentialFormulas::of(it.rate().into());
    LogNormal<GaussianMethod>, LogNormalFormulas, |it| LogNormalFormulas::of(it.mu(), it.sigma());
    TruncatedGaussian<TruncatedMethod>, TruncatedFormulas,
        |it| TruncatedFormulas::of(Interval::new(it.mu(), it.sigma(), it.lower(), it.upper()));
}

impl StandardGaussian {
    #[inline(always)]
    fn formulas(&self) -> Formulas<GaussianFormulas> {
        GaussianFormulas::of(0.0, 1.0)
    }
}

implement_law!([] StandardGaussian, f64, GaussianFormulas);
implement_law!([D: Law] Density<D>, D::Value, D::DensityFormulas);
