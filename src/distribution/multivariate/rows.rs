//! Draws standard values into a buffer on the stack, and makes rows of them.

use core::array::from_fn;

use super::affine::{Affine, ROWS};
use crate::cpu::{Aligned, dispatch};
use crate::float::Float;
use crate::method::{GaussianMethod, standard_values};
use crate::source::Uniform;

/// Standard values drawn at a time. A longer row is summed in parts, so this fixes its bits.
const BLOCK: usize = 512;
/// Rows drawn at a time in a small dimension. It is even, so no pair is split.
const SMALL_ROWS: usize = 128;
/// Up to this many values, clearing a full buffer would cost more than sampling.
const SHORT: usize = 64;

#[inline]
pub(super) fn fill<F: Float, M: GaussianMethod, S: Uniform + ?Sized>(
    affine: &Affine<F>,
    method: M,
    source: &mut S,
    out: &mut [F],
) {
    match affine.mean.len() {
        1 => fill_small::<1, F>(affine, method, source, out),
        2 => fill_small::<2, F>(affine, method, source, out),
        3 => fill_small::<3, F>(affine, method, source, out),
        4 => fill_small::<4, F>(affine, method, source, out),
        _ if out.len() <= SHORT => fill_large::<SHORT, F>(affine, method, source, out),
        _ => fill_large::<BLOCK, F>(affine, method, source, out),
    }
}

/// Vectors run across rows.
fn fill_small<const N: usize, F: Float>(
    affine: &Affine<F>,
    method: impl GaussianMethod,
    source: &mut (impl Uniform + ?Sized),
    out: &mut [F],
) {
    if out.len() <= SHORT {
        let mut values = standard_values(method, source);
        for row in out.as_chunks_mut::<N>().0 {
            affine.small_row(&from_fn(|_| values.next().expect("the values never end")), row);
        }
        return;
    }
    let mut buffer = Aligned([[0.0; N]; SMALL_ROWS]);
    for rows in out.as_chunks_mut::<N>().0.chunks_mut(SMALL_ROWS) {
        let z = &mut buffer.0[..rows.len()];
        method.draw_into(source, z.as_flattened_mut(), |z| z);
        dispatch(
            &*z,
            rows,
            #[inline(always)]
            |_, z, rows| {
                for (row, z) in rows.iter_mut().zip(z) {
                    affine.small_row(z, row);
                }
            },
        );
    }
}

/// Vectors run along a row. `ROOM` is the length of the buffer.
#[inline(never)]
fn fill_large<const ROOM: usize, F: Float>(
    affine: &Affine<F>,
    method: impl GaussianMethod,
    source: &mut (impl Uniform + ?Sized),
    out: &mut [F],
) {
    let n = affine.mean.len();
    let row_count = (ROOM / (ROWS * n) * ROWS).max(1);
    let (mut buffer, mut spare) = (Aligned([0.0; ROOM]), None);
    for rows in out.chunks_mut(row_count * n) {
        for start in (0..n).step_by(ROOM) {
            let columns = start..n.min(start + ROOM);
            let z = &mut buffer.0[..rows.len() / n * columns.len()];
            draw(method, source, z, &mut spare);
            affine.apply(columns, z, rows);
        }
    }
}

/// Fills `z`, carrying a pair's second value over to the next call.
#[inline]
fn draw(
    method: impl GaussianMethod,
    source: &mut (impl Uniform + ?Sized),
    mut z: &mut [f64],
    spare: &mut Option<f64>,
) {
    if let Some(value) = spare.take() {
        z[0] = value;
        z = &mut z[1..];
    }
    let (pairs, odd) = z.as_chunks_mut::<2>();
    method.draw_into(source, pairs.as_flattened_mut(), |z| z);
    if let [last] = odd {
        (*last, *spare) = method.draw_with_spare(source);
    }
}
