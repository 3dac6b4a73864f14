//! The squared Mahalanobis distance of a point: `|z|^2`, where `L z = x - mean`.

use core::array::from_fn;

use crate::cpu::{LANES, dispatch, minus_multiple};
use crate::float::Float;

/// The index at which entry `[i][j]` of `L` is stored.
///
/// The rows of `L` are grouped into blocks of four, which are solved together. If `n` is not a
/// multiple of 4, a block of one row, a block of two rows, or both come first. Each block is stored
/// column by column.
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

/// The number of points that [`ln_pdfs`] solves for at once, one in each vector lane.
pub(super) const POINTS: usize = LANES;

/// The squared distance of one point. `blocks` is as [`prepare`](super::whitening::prepare) leaves
/// it, and `z` is scratch memory as long as `x`.
#[inline(always)]
pub(crate) fn distance_squared<F: Float>(
    blocks: &[f64],
    mean: &[F],
    x: &[F],
    z: &mut [f64],
) -> f64 {
    let sum = substitute_one(blocks, z, |i, scale| (x[i].into() - mean[i].into()) * scale);
    if sum < f64::INFINITY { sum } else { after_overflow(blocks, mean, x, z) }
}

/// Tries again with `x - mean` computed in halves, in case that difference was all that overflowed.
#[cold]
fn after_overflow<F: Float>(blocks: &[f64], mean: &[F], x: &[F], z: &mut [f64]) -> f64 {
    if x.iter().any(|&x| x.into().is_nan()) {
        return f64::NAN;
    }
    let in_halves = |i: usize, scale: f64| (0.5 * x[i].into() - 0.5 * mean[i].into()) * scale * 2.0;
    // A NaN here comes from an infinite value, and `min` turns it into infinity.
    substitute_one(blocks, z, in_halves).min(f64::INFINITY)
}

/// [`substitute`] for a single point.
#[inline(always)]
fn substitute_one(blocks: &[f64], z: &mut [f64], offset: impl Fn(usize, f64) -> f64 + Copy) -> f64 {
    let minus_multiple =
        |[value]: [f64; 1], weight: f64, [known]: [f64; 1]| [value - weight * known];
    substitute(blocks, z.as_chunks_mut().0, move |i, scale| [offset(i, scale)], minus_multiple)[0]
}

/// Writes `ln_peak - distance_squared / 2` for each row. `z` is scratch memory as long as a row.
///
/// Each lane does for its point exactly what [`distance_squared`] does, so the bits are the same.
pub(super) fn ln_pdfs<F: Float>(
    (blocks, mean, ln_peak): (&[f64], &[F], f64),
    rows: &[F],
    z: &mut [[f64; POINTS]],
    out: &mut [F],
) {
    let n = mean.len();
    let one_by_one = |rows: &[F], z: &mut [[f64; POINTS]], out: &mut [F]| {
        let z = &mut z.as_flattened_mut()[..n];
        for (x, slot) in rows.chunks_exact(n).zip(out) {
            *slot = F::narrow(ln_peak - 0.5 * distance_squared(blocks, mean, x, z));
        }
    };
    let (groups, last_slots) = out.as_chunks_mut::<POINTS>();
    let (rows, last_rows) = rows.split_at(groups.len() * POINTS * n);
    dispatch(
        rows,
        (&mut z[..n], groups),
        #[inline(always)]
        |level, rows, (z, groups)| {
            for (rows, slots) in rows.chunks_exact(POINTS * n).zip(groups) {
                let points: [&[F]; POINTS] = from_fn(|point| &rows[point * n..][..n]);
                let sums = substitute(
                    blocks,
                    z,
                    #[inline(always)]
                    |i, scale| {
                        let mut offsets = [0.0; POINTS];
                        for point in 0..POINTS {
                            offsets[point] = (points[point][i].into() - mean[i].into()) * scale;
                        }
                        offsets
                    },
                    #[inline(always)]
                    move |values, weight, known| minus_multiple(level, values, weight, known),
                );
                if sums.iter().fold(true, |all, &sum| all & (sum < f64::INFINITY)) {
                    *slots = from_fn(|point| F::narrow(ln_peak - 0.5 * sums[point]));
                } else {
                    one_by_one(rows, z, slots);
                }
            }
        },
    );
    one_by_one(last_rows, z, last_slots);
}

/// Forward substitution for `P` points side by side. It returns each point's `|z|^2`.
///
/// `offsets(i, scale)` gives `scale (x - mean)` at coordinate `i`, for each point.
/// `minus_multiple(values, weight, known)` gives `values - weight * known`.
#[inline(always)]
fn substitute<const P: usize>(
    blocks: &[f64],
    z: &mut [[f64; P]],
    offsets: impl Fn(usize, f64) -> [f64; P] + Copy,
    minus_multiple: impl Fn([f64; P], f64, [f64; P]) -> [f64; P] + Copy,
) -> [f64; P] {
    let n = z.len();
    let mut sums = [-0.0; P];
    if n % 2 == 1 {
        solve::<1, P>(blocks, 0, z, offsets, minus_multiple, &mut sums);
    }
    if n % 4 >= 2 {
        solve::<2, P>(blocks, n % 2, z, offsets, minus_multiple, &mut sums);
    }
    for block in 0..n / 4 {
        solve::<4, P>(blocks, n % 4 + 4 * block, z, offsets, minus_multiple, &mut sums);
    }
    sums
}

/// Solves for the `B` coordinates from `first` on, and adds their squares to `sums`.
#[inline(always)]
fn solve<const B: usize, const P: usize>(
    blocks: &[f64],
    first: usize,
    z: &mut [[f64; P]],
    offsets: impl Fn(usize, f64) -> [f64; P],
    minus_multiple: impl Fn([f64; P], f64, [f64; P]) -> [f64; P],
    sums: &mut [f64; P],
) {
    // `left` multiplies the coordinates that are already known, and `corner` is the block's
    // triangle.
    let (left, corner) = blocks[first * z.len()..].as_chunks::<B>().0[..first + B].split_at(first);
    let (known, unknown) = z[..first + B].split_at_mut(first);
    let mut values = [[0.0; P]; B];
    for i in 0..B {
        values[i] = offsets(first + i, corner[i][i]);
    }
    for (column, known) in left.iter().zip(&*known) {
        for i in 0..B {
            values[i] = minus_multiple(values[i], column[i], *known);
        }
    }
    for j in 0..B {
        for i in j + 1..B {
            values[i] = minus_multiple(values[i], corner[j][i], values[j]);
        }
    }
    unknown.copy_from_slice(&values);
    for point in 0..P {
        sums[point] += values.iter().fold(-0.0, |sum, value| sum + value[point] * value[point]);
    }
}
