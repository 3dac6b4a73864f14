//! A distribution with its constants worked out, and its functions on slices.

use core::cell::Cell;
use core::fmt;

use super::Law;
use super::formulas::{Continuous, Formulas, Tail};
use super::impls::refuse_probability;
use super::slices::{CDF, INVERSE_CDF, LN_PDF, PDF, evaluate};
use crate::error::Parameter;
use crate::float::Sealed as _;

/// A distribution that is ready to be evaluated many times. Make one with the distribution's
/// `density()`.
///
/// It implements [`Law`], and has four functions that work on whole slices. Each gives the bits
/// of the single call on the distribution, apart from a NaN's sign. Nothing allocates. It has no
/// stored form, so [make it once on loading](crate::manual::reproducibility#a-model-that-holds-densities).
///
/// ```
/// use rand_gauss::{Gaussian, Law};
///
/// let height = Gaussian::new(170.0, 8.0);
/// let (density, readings) = (height.density(), [158.5, 171.0, 189.5]);
///
/// let mut ln_likelihoods = [0.0; 3];
/// density.ln_pdf_into(&readings, &mut ln_likelihoods);
/// assert_eq!(ln_likelihoods, readings.map(|x| height.ln_pdf(x)));
/// assert_eq!(density.sf(200.0), height.sf(200.0));
/// ```
///
/// Slices run on vector instructions.
pub struct Density<D: Law> {
    formulas: Formulas<D::DensityFormulas>,
}

impl<D: Law> Density<D> {
    #[inline]
    pub(super) fn new(formulas: Formulas<D::DensityFormulas>) -> Self {
        match formulas {
            Formulas::PointMass(_) => Self { formulas },
            Formulas::Continuous(it) => {
                Self { formulas: Formulas::Continuous(it.for_many_calls()) }
            }
        }
    }

    #[inline]
    pub(super) fn formulas(&self) -> &Formulas<D::DensityFormulas> {
        &self.formulas
    }

    /// Writes the [`pdf`](Law::pdf) of each `x` to `out`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[inline]
    #[track_caller]
    pub fn pdf_into(&self, xs: &[D::Value], out: &mut [D::Value]) {
        assert_same_length("xs", xs.len(), out.len());
        evaluate::<PDF, _, _>(&self.formulas, xs, out, |x| self.pdf(x));
    }

    /// Writes the [`ln_pdf`](Law::ln_pdf) of each `x` to `out`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[inline]
    #[track_caller]
    pub fn ln_pdf_into(&self, xs: &[D::Value], out: &mut [D::Value]) {
        assert_same_length("xs", xs.len(), out.len());
        evaluate::<LN_PDF, _, _>(&self.formulas, xs, out, |x| self.ln_pdf(x));
    }

    /// Writes the [`cdf`](Law::cdf) of each `x` to `out`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[inline]
    #[track_caller]
    pub fn cdf_into(&self, xs: &[D::Value], out: &mut [D::Value]) {
        assert_same_length("xs", xs.len(), out.len());
        evaluate::<CDF, _, _>(&self.formulas, xs, out, |x| self.cdf(x));
    }

    /// Writes the [`inverse_cdf`](Law::inverse_cdf) of each `p` to `out`.
    ///
    /// # Panics
    ///
    /// If the slices differ in length, or if a `p` is NaN or outside 0 to 1.
    #[inline]
    #[track_caller]
    pub fn inverse_cdf_into(&self, ps: &[D::Value], out: &mut [D::Value]) {
        assert_same_length("ps", ps.len(), out.len());
        // A panic inside the closure would report a line of this crate, and not the caller's.
        let has_bad_p = Cell::new(false);
        let single = |p: D::Value| {
            D::Value::narrow(self.formulas.quantile(Tail::Lower, p.into()).unwrap_or_else(|| {
                has_bad_p.set(true);
                f64::NAN
            }))
        };
        evaluate::<INVERSE_CDF, _, _>(&self.formulas, ps, out, single);
        if has_bad_p.get()
            && let Some(index) = ps.iter().position(|&p| !(0.0..=1.0).contains(&p.into()))
        {
            refuse_probability(Parameter::new("p", ps[index]).at(index));
        }
    }
}

#[inline]
#[track_caller]
fn assert_same_length(name: &str, length: usize, out_length: usize) {
    assert!(length == out_length, "{name} has length {length}, but out has length {out_length}");
}

// Deriving these would require them of `D`, which a user's sampling method need not provide.

impl<D: Law> Clone for Density<D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D: Law> Copy for Density<D> {}

impl<D: Law> PartialEq for Density<D> {
    fn eq(&self, other: &Self) -> bool {
        self.formulas == other.formulas
    }
}

impl<D: Law> fmt::Debug for Density<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Density").field(&self.formulas).finish()
    }
}
