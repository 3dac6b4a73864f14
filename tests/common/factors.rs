//! Short ways to make a `MultivariateGaussian` from a square matrix.

use rand_gauss::{Covariance, Error, Float, MultivariateGaussian};

pub fn with_rows<F: Float>(mean: &[F], factor: &[F]) -> Result<MultivariateGaussian<F>, Error> {
    let form = Covariance::from_row_major_factor(factor, mean.len());
    MultivariateGaussian::try_with_covariance(mean, form)
}

pub fn within<F: Float>(
    mean: &[F],
    covariance: &[F],
    tolerance: F,
) -> Result<MultivariateGaussian<F>, Error> {
    let form = Covariance::new(covariance).with_tolerance(tolerance);
    MultivariateGaussian::try_with_covariance(mean, form)
}
