//! The caller's matrix made symmetric, and the rules for how far a factor may miss it.

use crate::error::{Error, Remedy};
use crate::math::sqrt;
use crate::multivariate::Scratch;
use crate::multivariate::matrix::{Matrix, check_finite, for_each_mirror};

/// Elimination magnifies the noise in a matrix, so rounding can explain this multiple of it.
const ROUNDING_OVER_NOISE: f64 = 32.0;
/// As a share of the largest variance.
pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-8;
/// The error in a correlation that typing can explain: a step in the second decimal, and a margin.
pub(super) const TYPING: f64 = 0.015;

/// The error in a correlation from rounding the entries to a type with this epsilon, and from our
/// sums of `n` terms.
#[inline]
pub(super) fn noise(n: usize, epsilon: f64) -> f64 {
    4.0 * (sqrt(n as f64) * epsilon + n as f64 * f64::EPSILON)
}

/// The error in a correlation that such rounding can explain.
#[inline]
pub(crate) fn rounding(n: usize, epsilon: f64) -> f64 {
    ROUNDING_OVER_NOISE * noise(n, epsilon)
}

pub(crate) struct Symmetric<'a> {
    pub(super) given: Matrix<'a>,
    /// What to say of a misfit that no tolerance should allow.
    mistake: Remedy,
    std_devs: &'a [f64],
    largest_variance: f64,
    /// Whether mirror entries are averaged. If not, the lower triangle stands for both.
    is_averaged: bool,
    /// The error allowed in any entry.
    pub(super) tolerance: f64,
    /// The error allowed in a correlation, however small the tolerance.
    least_allowed: f64,
    /// The part of the caller's tolerance that making the matrix symmetric has used.
    pub(super) spent: f64,
}

impl<'a> Symmetric<'a> {
    pub(crate) fn new<'s: 'a>(
        given: Matrix<'a>,
        tolerance: Option<f64>,
        mistake: Remedy,
        scratch: &mut Scratch<'s>,
    ) -> Result<Self, Error> {
        let (n, epsilon, std_devs) = (given.rows, given.entries.epsilon(), scratch.take_vector());
        check_finite([n, n], |i, j| given.name(i, j))?;
        let variance = |i: usize| given.at(i, i).max(0.0);
        let largest_variance = (0..n).map(variance).fold(0.0, f64::max);
        (0..n).for_each(|i| std_devs[i] = sqrt(variance(i)));
        let mut this = Self {
            given,
            mistake,
            std_devs,
            largest_variance,
            is_averaged: false,
            tolerance: tolerance.unwrap_or(DEFAULT_TOLERANCE * largest_variance),
            // A stated tolerance is a promise about `A A^T`, which only our own rounding may exceed.
            least_allowed: if tolerance.is_some() {
                noise(n, f64::EPSILON)
            } else {
                rounding(n, epsilon)
            },
            spent: 0.0,
        };
        let widest_gap = this.reconcile_triangles()?;
        if tolerance.is_some() {
            this.spent = if this.is_averaged { 0.5 * widest_gap } else { widest_gap };
        }
        Ok(this)
    }

    /// Decides between the lower triangle and the average, and gives the widest gap between them.
    fn reconcile_triangles(&mut self) -> Result<f64, Error> {
        let (given, rounding) = (self.given, rounding(self.n(), self.epsilon()));
        let (mut widest, mut refused, mut is_explained) = (0.0, None, true);
        let mut is_filled = [false; 2];
        for_each_mirror(self.n(), |i, j| {
            let (lower, upper) = (given.at(i, j), given.at(j, i));
            is_filled = [is_filled[0] | (lower != 0.0), is_filled[1] | (upper != 0.0)];
            let gap = (lower - upper).abs();
            if gap == 0.0 {
                return;
            }
            widest = gap.max(widest);
            self.is_averaged |= !self.is_within(rounding, gap, i, j);
            is_explained &= self.explains(TYPING, gap, i, j);
            if !self.tolerates(gap, i, j) && refused.is_none_or(|(worst, _, _)| gap > worst) {
                refused = Some((gap, i, j));
            }
        });
        refused.map_or(Ok(widest), |(_, i, j)| {
            let remedy = self.remedy(is_explained && is_filled == [true; 2]);
            Err(Error::Asymmetric(given.name(j, i).with_remedy(remedy), given.name(i, j)))
        })
    }

    pub(super) fn n(&self) -> usize {
        self.given.rows
    }

    /// An entry of the symmetric matrix that is factorised.
    pub(crate) fn at(&self, i: usize, j: usize) -> f64 {
        if self.is_averaged && i != j {
            0.5 * self.given.at(i, j) + 0.5 * self.given.at(j, i)
        } else {
            self.given.at(i.max(j), i.min(j))
        }
    }

    /// That of the type that the matrix was given in.
    pub(super) fn epsilon(&self) -> f64 {
        self.given.entries.epsilon()
    }

    pub(super) fn remedy(&self, is_explained: bool) -> Remedy {
        if is_explained { Remedy::Tolerance } else { self.mistake }
    }

    /// Whether an entry's error is at most this much as a correlation. So the units of one
    /// coordinate cannot hide another.
    pub(super) fn is_within(&self, correlation: f64, error: f64, i: usize, j: usize) -> bool {
        error.abs() <= correlation * self.std_devs[i] * self.std_devs[j]
    }

    /// Whether a factor may miss an entry by this much.
    pub(super) fn tolerates(&self, error: f64, i: usize, j: usize) -> bool {
        let is_within = error.abs() + self.spent <= self.tolerance && error.is_finite();
        is_within || self.is_within(self.least_allowed, error, i, j)
    }

    /// Whether typing or rounding could explain an error, so that a refusal may offer to allow it.
    /// A coordinate with no variance has no correlations, and no typing makes a variance negative.
    pub(super) fn explains(&self, typing: f64, error: f64, i: usize, j: usize) -> bool {
        let is_constant = |i: usize| self.std_devs[i] == 0.0;
        self.tolerates(error, i, j)
            || self.is_within(typing, error, i, j)
            || (is_constant(i) || is_constant(j))
                && error.abs() <= rounding(self.n(), f32::EPSILON.into()) * self.largest_variance
    }
}
