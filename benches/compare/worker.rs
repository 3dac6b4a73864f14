//! Times this crate's cases, and those in `rivals.rs`.

mod by_hand;
mod hard_matrices;
mod rivals;
mod timing;

use std::hint::black_box;
use std::time::Instant;

use nalgebra::DMatrix;
use rand::rngs::SmallRng;
use rand::{Rng, RngExt, SeedableRng};
use rand_gauss::{
    BoxMuller, BrownianMotion, Exponential, FromFn, Gaussian, InverseCdf, LogNormal,
    MultivariateGaussian, Polar, Scrambled, Stream, TruncatedGaussian, Ziggurat, Ziggurat32,
};
use timing::{Request, serve, time};

fn covariance(i: usize, j: usize) -> f64 {
    // Long enough that no weight of the factor is subnormal.
    0.99_f64.powi(i.abs_diff(j) as i32)
}

/// Weekdays, in years.
fn trading_days(count: usize) -> Vec<f64> {
    (0..count).map(|day| (1 + day + day / 5 * 2) as f64 / 365.0).collect()
}

/// Times a draw with new parameters for each element. The call `local` draws from a local copy of
/// the generator, which can stay in registers though the constructor may panic.
fn time_new(
    request: &Request,
    rng: &mut SmallRng,
    draw: impl Fn(&mut SmallRng, f64, f64) -> f64,
) -> f64 {
    let parameters: Vec<_> =
        black_box((0..request.length).map(|i| (i as f64, 1.0 + i as f64)).collect());
    macro_rules! fill {
        ($rng:expr, $out:expr) => {
            for (slot, &(mu, sigma)) in $out.iter_mut().zip(&parameters) {
                *slot = draw($rng, mu, sigma);
            }
        };
    }
    if request.call != "local" {
        return time(rng, request.length, |rng, out| fill!(rng, out));
    }
    time(rng, request.length, |rng, out| {
        let mut local = rng.clone();
        fill!(&mut local, out);
        *rng = local;
    })
}

