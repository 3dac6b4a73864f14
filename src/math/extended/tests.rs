//! These functions have no public entry of their own, so they are checked here against mpmath.

use std::vec::Vec;

use super::{exact_product, exact_sum, exp_times, ln_as_sum};

include!("../../../tests/common/extended.rs");

#[test]
fn exp_and_ln_stay_within_their_bounds() {
    for (kernel, bound) in [("exp_times", 3.0), ("ln_as_sum", 2.0)] {
        let lines = include_str!("../../../tests/data/kernels.txt").lines();
        let rows: Vec<Vec<&str>> = lines
            .map(|line| line.split(' ').collect())
            .filter(|row: &Vec<_>| row[0] == kernel)
            .collect();
        assert_eq!(rows.len(), 200);
        for row in rows {
            let inputs = [row[1], row[2]].map(|hex| u64::from_str_radix(hex, 16).unwrap());
            let [unit, expected, remainder] =
                [3, 4, 5].map(|column| row[column].parse::<f64>().unwrap());
            let value = evaluate_extended(kernel, inputs).unwrap();
            assert!(
                ((value - expected) / unit - remainder).abs() <= bound,
                "{row:?} gave {value:e}"
            );
        }
    }
}

#[test]
fn exp_overflows_and_underflows_only_where_its_result_does() {
    let results =
        [[710.0, 1.0], [1461.0, 5e-308], [f64::INFINITY, 1.0], [-746.0, 1.0], [-1461.0, 1e308]];
    let infinity = f64::INFINITY;
    assert_eq!(
        results.map(|[x, factor]| exp_times([x, 0.0], factor)),
        [infinity, infinity, infinity, 0.0, 0.0]
    );
    assert!(exp_times([f64::NAN, 0.0], 1.0).is_nan());
}

/// Whole numbers show the exact result in integer arithmetic.
#[test]
fn sums_and_products_are_exact() {
    let numbers =
        Vec::from_iter((1..60_i64).map(|i| i.wrapping_mul(0x1e37_79b9_7f4a_7c15) >> (11 + i % 30)));
    let total = |parts: [f64; 2]| parts[0] as i128 + parts[1] as i128;
    for &a in &numbers {
        for &b in &numbers {
            assert_eq!(total(exact_product(a as f64, b as f64)), i128::from(a) * i128::from(b));
            assert_eq!(
                total(exact_sum(a as f64 * f64::from(1 << 19), b as f64)),
                (i128::from(a) << 19) + i128::from(b)
            );
        }
    }
}
