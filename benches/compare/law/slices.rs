//! The calls on slices, beside the textbook formula in a loop that stores.
//!
//! A request's length is the spread of a Gaussian's arguments, in sigma, or the power to which
//! uniform probabilities are raised. Its number, if it has one, replaces half of the arguments.

use std::f64::consts::FRAC_1_SQRT_2;
use std::hint::black_box;

use rand_gauss::{
    Density, Exponential, Gaussian, Law, LogNormal, Stream, TruncatedGaussian, Uniform as _,
};

use crate::scalar::ByHand;
use crate::timing::Request;
use crate::{ARGUMENTS, time_each, time_slice};

fn arguments(request: &Request, sample: impl Fn(&mut Stream) -> f64) -> Vec<f64> {
    let stream = &mut Stream::new(1);
    let next = |_| match request.numbers.first() {
        Some(&other) if stream.next_f64() < 0.5 => other,
        _ if request.call == "inverse_cdf" => stream.next_f64().powi(request.length as i32),
        _ => sample(stream),
    };
    (0..ARGUMENTS).map(next).collect()
}

pub fn ours<D: Law<Value: Default>>(
    it: Density<D>,
    function: &str,
    xs: &[D::Value],
) -> Option<f64> {
    Some(match function {
        "pdf" => time_slice(xs, ARGUMENTS, |xs, out| it.pdf_into(xs, out)),
        "ln_pdf" => time_slice(xs, ARGUMENTS, |xs, out| it.ln_pdf_into(xs, out)),
        "cdf" => time_slice(xs, ARGUMENTS, |xs, out| it.cdf_into(xs, out)),
        "inverse_cdf" => time_slice(xs, ARGUMENTS, |ps, out| it.inverse_cdf_into(ps, out)),
        _ => return None,
    })
}

pub fn measure(request: &Request) -> Option<f64> {
    let (mu, sigma, lower, upper) = black_box((1.0, 1.7, -1.0, 4.0));
    let (hand, rate, mean) = (ByHand::new(mu, sigma), sigma, 1.0 / sigma);
    let (gaussian, log_normal) = (Gaussian::new(mu, sigma), LogNormal::new(mu, sigma));
    let (exponential, truncated) =
        (Exponential::new(rate), TruncatedGaussian::new(mu, sigma, lower, upper));
    let (case, function) = (request.case.strip_prefix("slice_")?, request.call);
    let xs = &arguments(request, |stream| match case {
        "log_normal" => log_normal.sample(stream),
        "exponential" => exponential.sample(stream),
        "truncated" => truncated.sample(stream),
        // Here every result is subnormal, which is the worst case.
        "subnormal" => mu - sigma * (37.6 + 0.8 * stream.next_f64()),
        _ => mu + request.length as f64 * (gaussian.sample(stream) - mu),
    });
    if case == "f32" {
        return singles(request, [mu as f32, sigma as f32], xs);
    }
    let cdf = move |x: f64| 0.5 * libm::erfc(-FRAC_1_SQRT_2 * hand.z(x));
    let ppf = move |p: f64| distrs::Normal::ppf(p, mu, sigma);
    macro_rules! peer {
        (|$x:ident| $(if $outside:expr =>)? $formula:block) => {
            Some(time_each(xs, move |&$x| { $(if $outside { return 0.0; })? $formula }))
        };
    }
    match (request.source, case, function) {
        ("ours", "log_normal", _) => ours(log_normal.density(), function, xs),
        ("ours", "exponential", _) => ours(exponential.density(), function, xs),
        ("ours", "truncated", _) => ours(truncated.density(), function, xs),
        ("ours", ..) => ours(gaussian.density(), function, xs),
        ("short", "exponential", "cdf") => peer!(|x| if x < 0.0 => { 1.0 - (-rate * x).exp() }),
        ("short", "exponential", "inverse_cdf") => peer!(|p| { -(1.0 - p).ln() * mean }),
        (_, "exponential", "pdf") => peer!(|x| if x < 0.0 => { rate * (-rate * x).exp() }),
        (_, "exponential", "cdf") => peer!(|x| if x < 0.0 => { -(-rate * x).exp_m1() }),
        (_, "exponential", "inverse_cdf") => peer!(|p| { -(-p).ln_1p() * mean }),
        (_, "log_normal", "pdf") => peer!(|x| if x <= 0.0 => { hand.pdf(x.ln()) / x }),
        (_, "log_normal", "ln_pdf") => peer!(|x| { hand.ln_pdf(x.ln()) - x.ln() }),
        (_, "log_normal", "cdf") => peer!(|x| if x <= 0.0 => { cdf(x.ln()) }),
        (_, "log_normal", "inverse_cdf") => peer!(|p| { ppf(p).exp() }),
        (_, "truncated", "pdf") => peer!(|x| if x < lower || x > upper => { hand.pdf(x) }),
        (.., "pdf") => peer!(|x| { hand.pdf(x) }),
        (.., "ln_pdf") => peer!(|x| { hand.ln_pdf(x) }),
        (.., "cdf") => peer!(|x| { cdf(x) }),
        (.., "inverse_cdf") => peer!(|p| { ppf(p) }),
        _ => None,
    }
}

