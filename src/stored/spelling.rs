//! Whether a format spells a checkpoint's numbers one way or two.
//!
//! Reading either a number or a decimal string takes `deserialize_any`. serde can neither ask a
//! format whether it has that nor try again, so the choice rests on what the format does. One that
//! is human readable and gives a struct as a map has it, and any other is asked for a `u64`. The
//! exceptions go by name, here and nowhere else.

use core::any::type_name;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    /// Has `deserialize_any`, and refuses a string where a `u64` is asked for.
    SelfDescribing,
    /// Calls itself human readable, but has no `deserialize_any`.
    NumbersOnly,
    /// The same, and commit 32e51ef wrote strings in it.
    Xdr,
}

/// The start of each format's path. The first match counts.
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

/// A format may be wrapped in another type, so every path in its name is tried. Those include the
/// user's own readers and writers, so a path counts only from its crate on.
pub(super) fn known<Format>() -> Option<Known> {
    let paths =
        || type_name::<Format>().split(|c: char| !(c.is_alphanumeric() || "_:".contains(c)));
    // serde's buffer for `flatten` and tagged enums also names the format which filled it.
    if paths().any(|path| path.contains("::de::content::") && path.ends_with("Deserializer")) {
        return Some(Known::SelfDescribing);
    }
    let is_named = |start: &str| paths().any(|path| path.starts_with(start));
    KNOWN.into_iter().find(|&(start, _)| is_named(start)).map(|(_, known)| known)
}

/// A writer cannot see how its struct will be given back, so it has only the first test.
pub(super) fn writes_strings<Format>(is_human_readable: bool) -> bool {
    is_human_readable && matches!(known::<Format>(), None | Some(Known::SelfDescribing))
}

pub(super) fn reads_strings<Format>(is_human_readable: bool, is_map: bool) -> bool {
    known::<Format>().map_or(is_human_readable && is_map, |it| it == Known::SelfDescribing)
}

/// Whether a number's bytes could start a string of 16 to 20 digits: its length, then some of them.
fn starts_string(number: u64, least_digits: usize) -> bool {
    let count = |is_counted: fn(u8) -> bool| {
        number.to_le_bytes().into_iter().filter(|&byte| is_counted(byte)).count()
    };
    let digits = count(|byte| byte.is_ascii_digit());
    count(|byte| (16..=20).contains(&byte)) == 1
        && digits >= least_digits
        && digits + count(|byte| byte == 0) == 7
}

/// The first field that looks like a decimal string which a format with no types read as numbers.
pub(super) fn string_among(numbers: [u64; 3], format: Option<Known>) -> Option<usize> {
    let is_digits = |number: u64| number.to_le_bytes().iter().all(u8::is_ascii_digit);
    let is_in_varints = format.is_none() && matches!(numbers, [16..=20, 49..=57, 48..=57]);
    (0..3).find(|&field| match numbers.get(field + 1) {
        Some(&next) => is_in_varints || starts_string(numbers[field], 0) && is_digits(next),
        None => starts_string(numbers[field], 4),
    })
}
