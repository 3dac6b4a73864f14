//! The one table of samplers, which feeds the battery, the promises and the golden vectors.

use std::prelude::rust_2024::*;
use std::{format, vec};

use rand_gauss::{
    BoxMuller, Exponential, Float, Gaussian, InverseCdf, InverseTransform, LogNormal, Polar,
    TruncatedGaussian, Uniform, Ziggurat, Ziggurat32,
};

/// The correlation of neighbouring coordinates in the multivariate rows.
pub const CORRELATION: f64 = 0.75;

/// The distribution that a sampler should have.
#[derive(Clone, Copy, Debug)]
pub enum Expected {
    Gaussian {
        mean: f64,
        std_dev: f64,
    },
    Exponential {
        rate: f64,
    },
    /// Density `2 x` on (0, 1).
    Ramp,
    LogNormal {
        mu: f64,
        sigma: f64,
    },
    Truncated {
        mu: f64,
        sigma: f64,
        lower: f64,
        upper: f64,
    },
    /// Coordinate `i` has mean `i`, and covariance `CORRELATION^|i - j|` with coordinate `j`.
    Chain,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Words {
    OneEach,
    OneAPair,
    TwoAPair,
    TwoATry,
}

/// Writes samples, widened to `f64`.
pub type SamplingCall = Box<dyn Fn(&mut dyn Uniform, &mut [f64]) + Sync>;

pub struct Sampler {
    pub name: String,
    pub expected: Expected,
    pub words: Words,
    pub row_length: usize,
    pub fill: SamplingCall,
    /// The `samples` iterator, which multivariate rows do not have.
    pub samples: Option<SamplingCall>,
    /// A loop of `sample`, or of one-row fills.
    pub one_by_one: SamplingCall,
}

pub trait Real: Float {
    const NAME: &str;
    const EPSILON: f64;
    fn of(value: f64) -> Self;
}

macro_rules! real {
    ($($float:ty),+) => {$(
        impl Real for $float {
            const NAME: &str = stringify!($float);
            const EPSILON: f64 = <$float>::EPSILON as f64;
            fn of(value: f64) -> Self {
                value as $float
            }
        }
    )+};
}

real!(f32, f64);

pub fn narrow<'a, F: Real>(values: impl IntoIterator<Item = &'a f64>) -> Vec<F> {
    values.into_iter().map(|&x| F::of(x)).collect()
}

/// An element that `write` skips keeps what `out` held.
pub fn sampling_call<F: Real>(
    write: impl Fn(&mut dyn Uniform, &mut [F]) + Sync + 'static,
) -> SamplingCall {
    Box::new(move |source, out| {
        let mut values = narrow(&*out);
        write(source, &mut values);
        out.iter_mut().zip(values).for_each(|(slot, x)| *slot = x.into());
    })
}

