//! One call of a density, a tail or a quantile, beside statrs.
//!
//! A request's source is `ours` or `peer`, its length is the dimension, and the answer is
//! nanoseconds a call. The case `value` answers with statrs's `cdf` at a number, for the plot.

mod timing;

use std::hint::black_box;

use nalgebra::{Const, DMatrix, DVector, DimMin, SMatrix, SVector};
use rand_gauss::{ArrayGaussian, Gaussian, Law, MultivariateGaussian, Stream, Uniform};
use statrs::distribution::{Continuous, ContinuousCDF, MultivariateNormal, Normal};
use timing::{Request, serve, time_calls};

/// So many that the CPU cannot learn their branches.
const ARGUMENTS: usize = 65_536;

/// A sum of the results, as of a likelihood.
fn time<T>(arguments: &mut [T], call: impl Fn(&T) -> f64) -> f64 {
    time_calls(&mut (), arguments, 1, |(), arguments| {
        black_box(arguments.iter().map(&call).sum::<f64>());
    })
}

fn scalar(request: &Request, stream: &mut Stream) -> Option<f64> {
    let (ours, peer) = black_box((Gaussian::new(1.0, 2.0), Normal::new(1.0, 2.0).unwrap()));
    let arguments = &mut match request.verb {
        "inverse_cdf" => (0..ARGUMENTS).map(|_| stream.next_f64()).collect(),
        _ => ours.sample_vec(stream, ARGUMENTS),
    };
    macro_rules! either {
        ($($function:ident),+) => {
            match (request.verb, request.source) {
                $((stringify!($function), "ours") => Some(time(arguments, |&x| ours.$function(x))),
                (stringify!($function), "peer") => Some(time(arguments, |&x| peer.$function(x))),)+
                ("new", "ours") => Some(time(arguments, |&x| Gaussian::new(1.0, x.abs()).ln_pdf(2.0))),
                ("new", "peer") => Some(time(arguments, |&x| Normal::new(1.0, x.abs()).unwrap().ln_pdf(2.0))),
                _ => None,
            }
        };
    }
    either!(pdf, ln_pdf, cdf, inverse_cdf)
}

fn multivariate<const N: usize>(request: &Request, stream: &mut Stream) -> Option<f64>
where
    Const<N>: DimMin<Const<N>, Output = Const<N>>,
{
    let covariance = SMatrix::<f64, N, N>::from_fn(|i, j| 0.75_f64.powi(i.abs_diff(j) as i32));
    let gaussian = MultivariateGaussian::new(&[1.0; N], covariance.as_slice());
    let mut points = gaussian.sample_vec(stream, ARGUMENTS);
    let points = points.as_chunks_mut::<N>().0;
    Some(match (request.source, request.verb) {
        ("ours", "array") => {
            let it = black_box(ArrayGaussian::new([1.0; N], covariance.into()).density().ok()?);
            time(points, |x| it.ln_pdf(x))
        }
        ("ours", "heap") => {
            let it = black_box(gaussian.density().ok()?);
            time(points, |x| it.ln_pdf(x))
        }
        ("peer", "array") => {
            let it = MultivariateNormal::new_from_nalgebra(SVector::repeat(1.0), covariance);
            let it = black_box(it.ok()?);
            time(&mut Vec::from_iter(points.iter().map(|&x| SVector::from(x))), |x| it.ln_pdf(x))
        }
        ("peer", "heap") => {
            let covariance = DMatrix::from_column_slice(N, N, covariance.as_slice());
            let it = MultivariateNormal::new_from_nalgebra(DVector::repeat(N, 1.0), covariance);
            let it = black_box(it.ok()?);
            let points = points.iter().map(|x| DVector::from_column_slice(x));
            time(&mut Vec::from_iter(points), |x| it.ln_pdf(x))
        }
        _ => return None,
    })
}

fn main() {
    let stream = &mut Stream::new(1);
    serve(|request| match (request.case, request.length) {
        ("value", _) => Some(Normal::standard().cdf(request.numbers[0])),
        ("time", 1) => scalar(request, stream),
        ("time", 3) => multivariate::<3>(request, stream),
        ("time", 15) => multivariate::<15>(request, stream),
        ("time", 100) => multivariate::<100>(request, stream),
        _ => None,
    });
}
