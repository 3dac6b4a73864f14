//! The form that both multivariate types share.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::float::Float;
use crate::method::GaussianMethod;
#[cfg(feature = "alloc")]
use crate::multivariate::MultivariateGaussian;
use crate::multivariate::{ArrayGaussian, Covariance};

/// The mean and the factor, as two sequences. The factor is row-major, and always in `f64`, so that
/// no bit is lost.
///
/// Corrupt input cannot cause a huge allocation. There is no field for the dimension, and serde
/// reserves at most 1 MiB in advance, whatever length a sequence claims.
#[derive(Serialize, Deserialize)]
#[serde(rename = "MultivariateGaussian", deny_unknown_fields)]
struct MultivariateForm<Mean, Factor> {
    mean: Mean,
    factor: Factor,
}

/// Works out the number of columns `k` from the `n k` entries. If no `k` fits, the factor is taken
/// as square, and the constructor reports its wrong length.
fn as_factor(entries: &[f64], n: usize) -> Covariance<'_> {
    let k = entries.len().checked_div(n).filter(|&k| k * n == entries.len() && (1..n).contains(&k));
    Covariance::from_row_major_factor(entries, k.unwrap_or(n))
}

#[cfg(feature = "alloc")]
super::distributions::stored!(
    MultivariateGaussian<GaussianMethod>,
    |it| MultivariateForm { mean: it.mean(), factor: it.given_factor() },
    |MultivariateForm::<Vec<F>, Vec<f64>> { mean, factor }| {
        MultivariateGaussian::from_any_type(&mean, as_factor(&factor, mean.len()))
    }
);

impl<const N: usize, F: Float + Serialize, M: GaussianMethod> Serialize for ArrayGaussian<N, F, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut rows, k) = (self.factor(), self.given_columns());
        let entries = rows.as_flattened_mut();
        (1..N).for_each(|i| entries.copy_within(i * N..i * N + k, i * k));
        MultivariateForm { mean: &self.mean()[..], factor: &entries[..N * k] }.serialize(serializer)
    }
}

impl<'de, const N: usize, F: Float + Deserialize<'de>, M: GaussianMethod + Default> Deserialize<'de>
    for ArrayGaussian<N, F, M>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form =
            MultivariateForm::<Sequence<F, 1, N>, Sequence<f64, N, N>>::deserialize(deserializer)?;
        let wrong = |name: &str, length: usize, needed: usize| {
            D::Error::custom(format_args!(
                "{name} has length {length}, but an ArrayGaussian<{N}> needs {needed}"
            ))
        };
        if form.mean.length != N {
            return Err(wrong("mean", form.mean.length, N));
        }
        let entries = form.factor.rows.as_flattened().get(..form.factor.length);
        let entries = entries.ok_or_else(|| wrong("factor", form.factor.length, N * N))?;
        let plain = ArrayGaussian::from_stored(form.mean.rows[0], as_factor(entries, N));
        Ok(plain.map_err(D::Error::custom)?.with_method(M::default()))
    }
}

/// Reads a sequence without allocating. It keeps as many elements as fit, and counts them all. A
/// plain array would not do, because serde reads that as a tuple, which some formats store
/// differently.
struct Sequence<F, const ROWS: usize, const N: usize> {
    rows: [[F; N]; ROWS],
    length: usize,
}

impl<'de, F: Float + Deserialize<'de>, const ROWS: usize, const N: usize> Deserialize<'de>
    for Sequence<F, ROWS, N>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut sequence = Self { rows: [[F::narrow(0.0); N]; ROWS], length: 0 };
        sequence.length = deserializer.deserialize_seq(Slots(sequence.rows.as_flattened_mut()))?;
        Ok(sequence)
    }
}

/// It only borrows the elements, so that the format's own functions do not copy them on the stack.
struct Slots<'a, F>(&'a mut [F]);

impl<'de, F: Deserialize<'de>> Visitor<'de> for Slots<'_, F> {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a sequence of {} numbers", self.0.len())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<usize, A::Error> {
        let mut length = 0;
        while let Some(value) = seq.next_element()? {
            if let Some(slot) = self.0.get_mut(length) {
                *slot = value;
            }
            length += 1;
        }
        Ok(length)
    }
}
