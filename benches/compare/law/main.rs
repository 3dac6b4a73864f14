//! Densities, tails and quantiles, beside the fastest ways that a user would otherwise compute them.
//!
//! Every loop stores its results. A request's source says whose code runs, its call names the
//! function, and the answer is nanoseconds a result. The case `value` answers with statrs's `cdf`
//! at a number, for the plot.

mod rows;
mod scalar;
mod slices;
#[path = "../timing.rs"]
mod timing;

use std::hint::black_box;

use statrs::distribution::{ContinuousCDF, Normal};
use timing::{serve, time_calls};

/// So many that the CPU cannot learn their branches.
const ARGUMENTS: usize = 65_536;

/// Times a function of a whole slice, which gives `count` results.
fn time_slice<T, F: Copy + Default>(
    arguments: &[T],
    count: usize,
    call: impl Fn(&[T], &mut [F]),
) -> f64 {
    time_calls(&mut (), &mut vec![F::default(); count], 1, |(), out| {
        call(black_box(arguments), out)
    })
}

/// Times a loop of single calls.
fn time_each<T, F: Copy + Default>(arguments: &[T], call: impl Fn(&T) -> F) -> f64 {
    time_slice(arguments, arguments.len(), |arguments, out| {
        out.iter_mut().zip(arguments).for_each(|(slot, argument)| *slot = call(argument));
    })
}

fn main() {
    serve(|request| match (request.case, request.length) {
        ("value", _) => Some(Normal::standard().cdf(request.numbers[0])),
        ("gaussian", _) => scalar::gaussian(request),
        ("truncated", _) => scalar::truncated(request),
        ("mixture", _) => scalar::mixture(request),
        ("point", 3) => rows::one_point::<3>(request),
        ("point", 15) => rows::one_point::<15>(request),
        ("point", 100) => rows::one_point::<100>(request),
        ("rows_f64", _) => rows::many_rows::<f64>(request),
        ("rows_f32", _) => rows::many_rows::<f32>(request),
        ("short", _) => slices::short(request),
        ("kernel_density", _) => slices::kernel_density(request),
        _ => slices::measure(request),
    });
}
