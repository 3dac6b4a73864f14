//! `Covariance`, which holds a covariance in any of its forms. Each form has a file that checks it
//! and finds its factor.

mod checks;
mod correlation;
mod covariance;
mod given;
mod precision;

use core::marker::PhantomData;

use super::matrix::Matrix;
use super::origin::Origin;
use super::scratch::Scratch;
use crate::error::{Context, Error, MatrixKind, Parameter};
use crate::float::{Float, Floats};

/// A function that checks a covariance against a mean, and finds the factor `A`.
pub(super) type Factoriser =
    for<'a> fn(Input<'a>, Floats, Scratch<'a, '_>) -> Result<Matrix<'a>, Error>;

/// A covariance in whichever form you have it. Pass it to `with_covariance` of
/// [`ArrayGaussian`](crate::ArrayGaussian) or `MultivariateGaussian`.
///
/// ```
/// use rand_gauss::{ArrayGaussian, Covariance};
///
/// let covariance = Covariance::from_correlation(&[0.2, 0.3], &[1.0, -0.4, -0.4, 1.0]);
/// let returns = ArrayGaussian::try_with_covariance([0.05, 0.07], covariance)?;
/// let [first, second]: [f64; 2] = returns.sample(&mut rand::rng());
/// # Ok::<(), rand_gauss::Error>(())
/// ```
///
/// It only borrows the numbers. The constructor that takes it checks them against a mean of length
/// `n`. Every entry must be finite, and no sample may be able to overflow.
///
/// In an error, `[i][j]` means `entries[i * n + j]` of a square matrix. For a row-major or
/// column-major factor, it means row `i` and column `j`.
#[derive(Clone, Copy, Debug)]
pub struct Covariance<'a, F = f64> {
    pub(super) input: Input<'a>,
    float: PhantomData<&'a [F]>,
}

/// What a `Covariance` holds, with the float type moved into an enum so that the code that reads it
/// is not generic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Input<'a> {
    form: Form,
    entries: Floats<'a>,
    /// Empty, except for correlations.
    std_devs: Floats<'a>,
    tolerance: Option<f64>,
    is_absolute: bool,
    pub(super) is_definite: bool,
}

#[derive(Clone, Copy, Debug)]
enum Form {
    Matrix,
    Correlation,
    Precision,
    Cholesky,
    RowMajor { k: usize },
    ColumnMajor { k: usize },
}

impl<'a, F: Float> Covariance<'a, F> {
    #[inline]
    fn of(form: Form, entries: &'a [F]) -> Self {
        let (entries, std_devs) = (F::erase(entries), F::erase(&[]));
        let (tolerance, is_absolute, is_definite) = (None, false, false);
        let input = Input { form, entries, std_devs, tolerance, is_absolute, is_definite };
        Self { input, float: PhantomData }
    }

    /// The `n` by `n` matrix itself, in either storage order. It may be singular, and then its
    /// [factor](crate::manual::covariances#how-the-factor-is-found) need not be triangular.
    ///
    /// A computed matrix is seldom exactly symmetric or positive semi-definite. So it is
    /// [repaired](crate::manual::covariances#tolerances), if that keeps every variance and moves no
    /// correlation by more than 0.001, or 0.01 in `f32`. An impossible row that is only rounding error
    /// is set to 0.
    #[inline]
    pub fn new(covariance: &'a [F]) -> Self {
        Self::of(Form::Matrix, covariance)
    }

    /// `n` standard deviations, which may be 0, and an `n` by `n` matrix of correlations.
    ///
    /// The correlations are judged by themselves, as [`new`](Self::new) judges a covariance. Their
    /// diagonal must be 1, up to rounding or the tolerance. A standard deviation of 0 makes a fixed
    /// coordinate, whose row and column may be NaN or 0.
    #[inline]
    pub fn from_correlation(std_devs: &'a [F], correlations: &'a [F]) -> Self {
        let mut this = Self::of(Form::Correlation, correlations);
        this.input.std_devs = F::erase(std_devs);
        this
    }

