//! Assertions that several tests make.

use std::fmt::Debug;

use rand_gauss::Error;

use crate::common::laws::evaluate_case;

#[track_caller]
pub fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual:e}, not {expected:e}");
}

#[track_caller]
pub fn assert_refused<T: Debug>(result: Result<T, Error>, expected: &str) {
    assert_eq!(result.unwrap_err().to_string(), expected);
}

/// Checks each line of a file of cases, with the bound that `bound_of` gives for the case.
pub fn assert_within_bounds(file: &str, count: usize, bound_of: fn(&str) -> f64) {
    let lines = file.lines().skip(1);
    assert_eq!(lines.clone().count(), count);
    for (case, numbers) in lines.map(|line| line.split_once(" = ").unwrap()) {
        let numbers: Vec<f64> = numbers.split(' ').map(|it| it.parse().unwrap()).collect();
        let (value, [expected, remainder, unit, slack]) =
            (evaluate_case::<f64>(case), numbers.try_into().unwrap());
        let error = ((value - expected) / unit - remainder).abs();
        assert!(value == expected || error <= bound_of(case) + slack, "{case} gave {value:e}");
    }
}
