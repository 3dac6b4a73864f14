//! The statistical checks. Each function gives the name and the p-value of every check that it makes.

use super::draws::{LANES, failed};
use super::quadrature::Quadrature;
use crate::common::samplers::Expected;
use crate::common::statistics::{ChiSquare, count_p, kolmogorov_smirnov_p, mean_p};

/// The first four moments, and the variance of each vector lane.
pub fn moments(reference: &Quadrature, values: &[f64]) -> Vec<(String, f64)> {
    // For each lane, the sums of the standardised value's powers 0 to 4.
    let mut lanes = [[0.0; 5]; LANES];
    for (index, x) in values.iter().enumerate() {
        let z = (x - reference.mean) / reference.std_dev;
        let powers = [1.0, z, z * z, z * z * z, (z * z) * (z * z)];
        lanes[index % LANES].iter_mut().zip(powers).for_each(|(sum, power)| *sum += power);
    }
    let p = |lanes: &[[f64; 5]], k: usize| {
        let [count, sum] = [0, k].map(|k| lanes.iter().map(|sums| sums[k]).sum::<f64>());
        let (expected, of_square) = (reference.moments[k], reference.moments[2 * k]);
        mean_p(sum / count, expected, of_square - expected * expected, count as usize)
    };
    let spreads =
        (0..LANES).map(|lane| (format!("spread of lane {lane}"), p(&lanes[lane..=lane], 2)));
    (1..=4).map(|k| (format!("moment {k}"), p(&lanes, k))).chain(spreads).collect()
}

/// The fit as a whole, and in each vector lane.
pub fn kolmogorov_smirnov(reference: &Quadrature, values: &[f64]) -> Vec<(String, f64)> {
    let uniforms: Vec<f64> = values.iter().map(|&x| reference.cdf(x)).collect();
    let p = |first: usize, step: usize| {
        kolmogorov_smirnov_p(uniforms[first..].iter().step_by(step).copied())
    };
    let lanes = (0..LANES).map(|lane| (format!("fit of lane {lane}"), p(lane, LANES)));
    lanes.chain([("Kolmogorov-Smirnov".into(), p(0, 1))]).collect()
}

fn equal_bins_p(bins: usize, indices: impl Iterator<Item = usize>) -> f64 {
    let mut counts = vec![0; bins];
    indices.for_each(|index| counts[index] += 1);
    ChiSquare::of_equal_bins(&counts).p()
}

pub fn bins_tails_and_lags(reference: &Quadrature, values: &[f64]) -> Vec<(String, f64)> {
    let (mut bins, mut tails) = (Vec::with_capacity(values.len()), Vec::new());
    for u in values.iter().map(|&x| reference.cdf(x)) {
        bins.push(((u * 4096.0) as u16).min(4095));
        if (u - 0.5).abs() > 0.48 {
            tails.push(u);
        }
    }
    let mut checks =
        vec![("chi-square".into(), equal_bins_p(4096, bins.iter().map(|&bin| bin.into())))];
    for share in [1e-2, 1e-3, 1e-4, 3e-5, 1e-6] {
        for (side, end) in [("lower", 0.0), ("upper", 1.0)] {
            let count = tails.iter().filter(|&&u| (u - end).abs() < share).count();
            let p = count_p(count as f64, share * values.len() as f64);
            checks.push((format!("{side} tail of {share}"), p));
        }
    }
    // Lag 1 is within pairs. The others are across lanes, vectors and blocks.
    for lag in [1, 2, 4, 8, 16, 256, 4096] {
        let pairs = bins.chunks_exact(2 * lag).flat_map(|run| run.iter().zip(&run[lag..]));
        let cells = pairs.map(|(a, b)| usize::from(16 * (a / 256) + b / 256));
        checks.push((format!("independence at lag {lag}"), equal_bins_p(256, cells)));
    }
    checks
}

/// The names of the checks in the whole battery that these values fail.
pub fn failures(expected: Expected, values: &[f64]) -> Vec<String> {
    let reference = Quadrature::of(expected);
    [moments, kolmogorov_smirnov, bins_tails_and_lags]
        .map(|it| failed(it, &reference, values))
        .concat()
}
