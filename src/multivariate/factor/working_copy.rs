//! The copy of the user's matrix that the steps edit, and the tolerance that it is held to.

use core::mem::take;

use super::tolerance::{default_tolerance, noise, rounding};
use crate::error::{Context, Error, Parameter};
use crate::math::sqrt;
use crate::multivariate::matrix::for_each_mirror;
use crate::multivariate::{Matrix, Scratch};

pub(crate) struct WorkingCopy<'a> {
    /// The matrix as it was given. It supplies the float type, and the entries that an error names.
    pub(super) given: Matrix<'a>,
    pub(super) context: Context,
    pub(super) n: usize,
    /// The `EPSILON` of the float type that the matrix was given in.
    pub(super) epsilon: f64,
    /// Row by row. From step 3 on, the lower triangle stands for both.
    pub(super) entries: &'a mut [f64],
    /// A negative variance has one of 0.
    pub(super) std_devs: &'a mut [f64],
    /// Marks each row that no covariance could have.
    pub(super) is_impossible: &'a mut [bool],
    /// The size of the tolerance in force.
    pub(super) allowed: f64,
    /// The error in a correlation that is allowed however small the tolerance is.
    pub(super) least_allowed: f64,
    /// How much of the tolerance was used up in making the matrix symmetric.
    pub(super) spent: f64,
}

impl<'a> WorkingCopy<'a> {
    /// Copies `entry(i, j)`, which is the given entry unless that one is missing.
    pub(crate) fn new<'s: 'a>(
        given: Matrix<'a>,
        entry: impl Fn(usize, usize) -> f64,
        (tolerance, context): (Option<f64>, Context),
        scratch: &mut Scratch<'_, 's>,
    ) -> Result<Self, Error> {
        let (n, epsilon) = (given.rows, given.entries.epsilon());
        let (entries, std_devs) = (take(&mut scratch.copy), take(&mut scratch.std_devs));
        for (i, row) in entries.chunks_mut(n).enumerate() {
            for (j, slot) in row.iter_mut().enumerate() {
                *slot = entry(i, j);
                if !slot.is_finite() {
                    return Err(Error::NotFinite(given.name(i, j)));
                }
            }
            std_devs[i] = sqrt(row[i].max(0.0));
        }
        let is_absolute = context.is_absolute;
        Ok(Self {
            given,
            context,
            n,
            epsilon,
            entries,
            std_devs,
            is_impossible: take(&mut scratch.is_impossible),
            allowed: tolerance.unwrap_or(default_tolerance(epsilon)),
            // An absolute tolerance is a promise about `A A^T`, so only our own rounding may exceed it.
            least_allowed: if is_absolute { noise(n, f64::EPSILON) } else { rounding(n, epsilon) },
            spent: 0.0,
        })
    }

    /// Entry `[i][j]` of the symmetric matrix.
    pub(crate) fn at(&self, i: usize, j: usize) -> f64 {
        self.entries[i.max(j) * self.n + i.min(j)]
    }

    /// Entries `[i][j]` and `[j][i]`.
    pub(super) fn pair(&self, i: usize, j: usize) -> [f64; 2] {
        [self.entries[i * self.n + j], self.entries[j * self.n + i]]
    }

    pub(super) fn set_pair(&mut self, i: usize, j: usize, [first, second]: [f64; 2]) {
        (self.entries[i * self.n + j], self.entries[j * self.n + i]) = (first, second);
    }

    /// A variance in the user's units, or 0 if it is not positive.
    pub(super) fn given_variance(&self, i: usize) -> f64 {
        self.given.at(i, i).max(0.0)
    }

    /// Divides out the standard deviations. A constant coordinate gets a variance of 1 too.
    pub(super) fn scale_to_correlations(&mut self) {
        for_each_mirror(self.n, |i, j| {
            let scaled =
                |x: f64| if x == 0.0 { 0.0 } else { x / self.std_devs[i] / self.std_devs[j] };
            self.set_pair(i, j, self.pair(i, j).map(scaled));
        });
        self.entries.iter_mut().step_by(self.n + 1).for_each(|variance| *variance = 1.0);
        self.std_devs.fill(1.0);
    }

    /// Makes a constant of each coordinate with no covariance and no positive variance. A negative
    /// variance that is still here is within the tolerance.
    pub(super) fn settle_constants(&mut self) {
        for i in 0..self.n {
            if self.at(i, i) <= 0.0 {
                self.is_impossible[i] = (0..self.n).any(|j| j != i && self.at(i, j) != 0.0);
                self.entries[i * self.n + i] *= f64::from(self.is_impossible[i]);
            }
        }
    }

    pub(super) fn is_constant(&self, i: usize) -> bool {
        self.at(i, i) == 0.0 && !self.is_impossible[i]
    }

    /// [`at`](Self::at), with a variance of 1 standing in for each constant coordinate. That lets a
    /// Cholesky factorisation pass it, and changes no other row of the factor.
    pub(super) fn with_stand_ins(&self, i: usize, j: usize) -> f64 {
        if i == j && self.is_constant(i) { 1.0 } else { self.at(i, j) }
    }

    /// An error in entry `[i][j]`, in the units of the tolerance.
    pub(super) fn size_of(&self, error: f64, i: usize, j: usize) -> f64 {
        error.abs()
            / if self.context.is_absolute { 1.0 } else { self.std_devs[i] * self.std_devs[j] }
    }

    /// Whether an error in entry `[i][j]` changes that correlation by at most `correlation`. This
    /// test does not depend on units, so a large coordinate cannot hide an error in a small one.
    pub(super) fn is_within(&self, correlation: f64, error: f64, i: usize, j: usize) -> bool {
        error.abs() <= correlation * self.std_devs[i] * self.std_devs[j]
    }

    /// Whether `A A^T` may differ from entry `[i][j]` by this much.
    pub(super) fn tolerates(&self, error: f64, i: usize, j: usize) -> bool {
        let size = self.size_of(error, i, j);
        size + self.spent <= self.allowed && size.is_finite()
            || self.is_within(self.least_allowed, error, i, j)
    }

    /// An entry as an error reports it.
    pub(crate) fn blame(&self, i: usize, j: usize, may_be_rounded: bool) -> Parameter {
        self.given.name(i, j).within(Context { may_be_rounded, ..self.context })
    }
}