    /// The inverse of the covariance, `n` by `n`. It is factorised as given, never inverted first.
    ///
    /// It must meet the rule of [`definite`](Self::definite). It may be as asymmetric as a covariance
    /// may.
    #[inline]
    pub fn from_precision(precision: &'a [F]) -> Self {
        Self::of(Form::Precision, precision)
    }

    /// An `n` by `n` Cholesky factor: a lower `L` for `L L^T` or an upper `U` for `U^T U`, in
    /// either storage order. The other triangle must be zero.
    ///
    /// If your covariance is `U U^T` or `L^T L`, the triangle is not a Cholesky factor in this
    /// sense. Give it as a row-major or a column-major factor.
    #[inline]
    pub fn from_cholesky(factor: &'a [F]) -> Self {
        Self::of(Form::Cholesky, factor)
    }

    /// Any `n` by `k` matrix `A`, row by row, for the covariance `A A^T`. It needs `1 <= k <= n`.
    ///
    /// A `MultivariateGaussian` then takes `O(n k)` memory, and `O(n k)` time for each row. The
    /// stored form of either type has `n k` entries.
    ///
    /// A row still draws `n` standard values, and uses the first `k`. So give quasi-random
    /// [`Points`](crate::Points) `n` coordinates each, since `k` would give biased estimates.
    #[inline]
    pub fn from_row_major_factor(factor: &'a [F], k: usize) -> Self {
        Self::of(Form::RowMajor { k }, factor)
    }

    /// [`from_row_major_factor`](Self::from_row_major_factor), for a matrix stored column by
    /// column, as in nalgebra, glam and LAPACK.
    #[inline]
    pub fn from_column_major_factor(factor: &'a [F], k: usize) -> Self {
        Self::of(Form::ColumnMajor { k }, factor)
    }

    /// Lets each entry be off by up to this much, in the matrix's own units. It replaces the
    /// default tolerance.
    ///
    /// Each entry of a repaired covariance or correlation matrix is within `tolerance` of the one
    /// given, up to `f64` rounding. For a precision it covers only asymmetry, and a factor is used
    /// exactly. It must not be negative or NaN. The last tolerance given counts.
    ///
    /// For a difference of much larger matrices, such as a posterior covariance, give 1e-8 of their
    /// largest variance, or 1e-3 of it in `f32`. The repair uses no more of that than it needs.
    #[must_use]
    #[inline]
    pub fn with_tolerance(mut self, tolerance: F) -> Self {
        (self.input.tolerance, self.input.is_absolute) = (Some(tolerance.into()), true);
        self
    }

    /// Lets each correlation move by this much, or by rounding, in place of the default's 0.001, or
    /// 0.01 in `f32`.
    ///
    /// Every variance is kept, and a row that is only rounding error is treated as by
    /// [`new`](Self::new). Otherwise it is as [`with_tolerance`](Self::with_tolerance).
    #[must_use]
    #[inline]
    pub fn with_relative_tolerance(mut self, tolerance: F) -> Self {
        (self.input.tolerance, self.input.is_absolute) = (Some(tolerance.into()), false);
        self
    }

    /// Requires a positive definite matrix, and gives its lower Cholesky factor. Nothing is
    /// pivoted or repaired, so the rows of a given seed change continuously with the matrix.
    ///
    /// ```
    /// use rand_gauss::{ArrayGaussian, Covariance};
    ///
    /// let singular = Covariance::new(&[1.0, 2.0, 2.0, 4.0]);
    /// assert!(ArrayGaussian::try_with_covariance([0.0; 2], singular.definite()).is_err());
    /// ```
    ///
    /// Once scaled to a unit diagonal, the matrix needs eigenvalues above
    /// `4 (F::EPSILON + n f64::EPSILON)`, so the verdict is the same in any units. A standard
    /// deviation of 0 is refused too. The tolerance then covers only asymmetry. It does nothing to
    /// a factor, which may still be singular.
    #[must_use]
    #[inline]
    pub fn definite(mut self) -> Self {
        self.input.is_definite = true;
        self
    }
}

