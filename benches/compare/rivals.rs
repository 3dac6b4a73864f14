//! The peers that are built as we are: `rand_distr`, `statrs` and code by hand, on `SmallRng`.

use std::hint::black_box;

use nalgebra::{Const, DMatrix, DVector, DimMin, SMatrix, SVector};
use rand::distr::Distribution;
use rand::rngs::SmallRng;
use rand_distr::{Exp, LogNormal, Normal, StandardNormal};
use statrs::distribution::MultivariateNormal;

use crate::by_hand::{polar, with_spare};
use crate::timing::{Request, time};
use crate::{covariance, time_new, trading_days};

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

pub fn measure(request: &Request, rng: &mut SmallRng) -> Option<f64> {
    let (length, normal) = (request.length, black_box(Normal::new(0.0, 1.0).unwrap()));
    Some(match request.case {
        "rand_distr" if request.source == "thread" => {
            time(&mut rand::rng(), length, |rng, out| out.fill_with(|| normal.sample(rng)))
        }
        "rand_distr" => time(rng, length, |rng, out| out.fill_with(|| normal.sample(rng))),
        "rand_distr_exp" => {
            let exp = black_box(Exp::new(2.0).unwrap());
            time(rng, length, |rng, out: &mut [f64]| out.fill_with(|| exp.sample(rng)))
        }
        "rand_distr_log_normal" => {
            let it = black_box(LogNormal::new(1.0, 0.5).unwrap());
            time(rng, length, |rng, out: &mut [f64]| out.fill_with(|| it.sample(rng)))
        }
        "polar_by_hand" => time(rng, length, |rng, out| {
            let mut spare = None;
            out.fill_with(|| normal.from_zscore(with_spare(&mut spare, || polar(rng))));
        }),
        "rand_distr_new" => {
            time_new(request, rng, |rng, mu, sigma| Normal::new(mu, sigma).unwrap().sample(rng))
        }
        "retry" => {
            let bounds = request.numbers[0]..=request.numbers[1];
            let sample = |rng: &mut SmallRng| loop {
                let x = normal.sample(rng);
                if bounds.contains(&x) {
                    break x;
                }
            };
            time(rng, length, |rng, out| out.fill_with(|| sample(rng)))
        }
        "running_sum" => {
            let times = [vec![0.0], trading_days(request.numbers[0] as usize)].concat();
            let std_devs: Vec<f64> = times.windows(2).map(|it| (it[1] - it[0]).sqrt()).collect();
            time(rng, length, |rng, out: &mut [f64]| {
                for path in out.chunks_mut(std_devs.len()) {
                    let mut level = 0.0;
                    for (slot, std_dev) in path.iter_mut().zip(&std_devs) {
                        level += std_dev * Distribution::<f64>::sample(&StandardNormal, rng);
                        *slot = level;
                    }
                }
            })
        }
        "statrs_2" => time_statrs::<2>(rng, length),
        "statrs_3" => time_statrs::<3>(rng, length),
        "statrs_4" => time_statrs::<4>(rng, length),
        "statrs_100" => time_statrs::<100>(rng, length),
        _ => return None,
    })
}
