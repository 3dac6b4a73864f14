//! Times `stochastic-rs-distributions`. It picks its vectors when it is compiled, so it is a
//! program of its own, built for the level under test.

mod timing;

use std::hint::black_box;

use stochastic_rs_distributions::exp::SimdExp;
use stochastic_rs_distributions::normal::SimdNormal;
use stochastic_rs_distributions::simd_rng::Deterministic;
use timing::{serve, time};

fn main() {
    let seed = &Deterministic::new(1);
    let doubles = &mut black_box(SimdNormal::<f64>::new(1.0, 2.0, seed));
    let singles = &mut black_box(SimdNormal::<f32>::new(1.0, 2.0, seed));
    let waits = &mut black_box(SimdExp::<f64>::new(2.0, seed));
    serve(|request| match request.case {
        "gaussian" => Some(time(doubles, request.length, |it, out| it.fill_slice(out))),
        "gaussian_f32" => Some(time(singles, request.length, |it, out| it.fill_slice(out))),
        "exponential" => Some(time(waits, request.length, |it, out| it.fill_slice(out))),
        _ => None,
    });
}
