//! A `Stream` checkpoint survives the tools that people pass text through. Needs `jq` and `node`.

use std::process::Command;

use rand_gauss::Stream;

fn streams() -> impl Iterator<Item = Stream> {
    let numbers = [0, 1 << 53, (1 << 53) + 1, 1766202471123456789, 1 << 63, u64::MAX];
    numbers.into_iter().map(|number| {
        let mut stream = Stream::with_id(number, number ^ 1);
        stream.seek(number);
        stream
    })
}

fn output_of(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output().expect(program);
    String::from_utf8(output.stdout).unwrap()
}

#[test]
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
