//! A `Stream` checkpoint survives the tools that people pass text through.

use std::process::Command;

use rand_gauss::Stream;
use serde::{Deserialize, Serialize};

use crate::table::{FORMATS, Format};

pub fn stream_at([seed, id, position]: [u64; 3]) -> Stream {
    let mut stream = Stream::with_id(seed, id);
    stream.seek(position);
    stream
}

fn streams() -> impl Iterator<Item = Stream> {
    let numbers = [0, 1 << 53, (1 << 53) + 1, 1766202471123456789, 1 << 63, u64::MAX];
    numbers.into_iter().map(|number| stream_at([number, number ^ 1, number]))
}

fn output_of(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output().expect(program);
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs jq and node, which .ci/run installs"]
fn json_survives_javascript_and_jq() {
    for stream in streams() {
        let json = serde_json::to_string(&stream).unwrap();
        let script = "JSON.stringify(JSON.parse(process.argv[1]))";
        for text in [output_of("node", &["-p", script, &json]), output_of("jq", &["-n", &json])] {
            assert_eq!(serde_json::from_str::<Stream>(&text).unwrap(), stream);
        }
    }
}

#[test]
fn toml_holds_any_stream() {
    for stream in streams() {
        assert_eq!(toml::from_str::<Stream>(&toml::to_string(&stream).unwrap()).unwrap(), stream);
        assert_eq!(toml::Value::try_from(&stream).unwrap().try_into::<Stream>().unwrap(), stream);
    }
}

#[test]
fn bson_holds_any_stream_as_a_document() {
    for stream in streams() {
        assert_eq!(bson::to_vec(&stream).is_ok(), stream.seed() < 1 << 63);
        let bytes = bson::to_vec(&bson::to_document(&stream).unwrap()).unwrap();
        let document = bson::Document::from_reader(&bytes[..]).unwrap();
        assert_eq!(bson::from_document::<Stream>(document).unwrap(), stream);
    }
}

/// The recipe also opens what was written without it, and what was written through a document.
#[test]
fn bson_holds_any_stream_in_a_human_readable_field() {
    for stream in streams() {
        let bare = Job { stream: stream.clone(), step: 3 };
        let wrapped = Job { stream: bson::serde_helpers::HumanReadable(stream.clone()), step: 3 };
        let wrapped_3 = Job { stream: bson_3::serde_helpers::HumanReadable(stream), step: 3 };
        let with_recipe = [
            bson::to_vec(&wrapped).unwrap(),
            bson_3::serialize_to_vec(&wrapped_3).unwrap(),
            bson::to_vec(&bson::to_document(&bare).unwrap()).unwrap(),
        ];
        for bytes in with_recipe.into_iter().chain(bson::to_vec(&bare).ok()) {
            assert_eq!(wrapped, bson::from_slice(&bytes).unwrap());
            assert_eq!(wrapped_3, bson_3::deserialize_from_slice(&bytes).unwrap());
        }
    }
}

/// Format version 1 has a bare `u64` for each field.
#[test]
fn formats_that_cannot_read_two_spellings_keep_bare_numbers() {
    for stream in streams() {
        let (seed, id, position) = (stream.position(), stream.position() ^ 1, stream.position());

        let json = format!(r#"{{"seed":{seed},"id":{id},"position":{position}}}"#);
        assert_eq!(serde_json_core::from_str::<Stream>(&json).unwrap().0, stream);
        assert_eq!(serde_json_core::to_string::<_, 100>(&stream).unwrap(), *json);

        let (bytes, mut written) = ([seed, id, position].map(u64::to_le_bytes).concat(), [0; 24]);
        assert_eq!(ssmarshal::deserialize::<Stream>(&bytes).unwrap().0, stream);
        ssmarshal::serialize(&mut written, &stream).unwrap();
        assert_eq!(written, *bytes);
    }
}

#[test]
fn either_spelling_is_read_at_any_size() {
    let expected = Stream::with_id(u64::MAX, 7);
    for json in [
        r#"{"seed":18446744073709551615,"id":7,"position":0}"#,
        r#"{"seed":"18446744073709551615","id":"7","position":"0"}"#,
    ] {
        assert_eq!(serde_json::from_str::<Stream>(json).unwrap(), expected);
    }
    for xml in [
        "<Stream><seed>18446744073709551615</seed><id>7</id><position>0</position></Stream>",
        r#"<Stream><seed>18446744073709551615</seed><id> 7 </id><position>0</position></Stream>"#,
    ] {
        assert_eq!(quick_xml::de::from_str::<Stream>(xml).unwrap(), expected);
    }
}

#[test]
fn floats_and_values_out_of_range_are_errors() {
    let numbers = ["42.0", "1.766202471123457e18", "-1", "18446744073709551616"];
    let strings = numbers.map(|number| format!("{number:?}"));
    let others = [r#""""#, r#""0x2a""#, "null", r#"{"value":1}"#];
    for seed in numbers.into_iter().chain(strings.iter().map(String::as_str)).chain(others) {
        let json = format!(r#"{{"seed":{seed},"id":0,"position":0}}"#);
        let message = serde_json::from_str::<Stream>(&json).unwrap_err().to_string();
        assert!(
            message.contains("expected a seed, id or position from 0 to 2^64 - 1"),
            "{message}"
        );
    }
    assert!(toml::from_str::<Stream>("seed = -1\nid = 0\nposition = 0").is_err());
}

/// Small numbers, and large ones of each length, in every combination.
fn triples() -> impl Iterator<Item = [u64; 3]> {
    let numbers = [0, 17, 50, (1 << 53) + 1, 10_u64.pow(16), 1 << 59, 1 << 60, u64::MAX];
    (0..512).map(move |index| [index % 8, index / 8 % 8, index / 64].map(|it| numbers[it]))
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Job<T> {
    stream: T,
    step: u32,
}

#[test]
fn any_stream_comes_back_or_is_refused_where_the_manual_says() {
    for format in FORMATS {
        for numbers in triples() {
            let job = Job { stream: stream_at(numbers), step: 3 };
            let is_refused = format == Format::ErasedJsonCore
                || format == Format::ErasedXdr
                    && (numbers.iter().any(|&it| it > 1 << 53) || numbers == [17, 50, 50]);
            let read = format.read::<Job<Stream>>(&format.write(&job).unwrap());
            assert_eq!(read.ok(), (!is_refused).then_some(job), "{format:?} {numbers:?}");
        }
    }
}

/// The page to which the error sends a user whose checkpoint could be read in two ways.
const REMEDY: &str = "rand_gauss::manual::serde_formats";

#[test]
fn strings_in_xdr_are_refused_by_name_of_field() {
    for numbers in triples() {
        let Some(first) = numbers.iter().position(|&it| it > 1 << 53) else { continue };
        let with_strings = Format::ErasedXdr.write(&stream_at(numbers)).unwrap();
        let message = Format::Xdr.read::<Stream>(&with_strings).unwrap_err().to_string();
        let field = ["seed = ", "id = ", "position = "][first];
        assert!(message.contains(field) && message.contains(REMEDY), "{message}");
    }
}

#[test]
fn xdr_numbers_that_only_look_like_strings_are_read() {
    let [start, digits] = [*b"\0\0\0\x131766", *b"20247112"].map(u64::from_be_bytes);
    for numbers in [[start, 7, 0], [1, start, 0], [1, 2, start], [start, digits, digits]] {
        let xdr = numbers.map(u64::to_be_bytes).concat();
        assert_eq!(Format::Xdr.read::<Stream>(&xdr).unwrap(), stream_at(numbers));
    }
}

#[test]
fn a_string_behind_a_varint_length_is_refused() {
    use serde::de::value::{Error, SeqDeserializer};
    let bytes = postcard::to_allocvec(&"9007199254740993").unwrap();
    let format = SeqDeserializer::<_, Error>::new(bytes[..3].iter().copied());
    assert!(Stream::deserialize(format).unwrap_err().to_string().contains(REMEDY));
}

#[test]
fn a_buffered_checkpoint_keeps_its_strings() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Only { stream: Stream },
    }
    for format in [Format::Json, Format::Cbor, Format::MessagePack, Format::ReadableMessagePack] {
        for tagged in streams().map(|stream| Tagged::Only { stream }) {
            assert_eq!(format.read::<Tagged>(&format.write(&tagged).unwrap()).unwrap(), tagged);
        }
    }
}

#[test]
fn wide_integers_and_bytes_are_spellings_too() {
    use serde::de::IntoDeserializer;
    use serde::de::value::{Error, MapDeserializer};
    fn read<'de>(value: impl IntoDeserializer<'de, Error> + Copy) -> Option<u64> {
        let fields = ["seed", "id", "position"].map(|name| (name, value));
        Stream::deserialize(MapDeserializer::new(fields.into_iter())).ok().map(|it| it.seed())
    }
    assert_eq!([read(7_u128), read(7_i128), read(&b"7"[..])], [Some(7); 3]);
    assert_eq!([read(1_u128 << 64), read(-1_i128), read(&b"\xff"[..])], [None; 3]);
}

#[test]
fn the_names_of_a_users_modules_do_not_matter() {
    macro_rules! check {
        ($($outer:ident::$inner:ident),+) => {$({
            mod $outer {
                pub mod $inner {
                    pub struct Input<'a>(pub &'a [u8]);

                    impl std::io::Read for Input<'_> {
                        fn read(&mut self, bytes: &mut [u8]) -> std::io::Result<usize> {
                            self.0.read(bytes)
                        }
                    }
                }
            }
            for stream in streams() {
                let bytes = bincode::serialize(&stream).unwrap();
                let read: Stream = bincode::deserialize_from($outer::$inner::Input(&bytes)).unwrap();
                assert_eq!(read, stream);
            }
        })+};
    }
    check!(io::csv, csv::deserializer, serde_json::io, de::content, serde_xdr::io);
}