impl<'a> Input<'a> {
    /// The matrix, if it can go straight to a test of symmetry and the plain Cholesky. That needs a
    /// covariance matrix of the right size, a finite mean, and a tolerance that needs no check.
    #[inline(always)]
    pub(super) fn plain(self, mean: Floats) -> Option<Matrix<'a>> {
        let n = mean.len();
        let is_plain = matches!(self.form, Form::Matrix)
            && matches!((self.tolerance, self.is_absolute), (None | Some(0.0..), false))
            && n.checked_mul(n) == Some(self.entries.len())
            && (0..n).fold(n > 0, |all, i| all & mean.at(i).is_finite());
        is_plain.then(|| Matrix::square("covariance", self.entries, n))
    }

    /// Whether the factoriser would use scratch memory, so that it has to be allocated.
    #[cfg(feature = "alloc")]
    pub(super) fn needs_scratch(self, n: usize) -> bool {
        matches!(self.form, Form::Matrix | Form::Correlation | Form::Precision)
            && n.checked_mul(n) == Some(self.entries.len())
    }

    /// The function that handles this form. It is chosen in inlined code, where the form is usually
    /// a constant, so the linker can drop the functions for the other forms.
    #[inline(always)]
    pub(super) fn factoriser(self) -> Factoriser {
        match self.form {
            Form::Matrix => covariance::factor,
            Form::Correlation => correlation::factor,
            Form::Precision => precision::factor,
            Form::Cholesky => given::cholesky,
            Form::RowMajor { .. } | Form::ColumnMajor { .. } => given::any,
        }
    }

    /// The number of columns of `A`.
    #[inline]
    fn columns(self, n: usize) -> usize {
        if let Form::RowMajor { k } | Form::ColumnMajor { k } = self.form { k } else { n }
    }

    /// A precision has met the rule of `definite` already, and a factor need not.
    #[inline]
    pub(super) fn origin(self, n: usize, is_repaired: bool) -> Origin {
        let is_matrix = matches!(self.form, Form::Matrix | Form::Correlation);
        let is_settled = !is_matrix || self.is_definite || is_repaired;
        Origin { columns: self.columns(n), is_definite: is_settled.then_some(!is_repaired) }
    }

    fn tolerance_for(self, kind: MatrixKind) -> (Option<f64>, Context) {
        let (is_stated, is_absolute) = (self.tolerance.is_some(), self.is_absolute);
        (self.tolerance, Context { kind, is_stated, is_absolute, may_be_rounded: false })
    }

    /// The entries as a matrix, after checking the tolerance, their number and the mean.
    // Inlined, it makes a small distribution from a given factor a quarter faster.
    #[inline(always)]
    fn matrix(self, label: &'static str, mean: Floats) -> Result<Matrix<'a>, Error> {
        let n = mean.len();
        if let Some(tolerance) = self.tolerance.filter(|&it| it != f64::INFINITY) {
            Parameter::in_type_of(self.entries, "tolerance", tolerance).not_negative()?;
        }
        if matches!(self.form, Form::Correlation) {
            Error::check_length("std_devs", self.std_devs.len(), n, 1)?;
        }
        let k = self.columns(n);
        if n > 0 && !(1..=n).contains(&k) {
            return Err(Error::ColumnsOutOfRange { k, dimension: n });
        }
        Error::check_length(label, self.entries.len(), n, k)?;
        checks::check_mean(mean)?;
        let strides = if matches!(self.form, Form::ColumnMajor { .. }) { [1, n] } else { [k, 1] };
        Ok(Matrix { label, entries: self.entries, rows: n, columns: k, strides })
    }
}
