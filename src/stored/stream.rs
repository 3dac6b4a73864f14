//! A checkpoint of a `Stream`.

use core::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::source::{Stream, StreamRng};

/// JavaScript and jq hold numbers as doubles, which round above this. TOML stops at 2^63.
const LARGEST_SAFE_NUMBER: u64 = 1 << 53;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Stream")]
struct StreamForm {
    seed: Whole,
    id: Whole,
    position: Whole,
}

impl Serialize for Stream {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [seed, id] = self.key().map(Whole);
        StreamForm { seed, id, position: Whole(self.position()) }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Stream {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StreamForm { seed, id, position } = StreamForm::deserialize(deserializer)?;
        let mut stream = Stream::with_id(seed.0, id.0);
        stream.seek(position.0);
        Ok(stream)
    }
}

impl Serialize for StreamRng {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for StreamRng {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stream::deserialize(deserializer).map(Stream::into_rng)
    }
}

/// A `u64` that text formats spell as a decimal string where a number would not survive.
struct Whole(u64);

/// Reading either spelling takes `deserialize_any`. These formats lack it, yet claim to be human
/// readable. serde can neither ask a format about that nor try again, so they go by name.
const NUMBERS_ONLY: [&str; 2] = ["serde_json_core::", "ssmarshal::"];

fn has_two_spellings<Format>(is_human_readable: bool) -> bool {
    let name = core::any::type_name::<Format>();
    is_human_readable && !NUMBERS_ONLY.iter().any(|path| name.contains(path))
}

impl Serialize for Whole {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if has_two_spellings::<S>(serializer.is_human_readable()) && self.0 > LARGEST_SAFE_NUMBER {
            serializer.collect_str(&self.0)
        } else {
            serializer.serialize_u64(self.0)
        }
    }
}

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if has_two_spellings::<D>(deserializer.is_human_readable()) {
            deserializer.deserialize_any(EitherSpelling)
        } else {
            u64::deserialize(deserializer).map(Whole)
        }
    }
}

struct EitherSpelling;

impl<'de> Visitor<'de> for EitherSpelling {
    type Value = Whole;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a seed, id or position from 0 to 2^64 - 1, as an integer or a decimal string")
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Whole, E> {
        Ok(Whole(number))
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Whole, E> {
        number
            .try_into()
            .map(Whole)
            .map_err(|_| E::invalid_value(Unexpected::Signed(number), &self))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Whole, E> {
        text.trim().parse().map(Whole).map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
    }

    /// Asked for any type, XML readers give an element as a map that holds its text.
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Whole, A::Error> {
        #[derive(Deserialize)]
        struct Element {
            #[serde(rename = "$text", alias = "$value", alias = "#text")]
            text: Option<Whole>,
        }

        let element = Element::deserialize(MapAccessDeserializer::new(map))?;
        element.text.ok_or_else(|| A::Error::invalid_type(Unexpected::Map, &self))
    }
}