fn table_of<F: Real>() -> Vec<Sampler> {
    let mut table = Vec::new();
    macro_rules! add {
        ($name:expr, $expected:expr, $words:ident, $distribution:expr) => {{
            let it = $distribution;
            table.push(Sampler {
                name: format!("{}/{}", $name, F::NAME),
                expected: $expected,
                words: Words::$words,
                row_length: 1,
                fill: sampling_call(move |source, out| it.fill(source, out)),
                samples: Some(sampling_call(move |source, out| {
                    out.iter_mut().zip(it.samples(source)).for_each(|(slot, x)| *slot = x);
                })),
                one_by_one: sampling_call(move |source, out| out.fill_with(|| it.sample(source))),
            });
        }};
    }

    let (mean, std_dev) = (0.25, 1.5);
    let (expected, it) =
        (Expected::Gaussian { mean, std_dev }, Gaussian::new(F::of(mean), F::of(std_dev)));
    add!("gaussian", expected, OneEach, it);
    add!("gaussian-ziggurat32", expected, OneAPair, it.with_method(Ziggurat32));
    add!("gaussian-box-muller", expected, TwoAPair, it.with_method(BoxMuller));
    add!("gaussian-polar", expected, TwoATry, it.with_method(Polar));
    add!("gaussian-inverse-cdf", expected, OneEach, it.with_method(InverseCdf));

    let (expected, it) = (Expected::Exponential { rate: 1.5 }, Exponential::new(F::of(1.5)));
    add!("exponential", expected, OneEach, it);
    add!("exponential-ziggurat", expected, OneEach, it.with_method(Ziggurat));
    add!("inverse-transform", Expected::Ramp, OneEach, InverseTransform::new(|u| F::of(u.sqrt())));

    let (mu, sigma) = (-1.0, 0.25);
    let (expected, it) =
        (Expected::LogNormal { mu, sigma }, LogNormal::new(F::of(mu), F::of(sigma)));
    add!("log-normal", expected, OneEach, it);
    add!("log-normal-polar", expected, TwoATry, it.with_method(Polar));

    // In standard units: each proposal, on both sides of the mean.
    let open = f64::INFINITY;
    let intervals = [
        (-2.0, 2.0),
        (-0.5, 1.75),
        (0.25, 2.0),
        (-open, 0.0),
        (0.5, 1.25),
        (-3.25, -3.0),
        (0.5, 2.0),
        (5.5, 1e6),
        (-open, -1.0),
    ];
    for (from, to) in intervals {
        let (mu, sigma) = (0.5, 2.0);
        let (lower, upper) = (mu + sigma * from, mu + sigma * to);
        let it = TruncatedGaussian::new(F::of(mu), F::of(sigma), F::of(lower), F::of(upper));
        let expected = Expected::Truncated { mu, sigma, lower, upper };
        add!(format!("truncated[{from},{to}]"), expected, OneEach, it);
        if [-0.5, -3.25, -open].contains(&from) {
            add!(
                format!("truncated-inverse-cdf[{from},{to}]"),
                expected,
                OneEach,
                it.with_method(InverseCdf)
            );
        }
    }

    #[cfg(feature = "alloc")]
    {
        table.extend([1, 2, 3, 4, 13].map(|n| chain::<F>(n, "", Words::OneEach, Ziggurat)));
        table.extend([3, 5].map(|n| chain::<F>(n, "-box-muller", Words::TwoAPair, BoxMuller)));
        table.push(chain::<F>(5, "-ziggurat32", Words::OneAPair, Ziggurat32));
    }
    table
}

/// Built by multiplication, since `powi` rounds differently on different targets.
pub fn chain_covariance<F: Real>(n: usize) -> Vec<F> {
    let powers: Vec<f64> =
        std::iter::successors(Some(1.0), |power| Some(power * CORRELATION)).take(n).collect();
    (0..n * n).map(|index| F::of(powers[(index / n).abs_diff(index % n)])).collect()
}

#[cfg(feature = "alloc")]
pub fn chain<F: Real>(
    n: usize,
    suffix: &str,
    words: Words,
    method: impl rand_gauss::GaussianMethod + Sync + 'static,
) -> Sampler {
    let mean: Vec<F> = (0..n).map(|i| F::of(i as f64)).collect();
    let it = rand_gauss::MultivariateGaussian::new(&mean, &chain_covariance(n)).with_method(method);
    let copy = it.clone();
    Sampler {
        name: format!("multivariate-{n}{suffix}/{}", F::NAME),
        expected: Expected::Chain,
        words,
        row_length: n,
        fill: sampling_call(move |source, out| it.fill(source, out)),
        samples: None,
        one_by_one: sampling_call(move |source, out| {
            out.chunks_mut(n).for_each(|row| copy.fill(source, row))
        }),
    }
}

/// The `f64` samplers, and the same in `f32`.
pub fn tables() -> [Vec<Sampler>; 2] {
    [table_of::<f64>(), table_of::<f32>()]
}

pub fn table() -> impl Iterator<Item = Sampler> {
    tables().into_iter().flatten()
}

/// Runs a sampling call on a buffer of NaN.
pub fn run(call: &SamplingCall, source: &mut dyn Uniform, length: usize) -> Vec<f64> {
    let mut out = vec![f64::NAN; length];
    call(source, &mut out);
    out
}

pub fn bits<F: Real>(values: &[F]) -> Vec<u64> {
    values.iter().map(|&value| value.into().to_bits()).collect()
}

/// The same, with one pattern for every NaN, since targets differ in which NaN they make.
pub fn bits_or_nan<F: Real>(values: &[F]) -> Vec<u64> {
    let of = |x: f64| if x.is_nan() { u64::MAX } else { x.to_bits() };
    values.iter().map(|&value| of(value.into())).collect()
}
