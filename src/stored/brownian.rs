//! The form of a Brownian motion. It holds only the times, because they fix the order of
//! construction.

use alloc::vec::Vec;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::brownian::BrownianMotion;
use crate::float::Float;
use crate::method::GaussianMethod;

#[derive(Serialize, Deserialize)]
#[serde(rename = "BrownianMotion", deny_unknown_fields)]
struct BrownianForm<Times> {
    times: Times,
}

impl<F: Float + Serialize, M: GaussianMethod> Serialize for BrownianMotion<F, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        BrownianForm { times: self.times() }.serialize(serializer)
    }
}

impl<'de, F: Float + Deserialize<'de>, M: GaussianMethod + Default> Deserialize<'de>
    for BrownianMotion<F, M>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let BrownianForm::<Vec<F>> { times } = BrownianForm::deserialize(deserializer)?;
        Ok(BrownianMotion::try_new(&times).map_err(D::Error::custom)?.with_method(M::default()))
    }
}
