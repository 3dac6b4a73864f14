//! The user's matrix made symmetric, and the rules for how far `A A^T` may differ from it.

use super::cancellation::is_lost;
use super::tolerance::{
    DEFAULT_TOLERANCE, FEW_DIGITS_ERROR, RELATIVE_BOUND, Tolerance, noise, rounding,
};
use crate::error::{Cause, Error, MatrixKind, Parameter};
use crate::math::sqrt;
use crate::multivariate::matrix::for_each_mirror;
use crate::multivariate::{Matrix, Scratch};

pub(crate) struct Symmetric<'a> {
    /// The matrix as it was given. It supplies the float type, and the entries that an error names.
    given: Matrix<'a>,
    /// The entries to factorise. They are the given ones, perhaps scaled to correlations, or with
    /// missing correlations filled in.
    entry: &'a dyn Fn(usize, usize) -> f64,
    kind: MatrixKind,
    std_devs: &'a [f64],
    /// For a covariance under the default tolerance, the square root of each variance's size, or
    /// infinity if it is [lost](super::cancellation).
    pub(super) scales: Option<&'a [f64]>,
    largest_variance: f64,
    /// Whether `[i][j]` and `[j][i]` are averaged. If not, the lower triangle stands for both.
    is_averaged: bool,
    /// The error allowed in any entry. If `is_relative`, it is the error allowed in a correlation.
    pub(super) tolerance: f64,
    is_relative: bool,
    /// The error in a correlation that is always allowed, however small the tolerance.
    pub(super) least_allowed: f64,
    /// How much of the user's tolerance was used up in making the matrix symmetric.
    pub(super) spent: f64,
}

