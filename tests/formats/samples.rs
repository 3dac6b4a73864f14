//! A correlated distribution from each form of `Covariance`, as the fixtures hold them.

use rand_gauss::Covariance;

pub const MEAN: [f64; 3] = [1.0, -2.0, 0.5];

/// Each has a name for its fixtures.
pub fn forms() -> [(&'static str, Covariance<'static>); 5] {
    const UNIT: [f64; 9] = [1.0, 0.5, -0.25, 0.5, 1.0, 0.1, -0.25, 0.1, 1.0];
    [
        ("correlations", Covariance::from_correlation(&[0.1, 2.0, 30.0], &UNIT)),
        ("precision", Covariance::from_precision(&UNIT)),
        ("cholesky", Covariance::from_cholesky(&[1.0, 2.0, 3.0, 0.0, 4.0, 5.0, 0.0, 0.0, 6.0])),
        ("singular", Covariance::new(&[4.0; 9])),
        ("narrow", Covariance::from_column_major_factor(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0], 2)),
    ]
}
