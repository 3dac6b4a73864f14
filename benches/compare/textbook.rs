//! Times one call of each textbook method, and its formula by hand, on `SmallRng`.

mod by_hand;
mod timing;

use std::f64::consts::TAU;
use std::hint::black_box;
use std::iter::repeat_with;

use by_hand::{polar, with_spare};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};
use rand_gauss::{BoxMuller, Exponential, Gaussian, InverseCdf, Points, Polar, Scrambled, Uniform};
use timing::{Request, serve, time};

// The build script copies this from the manual.
include!(concat!(env!("OUT_DIR"), "/Textbook.rs"));

#[inline]
fn box_muller(rng: &mut SmallRng) -> (f64, f64) {
    let (sin, cos) = (TAU * rng.random::<f64>()).sin_cos();
    let radius = (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt();
    (radius * cos, radius * sin)
}

fn measure(
    &Request { case, source: side, call, length, .. }: &Request,
    rng: &mut SmallRng,
) -> Option<f64> {
    let (mean, std_dev, rate) = black_box((1.0, 2.0, 2.0));
    let (gaussian, exponential) = (Gaussian::new(mean, std_dev), Exponential::new(rate));
    let scale = |z: f64| mean + std_dev * z;
    let parameters = black_box(Vec::from_iter((0..length).map(|i| (i as f64, 1.0 + i as f64))));

    macro_rules! singles {
        (|$rng:ident| $draw:expr) => {
            time(rng, length, |$rng, out| out.fill_with(|| $draw))
        };
    }
    macro_rules! pairs {
        ($method:ident, $by_hand:ident) => {
            match (side, call) {
                ("ours", "pair") => {
                    singles!(|rng| gaussian.with_method($method).sample_pair(rng)) / 2.0
                }
                ("peer", "pair") => {
                    singles!(|rng| <[f64; 2]>::from($by_hand(rng)).map(scale)) / 2.0
                }
                ("ours", "sample") => singles!(|rng| gaussian.with_method($method).sample(rng)),
                ("ours", "samples") => time(rng, length, |rng, out| {
                    let samples = gaussian.with_method($method).samples(rng);
                    out.iter_mut().zip(samples).for_each(|(slot, x)| *slot = x);
                }),
                ("peer", "sample" | "samples") => time(rng, length, |rng, out| {
                    let mut spare = None;
                    out.fill_with(|| scale(with_spare(&mut spare, || $by_hand(rng))));
                }),
                _ => return None,
            }
        };
    }
    // The spare is stored beside the generator, and each call has its own parameters.
    macro_rules! routine {
        ($state:expr, |$it:ident, $mean:ident, $std_dev:ident, $rng:ident| $draw:expr) => {
            time(&mut ($state, rng.clone()), length, |($it, $rng), out| {
                for (slot, &($mean, $std_dev)) in out.iter_mut().zip(&parameters) {
                    *slot = $draw;
                }
            })
        };
    }
    macro_rules! recipe {
        (|$rng:ident| $source:expr) => {
            routine!(Textbook::default(), |it, mean, std_dev, $rng| it
                .gaussian(mean, std_dev, $source))
        };
    }

    Some(match (case, side, call) {
        ("exponential", "ours", _) => singles!(|rng| exponential.sample(rng)),
        ("exponential", "peer", _) => singles!(|rng| -(1.0 - rng.random::<f64>()).ln() / rate),
        ("inverse_cdf", "ours", _) => singles!(|rng| gaussian.with_method(InverseCdf).sample(rng)),
        ("inverse_cdf", "peer", _) => {
            singles!(|rng| distrs::Normal::ppf(rng.random(), mean, std_dev))
        }
        ("box_muller", ..) => pairs!(BoxMuller, box_muller),
        ("polar", ..) => pairs!(Polar, polar),
        ("recipe", "ours", "direct") => recipe!(|rng| rng),
        ("recipe", "ours", "scrambled") => {
            recipe!(|rng| &mut Scrambled::from_fn(|| rng.random::<f64>()))
        }
        ("recipe", "ours", "points") => {
            recipe!(|rng| &mut Points::new(repeat_with(|| rng.random::<f64>())))
        }
        ("recipe", "peer", _) => routine!(None, |spare, mean, std_dev, rng| mean
            + std_dev * with_spare(spare, || polar(rng))),
        _ => return None,
    })
}

fn main() {
    let mut rng = SmallRng::seed_from_u64(1);
    serve(|request| measure(request, &mut rng));
}
