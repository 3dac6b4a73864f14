//! Single calls on the scalar distributions. "By hand" is the textbook formula, with its constants and `1 / sigma`
//! worked out before the loop.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};
use std::hint::black_box;

use rand_gauss::{Gaussian, Law, Stream, TruncatedGaussian, Uniform as _};
use statrs::distribution::{Continuous, ContinuousCDF, Normal};

use crate::timing::Request;
use crate::{ARGUMENTS, time_each};

const COMPONENTS: usize = 200;

/// Probabilities for a quantile, and otherwise the values that `sample` draws.
fn arguments(request: &Request, sample: impl Fn(&mut Stream) -> f64) -> Vec<f64> {
    let stream = &mut Stream::new(1);
    let next = |_| if request.call == "inverse_cdf" { stream.next_f64() } else { sample(stream) };
    (0..ARGUMENTS).map(next).collect()
}

#[derive(Clone, Copy)]
pub struct ByHand {
    mu: f64,
    precision: f64,
    peak: f64,
    ln_peak: f64,
}

impl ByHand {
    pub fn new(mu: f64, sigma: f64) -> Self {
        let peak = 1.0 / (sigma * TAU.sqrt());
        Self { mu, precision: 1.0 / sigma, peak, ln_peak: peak.ln() }
    }

    pub fn z(self, x: f64) -> f64 {
        (x - self.mu) * self.precision
    }

    pub fn pdf(self, x: f64) -> f64 {
        self.peak * (-0.5 * self.z(x) * self.z(x)).exp()
    }

    pub fn ln_pdf(self, x: f64) -> f64 {
        self.ln_peak - 0.5 * self.z(x) * self.z(x)
    }
}

fn single_calls(it: impl Law<Value = f64>, function: &str, xs: &[f64]) -> Option<f64> {
    Some(match function {
        "pdf" => time_each(xs, move |&x| it.pdf(x)),
        "ln_pdf" => time_each(xs, move |&x| it.ln_pdf(x)),
        "cdf" => time_each(xs, move |&x| it.cdf(x)),
        "inverse_cdf" => time_each(xs, move |&p| it.inverse_cdf(p)),
        "probability" => time_each(xs, move |&x| it.probability(x, x + 2.0)),
        "narrow" => time_each(xs, move |&x| it.probability(x, x + 1e-3)),
        _ => return None,
    })
}

pub fn gaussian(request: &Request) -> Option<f64> {
    let (mu, sigma) = black_box((1.0, 1.7));
    let (ours, statrs) = (Gaussian::new(mu, sigma), Normal::new(mu, sigma).ok()?);
    let (density, hand) = (ours.density(), ByHand::new(mu, sigma));
    let xs = &arguments(request, |stream| ours.sample(stream));
    Some(match (request.source, request.call) {
        ("peer", "pdf") => time_each(xs, move |&x| hand.pdf(x)),
        ("peer", "ln_pdf") => time_each(xs, move |&x| hand.ln_pdf(x)),
        ("peer", "cdf") => time_each(xs, move |&x| 0.5 * libm::erfc(-FRAC_1_SQRT_2 * hand.z(x))),
        ("peer", "inverse_cdf") => time_each(xs, move |&p| distrs::Normal::ppf(p, mu, sigma)),
        ("statrs", "pdf") => time_each(xs, move |&x| statrs.pdf(x)),
        ("statrs", "ln_pdf") => time_each(xs, move |&x| statrs.ln_pdf(x)),
        ("statrs", "cdf") => time_each(xs, move |&x| statrs.cdf(x)),
        ("statrs", "inverse_cdf") => time_each(xs, move |&p| statrs.inverse_cdf(p)),
        ("statrs", "new") => time_each(xs, |&x| Normal::new(1.0, x.abs()).unwrap().ln_pdf(2.0)),
        ("single", "new") => time_each(xs, |&x| Gaussian::new(1.0, x.abs()).ln_pdf(2.0)),
        ("single", function) => single_calls(ours, function, xs)?,
        ("density", function) => single_calls(density, function, xs)?,
        _ => return None,
    })
}

/// The request's numbers, if it has any, are the bounds in sigma from the mean.
pub fn truncated(request: &Request) -> Option<f64> {
    let (mu, sigma) = black_box((1.0, 1.7));
    let bound =
        |side: usize, default| request.numbers.get(side).map_or(default, |z| mu + sigma * z);
    let (lower, upper) = black_box((bound(0, -1.0), bound(1, 4.0)));
    let ours = TruncatedGaussian::new(mu, sigma, lower, upper);
    let xs = &arguments(request, |stream| ours.sample(stream));
    let mut hand = ByHand::new(mu, sigma);
    let cdf = move |x: f64| 0.5 * libm::erfc(-FRAC_1_SQRT_2 * hand.z(x));
    let (below, mass) = (cdf(lower), cdf(upper) - cdf(lower));
    hand.ln_peak -= mass.ln();
    Some(match (request.source, request.call) {
        ("peer", "ln_pdf") => {
            time_each(
                xs,
                move |&x| {
                    if x < lower || x > upper { f64::NEG_INFINITY } else { hand.ln_pdf(x) }
                },
            )
        }
        ("peer", "cdf") => time_each(xs, move |&x| (cdf(x) - below) / mass),
        ("peer", "inverse_cdf") => {
            time_each(xs, move |&p| distrs::Normal::ppf(below + p * mass, mu, sigma))
        }
        ("single", function) => single_calls(ours, function, xs)?,
        ("density", function) => single_calls(ours.density(), function, xs)?,
        ("slice", function) => crate::slices::ours(ours.density(), function, xs)?,
        _ => return None,
    })
}

/// The logarithm of an even mixture at each of some points, in nanoseconds a component.
pub fn mixture(request: &Request) -> Option<f64> {
    fn time<C>(new: impl Fn(f64, f64) -> C, ln_pdf: impl Fn(&C, f64) -> f64) -> f64 {
        let stream = &mut Stream::new(1);
        let component = |_| new(4.0 * stream.next_f64() - 2.0, 0.5 + stream.next_f64());
        let components: Vec<C> = black_box((0..COMPONENTS).map(component).collect());
        let xs = Gaussian::default().sample_vec(stream, 512);
        let ln_mixture = |&x: &f64| {
            let mut terms = [0.0; COMPONENTS];
            terms.iter_mut().zip(&components).for_each(|(term, it)| *term = ln_pdf(it, x));
            let largest = terms.iter().fold(f64::NEG_INFINITY, |a, &b| if b > a { b } else { a });
            let sum: f64 = terms.iter().map(|term| (term - largest).exp()).sum();
            largest + (sum / COMPONENTS as f64).ln()
        };
        time_each(&xs, ln_mixture) / COMPONENTS as f64
    }
    Some(match request.source {
        "peer" => time(ByHand::new, |it, x| it.ln_pdf(x)),
        "single" => time(Gaussian::new, Law::ln_pdf),
        "density" => time(|mu, sigma| Gaussian::new(mu, sigma).density(), Law::ln_pdf),
        _ => return None,
    })
}