fn measure(request: &Request, stream: &mut Stream, small: &mut SmallRng) -> Option<f64> {
    let &Request { case, source, call, length, ref numbers } = request;

    macro_rules! on_source {
        (|$from:ident, $out:ident| $body:expr) => {
            match source {
                "stream" => time(stream, length, |$from, $out| $body),
                "small" => time(small, length, |$from, $out| $body),
                _ => return None,
            }
        };
    }
    macro_rules! scalar {
        ($distribution:expr) => {{
            let it = black_box($distribution);
            match call {
                "fill" => on_source!(|from, out| it.fill(from, out)),
                "sample" => on_source!(|from, out| out.fill_with(|| it.sample(from))),
                _ => return None,
            }
        }};
    }

    let gaussian = black_box(Gaussian::new(1.0, 2.0));
    let truncated =
        |lower, upper| TruncatedGaussian::new(black_box(0.0), black_box(1.0), lower, upper);
    Some(match case {
        "seek" => {
            let start = Instant::now();
            (0..length).for_each(|_| stream.seek(black_box(u64::MAX)));
            stream.seek(0);
            start.elapsed().as_secs_f64() * 1e9 / length as f64
        }
        "gaussian" if source == "thread" => {
            time(&mut rand::rng(), length, |rng, out| out.fill_with(|| gaussian.sample(rng)))
        }
        "gaussian" => scalar!(gaussian),
        "gaussian_f32" => scalar!(Gaussian::new(1.0_f32, 2.0)),
        "ziggurat32" => scalar!(Gaussian::new(1.0_f32, 2.0).with_method(Ziggurat32)),
        "box_muller" => scalar!(gaussian.with_method(BoxMuller)),
        "polar" => scalar!(gaussian.with_method(Polar)),
        "inverse_cdf" => scalar!(gaussian.with_method(InverseCdf)),
        "exponential" => scalar!(Exponential::new(2.0)),
        "exponential_ziggurat" => scalar!(Exponential::new(2.0).with_method(Ziggurat)),
        "log_normal" => scalar!(LogNormal::new(1.0, 0.5)),
        "scrambled" if call == "fill" => time(small, length, |rng, out| {
            gaussian.fill(&mut Scrambled::from_fn(|| rng.random::<f64>()), out)
        }),
        "scrambled" => time(small, length, |rng, out| {
            out.fill_with(|| gaussian.sample(&mut Scrambled::from_fn(|| rng.random::<f64>())))
        }),
        "scrambled_words" => time(small, length, |rng, out| {
            out.fill_with(|| gaussian.sample(&mut Scrambled::from_fn(|| rng.next_u64())))
        }),
        "unscrambled" => time(small, length, |rng, out| {
            out.fill_with(|| gaussian.sample(&mut FromFn::unscrambled(|| rng.next_u64())))
        }),
        "truncated" => scalar!(truncated(numbers[0], numbers[1])),
        "quantile" => scalar!(truncated(numbers[0], numbers[1]).with_method(InverseCdf)),
        "gibbs" => {
            let (lower, upper) = (numbers[0], numbers[1]);
            on_source!(|from, out| out
                .fill_with(|| truncated(black_box(lower), black_box(upper)).sample(from)))
        }
        "new" => time_new(request, small, |rng, mu, sigma| Gaussian::new(mu, sigma).sample(rng)),
        "calls" => time_call(gaussian, call, stream, length)?,
        "particles" => time(&mut black_box(7), length, |&mut seed, out| {
            for (id, kick) in out.iter_mut().enumerate() {
                let stream = &mut Stream::with_id(seed, id as u64);
                *kick = [gaussian.sample(stream), gaussian.sample(stream), gaussian.sample(stream)];
            }
        }),
        "repeated" => {
            let calls = |stream: &mut Stream, out: &mut [f64]| {
                for _ in 0..numbers[0] as usize {
                    match call {
                        "par_fill" => gaussian.par_fill(stream, out),
                        _ => gaussian.fill(stream, out),
                    }
                }
            };
            time(stream, length, calls) / numbers[0]
        }
        "multivariate" => {
            let n = numbers[0] as usize;
            let (mean, matrix) = (vec![0.0; n], DMatrix::from_fn(n, n, covariance));
            let new = || MultivariateGaussian::new(&mean, matrix.as_slice());
            let it = new();
            match call {
                "fill" => on_source!(|from, out| it.fill(from, out)),
                "add_to" => time(stream, length, |from, out| it.add_to(from, out)),
                "par_fill" => time(stream, length, |from, out| it.par_fill(from, out)),
                "sample_vec" => time(stream, length, |from, _: &mut [()]| {
                    black_box(it.sample_vec(from, length / n));
                }),
                "new" => time(stream, length, |_, _: &mut [()]| drop(black_box(new()))),
                _ => return None,
            }
        }
        "hard" => {
            let matrix = hard_matrices::named(call, length.isqrt(), covariance)?;
            let mean = vec![0.0; matrix.nrows()];
            time(stream, length, |_, _: &mut [()]| {
                let made = black_box(MultivariateGaussian::try_new(&mean, matrix.as_slice()));
                assert_eq!(made.is_err(), call == "mistake");
            })
        }
        "brownian" => {
            let times = trading_days(numbers[0] as usize);
            let it = BrownianMotion::new(&times);
            match call {
                "fill" => on_source!(|from, out| it.fill(from, out)),
                "new" => time(stream, length, |_, _: &mut [()]| {
                    drop(black_box(BrownianMotion::new(&times)))
                }),
                _ => return None,
            }
        }
        _ => rivals::measure(request, small)?,
    })
}

fn time_call(it: Gaussian, call: &str, stream: &mut Stream, length: usize) -> Option<f64> {
    let sigmas = black_box(vec![0.5; length]);
    Some(match call {
        "sample_vec" => time(stream, length, |from, _: &mut [()]| {
            black_box(it.sample_vec(from, length));
        }),
        "add_to" => time(stream, length, |from, out| it.add_to(from, out)),
        "zip_with" => time(stream, length, |from, out: &mut [f64]| {
            it.zip_with(from, out.iter_mut().zip(&sigmas), |(x, sigma), z| *x += sigma * z);
        }),
        "sample_array" => time(stream, length, |from, out: &mut [[f64; 3]]| {
            out.fill_with(|| it.sample_array(from))
        }),
        "three_samples" => time(stream, length, |from, out| {
            out.fill_with(|| [it.sample(from), it.sample(from), it.sample(from)]);
        }),
        _ => return None,
    })
}

fn main() {
    let (mut stream, mut small) = (Stream::new(1), SmallRng::seed_from_u64(1));
    serve(|request| measure(request, &mut stream, &mut small));
}