/// A Gaussian in `f32`, whose peer computes in `f32`.
fn singles(request: &Request, [mu, sigma]: [f32; 2], xs: &[f64]) -> Option<f64> {
    let xs = &Vec::from_iter(xs.iter().map(|&x| x as f32));
    let (precision, peak) = (1.0 / sigma, 1.0 / (sigma * std::f32::consts::TAU.sqrt()));
    let (z, ln_peak) = (move |x: f32| (x - mu) * precision, peak.ln());
    match (request.source, request.call) {
        ("ours", function) => ours(Gaussian::new(mu, sigma).density(), function, xs),
        (_, "pdf") => Some(time_each(xs, move |&x| peak * (-0.5 * z(x) * z(x)).exp())),
        (_, "ln_pdf") => Some(time_each(xs, move |&x| ln_peak - 0.5 * z(x) * z(x))),
        _ => None,
    }
}

/// `pdf_into` on slices of the request's length, or single calls on the same slices.
pub fn short(request: &Request) -> Option<f64> {
    let (it, length) = (black_box(Gaussian::new(1.0, 1.7)), request.length);
    let (density, xs) = (it.density(), it.sample_vec(&mut Stream::new(1), ARGUMENTS));
    macro_rules! on_each_slice {
        (|$xs:ident, $out:ident| $body:expr) => {
            time_slice(&xs, ARGUMENTS, |xs, out: &mut [f64]| {
                xs.chunks(length).zip(out.chunks_mut(length)).for_each(|($xs, $out)| $body)
            })
        };
    }
    Some(match request.source {
        "ours" => on_each_slice!(|xs, out| density.pdf_into(xs, out)),
        _ => on_each_slice!(|xs, out| {
            out.iter_mut().zip(xs).for_each(|(slot, &x)| *slot = density.pdf(x))
        }),
    })
}

/// A kernel density estimate at 256 points, in nanoseconds a kernel and point. The request's length
/// is the number of kernels. They lie from 0 to 1, and their sigma is their average spacing.
pub fn kernel_density(request: &Request) -> Option<f64> {
    const POINTS: usize = 256;
    let (stream, count) = (&mut Stream::new(1), request.length);
    let points = [(); POINTS].map(|()| stream.next_f64());
    let (centres, sigma) =
        (Vec::from_iter((0..count).map(|_| stream.next_f64())), 1.0 / count as f64);
    let time = if request.source == "ours" {
        let kernels = Vec::from_iter(centres.iter().map(|&mu| Gaussian::new(mu, sigma).density()));
        time_slice(&points, POINTS, |points, sums: &mut [f64]| {
            let mut terms = [0.0; POINTS];
            for kernel in &kernels {
                kernel.pdf_into(points, &mut terms);
                sums.iter_mut().zip(&terms).for_each(|(sum, term)| *sum += term);
            }
        })
    } else {
        let kernels = Vec::from_iter(centres.iter().map(|&mu| ByHand::new(mu, sigma)));
        time_slice(&points, POINTS, |points, sums: &mut [f64]| {
            for kernel in &kernels {
                sums.iter_mut().zip(points).for_each(|(sum, &x)| *sum += kernel.pdf(x));
            }
        })
    };
    Some(time / count as f64)
}
