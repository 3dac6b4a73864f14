//! A checkpoint of a `Stream`.

use core::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::spelling::{Known, known, reads_strings, string_among, writes_strings};
use crate::source::Stream;

/// JavaScript and jq hold numbers as doubles, which round any integer above this. TOML has no
/// integers from 2^63 up.
const LARGEST_SAFE_NUMBER: u64 = 1 << 53;
const FIELDS: &[&str] = &["seed", "id", "position"];

#[derive(Serialize, Deserialize)]
#[serde(rename = "Stream")]
struct StreamForm {
    seed: Whole<true>,
    id: Whole<true>,
    position: Whole<true>,
}

impl Serialize for Stream {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [seed, id, position] = [self.seed(), self.id(), self.position()].map(Whole);
        StreamForm { seed, id, position }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Stream {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let format = known::<D>();
        let may_hide_strings =
            deserializer.is_human_readable() && matches!(format, None | Some(Known::Xdr));
        let fields = Fields { format, may_hide_strings };
        let [seed, id, position] = match format {
            // XDR stores a tuple just as it stores a struct. Asking for one more element lets the
            // visitor see whether the input ends after the three fields.
            Some(Known::Xdr) => deserializer.deserialize_tuple(FIELDS.len() + 1, fields),
            _ => deserializer.deserialize_struct("Stream", FIELDS, fields),
        }?;
        let mut stream = Stream::with_id(seed, id);
        stream.seek(position);
        Ok(stream)
    }
}

struct Fields {
    format: Option<Known>,
    /// Whether a field may have been written as a string, which this format would read as a number
    /// without any error.
    may_hide_strings: bool,
}

impl<'de> Visitor<'de> for Fields {
    type Value = [u64; 3];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("struct Stream, with a seed, an id and a position")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<[u64; 3], A::Error> {
        let form = StreamForm::deserialize(MapAccessDeserializer::new(map))?;
        Ok([form.seed.0, form.id.0, form.position.0])
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<[u64; 3], A::Error> {
        let mut numbers = [0; 3];
        for (index, number) in numbers.iter_mut().enumerate() {
            let element = seq.next_element::<Whole<false>>()?;
            *number = element.ok_or_else(|| A::Error::invalid_length(index, &self))?.0;
        }
        match string_among(numbers, self.format).filter(|_| self.may_hide_strings) {
            None => Ok(numbers),
            // The input ends here, so it cannot have held a string, which would have been longer.
            Some(_) if self.format == Some(Known::Xdr) && seq.next_element::<u32>().is_err() => {
                Ok(numbers)
            }
            Some(field) => Err(A::Error::custom(format_args!(
                "{} = {} may be the start of a decimal string, which this format cannot tell from \
                 a number: see `rand_gauss::manual::serde_formats` in the API pages",
                FIELDS[field], numbers[field]
            ))),
        }
    }
}

/// A `u64` that text formats write as a decimal string if it is too large to survive as a number.
/// `IS_IN_MAP` says whether the format presents the enclosing struct as a map.
struct Whole<const IS_IN_MAP: bool>(u64);

impl Serialize for Whole<true> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0 > LARGEST_SAFE_NUMBER && writes_strings::<S>(serializer.is_human_readable()) {
            serializer.collect_str(&self.0)
        } else {
            serializer.serialize_u64(self.0)
        }
    }
}

impl<'de, const IS_IN_MAP: bool> Deserialize<'de> for Whole<IS_IN_MAP> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if reads_strings::<D>(deserializer.is_human_readable(), IS_IN_MAP) {
            deserializer.deserialize_any(EitherSpelling).map(Whole)
        } else {
            // Many formats ignore the type that is asked for, and may still give a string here.
            deserializer.deserialize_u64(EitherSpelling).map(Whole)
        }
    }
}

struct EitherSpelling;

impl<'de> Visitor<'de> for EitherSpelling {
    type Value = u64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a seed, id or position from 0 to 2^64 - 1, as an integer or a decimal string")
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<u64, E> {
        Ok(number)
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<u64, E> {
        number.try_into().map_err(|_| E::invalid_value(Unexpected::Signed(number), &self))
    }

    fn visit_u128<E: Error>(self, number: u128) -> Result<u64, E> {
        number.try_into().map_err(|_| E::invalid_value(Unexpected::Other("a wider integer"), &self))
    }

    fn visit_i128<E: Error>(self, number: i128) -> Result<u64, E> {
        self.visit_u128(number.cast_unsigned())
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<u64, E> {
        text.trim().parse().map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
    }

    /// Bencode has no text, only bytes.
    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<u64, E> {
        let refusal = |_| E::invalid_value(Unexpected::Bytes(bytes), &self);
        let text = str::from_utf8(bytes).map_err(refusal)?;
        self.visit_str(text)
    }

    /// Asked for any type, XML readers give an element as a map that holds its text.
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<u64, A::Error> {
        #[derive(Deserialize)]
        struct Element {
            #[serde(rename = "$text", alias = "$value", alias = "#text")]
            text: Option<Whole<true>>,
        }

        let element = Element::deserialize(MapAccessDeserializer::new(map))?;
        element
            .text
            .map(|text| text.0)
            .ok_or_else(|| A::Error::invalid_type(Unexpected::Map, &self))
    }
}