impl<'a> Symmetric<'a> {
    pub(crate) fn new<'s: 'a>(
        given: Matrix<'a>,
        entry: &'a dyn Fn(usize, usize) -> f64,
        tolerance: Tolerance,
        kind: MatrixKind,
        scratch: &mut Scratch<'s>,
    ) -> Result<Self, Error> {
        let (n, std_devs) = (given.rows, scratch.take_vector());
        for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
            if !entry(i, j).is_finite() {
                given.name(i, j).finite()?;
            }
        }
        let variance = |i: usize| entry(i, i).max(0.0);
        let largest_variance = (0..n).map(variance).fold(0.0, f64::max);
        (0..n).for_each(|i| std_devs[i] = sqrt(variance(i)));
        let is_default = tolerance == Tolerance::Default && kind == MatrixKind::Covariance;
        let mut scales = is_default.then(|| scratch.take_vector());
        for (i, scale) in scales.iter_mut().flat_map(|it| it.iter_mut()).enumerate() {
            let is_lost = is_lost(given, i, largest_variance);
            *scale = if is_lost { f64::INFINITY } else { sqrt(entry(i, i).abs()) };
        }
        let mut this = Self {
            given,
            entry,
            kind,
            std_devs,
            scales: scales.map(|it| &*it),
            largest_variance,
            is_averaged: false,
            tolerance: tolerance.stated().unwrap_or(DEFAULT_TOLERANCE * largest_variance),
            is_relative: matches!(tolerance, Tolerance::Relative(_)),
            least_allowed: match tolerance {
                // An absolute tolerance is a promise about `A A^T`, so only our own rounding in
                // `f64` may exceed it.
                Tolerance::Absolute(_) => noise(n, f64::EPSILON),
                _ => rounding(n, given.entries.epsilon()),
            },
            spent: 0.0,
        };
        let widest_gap = this.reconcile_triangles()?;
        if tolerance != Tolerance::Default {
            this.spent = if this.is_averaged { 0.5 * widest_gap } else { widest_gap };
        }
        Ok(this)
    }

    /// Decides whether to use the lower triangle or the average of both, and returns the largest
    /// difference between them.
    fn reconcile_triangles(&mut self) -> Result<f64, Error> {
        let rounding = rounding(self.n(), self.epsilon());
        let (mut widest, mut refused, mut is_explained) = (0.0, None, true);
        let mut is_filled = [false; 2];
        for_each_mirror(self.n(), |i, j| {
            let (lower, upper) = ((self.entry)(i, j), (self.entry)(j, i));
            is_filled = [is_filled[0] | (lower != 0.0), is_filled[1] | (upper != 0.0)];
            if lower == upper {
                return;
            }
            let gap = (lower - upper).abs();
            let size = gap / self.unit(i, j);
            widest = size.max(widest);
            self.is_averaged |= !self.is_within(rounding, gap, i, j);
            let distorts = self.distorts(0.0, i, j);
            is_explained &= !distorts && self.explains(FEW_DIGITS_ERROR, gap, i, j);
            let is_refused = distorts || !self.tolerates(gap, i, j);
            if is_refused && refused.is_none_or(|(worst, _, _)| size > worst) {
                refused = Some((size, i, j));
            }
        });
        refused.map_or(Ok(widest), |(_, i, j)| {
            let cause = self.cause(is_explained && is_filled == [true; 2]);
            Err(Error::Asymmetric(self.blame(j, i, cause), self.given.name(i, j)))
        })
    }

    pub(super) fn n(&self) -> usize {
        self.given.rows
    }

    /// The `EPSILON` of the float type that the matrix was given in.
    pub(super) fn epsilon(&self) -> f64 {
        self.given.entries.epsilon()
    }

    /// An entry of the symmetric matrix that is factorised.
    pub(crate) fn at(&self, i: usize, j: usize) -> f64 {
        if self.is_averaged && i != j {
            0.5 * (self.entry)(i, j) + 0.5 * (self.entry)(j, i)
        } else {
            (self.entry)(i.max(j), i.min(j))
        }
    }

    /// What the tolerance of an entry is measured in.
    fn unit(&self, i: usize, j: usize) -> f64 {
        if self.is_relative { self.std_devs[i] * self.std_devs[j] } else { 1.0 }
    }

    /// Whether an error in entry `[i][j]` changes that correlation by at most `correlation`. This
    /// test does not depend on units, so a large coordinate cannot hide an error in a small one.
    pub(super) fn is_within(&self, correlation: f64, error: f64, i: usize, j: usize) -> bool {
        error.abs() <= correlation * self.std_devs[i] * self.std_devs[j]
    }

    /// Whether `A A^T` may differ from entry `[i][j]` by this much.
    pub(super) fn tolerates(&self, error: f64, i: usize, j: usize) -> bool {
        let size = error.abs() / self.unit(i, j);
        size + self.spent <= self.tolerance && size.is_finite()
            || self.is_within(self.least_allowed, error, i, j)
    }

    /// Whether this error would break the default's bound on `[i][j]` or `[j][i]`, which is relative
    /// to the entry's own standard deviations.
    pub(super) fn distorts(&self, error: f64, i: usize, j: usize) -> bool {
        self.scales.is_some_and(|scales| {
            let gap = (self.entry)(i, j) - (self.entry)(j, i);
            // Beside a lost variance the bound is infinite or NaN, and nothing exceeds it.
            error.abs() + 0.5 * gap.abs() > RELATIVE_BOUND * scales[i] * scales[j]
        })
    }

    /// Whether rounding the entries could explain an error, so that the message may suggest a
    /// tolerance.
    ///
    /// `few_digits_error` is the error that such rounding can leave in a correlation. A constant
    /// coordinate has no correlations, so its error is compared with the largest variance instead.
    pub(super) fn explains(&self, few_digits_error: f64, error: f64, i: usize, j: usize) -> bool {
        let has_constant = self.std_devs[i] == 0.0 || self.std_devs[j] == 0.0;
        let noise = rounding(self.n(), f32::EPSILON.into()) * self.largest_variance;
        self.tolerates(error, i, j)
            || self.is_within(few_digits_error, error, i, j)
            || has_constant && !self.is_relative && error.abs() <= noise
    }

    pub(super) fn cause(&self, is_explained: bool) -> Cause {
        match (is_explained, unscalable(self.n(), self.entry)) {
            (false, _) => Cause::Mistake,
            (true, None) => Cause::Rounding,
            (true, Some(_)) => Cause::RoundingAtZero,
        }
    }

    /// An entry as an error reports it.
    pub(super) fn blame(&self, i: usize, j: usize, cause: Cause) -> Parameter {
        self.given.name(i, j).because(self.kind, cause)
    }
}

/// The first coordinate for which correlations cannot be computed, because its variance is
/// negative, or is 0 although one of its covariances is not. A coordinate that is simply constant
/// does not count.
pub(crate) fn unscalable(n: usize, entry: &dyn Fn(usize, usize) -> f64) -> Option<usize> {
    (0..n).find(|&i| entry(i, i) <= 0.0 && (0..n).any(|j| entry(i, j) != 0.0 || entry(j, i) != 0.0))
}
