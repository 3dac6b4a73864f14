//! The squared Mahalanobis distance of a point: `|z|^2`, where `L z = x - mean`.

use core::array::from_fn;

use crate::float::Float;

/// Where entry `[i][j]` of `L` is kept. Rows are in blocks of four, after one of 1 and one of 2 if
/// `n` needs them. A block is stored column by column.
pub(crate) fn place(n: usize, i: usize, j: usize) -> usize {
    let height = if i < n % 2 {
        1
    } else if i < n % 4 {
        2
    } else {
        4
    };
    let first = i - (i - n % height) % height;
    first * n + j * height + (i - first)
}

/// `blocks` is as [`prepare`](super::whitening::prepare) leaves it, and `z` is scratch as long as `x`.
#[inline(always)]
pub(crate) fn distance_squared<F: Float>(
    blocks: &[f64],
    mean: &[F],
    x: &[F],
    z: &mut [f64],
) -> f64 {
    let sum = substitute(blocks, z, |i, scale| (x[i].into() - mean[i].into()) * scale);
    if sum < f64::INFINITY { sum } else { after_overflow(blocks, mean, x, z) }
}

#[cold]
fn after_overflow<F: Float>(blocks: &[f64], mean: &[F], x: &[F], z: &mut [f64]) -> f64 {
    if x.iter().any(|&x| x.into().is_nan()) {
        return f64::NAN;
    }
    let in_halves = |i: usize, scale: f64| (0.5 * x[i].into() - 0.5 * mean[i].into()) * scale * 2.0;
    // A NaN here comes from an infinite value, and `min` drops it.
    substitute(blocks, z, in_halves).min(f64::INFINITY)
}

/// Forward substitution. `offset` gives `x - mean` at a coordinate, times a scale.
#[inline(always)]
fn substitute(blocks: &[f64], z: &mut [f64], offset: impl Fn(usize, f64) -> f64 + Copy) -> f64 {
    let n = z.len();
    let mut sum = if n % 2 == 1 { solve::<1>(blocks, 0, z, offset) } else { 0.0 };
    if n % 4 >= 2 {
        sum += solve::<2>(blocks, n % 2, z, offset);
    }
    for block in 0..n / 4 {
        sum += solve::<4>(blocks, n % 4 + 4 * block, z, offset);
    }
    sum
}

/// Solves a block's rows side by side. Gives the sum of their squares.
#[inline(always)]
fn solve<const B: usize>(
    blocks: &[f64],
    first: usize,
    z: &mut [f64],
    offset: impl Fn(usize, f64) -> f64,
) -> f64 {
    let (left, corner) = blocks[first * z.len()..].as_chunks::<B>().0[..first + B].split_at(first);
    let mut values: [f64; B] = from_fn(|i| offset(first + i, corner[i][i]));
    for (column, known) in left.iter().zip(&*z) {
        (0..B).for_each(|i| values[i] -= column[i] * known);
    }
    for j in 0..B {
        (j + 1..B).for_each(|i| values[i] -= corner[j][i] * values[j]);
    }
    z[first..][..B].copy_from_slice(&values);
    values.iter().fold(-0.0, |sum, value| sum + value * value)
}
