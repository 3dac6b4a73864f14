//! Generated covariances, a family for each way through the factoriser.
//!
//! They take only `+ - * /` and integer steps, so every target makes the same ones. Golden vectors
//! depend on each draw here: add a family rather than change one.

use std::prelude::rust_2024::*;
use std::vec;

use rand_gauss::{Covariance, Uniform};

use super::samplers::Real;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Definite,
    NearlySingular,
    Singular,
    Repaired,
    WithTolerance,
    Refused,
}

pub const FAMILIES: [Family; 6] = {
    use Family::*;
    [Definite, NearlySingular, Singular, Repaired, WithTolerance, Refused]
};

/// Above this dimension the families keep a low rank, which takes quadratic time.
const LARGEST_OF_ANY_RANK: usize = 137;

pub struct Case {
    pub mean: Vec<f64>,
    pub covariance: Vec<f64>,
    pub tolerance: Option<f64>,
    /// The tolerance for the covariance itself. Where a flaw is large beside some variance, it states
    /// the default's 1e-8 of the largest, so that the matrix is repaired and not refused.
    pub as_covariance: Option<f64>,
}

pub fn below(rng: &mut impl Uniform, bound: usize) -> usize {
    (rng.next_word() % bound as u64) as usize
}

/// Between -1 and 1.
pub fn signed(rng: &mut impl Uniform) -> f64 {
    (rng.next_word() >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
}

/// A number that is not round, within about this many octaves of 1.
pub fn magnitude(rng: &mut impl Uniform, octaves: usize) -> f64 {
    let exponent = (1023 - octaves + below(rng, 2 * octaves + 1)) as u64;
    f64::from_bits(exponent << 52 | rng.next_word() >> 12)
}

/// Special values, or any magnitude at all.
pub fn extreme<F: Real>(rng: &mut impl Uniform) -> F {
    let (choice, word) = (rng.next_word(), rng.next_word());
    let special = [
        0.0,
        5e-324,
        1e-310,
        1e-200,
        1.5e-45,
        1e-38,
        1e-9,
        0.3,
        1.0,
        2.5,
        38.0,
        1e6,
        2e37,
        3.4e38,
        1e200,
        1e307,
        f64::MAX,
        f64::INFINITY,
        f64::NAN,
    ];
    let size = match choice % 4 {
        0 => f64::from_bits(word >> 1),
        1 => f32::from_bits((word >> 33) as u32).into(),
        _ => special[(word % special.len() as u64) as usize],
    };
    F::of(if choice / 4 % 4 == 0 { -size } else { size })
}

/// `B B^T` for a random `B`. One in four has constant coordinates and uncorrelated groups.
fn gram(rng: &mut impl Uniform, n: usize, rank: usize) -> Vec<f64> {
    let is_sparse = below(rng, 4) == 0;
    let mut weight = |i: usize, k: usize| {
        let is_zero = is_sparse && (i % 7 == 2 || (i / 8 + k) % 2 == 1);
        if is_zero { 0.0 } else { signed(rng) }
    };
    let rows: Vec<Vec<f64>> = (0..n).map(|i| (0..rank).map(|k| weight(i, k)).collect()).collect();
    let mut matrix = vec![0.0; n * n];
    for i in 0..n {
        for j in 0..=i {
            let (mut sum, mut k) = (0.0, 0);
            while k < rank {
                (sum, k) = (sum + rows[i][k] * rows[j][k], k + 1);
            }
            (matrix[i * n + j], matrix[j * n + i]) = (sum, sum);
        }
    }
    matrix
}

impl Family {
    /// Whether this form of the family gets an exact factor, which no change to the rule for a repair
    /// may move. Those are pinned apart from the rest.
    pub fn is_exact<F: Real>(self, form: &str) -> bool {
        !["covariance", "correlations"].contains(&form)
            || self == Self::Definite
            || self == Self::Singular && F::NAME == "f64"
    }

    /// A matrix that will be rounded to a type with this epsilon.
    pub fn case(self, rng: &mut impl Uniform, n: usize, epsilon: f64) -> Case {
        let is_small = n <= LARGEST_OF_ANY_RANK;
        let rank = if is_small { 1 + below(rng, n.max(2) - 1) } else { 2 };
        let mut matrix = gram(rng, n, rank);
        let largest = matrix.iter().step_by(n + 1).fold(0.0, |most: f64, &x| most.max(x));
        let mut shift_variances = |count: usize, by: f64| {
            matrix.iter_mut().step_by(n + 1).take(count).for_each(|variance| *variance += by);
        };
        let mut tolerance = None;
        match self {
            Self::Definite => shift_variances(n, magnitude(rng, 2)),
            Self::NearlySingular => {
                let nugget = largest * epsilon * 64.0 * magnitude(rng, 7);
                shift_variances(if is_small { n } else { 11 }, nugget);
            }
            Self::Singular => {}
            Self::Repaired => shift_variances(n, -largest * 4e-9 * (1.0 + signed(rng))),
            Self::WithTolerance => {
                let flaw = largest * 1e-4 * magnitude(rng, 4);
                shift_variances(n, -flaw);
                tolerance = Some(flaw * magnitude(rng, 1) * 1.5);
            }
            Self::Refused => match below(rng, 4) {
                0 => matrix[below(rng, n * n)] -= 1.0 + largest,
                _ => shift_variances(n, -0.002 * largest * magnitude(rng, 3)),
            },
        }
        // Mirror entries that differ by rounding, or by enough to be averaged.
        let skew = [0.0, 0.0, epsilon, tolerance.map_or(1e-9, |it| it / (1.0 + largest) / 8.0)];
        let skew = skew[below(rng, 4)] * f64::from(self != Self::Singular);
        for i in 1..n {
            matrix[i * n + below(rng, i)] *= 1.0 + skew * signed(rng);
        }
        // In `f32`, only a misfit among tiny units is beyond rounding and within the default.
        let has_units = self == Self::Repaired && epsilon > 1e-9 || below(rng, 3) == 0;
        let mut units = vec![1.0; n];
        if has_units && tolerance.is_none() && self != Self::Refused {
            units.fill_with(|| magnitude(rng, 12));
            if self == Self::Repaired {
                units.fill(1e-5);
                (units[0], matrix[0]) = (1.0, 1.0 + largest);
                matrix.iter_mut().step_by(n + 1).skip(1).for_each(|it| *it -= 0.01 * largest);
            }
            for (row, unit) in matrix.chunks_mut(n).zip(&units) {
                row.iter_mut().zip(&units).for_each(|(entry, other)| *entry *= unit * other);
            }
        }
        let mean =
            units.iter().map(|unit| [unit * signed(rng), 0.0, -0.0][below(rng, 3)]).collect();
        let variances = || matrix.iter().step_by(n + 1).copied();
        let largest = variances().fold(0.0, f64::max);
        let is_rough = self == Self::Repaired && variances().any(|it| it < 1e-5 * largest);
        let as_covariance = tolerance.or(is_rough.then_some(1e-8 * largest));
        Case { mean, covariance: matrix, tolerance, as_covariance }
    }
}

/// The names of what [`Forms::covariances`] gives.
pub const FORMS: [&str; 7] =
    ["covariance", "correlations", "precision", "lower", "upper", "row-major", "column-major"];

/// One generated matrix, and what each form of `Covariance` can make of its entries.
pub struct Forms<F> {
    pub mean: Vec<F>,
    entries: Vec<F>,
    std_devs: Vec<F>,
    correlations: Vec<F>,
    triangles: [Vec<F>; 2],
    k: usize,
    tolerance: Option<F>,
    as_covariance: Option<F>,
}

impl<F: Real> Forms<F> {
    pub fn generate(family: Family, rng: &mut impl Uniform, n: usize) -> Self {
        let Case { mean, covariance, tolerance, as_covariance } = family.case(rng, n, F::EPSILON);
        let matrix = |entry: &dyn Fn(usize, usize, f64) -> f64| -> Vec<F> {
            (0..n * n).map(|at| F::of(entry(at / n, at % n, covariance[at]))).collect()
        };
        // Half the time, a -0.0 in the mean is kept.
        let zero = [0.0, -0.0][below(rng, 2)];
        let root = |i: usize| covariance[i * n + i].abs().sqrt().max(1e-30);
        Self {
            mean: mean.iter().map(|x| F::of(x + zero)).collect(),
            entries: matrix(&|_, _, x| x),
            std_devs: (0..n).map(|i| F::of(root(i))).collect(),
            correlations: matrix(&|i, j, x| if i == j { 1.0 } else { x / root(i) / root(j) }),
            triangles: [
                matrix(&|i, j, x| x * f64::from(i >= j)),
                matrix(&|i, j, x| x * f64::from(i <= j)),
            ],
            k: 1 + below(rng, n),
            tolerance: tolerance.map(F::of),
            as_covariance: as_covariance.map(F::of),
        }
    }

    pub fn covariances(&self) -> [Covariance<'_, F>; FORMS.len()] {
        let narrow = &self.entries[..self.mean.len() * self.k];
        let forms = [
            Covariance::new(&self.entries),
            Covariance::from_correlation(&self.std_devs, &self.correlations),
            Covariance::from_precision(&self.entries),
            Covariance::from_cholesky(&self.triangles[0]),
            Covariance::from_cholesky(&self.triangles[1]),
            Covariance::from_row_major_factor(narrow, self.k),
            Covariance::from_column_major_factor(narrow, self.k),
        ];
        forms.map(|form| self.tolerance.map_or(form, |it| form.with_tolerance(it)))
    }

    /// The same, with the tolerance of [`Case::as_covariance`].
    pub fn repairable(&self) -> [Covariance<'_, F>; FORMS.len()] {
        let mut forms = self.covariances();
        forms[0] = self.as_covariance.map_or(forms[0], |it| forms[0].with_tolerance(it));
        forms
    }
}
