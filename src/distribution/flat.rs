//! Helpers for the types whose samples are rows of a flat slice.

use alloc::vec;
use alloc::vec::Vec;

use crate::float::Float;

/// A matrix of zeros, or `None` where `vec!` would abort or its length would wrap around.
pub(crate) fn zeros<F: Float>(rows: usize, columns: usize) -> Option<Vec<F>> {
    let length = rows.checked_mul(columns)?;
    // A trial allocation shows whether a large one would fail. Without `black_box`, the compiler
    // would remove the trial as unused.
    if length > 1 << 20 {
        core::hint::black_box(&mut Vec::<F>::new()).try_reserve_exact(length).ok()?;
    }
    Some(vec![F::narrow(0.0); length])
}

/// `rows_of` is what the message calls the rows, such as "rows of dimension".
#[inline]
#[track_caller]
pub(crate) fn assert_whole_rows(name: &str, length: usize, rows_of: &str, row_length: usize) {
    // Testing for a single row first saves a division, which would add a third to a small row.
    assert!(
        length == row_length || length.is_multiple_of(row_length),
        "{name} has length {length}, which is not whole {rows_of} {row_length}"
    );
}
