//! Generated covariances that someone spoilt: by a mistake, or by typing them to a few digits.

use rand_gauss::Uniform;

use super::matrices::{Matrix, low_rank, square};
use crate::common::families::{below, signed};

/// Standard deviations that span this many decades.
fn units(rng: &mut impl Uniform, n: usize, decades: f64) -> Vec<f64> {
    let (mut places, first) = (Vec::from_iter((0..n).map(|_| rng.next_f64())), below(rng, n));
    (places[first], places[(first + 1) % n]) = (0.0, 1.0);
    let top = 0.5 * decades + 3.0 * signed(rng);
    places.into_iter().map(|place| libm::exp10(top - decades * place)).collect()
}

fn in_units(correlations: &Matrix, units: &[f64]) -> Matrix {
    square(units.len(), |i, j| correlations[[i, j]] * (units[i] * units[j]))
}

/// Correlations of this rank, with standard deviations that span this many decades.
pub fn over_decades(rng: &mut impl Uniform, n: usize, rank: usize, decades: f64) -> Matrix {
    let sums = low_rank(rng, n, rank);
    let correlations = square(n, |i, j| sums[[i, j]] / (sums[[i, i]] * sums[[j, j]]).sqrt());
    in_units(&correlations, &units(rng, n, decades))
}

pub fn printed(matrix: &Matrix, digits: usize) -> Matrix {
    matrix.map(|it| format!("{it:.*e}", digits - 1).parse().unwrap())
}

/// A dense valid matrix of 3 dimensions or more, and then the same with each of six mistakes. Half of
/// the time, its standard deviations are powers of two and its correlations are round binary numbers.
pub fn spoilt(rng: &mut impl Uniform, n: usize, decades: f64) -> (Matrix, [Matrix; 6]) {
    let (mut units, is_binary) = (units(rng, n, decades), below(rng, 2) == 0);
    // One common factor, so that every correlation is 0.1 or more in size.
    let mut loadings =
        Vec::from_iter((0..n).map(|_| signed(rng)).map(|x| (0.4 + 0.5 * x.abs()).copysign(x)));
    if is_binary {
        let largest = units.iter().fold(0.0, |a: f64, &b| a.max(b));
        let top = libm::round(libm::log2(largest));
        units
            .iter_mut()
            .for_each(|it| *it = libm::exp2(top + libm::ceil(libm::log2(*it / largest))));
        loadings.iter_mut().for_each(|it| *it = libm::round(8.0 * *it) / 8.0);
    }
    let valid = square(n, |i, j| if i == j { 1.0 } else { loadings[i] * loadings[j] });
    let i = below(rng, n);
    let j = (i + 1 + below(rng, n - 2)) % n;
    let k = (j + 1) % n;
    let with = |changes: &[([usize; 2], f64)]| {
        let mut matrix = valid.clone();
        changes.iter().for_each(|&(place, value)| matrix[place] = value);
        in_units(&matrix, &units)
    };
    let both = |[i, j]: [usize; 2], value: f64| [([i, j], value), ([j, i], value)];
    let too_large = [1.125, 2.0, -1.101, 2.9][below(rng, 4)];
    let mistakes = [
        with(&[([i, i], -1.0)]),
        with(&[([i, i], 0.0)]),
        with(&both([i, j], too_large)),
        with(&[([i, j], 0.0)]),
        with(&[([i, j], -valid[[i, j]])]),
        with(&[both([i, j], 0.875), both([j, k], 0.875), both([i, k], -0.875)].concat()),
    ];
    (with(&[]), mistakes)
}
