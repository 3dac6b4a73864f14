//! The documented error bounds, against values from mpmath.

use rand_gauss::{Gaussian, InverseCdf, Uniform as _};

use crate::common::kernels::evaluate;
use crate::common::sources::{script, stressful};

#[test]
fn kernels_stay_within_their_bounds() {
    let bounds = [
        ("exponential", 4.0),
        ("quantile", 8.0),
        ("turn", 2.0),
        ("box_muller", 4.0),
        ("polar", 8.0),
        ("exp", 2.0),
        ("ln", 4.0),
    ];
    for (kernel, bound) in bounds {
        let rows =
            include_str!("../../data/kernels.txt").lines().map(|line| line.split(' ').collect());
        let rows: Vec<Vec<&str>> = rows.filter(|row: &Vec<_>| row[0] == kernel).collect();
        assert_eq!(rows.len(), 200);
        for row in rows {
            let inputs = [row[1], row[2]].map(|hex| u64::from_str_radix(hex, 16).unwrap());
            let number = |column: usize| row[column].parse::<f64>().unwrap();
            for (value, column) in evaluate(kernel, inputs).into_iter().zip([4, 6]) {
                let error = (value - number(column)) / number(3) - number(column + 1);
                assert!(error.abs() <= bound, "{row:?} gave {value:e}, off by {error}");
            }
        }
    }
}

#[test]
fn the_complement_of_a_word_gives_the_negative_quantile() {
    let gaussian = Gaussian::new(0.0_f64, 1.0).with_method(InverseCdf);
    let mut source = stressful(1);
    let edges = [0, (1 << 54) - 1, 1 << 54, 1 << 63];
    for word in (0..100_000).map(|_| source.next_word()).chain(edges) {
        let [z, mirror] = [word, !word].map(|word| gaussian.sample(&mut script(&[word])));
        assert_eq!(z.to_bits(), (-mirror).to_bits(), "{word:#x}");
        assert_eq!(z > 0.0, word >= 1 << 63);
    }
}
