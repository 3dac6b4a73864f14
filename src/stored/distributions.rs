//! The forms of the scalar distributions and of Brownian motion. A method is part of the type, and is not stored.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[cfg(feature = "alloc")]
use crate::brownian::BrownianMotion;
use crate::distribution::{Exponential, Gaussian, LogNormal, TruncatedGaussian, TruncatedMethod};
use crate::float::Float;
use crate::method::{ExponentialMethod, GaussianMethod};

/// Implements `Serialize` and `Deserialize` for a distribution. The first closure makes its form.
/// The second rebuilds it from the form with `try_new`, so that what is read is validated.
macro_rules! stored {
    ($type:ident<$method:ident>, |$it:ident| $write:expr, |$form:pat_param| $read:expr) => {
        impl<F: Float + Serialize, M: $method> Serialize for $type<F, M> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $it = self;
                $write.serialize(serializer)
            }
        }

        impl<'de, F: Float + Deserialize<'de>, M: $method + Default> Deserialize<'de>
            for $type<F, M>
        {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let $form = Deserialize::deserialize(deserializer)?;
                Ok($read.map_err(D::Error::custom)?.with_method(M::default()))
            }
        }
    };
}

#[cfg(feature = "alloc")]
pub(super) use stored;

/// It has the name of `rand_distr`'s type, so that the two can read each other even in formats that
/// write a struct's name.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Normal", deny_unknown_fields)]
struct GaussianForm<F> {
    mean: F,
    std_dev: F,
}

stored!(
    Gaussian<GaussianMethod>,
    |it| GaussianForm { mean: it.mean(), std_dev: it.std_dev() },
    |GaussianForm { mean, std_dev }| Gaussian::try_new(mean, std_dev)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Exponential", deny_unknown_fields)]
struct ExponentialForm<F> {
    rate: F,
}

stored!(
    Exponential<ExponentialMethod>,
    |it| ExponentialForm { rate: it.rate() },
    |ExponentialForm { rate }| Exponential::try_new(rate)
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "LogNormal", deny_unknown_fields)]
struct LogNormalForm<F> {
    mu: F,
    sigma: F,
}

stored!(
    LogNormal<GaussianMethod>,
    |it| LogNormalForm { mu: it.mu(), sigma: it.sigma() },
    |LogNormalForm { mu, sigma }| LogNormal::try_new(mu, sigma)
);

/// JSON has no infinity, so an open end is `None`.
#[derive(Serialize, Deserialize)]
#[serde(rename = "TruncatedGaussian", deny_unknown_fields)]
struct TruncatedForm<F> {
    mu: F,
    sigma: F,
    lower: Option<F>,
    upper: Option<F>,
}

stored!(
    TruncatedGaussian<TruncatedMethod>,
    |it| {
        let if_finite = |end: F| end.into().is_finite().then_some(end);
        let (lower, upper) = (if_finite(it.lower()), if_finite(it.upper()));
        TruncatedForm { mu: it.mu(), sigma: it.sigma(), lower, upper }
    },
    |TruncatedForm { mu, sigma, lower, upper }| {
        let lower = lower.unwrap_or(F::narrow(f64::NEG_INFINITY));
        TruncatedGaussian::try_new(mu, sigma, lower, upper.unwrap_or(F::narrow(f64::INFINITY)))
    }
);

/// It holds only the times, because they fix the order of construction.
#[cfg(feature = "alloc")]
#[derive(Serialize, Deserialize)]
#[serde(rename = "BrownianMotion", deny_unknown_fields)]
struct BrownianForm<Times> {
    times: Times,
}

#[cfg(feature = "alloc")]
stored!(
    BrownianMotion<GaussianMethod>,
    |it| BrownianForm { times: it.times() },
    |BrownianForm::<alloc::vec::Vec<F>> { times }| BrownianMotion::try_new(&times)
);
