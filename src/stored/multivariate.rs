//! The one form of both multivariate types.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::float::Float;
use crate::method::GaussianMethod;
use crate::multivariate::ArrayGaussian;
#[cfg(feature = "alloc")]
use crate::multivariate::MultivariateGaussian;

/// Two sequences. The factor is row-major, and in `f64` as it is used, so that the bits survive. There
/// is no dimension field to trust, and serde reserves at most 1 MiB on the word of a length prefix.
#[derive(Serialize, Deserialize)]
#[serde(rename = "MultivariateGaussian")]
struct MultivariateForm<Mean, Factor> {
    mean: Mean,
    factor: Factor,
}

#[cfg(feature = "alloc")]
impl<F: Float + Serialize, M: GaussianMethod> Serialize for MultivariateGaussian<F, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        MultivariateForm { mean: self.mean(), factor: self.factor() }.serialize(serializer)
    }
}

#[cfg(feature = "alloc")]
impl<'de, F: Float + Deserialize<'de>, M: GaussianMethod + Default> Deserialize<'de>
    for MultivariateGaussian<F, M>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let MultivariateForm::<Vec<F>, Vec<f64>> { mean, factor } =
            MultivariateForm::deserialize(deserializer)?;
        let covariance = crate::Covariance::from_row_major_factor(&factor, mean.len());
        let plain =
            MultivariateGaussian::from_any_type(&mean, covariance).map_err(D::Error::custom)?;
        Ok(plain.with_method(M::default()))
    }
}

impl<const N: usize, F: Float + Serialize, M: GaussianMethod> Serialize for ArrayGaussian<N, F, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        MultivariateForm { mean: &self.mean()[..], factor: self.factor().as_flattened() }
            .serialize(serializer)
    }
}

impl<'de, const N: usize, F: Float + Deserialize<'de>, M: GaussianMethod + Default> Deserialize<'de>
    for ArrayGaussian<N, F, M>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form =
            MultivariateForm::<Sequence<F, 1, N>, Sequence<f64, N, N>>::deserialize(deserializer)?;
        for (name, length, needed) in
            [("mean", form.mean.length, N), ("factor", form.factor.length, N * N)]
        {
            if length != needed {
                return Err(D::Error::custom(format_args!(
                    "{name} has length {length}, but an ArrayGaussian<{N}> needs {needed}"
                )));
            }
        }
        let plain = ArrayGaussian::with_factor(form.mean.rows[0], form.factor.rows.as_flattened());
        Ok(plain.map_err(D::Error::custom)?.with_method(M::default()))
    }
}

/// As much of a sequence as fits, and its length. serde reads an array as a tuple, which is another form.
struct Sequence<F, const ROWS: usize, const N: usize> {
    rows: [[F; N]; ROWS],
    length: usize,
}

impl<'de, F: Float + Deserialize<'de>, const ROWS: usize, const N: usize> Deserialize<'de>
    for Sequence<F, ROWS, N>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self { rows: [[F::narrow(0.0); N]; ROWS], length: 0 })
    }
}

impl<'de, F: Deserialize<'de>, const ROWS: usize, const N: usize> Visitor<'de>
    for Sequence<F, ROWS, N>
{
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a sequence of {} numbers", ROWS * N)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut seq: A) -> Result<Self, A::Error> {
        while let Some(value) = seq.next_element()? {
            if let Some(slot) = self.rows.as_flattened_mut().get_mut(self.length) {
                *slot = value;
            }
            self.length += 1;
        }
        Ok(self)
    }
}
