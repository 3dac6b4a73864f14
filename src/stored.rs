//! The serde forms. Each holds a constructor's arguments, and is read back through it.
//!
//! Names and field order are a stored format: they cannot change.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::distribution::{Exponential, Gaussian, LogNormal, TruncatedGaussian};
use crate::error::Error;
use crate::float::Float;
use crate::method::{ExponentialMethod, GaussianMethod};
use crate::source::Stream;

/// Implements both serde traits for a type, given the ways to and from its form.
macro_rules! stored_as {
    ([$($float:ident)? $(, $method:ident: $trait:ident)?] $type:ty, $form:ty, $write:expr, $read:expr) => {
        impl<$($float: Float + Serialize,)? $($method: $trait)?> Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let write: fn(&Self) -> $form = $write;
                write(self).serialize(serializer)
            }
        }

        impl<'de, $($float: Float + Deserialize<'de>,)? $($method: $trait + Default)?>
            Deserialize<'de> for $type
        {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let read: fn($form) -> Result<Self, Error> = $read;
                read(<$form>::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    };
}

/// Named as in `rand_distr`, for the formats that write a struct's name.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Normal")]
struct GaussianForm<F> {
    mean: F,
    std_dev: F,
}

stored_as!(
    [F, M: GaussianMethod] Gaussian<F, M>,
    GaussianForm<F>,
    |it| GaussianForm { mean: it.mean(), std_dev: it.std_dev() },
    |form| Ok(Gaussian::try_new(form.mean, form.std_dev)?.with_method(M::default()))
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Exponential")]
struct ExponentialForm<F> {
    rate: F,
}

stored_as!(
    [F, M: ExponentialMethod] Exponential<F, M>,
    ExponentialForm<F>,
    |it| ExponentialForm { rate: it.rate() },
    |form| Ok(Exponential::try_new(form.rate)?.with_method(M::default()))
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "LogNormal")]
struct LogNormalForm<F> {
    mu: F,
    sigma: F,
}

stored_as!(
    [F, M: GaussianMethod] LogNormal<F, M>,
    LogNormalForm<F>,
    |it| LogNormalForm { mu: it.mu(), sigma: it.sigma() },
    |form| Ok(LogNormal::try_new(form.mu, form.sigma)?.with_method(M::default()))
);

/// JSON has no infinity, so an open end is `None`. A misspelt bound must not pass for one.
#[derive(Serialize, Deserialize)]
#[serde(rename = "TruncatedGaussian", deny_unknown_fields)]
struct TruncatedForm<F> {
    mu: F,
    sigma: F,
    lower: Option<F>,
    upper: Option<F>,
}

stored_as!(
    [F] TruncatedGaussian<F>,
    TruncatedForm<F>,
    |it| {
        let [lower, upper] = [it.lower(), it.upper()].map(|end| end.into().is_finite().then_some(end));
        TruncatedForm { mu: it.mu(), sigma: it.sigma(), lower, upper }
    },
    |form| {
        let lower = form.lower.unwrap_or(F::narrow(f64::NEG_INFINITY));
        let upper = form.upper.unwrap_or(F::narrow(f64::INFINITY));
        TruncatedGaussian::try_new(form.mu, form.sigma, lower, upper)
    }
);

/// The factor is stored, in `f64` as it is used, so that the bits survive. There is no dimension
/// field to trust, and serde reserves at most 1 MiB on the word of a length prefix.
#[cfg(feature = "alloc")]
#[derive(Serialize, Deserialize)]
#[serde(rename = "MultivariateGaussian")]
struct MultivariateForm<F> {
    mean: alloc::vec::Vec<F>,
    factor: alloc::vec::Vec<f64>,
}

#[cfg(feature = "alloc")]
stored_as!(
    [F, M: GaussianMethod] crate::distribution::MultivariateGaussian<F, M>,
    MultivariateForm<F>,
    |it| MultivariateForm { mean: it.mean().to_vec(), factor: it.factor() },
    |form| {
        let plain = crate::distribution::MultivariateGaussian::with_factor(&form.mean, &form.factor);
        Ok(plain?.with_method(M::default()))
    }
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Stream")]
struct StreamForm {
    seed: u64,
    id: u64,
    position: u64,
}

stored_as!(
    [] Stream,
    StreamForm,
    |it| {
        let [seed, id] = it.key();
        StreamForm { seed, id, position: it.position() }
    },
    |form| {
        let mut stream = Stream::with_id(form.seed, form.id);
        stream.seek(form.position);
        Ok(stream)
    }
);
