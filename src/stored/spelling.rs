//! Decides whether a serde format can hold a checkpoint's large numbers as decimal strings.
//!
//! To read a field that may be a number or a string, serde needs `deserialize_any`. Not every
//! format supports that, serde cannot ask whether one does, and a failed read cannot be retried. So
//! we go by how the format behaves. One that is human readable and presents a struct as a map is
//! assumed to support it. Any other is asked for a `u64`. The formats for which that rule is wrong
//! are listed here by name.

use core::any::type_name;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    /// It supports `deserialize_any`, and it refuses a string where a `u64` is asked for.
    SelfDescribing,
    /// It claims to be human readable, but does not support `deserialize_any`.
    NumbersOnly,
    /// It is like `NumbersOnly`, but an earlier release wrote strings in it, which the reader has
    /// to detect.
    Xdr,
}

/// The start of each format's type name. The first match counts. Add no format to this list, since
/// that could change what is stored. Another format gets the manual's recipe `Own`.
const KNOWN: [(&str, Known); 11] = [
    ("serde_json_core::", Known::NumbersOnly),
    ("serde_xml_rs::", Known::NumbersOnly),
    ("ssmarshal::", Known::NumbersOnly),
    ("serde_xdr::", Known::Xdr),
    ("cbor4ii::", Known::SelfDescribing),
    ("ciborium::", Known::SelfDescribing),
    ("csv::deserializer::", Known::SelfDescribing),
    ("csv::serializer::", Known::SelfDescribing),
    ("minicbor_serde::", Known::SelfDescribing),
    ("rmp_serde::", Known::SelfDescribing),
    ("serde_json::", Known::SelfDescribing),
];

/// Recognises a format by its type name.
///
/// The format may be wrapped in another type, so every path in that name is tried. The name can
/// also contain the user's own types, such as a reader. So a path must match from its start, which
/// is the crate's name.
pub(super) fn known<Format>() -> Option<Known> {
    let paths =
        || type_name::<Format>().split(|c: char| !(c.is_alphanumeric() || "_:".contains(c)));
    // For `flatten` and tagged enums, serde first reads into a buffer, which supports
    // `deserialize_any`. The buffer's type name also contains that of the original format, so it
    // has to be recognised first.
    if paths().any(|path| path.contains("::de::content::") && path.ends_with("Deserializer")) {
        return Some(Known::SelfDescribing);
    }
    let is_named = |start: &str| paths().any(|path| path.starts_with(start));
    KNOWN.into_iter().find(|&(start, _)| is_named(start)).map(|(_, known)| known)
}

/// A writer cannot know whether its struct will be read back as a map, so it tests only whether the
/// format is human readable.
pub(super) fn writes_strings<Format>(is_human_readable: bool) -> bool {
    is_human_readable && matches!(known::<Format>(), None | Some(Known::SelfDescribing))
}

pub(super) fn reads_strings<Format>(is_human_readable: bool, is_map: bool) -> bool {
    known::<Format>().map_or(is_human_readable && is_map, |it| it == Known::SelfDescribing)
}

/// Whether a number's eight bytes could be the start of a string of 16 to 20 digits: the string's
/// length, followed by some of its digits.
fn starts_string(number: u64, least_digits: usize) -> bool {
    let count = |is_counted: fn(u8) -> bool| {
        number.to_le_bytes().into_iter().filter(|&byte| is_counted(byte)).count()
    };
    let digits = count(|byte| byte.is_ascii_digit());
    count(|byte| (16..=20).contains(&byte)) == 1
        && digits >= least_digits
        && digits + count(|byte| byte == 0) == 7
}

/// A format that stores no types will read the bytes of a string as if they were numbers. This
/// finds the first field where that seems to have happened.
pub(super) fn string_among(numbers: [u64; 3], format: Option<Known>) -> Option<usize> {
    let is_digits = |number: u64| number.to_le_bytes().iter().all(u8::is_ascii_digit);
    let is_in_varints = format.is_none() && matches!(numbers, [16..=20, 49..=57, 48..=57]);
    (0..3).find(|&field| match numbers.get(field + 1) {
        Some(&next) => is_in_varints || starts_string(numbers[field], 0) && is_digits(next),
        None => starts_string(numbers[field], 4),
    })
}
