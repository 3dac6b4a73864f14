//! P-values. Those that are bounds err upwards, so they never add false alarms.

use std::f64::consts::FRAC_1_SQRT_2;

/// A right sampler fails one check this often. A program makes fewer than 10,000 checks, so it
/// fails falsely for fewer than one choice of seeds in 1,000.
pub const FALSE_ALARM: f64 = 1e-7;

/// The share of a standard Gaussian whose size exceeds `z`.
pub fn gaussian_beyond(z: f64) -> f64 {
    libm::erfc(z * FRAC_1_SQRT_2)
}

/// For a mean of `count` terms with this variance, by the central limit theorem.
pub fn mean_p(observed: f64, expected: f64, variance: f64, count: usize) -> f64 {
    gaussian_beyond((observed - expected).abs() / (variance / count as f64).sqrt())
}

/// Chernoff's bound for a Poisson count, either way. It holds for a binomial count too.
pub fn count_p(observed: f64, expected: f64) -> f64 {
    let log_ratio = if observed > 0.0 { (observed / expected).ln() } else { 0.0 };
    2.0 * (observed - expected - observed * log_ratio).exp()
}

/// The Dvoretzky-Kiefer-Wolfowitz bound on the Kolmogorov-Smirnov distance from uniform.
///
/// The distance is exact, though few values are sorted. Counting them in narrow cells gives the gap at
/// each cell's edges, and those gaps rule out most cells as the place of the widest.
pub fn kolmogorov_smirnov_p(uniforms: impl ExactSizeIterator<Item = f64> + Clone) -> f64 {
    let (n, cells) = (uniforms.len() as f64, uniforms.len().div_ceil(32));
    let cell_of = |u: f64| ((u * cells as f64) as usize).min(cells - 1);
    let mut below = vec![0_u32; cells + 1];
    for u in uniforms.clone() {
        assert!(!u.is_nan());
        below[cell_of(u) + 1] += 1;
    }
    (0..cells).for_each(|cell| below[cell + 1] += below[cell]);

    let (share, edge) = (|i: usize| f64::from(below[i]) / n, |i: usize| i as f64 / cells as f64);
    let at_least = (0..cells).map(|i| (share(i) - edge(i)).abs()).fold(0.0, f64::max);
    let at_most = |i: usize| (share(i + 1) - edge(i)).max(edge(i + 1) - share(i));
    // The end cells also hold any value outside [0, 1].
    let is_candidate: Vec<bool> =
        (0..cells).map(|i| i == 0 || i == cells - 1 || at_most(i) >= at_least).collect();
    let mut candidates: Vec<f64> = uniforms.filter(|&u| is_candidate[cell_of(u)]).collect();
    candidates.sort_unstable_by(f64::total_cmp);

    let mut distance = 0.0_f64;
    for cell in candidates.chunk_by(|&a, &b| cell_of(a) == cell_of(b)) {
        for (rank, &u) in (below[cell_of(cell[0])]..).map(f64::from).zip(cell) {
            distance = distance.max(u - rank / n).max((rank + 1.0) / n - u);
        }
    }
    2.0 * (-2.0 * n * distance * distance).exp()
}

/// Pearson's statistic.
pub struct ChiSquare {
    pub statistic: f64,
    pub freedom: f64,
}

impl ChiSquare {
    /// Neighbouring bins are pooled until each expects 50. The shares must sum to 1.
    pub fn new(counts: &[u64], shares: impl Iterator<Item = f64>) -> Self {
        let total = counts.iter().sum::<u64>() as f64;
        let mut pools = vec![(0.0, 0.0)];
        let mut left = total;
        for (&count, share) in counts.iter().zip(shares) {
            if pools[pools.len() - 1].1 >= 50.0 && left >= 50.0 {
                pools.push((0.0, 0.0));
            }
            let (observed, expected) = pools.last_mut().unwrap();
            *observed += count as f64;
            *expected += share * total;
            left -= share * total;
        }
        assert!(left.abs() < 1e-6 * total && pools.len() > 10, "the bins do not cover the law");
        let term = |&(observed, expected): &(f64, f64)| (observed - expected).powi(2) / expected;
        Self { statistic: pools.iter().map(term).sum(), freedom: pools.len() as f64 - 1.0 }
    }

    pub fn of_equal_bins(counts: &[u64]) -> Self {
        Self::new(counts, std::iter::repeat(1.0 / counts.len() as f64))
    }

    /// Two-sided, since too good a fit is a fault too. The cube root of the statistic is Gaussian
    /// to good accuracy (Wilson and Hilferty).
    pub fn p(&self) -> f64 {
        let variance = 2.0 / (9.0 * self.freedom);
        mean_p((self.statistic / self.freedom).cbrt(), 1.0 - variance, variance, 1)
    }
}
