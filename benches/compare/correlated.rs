//! Small covariances, beside nalgebra's Cholesky with `rand_distr`. Both draw from `SmallRng`.
//!
//! A request's source is `ours` or `peer`, its length is the dimension, and the answer is
//! nanoseconds a row.

mod timing;

use std::hint::black_box;

use nalgebra::{DMatrix, DVector, SMatrix, SVector};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_gauss::{ArrayGaussian, Covariance, MultivariateGaussian};
use timing::{Request, serve, time_calls};

const PARTICLES: usize = 1000;
/// Covariances taken in turn, so that no work can be hoisted.
const STEPS: usize = 8;

#[derive(Clone, Copy)]
struct Particle<const N: usize> {
    state: SVector<f64, N>,
    _weight: f64,
}

fn measure<const N: usize>(request: &Request, rng: &mut SmallRng) -> Option<f64> {
    let covariances: [SMatrix<f64, N, N>; STEPS] = black_box(std::array::from_fn(|step| {
        SMatrix::from_fn(|i, j| (0.5 + 0.05 * step as f64).powi(i.abs_diff(j) as i32))
    }));
    let heap_covariances = covariances.map(|it| DMatrix::from_column_slice(N, N, it.as_slice()));
    let mean = black_box(SVector::<f64, N>::repeat(1.0));
    let heap_mean = DVector::from_column_slice(mean.as_slice());
    let lower = black_box(covariances[0].cholesky()?.unpack());
    let ours = black_box(ArrayGaussian::new(mean.into(), covariances[0].into()));
    let z = |rng: &mut SmallRng| SVector::<f64, N>::from_fn(|_, _| rng.sample(StandardNormal));

    let mut particles = vec![Particle { state: mean, _weight: 1.0 }; PARTICLES];
    macro_rules! time {
        (|$rng:ident, $particles:ident| $body:expr) => {
            time_calls(rng, &mut particles, 10, |$rng, $particles| $body)
        };
        (|$rng:ident, $step:pat_param => $state:ident| $body:expr) => {
            time!(|$rng, particles| for (index, particle) in particles.iter_mut().enumerate() {
                let ($step, $state) = (index % STEPS, &mut particle.state);
                $body;
            })
        };
    }
    Some(match (request.case, request.source) {
        ("new", "ours") => time!(|rng, step => state| {
            *state = ArrayGaussian::new(mean.into(), covariances[step].into()).sample(rng).into()
        }),
        ("definite", "ours") => time!(|rng, step => state| {
            let covariance = Covariance::new(covariances[step].as_slice()).definite();
            *state = ArrayGaussian::with_covariance(mean.into(), covariance).sample(rng).into()
        }),
        ("new" | "definite", "peer") => time!(|rng, step => state| {
            *state = mean + covariances[step].cholesky().unwrap().unpack() * z(rng)
        }),
        ("sample", "ours") => time!(|rng, _ => state| *state = ours.sample(rng).into()),
        ("sample", "peer") => time!(|rng, _ => state| *state = mean + lower * z(rng)),
        ("zip_with", "ours") => time!(|rng, particles| {
            ours.zip_with(rng, particles, |particle, noise| particle.state += SVector::from(noise))
        }),
        ("zip_with", "peer") => time!(|rng, _ => state| *state += lower * z(rng)),
        ("heap", "ours") => time!(|rng, step => state| {
            let it = MultivariateGaussian::new(heap_mean.as_slice(), heap_covariances[step].as_slice());
            state.copy_from_slice(&it.sample(rng))
        }),
        ("heap", "peer") => time!(|rng, step => state| {
            let lower = heap_covariances[step].clone().cholesky().unwrap().unpack();
            let z = DVector::<f64>::from_fn(heap_mean.len(), |_, _| rng.sample(StandardNormal));
            state.copy_from_slice((lower * z + &heap_mean).as_slice())
        }),
        _ => return None,
    })
}

fn main() {
    let rng = &mut SmallRng::seed_from_u64(1);
    serve(|request| match request.length {
        2 => measure::<2>(request, rng),
        3 => measure::<3>(request, rng),
        4 => measure::<4>(request, rng),
        6 => measure::<6>(request, rng),
        9 => measure::<9>(request, rng),
        15 => measure::<15>(request, rng),
        _ => None,
    });
}
