//! Each sampler beside `rand_distr` and `statrs`, on three of rand's generators.
//!
//! Every case fills the same buffer, so rates in items per second compare directly.

use divan::{Bencher, black_box, counter::ItemsCount};
use rand::distr::Distribution;
use rand::rngs::{SmallRng, StdRng, ThreadRng};
use rand::{Rng, SeedableRng};
use rand_gauss::{
    BoxMuller, Exponential, Gaussian, InverseCdf, InverseTransform, LogNormal, Polar,
    TruncatedGaussian, Ziggurat, Ziggurat32,
};

const LENGTH: usize = 16_384;

trait Generator: Rng {
    fn make() -> Self;
}

impl Generator for SmallRng {
    fn make() -> Self {
        Self::seed_from_u64(1)
    }
}

impl Generator for StdRng {
    fn make() -> Self {
        Self::seed_from_u64(1)
    }
}

impl Generator for ThreadRng {
    fn make() -> Self {
        rand::rng()
    }
}

fn time<R: Generator, F: Copy + Default>(bencher: Bencher, fill: impl Fn(&mut R, &mut [F])) {
    let (mut rng, mut out) = (R::make(), vec![F::default(); LENGTH]);
    bencher.counter(ItemsCount::new(LENGTH)).bench_local(|| fill(&mut rng, black_box(&mut out)));
}

fn time_samples<R: Generator, F: Copy + Default>(bencher: Bencher, of: impl Distribution<F>) {
    let distribution = black_box(of);
    time(bencher, |rng: &mut R, out| out.fill_with(|| distribution.sample(rng)));
}

macro_rules! group {
    ($group:ident, $float:ty, ours { $($name:ident: $ours:expr),+ } peers { $($peer:ident: $theirs:expr),* }) => {
        mod $group {
            use super::*;

            $(mod $name {
                use super::*;

                #[divan::bench(types = [SmallRng, StdRng, ThreadRng])]
                fn sample<R: Generator>(bencher: Bencher) {
                    time_samples::<R, $float>(bencher, $ours);
                }

                #[divan::bench(types = [SmallRng, StdRng, ThreadRng])]
                fn fill<R: Generator>(bencher: Bencher) {
                    let distribution = black_box($ours);
                    time::<R, $float>(bencher, |rng, out| distribution.fill(rng, out));
                }
            })+

            $(#[divan::bench(types = [SmallRng, StdRng, ThreadRng])]
            fn $peer<R: Generator>(bencher: Bencher) {
                time_samples::<R, $float>(bencher, $theirs.unwrap());
            })*
        }
    };
}

group!(gaussian, f64,
    ours {
        ziggurat: Gaussian::new(1.0, 2.0),
        box_muller: Gaussian::new(1.0, 2.0).with_method(BoxMuller),
        polar: Gaussian::new(1.0, 2.0).with_method(Polar),
        inverse_cdf: Gaussian::new(1.0, 2.0).with_method(InverseCdf),
        truncated: TruncatedGaussian::new(1.0, 2.0, -3.0, 5.0)
    }
    peers {
        rand_distr: rand_distr::Normal::new(1.0, 2.0),
        statrs: statrs::distribution::Normal::new(1.0, 2.0)
    }
);

group!(gaussian_f32, f32,
    ours { ziggurat: Gaussian::new(1.0, 2.0), ziggurat32: Gaussian::new(1.0, 2.0).with_method(Ziggurat32) }
    peers { rand_distr: rand_distr::Normal::new(1.0, 2.0) }
);

group!(exponential, f64,
    ours {
        inverse_cdf: Exponential::new(2.0),
        ziggurat: Exponential::new(2.0).with_method(Ziggurat),
        closure: InverseTransform::new(|u: f64| -0.5 * u.ln())
    }
    peers { rand_distr: rand_distr::Exp::new(2.0), statrs: statrs::distribution::Exp::new(2.0) }
);

group!(log_normal, f64,
    ours { ziggurat: LogNormal::new(1.0, 0.5) }
    peers {
        rand_distr: rand_distr::LogNormal::new(1.0, 0.5),
        statrs: statrs::distribution::LogNormal::new(1.0, 0.5)
    }
);

fn main() {
    divan::main();
}
