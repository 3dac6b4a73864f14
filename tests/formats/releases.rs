//! What each release wrote, in `data/releases`. Nobody regenerates those files.
//!
//! A line is a value's name, a format, and `=` before the bytes, with `%xx` for one that does not
//! print. A distribution is left out where the release could not read it back. Checkpoints are all in.

use std::fmt::Debug;

use rand_gauss::{
    ArrayGaussian, BrownianMotion, Exponential, Gaussian, LogNormal, MultivariateGaussian,
    StandardGaussian, Stream, TruncatedGaussian,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::checkpoints::stream_at;
use crate::samples::{MEAN, forms};
use crate::table::{FORMATS, Format};

const FIRST: &str = include_str!("../data/releases/84b7683.txt");
const SECOND: &str = include_str!("../data/releases/32e51ef.txt");
const THIRD: &str = include_str!("../data/releases/bc1b7af.txt");
const VERSION_3: &str = include_str!("../data/releases/version-3.txt");
const VERSION_4: &str = include_str!("../data/releases/version-4.txt");

fn unescape(text: &str) -> Vec<u8> {
    let mut pieces = text.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap());
    for piece in pieces {
        bytes.push(u8::from_str_radix(&piece[..2], 16).unwrap());
        bytes.extend(piece[2..].bytes());
    }
    bytes
}

/// Each format that has a fixture of this name, and its bytes.
fn fixtures(release: &str, name: &str) -> Vec<(Format, Vec<u8>)> {
    let of = |format: Format| {
        let start = format!("{name} {format:?} =");
        Some((format, unescape(release.lines().find_map(|line| line.strip_prefix(&start))?)))
    };
    FORMATS.into_iter().filter_map(of).collect()
}

/// The manual's struct, with a type for each field.
#[derive(Deserialize)]
struct Own<Seed, Id, Position> {
    seed: Seed,
    id: Id,
    position: Position,
}

fn by_recipe(format: Format, bytes: &[u8], name: &str) -> Stream {
    fn own<A, B, C>(format: Format, bytes: &[u8]) -> Stream
    where
        Own<A, B, C>: DeserializeOwned,
        A: ToString,
        B: ToString,
        C: ToString,
    {
        let Own::<A, B, C> { seed, id, position } = format.read(bytes).unwrap();
        let fields = [seed.to_string(), id.to_string(), position.to_string()];
        stream_at(fields.map(|field| field.parse().unwrap()))
    }
    match (format, name) {
        (Format::ErasedJsonCore, _) => match format.read::<Own<u64, u64, u64>>(bytes) {
            Ok(_) => own::<u64, u64, u64>(format, bytes),
            Err(_) => Format::Json.read(bytes).unwrap(),
        },
        (_, "stream-large-seed") => own::<String, u64, u64>(format, bytes),
        (_, "stream-large-position") => own::<u64, u64, String>(format, bytes),
        _ => own::<String, String, String>(format, bytes),
    }
}

/// Checks every fixture of this name, and counts them.
fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(name: &str, value: T) -> usize {
    let mut count = 0;
    for release in [FIRST, SECOND] {
        for (format, bytes) in fixtures(release, name) {
            let context = format!("{name} in {format:?}");
            let has_xdr_strings = matches!(format, Format::Xdr | Format::ErasedXdr)
                && name.starts_with("stream")
                && bytes.len() > 24;
            if has_xdr_strings || format == Format::ErasedJsonCore && name.starts_with("stream") {
                assert!(format.read::<T>(&bytes).is_err(), "{context}");
                let json = serde_json::to_string(&by_recipe(format, &bytes, name)).unwrap();
                assert_eq!(serde_json::from_str::<T>(&json).unwrap(), value, "{context}");
            } else {
                assert_eq!(format.read::<T>(&bytes).expect(&context), value, "{context}");
            }
            // Only XDR's strings never worked, so only there is the first form written again.
            if (release == FIRST) == (format == Format::Xdr) {
                let written = format.write(&value).unwrap();
                // The order of a `Value`'s keys is serde_json's affair.
                if let Format::ValueCbor | Format::ValueMessagePack = format {
                    let read = |bytes| format.read::<serde_json::Value>(bytes).unwrap();
                    assert_eq!(read(&written), read(&bytes), "{context}");
                } else {
                    assert_eq!(written, bytes, "{context}");
                }
            }
            count += 1;
        }
    }
    count
}

#[test]
fn every_fixture_opens_and_is_written_as_before() {
    let counts = [
        check("gaussian", Gaussian::new(1.0, 2.5)),
        check("gaussian-f32", Gaussian::new(1.0_f32, 2.5)),
        check("exponential", Exponential::new(0.5)),
        check("log-normal", LogNormal::new(-1.0, 0.5)),
        check("truncated", TruncatedGaussian::new(1.0, 2.0, f64::NEG_INFINITY, 0.5)),
        check("truncated-closed", TruncatedGaussian::new(1.0, 2.0, -3.0, 0.5)),
        check("multivariate", MultivariateGaussian::new(&[1.0, 2.0], &[4.0, 2.0, 2.0, 1.25])),
        check("standard-gaussian", StandardGaussian),
        check("stream", stream_at([42, 7, 4100])),
        check("stream-rng", stream_at([42, 7, 4100]).into_rng()),
        check("stream-large-seed", stream_at([(1 << 53) + 1, 7, 4100])),
        check("stream-large-position", stream_at([42, 7, 1 << 60])),
        check("stream-all-large", stream_at([u64::MAX, 1766202471123456789, (1 << 53) + 1])),
    ];
    check("multivariate", ArrayGaussian::new([1.0, 2.0], [[4.0, 2.0], [2.0, 1.25]]));
    assert_eq!(counts.iter().sum::<usize>(), FIRST.lines().count() + SECOND.lines().count());
}

#[test]
fn each_form_of_a_covariance_opens_in_both_types() {
    let mut count = 0;
    for (name, form) in forms() {
        let heap = MultivariateGaussian::with_covariance(&MEAN, form);
        let array = ArrayGaussian::with_covariance(MEAN, form);
        for (format, bytes) in fixtures(THIRD, name) {
            let context = format!("{name} in {format:?}");
            assert_eq!(format.read::<MultivariateGaussian>(&bytes).expect(&context), heap);
            assert_eq!(format.read::<ArrayGaussian<3>>(&bytes).expect(&context), array);
            // Format version 3 leaves out a narrow factor's padding.
            let current = fixtures(VERSION_3, name).into_iter().find(|it| it.0 == format);
            assert_eq!(current.is_some(), name == "narrow");
            let bytes = current.map_or(bytes, |it| it.1);
            let read: (MultivariateGaussian, ArrayGaussian<3>) =
                (format.read(&bytes).expect(&context), format.read(&bytes).expect(&context));
            assert_eq!(read, (heap.clone(), array));
            for written in [
                format.write(&heap),
                format.write(&array),
                format.write(&read.0),
                format.write(&read.1),
            ] {
                assert_eq!(written.unwrap(), bytes, "{context}");
            }
            count += 1;
        }
    }
    assert_eq!(count, THIRD.lines().count());
}

#[test]
fn a_brownian_motion_opens_and_is_written_as_before() {
    let (motion, all) =
        (BrownianMotion::new(&[0.0, 0.1, 0.1, 2.5]), fixtures(VERSION_4, "brownian"));
    for (format, bytes) in &all {
        assert_eq!(format.read::<BrownianMotion>(bytes).unwrap(), motion, "{format:?}");
        assert_eq!(&format.write(&motion).unwrap(), bytes, "{format:?}");
    }
    assert_eq!(all.len(), VERSION_4.lines().count());
}
