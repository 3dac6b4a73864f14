//! The loops that evaluate every distribution on a slice, on vector instructions.
//!
//! A distribution supplies the pieces of its formulas as [`Branchless`]. A loop runs them on every
//! argument, in the order that the single call does, so the bits are the same. It writes NaN for a
//! rare argument that the pieces cannot handle, and each NaN is then redone by the single call.

use core::hint::select_unpredictable;

use super::formulas::{Continuous, Formulas, Tail, as_smaller_tail, mass_of_tail};
use super::scaled::Scaled;
use crate::cpu::{Aligned, as_bits, dispatch, for_each_bit, stages};
use crate::float::Float;
use crate::math::extended::{exp_of_multiple, exp_of_remainder, reduce_exponent};
use crate::math::{is_in_range, reduce_sum};

/// The number of arguments that go through each stage of a formula together.
pub(super) const RUN: usize = 64;
/// A shorter slice is faster as a plain loop.
const SHORTEST: usize = 12;

/// Values that one stage of a formula leaves for the next.
pub(super) type Scratch = [[f64; RUN]; 4];

/// The common case of a distribution's formulas, which its single calls share. Each function must
/// be `#[inline(always)]`, and have no branch on its argument.
pub trait Branchless: Continuous {
    /// The `z` that `density_at` and `tail_at` take. It is infinite outside the support, which
    /// gives an exponent of minus infinity. NaN asks for the single call.
    fn standardise(&self, x: f64) -> f64;

    fn density_at(&self, x: f64, z: f64) -> Scaled;

    /// Override this if `ln_pdf` has a branch on `x`. `None` asks for the single call.
    #[inline(always)]
    fn ln_density(&self, x: f64) -> Option<f64> {
        Some(self.ln_pdf(x))
    }

    /// A tail from which both tails can be computed, as they can from the smaller one. Its mass is the
    /// second result minus the third, which is what a truncation cuts off.
    fn tail_at(&self, x: f64, z: f64) -> (Tail, Scaled, f64);

    /// Leaves in `scratch[0]` what `point` needs for each probability. NaN asks for the single call.
    fn standard_quantiles(&self, ps: &[impl Float], scratch: &mut Scratch);

    /// Applies the parameters to a standard quantile.
    fn point(&self, _: Tail, standard: f64) -> f64;
}

/// The smaller tail at the point that has mass `p` below it.
#[inline(always)]
pub(super) fn tail_of(p: impl Float) -> (Tail, f64) {
    as_smaller_tail(Tail::Lower, p.into())
}

pub(super) const PDF: u8 = 0;
pub(super) const LN_PDF: u8 = 1;
pub(super) const CDF: u8 = 2;
pub(super) const INVERSE_CDF: u8 = 3;

/// Applies `FUNCTION`, one of the constants above, to a slice. `single` is its single call.
#[inline(always)]
pub(super) fn evaluate<const FUNCTION: u8, F: Float, B: Branchless>(
    formulas: &Formulas<B>,
    arguments: &[F],
    out: &mut [F],
    single: impl Fn(F) -> F,
) {
    if let (&Formulas::Continuous(it), SHORTEST..) = (formulas, arguments.len()) {
        // Behind `dyn`, the single call is not compiled again for each vector level.
        let single: &dyn Fn(F) -> F = &single;
        return dispatch(
            arguments,
            out,
            #[inline(always)]
            move |_, arguments, out| in_runs::<FUNCTION, F, B>(it, arguments, out, single),
        );
    }
    out.iter_mut().zip(arguments).for_each(|(slot, &argument)| *slot = single(argument));
}

#[inline(always)]
fn in_runs<const FUNCTION: u8, F: Float, B: Branchless>(
    it: B,
    arguments: &[F],
    out: &mut [F],
    single: &dyn Fn(F) -> F,
) {
    let scratch = &mut Aligned([[0.0; RUN]; 4]).0;
    // `ln_pdf` has a single stage, so the whole slice can be one run.
    let run = if FUNCTION == LN_PDF { usize::MAX } else { RUN };
    for (xs, out) in arguments.chunks(run).zip(out.chunks_mut(run)) {
        let count = xs.len().min(out.len()).min(run);
        let (xs, out, mut rare) = (&xs[..count], &mut out[..count], 0);
        let mut store = |i: usize, result: Option<f64>| {
            out[i] = F::narrow(result.unwrap_or(f64::NAN));
            // In a vector loop, a count is cheaper than a `bool`.
            rare += usize::from(result.is_none());
        };
        match FUNCTION {
            LN_PDF => stages! { i in 0..count => store(i, it.ln_density(xs[i].into())); },
            INVERSE_CDF => {
                let tail = |i: usize| tail_of(xs[i]);
                it.standard_quantiles(xs, scratch);
                stages! { i in 0..count =>
                    store(i, ((tail(i).1 > 0.0) & !scratch[0][i].is_nan()).then_some(it.point(tail(i).0, scratch[0][i])));
                }
            }
            _ => rare = values::<FUNCTION, F, B>(&it, xs, out, scratch),
        }
        if rare > 0 {
            for (xs, out) in xs.chunks(RUN).zip(out.chunks_mut(RUN)) {
                for_each_bit(as_bits(out, |&y| y.into().is_nan()), |i| out[i] = single(xs[i]));
            }
        }
    }
}

