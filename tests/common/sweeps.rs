//! Arguments that step finely through every regime of a density: the bulk, the far tails, subnormal
//! results, zeros, and the outside of the support. They take only `+ - * /` and the crate's own `exp`.

use std::prelude::rust_2024::*;

use rand_gauss::{Density, Exponential, Gaussian, Law, LogNormal, TruncatedGaussian};

use super::samplers::{Real, narrow};

/// A distribution, and arguments for it.
pub struct Sweep<F> {
    pub name: String,
    pub law: Box<dyn Law<Value = F>>,
    /// `pdf_into`, `ln_pdf_into`, `cdf_into` and `inverse_cdf_into`.
    pub slice: Box<Slices<F>>,
    pub xs: Vec<F>,
    pub ps: Vec<F>,
}

type Slices<F> = dyn Fn(usize, &[F], &mut [F]);

/// In rising order, so that whole runs of a kernel are far out. Then shuffled, so that every run is
/// mixed. And then with each among seven that are far out.
fn in_three_orders(values: Vec<f64>, far: f64) -> Vec<f64> {
    let n = values.len();
    let shuffled = (0..n).map(|i| values[i * 1009 % n]);
    let sparse = (0..n).map(|i| if i % 8 == 3 { values[i * 1009 % n] } else { far });
    values.iter().copied().chain(shuffled).chain(sparse).collect()
}

fn sweep<F: Real, D: Law<Value = F> + core::fmt::Debug + 'static>(
    steps: i32,
    (law, density): (D, Density<D>),
    point: impl Fn(f64) -> f64,
) -> Sweep<F> {
    let zs = (-60 * steps..=60 * steps).map(|i| (f64::from(i) + 0.37) / f64::from(steps));
    let edges =
        [0.0, -0.0, 5e-324, 1e-310, 1e-301, 1e-101, 1e101, f64::MAX, f64::INFINITY, f64::NAN];
    let edges = edges.into_iter().flat_map(|x| [x, -x]);
    let xs = in_three_orders(zs.map(&point).chain(edges).collect(), point(300.0));

    let masses = core::iter::successors(Some(0.5), |p| Some(p * 0.41).filter(|&p| p > 0.0));
    let ps = masses.chain([0.0]).enumerate().map(|(i, p)| if i % 5 == 1 { 1.0 - p } else { p });
    let ps = in_three_orders(ps.step_by(1 + 8 / steps as usize).collect(), 0.3);

    let calls =
        [Density::pdf_into, Density::ln_pdf_into, Density::cdf_into, Density::inverse_cdf_into];
    Sweep {
        name: std::format!("{law:?}"),
        law: Box::new(law),
        slice: Box::new(move |function, xs, out| calls[function](&density, xs, out)),
        xs: narrow(&xs),
        ps: narrow(&ps),
    }
}

/// Each distribution at ordinary and extreme scales, with this many `steps` to a sigma. The
/// exponential's arguments have the exponents that the Gaussian's have.
pub fn sweeps<F: Real>(steps: i32) -> Vec<Sweep<F>> {
    let mut all = Vec::new();
    macro_rules! add {
        ($made:expr, $point:expr) => {
            all.extend($made.map(|it| sweep(steps, (it, it.density()), $point)))
        };
    }
    let scales = [1.0, 1.7e-3, 1.1e-30, 3e30, 1.01e-100, 0.99e100, 1e-101, 1e-310, 1e306];
    for scale in scales.into_iter().filter(|&it| F::of(it).into() > 0.0) {
        let (mu, sigma, point) = (F::of(0.3 * scale), F::of(scale), |z: f64| (0.3 + z) * scale);
        add!(Gaussian::try_new(mu, sigma), point);
        add!(Exponential::try_new(sigma), |z| 0.5 * z * z.abs() / scale);
        for [lower, upper] in [[-1.0, f64::INFINITY], [-50.0, -3.0]] {
            let [lower, upper] = [lower, upper].map(|z| F::of(point(z)));
            add!(TruncatedGaussian::try_new(mu, sigma, lower, upper), point);
        }
    }
    let logarithms =
        [[0.3, 1.0], [-200.0, 0.5], [200.0, 11.0], [0.0, 1e-6], [-1e300, 1e-50], [0.0, 1e-101]];
    for [mu, sigma] in logarithms {
        let point = |z| LogNormal::new(mu, sigma).from_zscore(z);
        add!(LogNormal::try_new(F::of(mu), F::of(sigma)), point);
    }
    all
}

/// Truncated Gaussians from narrow to open, and from the mean to far out. Each has points and
/// probabilities that cross every change of formula, with more of them for more `steps`.
pub fn truncations(steps: i32) -> Vec<(TruncatedGaussian, Vec<f64>, Vec<f64>)> {
    const INF: f64 = f64::INFINITY;
    let shares = || (0..=37 * steps).map(move |i| f64::from(i) / f64::from(37 * steps));
    let tiny =
        || core::iter::successors(Some(0.5), |p| Some(p * 0.3 * (p + 0.1)).filter(|&p| p > 1e-20));
    let mut all = Vec::new();
    for start in [-INF, -7.0, -2.0, -0.3, 0.0, 1.0, 5.3, 7.3, 7.4, 100.0, 2e9] {
        for end in
            [start + 1e-3, start + 0.7, start + 4.0, 6.5, INF].into_iter().filter(|&it| it > start)
        {
            // The second mean puts a bound at 0.
            for mu in [0.3, -1.7 * start.max(-end).max(-9.0)] {
                let [lower, upper] = [start, end].map(|z| mu + 1.7 * z);
                let [from, to] =
                    [start.max(-8.0), end.min(start.max(0.0) + 8.0)].map(|z| mu + 1.7 * z);
                let inside = shares()
                    .chain(tiny())
                    .flat_map(|it| [from + it * (to - from), to - it * (to - from)]);
                let edges = [
                    mu,
                    lower - 1.0,
                    upper + 1.0,
                    lower.next_down(),
                    upper.next_up(),
                    INF,
                    -INF,
                    f64::NAN,
                ];
                let ps = shares().chain(tiny().flat_map(|p| [p, 1.0 - p])).chain([5e-324]);
                all.push((
                    TruncatedGaussian::new(mu, 1.7, lower, upper),
                    inside.chain(edges).collect(),
                    ps.collect(),
                ));
            }
        }
    }
    all
}
