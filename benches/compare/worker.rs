//! Times one case for each line of input, so that `tables.py` can alternate it with the peers.
//!
//! A line is `CASE SOURCE VERB LENGTH [NUMBER...]`. The answer is nanoseconds an element.

use std::hint::black_box;
use std::time::Instant;

use nalgebra::{Const, DMatrix, DVector, DimMin, SMatrix, SVector};
use rand::SeedableRng;
use rand::distr::Distribution;
use rand::rngs::SmallRng;
use rand_gauss::{
    BoxMuller, Exponential, Gaussian, InverseCdf, LogNormal, MultivariateGaussian, Polar, Stream,
    TruncatedGaussian, Uniform as _, Ziggurat,
};
use statrs::distribution::MultivariateNormal;

/// Enough work to warm the caches, and for the clock's own cost to vanish.
const LEAST_ELEMENTS: usize = 1 << 19;

#[inline(never)]
fn time<S, T: Copy + Default>(
    source: &mut S,
    length: usize,
    fill: impl Fn(&mut S, &mut [T]),
) -> f64 {
    let mut out = vec![T::default(); length];
    let repeats = LEAST_ELEMENTS.div_ceil(length);
    let mut seconds = 0.0;
    // The first pass warms the caches and maps the buffer's pages.
    for _ in 0..2 {
        let start = Instant::now();
        for _ in 0..repeats {
            fill(source, black_box(&mut out));
        }
        seconds = start.elapsed().as_secs_f64();
    }
    seconds * 1e9 / (repeats * length) as f64
}

fn covariance(i: usize, j: usize) -> f64 {
    0.9_f64.powi(i.abs_diff(j) as i32)
}

/// The faster of statrs's fixed-size and heap matrices.
fn time_statrs<const N: usize>(rng: &mut SmallRng, length: usize) -> f64
where
    Const<N>: DimMin<Const<N>, Output = Const<N>>,
{
    let fixed = MultivariateNormal::new_from_nalgebra(
        SVector::<f64, N>::zeros(),
        SMatrix::from_fn(covariance),
    );
    let heap = MultivariateNormal::new_from_nalgebra(
        DVector::zeros(N),
        DMatrix::from_fn(N, N, covariance),
    );
    let (fixed, heap) = (fixed.unwrap(), heap.unwrap());
    macro_rules! rows {
        ($peer:expr) => {
            time(rng, length, |rng, out: &mut [f64]| {
                for row in out.chunks_mut(N) {
                    row.copy_from_slice($peer.sample(rng).as_slice());
                }
            })
        };
    }
    rows!(fixed).min(rows!(heap))
}

fn measure(line: &str, stream: &mut Stream, small: &mut SmallRng) -> f64 {
    let fields: Vec<&str> = line.split_whitespace().collect();
    let (case, source, verb) = (fields[0], fields[1], fields[2]);
    let length: usize = fields[3].parse().unwrap();
    let number = |index: usize| -> f64 { fields[4 + index].parse().unwrap() };

    macro_rules! on_source {
        (|$from:ident, $out:ident| $body:expr) => {
            match source {
                "stream" => time(stream, length, |$from, $out| $body),
                "small" => time(small, length, |$from, $out| $body),
                _ => panic!("unknown source in {line:?}"),
            }
        };
    }
    macro_rules! scalar {
        ($distribution:expr) => {{
            let it = black_box($distribution);
            match verb {
                "fill" => on_source!(|from, out| it.fill(from, out)),
                "sample" => on_source!(|from, out| out.fill_with(|| it.sample(from))),
                _ => panic!("unknown verb in {line:?}"),
            }
        }};
    }

    let gaussian = black_box(Gaussian::new(1.0, 2.0));
    let truncated =
        |lower, upper| TruncatedGaussian::new(black_box(0.0), black_box(1.0), lower, upper);
    match case {
        "words" => on_source!(|from, out| from.fill_words(out)),
        "seek" => {
            let start = Instant::now();
            (0..length).for_each(|_| stream.seek(black_box(u64::MAX)));
            stream.seek(0);
            start.elapsed().as_secs_f64() * 1e9 / length as f64
        }
        "gaussian" => scalar!(gaussian),
        "gaussian_f32" => scalar!(Gaussian::new(1.0_f32, 2.0)),
        "box_muller" => scalar!(gaussian.with_method(BoxMuller)),
        "polar" => scalar!(gaussian.with_method(Polar)),
        "inverse_cdf" => scalar!(gaussian.with_method(InverseCdf)),
        "exponential" => scalar!(Exponential::new(2.0)),
        "exponential_ziggurat" => scalar!(Exponential::new(2.0).with_method(Ziggurat)),
        "log_normal" => scalar!(LogNormal::new(1.0, 0.5)),
        "truncated" => scalar!(truncated(number(0), number(1))),
        "gibbs" => {
            let (lower, upper) = (number(0), number(1));
            on_source!(|from, out| out
                .fill_with(|| truncated(black_box(lower), black_box(upper)).sample(from)))
        }
        "repeated" => {
            let calls = |stream: &mut Stream, out: &mut [f64]| {
                for _ in 0..number(0) as usize {
                    match verb {
                        "par_fill" => gaussian.par_fill(stream, out),
                        _ => gaussian.fill(stream, out),
                    }
                }
            };
            time(stream, length, calls) / number(0)
        }
        "multivariate" => {
            let n = number(0) as usize;
            let matrix = DMatrix::from_fn(n, n, covariance);
            let it = MultivariateGaussian::new(&vec![0.0; n], matrix.as_slice());
            on_source!(|from, out| it.fill(from, out))
        }
        "rand_distr" => {
            let it = black_box(rand_distr::Normal::new(1.0, 2.0).unwrap());
            time(small, length, |rng, out| out.fill_with(|| it.sample(rng)))
        }
        "statrs_3" => time_statrs::<3>(small, length),
        "statrs_100" => time_statrs::<100>(small, length),
        _ => panic!("unknown case in {line:?}"),
    }
}

fn main() {
    let (mut stream, mut small) = (Stream::new(1), SmallRng::seed_from_u64(1));
    for line in std::io::stdin().lines() {
        println!("{}", measure(&line.unwrap(), &mut stream, &mut small));
    }
}
