//! The samplers of `methods.rs` and some multivariate ones, as a table with their types erased. The
//! statistical tests and the golden vectors run on it.

use std::prelude::rust_2024::*;
use std::{format, vec};

use rand_gauss::{Float, TruncatedGaussian, Uniform};

use super::methods::{each_method, example};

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

impl Expected {
    /// For the parameters in `example!`.
    fn of_example(distribution: &str) -> Self {
        match distribution {
            "Gaussian" => Self::Gaussian { mean: 0.25, std_dev: 1.5 },
            "Exponential" => Self::Exponential { rate: 1.5 },
            "InverseTransform" => Self::Ramp,
            "LogNormal" => Self::LogNormal { mu: -1.0, sigma: 0.25 },
            _ => std::panic!("add the parameters of {distribution} here"),
        }
    }
}

/// What a sampler does with a quasi-random source.
#[derive(Clone, Copy, PartialEq)]
pub enum OnPoints {
    Taken,
    Refused,
}

/// How many words a sampler takes. With `TwoATry` the number varies, so there is no `par_fill`.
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
    pub on_points: OnPoints,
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

/// In standard units: each proposal, on both sides of the mean. The quantile has no proposals, so it
/// runs only on the first four.
const INTERVALS: [(f64, f64); 9] = [
    (-0.5, 1.75),
    (-f64::INFINITY, 0.0),
    (-3.25, -3.0),
    (-f64::INFINITY, -1.0),
    (-2.0, 2.0),
    (0.25, 2.0),
    (0.5, 1.25),
    (0.5, 2.0),
    (5.5, 1e6),
];

fn table_of<F: Real>() -> Vec<Sampler> {
    let mut table = Vec::new();
    macro_rules! push {
        ($name:ident, $suffix:expr, $expected:expr, $words:ident, $points:ident, $distribution:expr) => {{
            let it = $distribution;
            table.push(Sampler {
                name: format!("{}{}/{}", stringify!($name).replace('_', "-"), $suffix, F::NAME),
                expected: $expected,
                words: Words::$words,
                on_points: OnPoints::$points,
                row_length: 1,
                fill: sampling_call(move |source, out| it.fill(source, out)),
                samples: Some(sampling_call(move |source, out| {
                    out.iter_mut().zip(it.samples(source)).for_each(|(slot, x)| *slot = x);
                })),
                one_by_one: sampling_call(move |source, out| out.fill_with(|| it.sample(source))),
            });
        }};
    }
    macro_rules! add {
        ($name:ident, TruncatedGaussian, $method:ident, $words:ident, $points:ident) => {
            for (from, to) in &INTERVALS[..if stringify!($method) == "InverseCdf" { 4 } else { 9 }]
            {
                let (mu, sigma) = (0.5, 2.0);
                let (lower, upper) = (mu + sigma * from, mu + sigma * to);
                let it =
                    TruncatedGaussian::new(F::of(mu), F::of(sigma), F::of(lower), F::of(upper));
                let (it, expected) = (
                    it.with_method(rand_gauss::$method),
                    Expected::Truncated { mu, sigma, lower, upper },
                );
                push!($name, format!("[{from},{to}]"), expected, $words, $points, it);
            }
        };
        ($name:ident, $distribution:ident, $method:ident, $words:ident, $points:ident) => {
            let expected = Expected::of_example(stringify!($distribution));
            push!($name, "", expected, $words, $points, example!($distribution, $method));
        };
    }
    each_method!(add);

    #[cfg(feature = "alloc")]
    {
        use rand_gauss::{BoxMuller, Ziggurat, Ziggurat32};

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
        on_points: if suffix == "-box-muller" { OnPoints::Taken } else { OnPoints::Refused },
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

/// A change in any bit of any word changes it.
pub fn digest(words: &[u64]) -> u64 {
    words
        .iter()
        .fold(0, |sum, word| (sum ^ word).wrapping_mul(0x2545_f491_4f6c_dd1d).rotate_left(29))
}

/// The same, with one pattern for every NaN, since targets differ in which NaN they make.
pub fn bits_or_nan<F: Real>(values: &[F]) -> Vec<u64> {
    let of = |x: f64| if x.is_nan() { u64::MAX } else { x.to_bits() };
    values.iter().map(|&value| of(value.into())).collect()
}
