//! What the recipes' tests share. Each statistical check has the false-alarm rate `FALSE_ALARM`.

use nalgebra::DMatrix;
use rand_gauss::{GaussianMethod, MultivariateGaussian};

use crate::panics::panic_of;
use crate::statistics::{ChiSquare, FALSE_ALARM, gaussian_beyond, kolmogorov_smirnov_p, mean_p};

pub const COUNT: usize = 1_000_000;

/// The standard Gaussian's.
pub fn cdf(z: f64) -> f64 {
    0.5 * gaussian_beyond(-z)
}

pub fn draws<T>(draw: impl FnMut() -> T) -> Vec<T> {
    std::iter::repeat_with(draw).take(COUNT).collect()
}

pub fn factor_of(it: &MultivariateGaussian<f64, impl GaussianMethod>) -> DMatrix<f64> {
    DMatrix::from_row_slice(it.dimension(), it.dimension(), &it.factor())
}

/// The covariance that is sampled, which may differ from the one that was given.
pub fn covariance_of(it: &MultivariateGaussian) -> DMatrix<f64> {
    let a = factor_of(it);
    &a * a.transpose()
}

#[track_caller]
pub fn assert_fits(values: &[f64], cdf: impl Fn(f64) -> f64) {
    let uniforms = Vec::from_iter(values.iter().map(|&x| cdf(x)));
    let p = kolmogorov_smirnov_p(uniforms.into_iter());
    assert!(p > FALSE_ALARM, "p = {p:e}");
}

#[track_caller]
pub fn assert_gaussian(values: &[f64], mean: f64, std_dev: f64) {
    assert_fits(values, |x| cdf((x - mean) / std_dev));
}

/// Whether uncorrelated terms, each with this variance, could have this expected value.
pub fn has_mean(terms: impl IntoIterator<Item = f64>, expected: f64, variance: f64) -> bool {
    let (count, sum) = terms.into_iter().fold((0, 0.0), |(count, sum), x| (count + 1, sum + x));
    mean_p(sum / count as f64, expected, variance, count) > FALSE_ALARM
}

pub fn is_uncorrelated(standard: &[f64], lag: usize) -> bool {
    has_mean(standard.iter().zip(&standard[lag..]).map(|(a, b)| a * b), 0.0, 1.0)
}

/// Whether these could be counts of standard Gaussian values, if each bin starts at `lower_edge` of
/// its index. The first and the last bin also hold the tails.
pub fn is_gaussian_histogram(counts: &[u64], lower_edge: impl Fn(f64) -> f64) -> bool {
    let below = |bin: usize| match bin {
        0 => 0.0,
        _ if bin == counts.len() => 1.0,
        _ => cdf(lower_edge(bin as f64)),
    };
    ChiSquare::new(counts, (0..counts.len()).map(|bin| below(bin + 1) - below(bin))).p()
        > FALSE_ALARM
}

#[track_caller]
pub fn assert_panics<T>(action: impl FnOnce() -> T, cause: &str) {
    let message = panic_of(action);
    assert!(message.contains(cause), "{message}");
}

/// Layout does not count, and neither does the backslash before a `|` in a table.
#[track_caller]
pub fn assert_on_page(page: &str, code: &str) {
    let squeeze = |text: &str| text.replace(|c: char| c.is_whitespace() || ",\\".contains(c), "");
    assert!(squeeze(page).contains(&squeeze(code)), "the page does not have {code}");
}

/// The rows of the first table after this text, without its header.
pub fn table_after<'a>(page: &'a str, text: &str) -> Vec<&'a str> {
    let lines = page.split_once(text).unwrap().1.lines().skip_while(|it| !it.starts_with('|'));
    lines.take_while(|it| it.starts_with('|')).skip(2).collect()
}
