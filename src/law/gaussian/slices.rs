//! The Gaussian's functions on whole slices, on vector instructions.
//!
//! Each kernel runs the common case of the scalar formula on every argument, with no branch. It
//! then redoes the rare arguments, such as far tails and NaNs, with the single call. The operations
//! are those of the single call in the same order, so the bits are the same.

use super::{GaussianFormulas, is_ordinary, tail_factor};
use crate::cpu::{Aligned, dispatch, stages};
use crate::float::Float;
use crate::law::formulas::{Tail, as_smaller_tail, mass_of_tail, one_by_one};
use crate::law::scaled::gaussian_exponent;
use crate::math::extended::{exp_of_multiple, exp_of_remainder, reduce_exponent};
use crate::math::{polynomial, quantile, sqrt};
use crate::method::for_each_chosen;
use crate::tables::coefficients::{CENTRE_P, CENTRE_Q};

/// The number of arguments that go through each stage of a formula together.
const RUN: usize = 64;
/// Within this many sigma of the mean, `e^(-z^2 / 2)` is far from underflow.
const LARGEST_COMMON_Z: f64 = 37.0;

/// Values that one stage of a formula leaves for the next.
type Scratch = [[f64; RUN]; 4];

pub(super) fn ln_pdf<F: Float>(it: GaussianFormulas, xs: &[F], out: &mut [F]) {
    dispatch(
        xs,
        out,
        #[inline(always)]
        move |_, xs, out| {
            for (slot, &x) in out.iter_mut().zip(xs) {
                *slot = F::narrow(it.ln_density_at((x.into() - it.mu) / it.sigma));
            }
        },
    );
}

pub(super) fn pdf<F: Float>(
    it: GaussianFormulas,
    xs: &[F],
    out: &mut [F],
    single: &dyn Fn(F) -> F,
) {
    in_runs(
        it,
        xs,
        out,
        #[inline(always)]
        move |count, xs, out, [z, multiple, rest, _]| {
            stages! { i in 0..count =>
                z[i] = (xs[i].into() - it.mu) / it.sigma;
                (multiple[i], rest[i]) = reduce_exponent(gaussian_exponent(z[i]));
                out[i] = F::narrow(exp_of_multiple(multiple[i]) * it.peak_density * exp_of_remainder(rest[i]));
            }
        },
        #[inline(always)]
        move |x| is_central(it, x),
        single,
    );
}

pub(super) fn cdf<F: Float>(
    it: GaussianFormulas,
    xs: &[F],
    out: &mut [F],
    single: &dyn Fn(F) -> F,
) {
    in_runs(
        it,
        xs,
        out,
        #[inline(always)]
        move |count, xs, out, [z, multiple, rest, factor]| {
            stages! { i in 0..count =>
                z[i] = (xs[i].into() - it.mu) / it.sigma;
                factor[i] = tail_factor(z[i].abs());
                (multiple[i], rest[i]) = reduce_exponent(gaussian_exponent(z[i]));
            }
            for i in 0..count {
                let mass = exp_of_multiple(multiple[i]) * factor[i] * exp_of_remainder(rest[i]);
                out[i] = F::narrow(mass_of_tail(Tail::Lower, Tail::lower_if(z[i] < 0.0), mass));
            }
        },
        #[inline(always)]
        move |x| is_central(it, x),
        single,
    );
}

pub(super) fn inverse_cdf<F: Float>(
    it: GaussianFormulas,
    ps: &[F],
    out: &mut [F],
    single: &dyn Fn(F) -> F,
) {
    in_runs(
        it,
        ps,
        out,
        #[inline(always)]
        move |count, ps, out, [t, numerator, denominator, _]| {
            let smaller = |i: usize| as_smaller_tail(Tail::Lower, ps[i].into());
            stages! { i in 0..count =>
                t[i] = sqrt(smaller(i).1 * (1.0 - smaller(i).1));
                numerator[i] = polynomial(t[i], &CENTRE_P);
                denominator[i] = polynomial(t[i], &CENTRE_Q);
            }
            for i in 0..count {
                let (tail, p) = smaller(i);
                let size = quantile::centre_from([0.5 - p, t[i]], numerator[i], denominator[i]);
                let scale = if tail == Tail::Lower { -it.sigma } else { it.sigma };
                out[i] = F::narrow(it.mu + scale * size);
            }
        },
        #[inline(always)]
        |p| (p >= quantile::TAIL_BELOW) & (1.0 - p >= quantile::TAIL_BELOW),
        single,
    );
}

#[inline(always)]
fn is_central(it: GaussianFormulas, x: f64) -> bool {
    (x - it.mu).abs() < LARGEST_COMMON_Z * it.sigma
}

/// Calls `formula` on each run of arguments, with their count, and then calls `single` on each
/// argument for which `is_common` is false.
#[inline(always)]
fn in_runs<F: Float>(
    it: GaussianFormulas,
    arguments: &[F],
    out: &mut [F],
    formula: impl Fn(usize, &[F], &mut [F], &mut Scratch) + Copy,
    is_common: impl Fn(f64) -> bool + Copy,
    single: &dyn Fn(F) -> F,
) {
    if !is_ordinary(it.sigma) {
        return one_by_one(arguments, out, single);
    }
    dispatch(
        arguments,
        out,
        #[inline(always)]
        move |_, arguments, out| {
            let scratch = &mut Aligned([[0.0; RUN]; 4]).0;
            for (arguments, out) in arguments.chunks(RUN).zip(out.chunks_mut(RUN)) {
                formula(arguments.len().min(out.len()).min(RUN), arguments, out, scratch);
                if !arguments.iter().fold(true, |all, &x| all & is_common(x.into())) {
                    for_each_chosen(
                        arguments,
                        |&x| !is_common(x.into()),
                        |i| out[i] = single(arguments[i]),
                    );
                }
            }
        },
    );
}
