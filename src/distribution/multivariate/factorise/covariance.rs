//! The caller's matrix made symmetric, and the rules for how far a factor may miss it.

use alloc::vec::Vec;

use crate::error::{Error, Parameter};
use crate::float::Float;
use crate::math::sqrt;

/// Elimination magnifies the noise in a matrix, so rounding can explain this multiple of it.
const ROUNDING_OVER_NOISE: f64 = 32.0;
/// As a share of the largest variance.
const DEFAULT_TOLERANCE: f64 = 1e-8;

pub(super) struct Covariance<'a, F> {
    entries: &'a [F],
    pub(super) n: usize,
    std_devs: Vec<f64>,
    /// Whether mirror entries are averaged. If not, the lower triangle stands for both.
    is_averaged: bool,
    /// The error allowed in any entry.
    pub(super) tolerance: f64,
    /// The error allowed in a correlation, however small the tolerance.
    rounding: f64,
    /// The part of the caller's tolerance that making the matrix symmetric has used.
    pub(super) spent: f64,
}

impl<'a, F: Float> Covariance<'a, F> {
    pub(super) fn new(entries: &'a [F], n: usize, tolerance: Option<f64>) -> Result<Self, Error> {
        let variances = entries.iter().step_by(n + 1).map(|&variance| variance.into().max(0.0));
        let largest_variance = variances.clone().fold(0.0, f64::max);
        let mut this = Self {
            entries,
            n,
            std_devs: variances.map(sqrt).collect(),
            is_averaged: false,
            tolerance: tolerance.unwrap_or(DEFAULT_TOLERANCE * largest_variance),
            rounding: 0.0,
            spent: 0.0,
        };
        // A stated tolerance is a promise about `A A^T`, which only our own rounding may exceed.
        this.rounding = match tolerance {
            Some(_) => this.noise::<f64>(),
            None => ROUNDING_OVER_NOISE * this.noise::<F>(),
        };
        let widest_gap = this.reconcile_triangles()?;
        if tolerance.is_some() {
            this.spent = if this.is_averaged { 0.5 * widest_gap } else { widest_gap };
        }
        Ok(this)
    }

    /// Decides between the lower triangle and the average, and gives the widest gap between them.
    fn reconcile_triangles(&mut self) -> Result<f64, Error> {
        /// Rows compared together, so that their mirror entries share cache lines.
        const BAND: usize = 16;
        let (mut widest, mut refused) = (0.0, None);
        for first in (0..self.n).step_by(BAND) {
            let end = self.n.min(first + BAND);
            for j in 0..end {
                for i in first.max(j + 1)..end {
                    let gap = (self.given(i, j) - self.given(j, i)).abs();
                    if gap == 0.0 {
                        continue;
                    }
                    widest = gap.max(widest);
                    self.is_averaged |= !self.is_rounding::<F>(gap, i, j);
                    if !self.tolerates(gap, i, j) && refused.is_none_or(|(worst, _, _)| gap > worst)
                    {
                        refused = Some((gap, i, j));
                    }
                }
            }
        }
        refused.map_or(Ok(widest), |(_, i, j)| {
            Err(Error::Asymmetric(self.name(j, i), self.name(i, j)))
        })
    }

    #[inline]
    fn given(&self, i: usize, j: usize) -> f64 {
        self.entries[i * self.n + j].into()
    }

    /// An entry of the symmetric matrix that is factorised.
    #[inline]
    pub(super) fn at(&self, i: usize, j: usize) -> f64 {
        if self.is_averaged && i != j {
            0.5 * self.given(i, j) + 0.5 * self.given(j, i)
        } else {
            self.given(i.max(j), i.min(j))
        }
    }

    /// An entry, as an error reports it.
    pub(super) fn name(&self, i: usize, j: usize) -> Parameter {
        Parameter::new("covariance", self.entries[i * self.n + j]).at(i).at(j)
    }

    /// The error in a correlation from rounding the entries to `G`, and from our sums of `n` terms.
    pub(super) fn noise<G: Float>(&self) -> f64 {
        4.0 * (sqrt(self.n as f64) * G::GAP_AT_ONE + self.n as f64 * f64::EPSILON)
    }

    /// Whether rounding to `G` explains this error in an entry. The test is relative to the entry's
    /// own row and column, so the units of one coordinate cannot hide another.
    pub(super) fn is_rounding<G: Float>(&self, error: f64, i: usize, j: usize) -> bool {
        error.abs() <= ROUNDING_OVER_NOISE * self.noise::<G>() * self.std_devs[i] * self.std_devs[j]
    }

    /// Whether a factor may miss an entry by this much.
    pub(super) fn tolerates(&self, error: f64, i: usize, j: usize) -> bool {
        let is_within = error.abs() + self.spent <= self.tolerance && error.is_finite();
        is_within || error.abs() <= self.rounding * self.std_devs[i] * self.std_devs[j]
    }
}
