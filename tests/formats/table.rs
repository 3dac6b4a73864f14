//! Each serde format behind one pair of calls.

use std::error::Error;

use serde::Serialize;
use serde::de::DeserializeOwned;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Json,
    Toml,
    QuickXml,
    XmlRs,
    JsonCore,
    /// Behind erased-serde, which hides a format's name.
    ErasedJson,
    ErasedJsonCore,
    ErasedXdr,
    /// With no header.
    Csv,
    Postcard,
    Postbag,
    Ssmarshal,
    Xdr,
    Cbor,
    MessagePack,
    /// Set to call itself human readable.
    ReadableMessagePack,
    /// Written through `serde_json::Value`, and read directly.
    ValueCbor,
    ValueMessagePack,
}

use Format::*;

#[rustfmt::skip]
pub const FORMATS: [Format; 18] = [
    Json, Toml, QuickXml, XmlRs, JsonCore, ErasedJson, ErasedJsonCore, ErasedXdr, Csv, Postcard,
    Postbag, Ssmarshal, Xdr, Cbor, MessagePack, ReadableMessagePack, ValueCbor, ValueMessagePack,
];

type Outcome<T> = Result<T, Box<dyn Error>>;

fn text(error: impl ToString) -> String {
    error.to_string()
}

/// The fixtures have sorted keys, but `bson` turns on the feature of serde_json that keeps their order.
fn sorted_value(value: &impl Serialize) -> Outcome<serde_json::Value> {
    let mut value = serde_json::to_value(value)?;
    value.sort_all_objects();
    Ok(value)
}

fn erased<'de, T: DeserializeOwned>(format: impl serde::Deserializer<'de>) -> Outcome<T> {
    Ok(erased_serde::deserialize(&mut <dyn erased_serde::Deserializer>::erase(format))?)
}

impl Format {
    pub fn write(self, value: &impl Serialize) -> Outcome<Vec<u8>> {
        let (mut out, hidden) = (Vec::new(), value as &dyn erased_serde::Serialize);
        match self {
            Json => out = serde_json::to_vec(value)?,
            Toml => out = toml::to_string(value)?.into(),
            QuickXml => out = quick_xml::se::to_string(value)?.into(),
            XmlRs => out = serde_xml_rs::to_string(value)?.into(),
            JsonCore => out = serde_json_core::to_vec::<_, 999>(value).map_err(text)?.to_vec(),
            ErasedJson => out = serde_json::to_vec(hidden)?,
            ErasedJsonCore => {
                out = serde_json_core::to_vec::<_, 999>(hidden).map_err(text)?.to_vec()
            }
            ErasedXdr => out = serde_xdr::to_bytes(&hidden).map_err(text)?,
            Csv => csv::WriterBuilder::new()
                .has_headers(false)
                .from_writer(&mut out)
                .serialize(value)?,
            Postcard => out = postcard::to_allocvec(value).map_err(text)?,
            Postbag => out = postbag::to_full_vec(value)?,
            Ssmarshal => {
                out.resize(999, 0);
                let length = ssmarshal::serialize(&mut out, value)?;
                out.truncate(length);
            }
            Xdr => out = serde_xdr::to_bytes(value).map_err(text)?,
            Cbor => ciborium::into_writer(value, &mut out)?,
            MessagePack => out = rmp_serde::to_vec(value)?,
            ReadableMessagePack => {
                value.serialize(&mut rmp_serde::Serializer::new(&mut out).with_human_readable())?;
            }
            ValueCbor => ciborium::into_writer(&sorted_value(value)?, &mut out)?,
            ValueMessagePack => out = rmp_serde::to_vec(&sorted_value(value)?)?,
        }
        Ok(out)
    }

    pub fn read<T: DeserializeOwned>(self, mut bytes: &[u8]) -> Outcome<T> {
        Ok(match self {
            Json => serde_json::from_slice(bytes)?,
            Toml => toml::from_str(str::from_utf8(bytes)?)?,
            QuickXml => quick_xml::de::from_reader(bytes)?,
            XmlRs => serde_xml_rs::from_reader(bytes)?,
            JsonCore => serde_json_core::from_slice(bytes).map_err(text)?.0,
            ErasedJson => erased(&mut serde_json::Deserializer::from_slice(bytes))?,
            ErasedJsonCore => erased(&mut serde_json_core::de::Deserializer::new(bytes, None))?,
            ErasedXdr => erased(&mut serde_xdr::Deserializer::new(&mut bytes))?,
            Csv => {
                let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(bytes);
                reader.into_deserialize().next().ok_or("no record")??
            }
            Postcard => postcard::from_bytes(bytes).map_err(text)?,
            Postbag => postbag::from_full_slice(bytes)?,
            Ssmarshal => ssmarshal::deserialize(bytes)?.0,
            Xdr => serde_xdr::from_reader(&mut bytes).map_err(text)?,
            Cbor | ValueCbor => ciborium::from_reader(bytes)?,
            MessagePack | ValueMessagePack => rmp_serde::from_slice(bytes)?,
            ReadableMessagePack => {
                T::deserialize(&mut rmp_serde::Deserializer::new(bytes).with_human_readable())?
            }
        })
    }
}