/// Writes the `pdf` or the `cdf` of a run, and returns a bound on the number of NaNs. Each stage
/// takes the part of [`formula`] that it needs, and the compiler drops the other parts.
#[inline(always)]
fn values<const FUNCTION: u8, F: Float, B: Branchless>(
    it: &B,
    xs: &[F],
    out: &mut [F],
    scratch: &mut Scratch,
) -> usize {
    let ([z, factor, multiple, rest], count, mut far) = (&mut *scratch, xs.len(), 0);
    for i in 0..count {
        z[i] = it.standardise(xs[i].into());
        far += usize::from(!is_in_range(formula::<FUNCTION>(it, xs[i], z[i]).1.exponent[0]));
    }

    // If nearly all would underflow with any factor, single calls on the rest are the quicker way.
    if count - far <= count / 8 {
        let mut nans = 0;
        for i in 0..count {
            let (tail, mass, _) = formula::<FUNCTION>(it, xs[i], z[i]);
            let value = zero_or_nan::<F>(mass.exponent[0], f64::MAX);
            out[i] = F::narrow(mass_of_tail(Tail::Lower, tail, value));
            nans += usize::from(value.is_nan());
        }
        if nans <= count / 8 {
            return nans;
        }
    }

    // A tail's factor is a long formula, so it gets a stage of its own.
    if FUNCTION == CDF {
        stages! { i in 0..count => factor[i] = it.tail_at(xs[i].into(), z[i]).1.factor; }
    }
    stages! { i in 0..count =>
        (multiple[i], rest[i]) = reduce_exponent(formula::<FUNCTION>(it, xs[i], z[i]).1.exponent);
    }
    // With a constant argument, a run that is all in range gets a loop with no choice in it.
    match far {
        0 => last_stage::<FUNCTION, F>(it, xs, out, scratch, false),
        _ => last_stage::<FUNCTION, F>(it, xs, out, scratch, true),
    }
    far
}

#[inline(always)]
fn last_stage<const FUNCTION: u8, F: Float>(
    it: &impl Branchless,
    xs: &[F],
    out: &mut [F],
    [z, factors, multiple, rest]: &Scratch,
    has_far: bool,
) {
    for i in 0..xs.len() {
        let (tail, mass, cut_off) = formula::<FUNCTION>(it, xs[i], z[i]);
        let factor = if FUNCTION == CDF { factors[i] } else { mass.factor };
        let near = exp_of_multiple(multiple[i]) * factor * exp_of_remainder(rest[i]) - cut_off;
        let far = zero_or_nan::<F>(mass.exponent[0], factor);
        let value = select_unpredictable(has_far & !is_in_range(mass.exponent[0]), far, near);
        out[i] = F::narrow(mass_of_tail(Tail::Lower, tail, value));
    }
}

/// A density counts as a lower tail, so that it is never subtracted from 1.
#[inline(always)]
fn formula<const FUNCTION: u8>(it: &impl Branchless, x: impl Float, z: f64) -> (Tail, Scaled, f64) {
    let x = x.into();
    if FUNCTION == CDF { it.tail_at(x, z) } else { (Tail::Lower, it.density_at(x, z), 0.0) }
}

/// 0 if `factor e^exponent` is sure to round to that in `F`, and otherwise NaN. Of the exponents
/// that are out of range, this leaves little more than the subnormal results to the single call.
#[inline(always)]
fn zero_or_nan<F: Float>(exponent: f64, factor: f64) -> f64 {
    // Half of the least subnormal number is e^-103.97 in `f32`, and e^-745.13 in `f64`. The argument
    // reduction of the factor's logarithm gives that logarithm to within 0.35.
    let least = if size_of::<F>() == 4 { -105.0 } else { -746.0 };
    select_unpredictable(exponent < least - reduce_sum(factor, -0.0)[0], 0.0, f64::NAN)
}
