//! The serde forms. A line of `data/stored.txt`, in JSON and postcard, must open in every release.
//! A dash stands for no bytes.

use std::fmt::Debug;

use rand_gauss::{
    ArrayGaussian, BrownianMotion, Covariance, Exponential, Gaussian, InverseCdf, LogNormal,
    MultivariateGaussian, Polar, StandardGaussian, Stream, TruncatedGaussian, Uniform as _,
    Ziggurat,
};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::allocator::bytes_allocated_by;
use crate::checkpoints::stream_at;

const STORED: &str = include_str!("../data/stored.txt");

/// Returns the name, so that the caller can tell which fixtures it has checked.
fn assert_fixture<T: Serialize + DeserializeOwned + PartialEq + Debug>(
    name: &str,
    value: T,
) -> &str {
    let rows = STORED.lines().map(|line| line.split(' ').collect());
    let row: Vec<&str> = { rows }.find(|row: &Vec<_>| row[0] == name).unwrap();
    let byte = |at: usize| u8::from_str_radix(&row[2][at..at + 2], 16).unwrap();
    let bytes: Vec<u8> = (0..row[2].trim_start_matches('-').len()).step_by(2).map(byte).collect();
    assert_eq!(serde_json::from_str::<T>(row[1]).unwrap(), value);
    assert_eq!(postcard::from_bytes::<T>(&bytes).unwrap(), value);
    assert_eq!(serde_json::to_string(&value).unwrap(), row[1]);
    assert_eq!(postcard::to_allocvec(&value).unwrap(), bytes);
    name
}

fn through_json<T: DeserializeOwned>(value: &impl Serialize) -> T {
    serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
}

#[test]
fn every_form_matches_its_fixture() {
    let truncated = TruncatedGaussian::new(1.0, 2.0, f64::NEG_INFINITY, 0.5);
    let narrow = Covariance::from_column_major_factor(&[3.0, 0.5], 1);
    let checked = [
        assert_fixture("gaussian", Gaussian::new(1.0, 2.5)),
        assert_fixture("gaussian", Gaussian::new(1.0, 2.5).with_method(Polar)),
        assert_fixture("gaussian-f32", Gaussian::new(1.0_f32, 2.5)),
        assert_fixture("exponential", Exponential::new(0.5).with_method(Ziggurat)),
        assert_fixture("log-normal", LogNormal::new(-1.0, 0.5)),
        assert_fixture("truncated", truncated),
        assert_fixture("truncated", truncated.with_method(InverseCdf)),
        assert_fixture(
            "multivariate",
            MultivariateGaussian::new(&[1.0, 2.0], &[4.0, 2.0, 2.0, 1.25]),
        ),
        assert_fixture("narrow", MultivariateGaussian::with_covariance(&[1.0, 2.0], narrow)),
        assert_fixture("narrow", ArrayGaussian::with_covariance([1.0, 2.0], narrow)),
        assert_fixture("stream", stream_at([42, 7, 4100])),
        assert_fixture("stream", stream_at([42, 7, 4100]).into_rng()),
        assert_fixture(
            "stream-above-2^53",
            stream_at([1766202471123456789, 1 << 53, (1 << 53) + 1]),
        ),
        assert_fixture("standard-gaussian", StandardGaussian),
        assert_fixture("brownian", BrownianMotion::new(&[0.25, 1.0]).with_method(InverseCdf)),
    ];
    for (name, _) in STORED.lines().map(|line| line.split_once(' ').unwrap()) {
        assert!(checked.contains(&name), "no test reads the fixture {name}");
    }
}

#[test]
fn gaussian_and_rand_distr_read_each_other() {
    let (ours, theirs) = (Gaussian::new(0.1, 2.5), rand_distr::Normal::new(0.1, 2.5).unwrap());
    assert_eq!(through_json::<Gaussian>(&theirs), ours);
    assert_eq!(through_json::<rand_distr::Normal<f64>>(&ours), theirs);
}

#[test]
fn derived_state_survives_a_round_trip() {
    let chain = |index: i32| 0.75_f32.powi((index / 19 - index % 19).abs());
    let rows = MultivariateGaussian::new(&[0.1; 19], &(0..19 * 19).map(chain).collect::<Vec<_>>());
    assert_eq!(through_json::<MultivariateGaussian<f32>>(&rows), rows);
    let array: ArrayGaussian<19, f32> = through_json(&rows);
    let entries: Vec<f32> = (0..19 * 19).map(chain).collect();
    assert_eq!(array, ArrayGaussian::with_covariance([0.1; 19], Covariance::new(&entries)));
    assert_eq!(through_json::<MultivariateGaussian<f32>>(&array), rows);
    let tail = TruncatedGaussian::new(0.1_f32, 0.3, 0.7, f32::INFINITY);
    assert_eq!(through_json::<TruncatedGaussian<f32>>(&tail), tail);
}

#[test]
fn a_narrow_factor_is_stored_in_n_k_entries() {
    let (n, k) = (100_000, 10);
    let entries: Vec<f32> = (0..n * k).map(|at| (at % 17) as f32).collect();
    let it = MultivariateGaussian::with_covariance(
        &entries[..n],
        Covariance::from_row_major_factor(&entries, k),
    );
    let bytes = postcard::to_allocvec(&it).unwrap();
    // Each length takes three bytes.
    assert_eq!(bytes.len(), 3 + 4 * n + 3 + 8 * n * k);
    let read: MultivariateGaussian<f32> = postcard::from_bytes(&bytes).unwrap();
    assert!(read == it && read.sample(&mut Stream::new(1)) == it.sample(&mut Stream::new(1)));
}

#[test]
fn a_restored_stream_continues_from_any_position() {
    for start in [0, u64::MAX - 2000] {
        let mut stream = Stream::with_id(u64::MAX, 5);
        stream.seek(start);
        for _ in 0..4200 {
            let (mut expected, mut actual) = ([0; 70], [0; 70]);
            through_json::<Stream>(&stream).fill_words(&mut actual);
            stream.clone().fill_words(&mut expected);
            assert_eq!(actual, expected);
            stream.next_word();
        }
    }
}

fn assert_unreadable<T: DeserializeOwned + Debug>(json: &str, expected: &str) {
    let message = serde_json::from_str::<T>(json).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

#[test]
fn reading_validates_as_the_constructors_do() {
    assert_unreadable::<Gaussian>(r#"{"mean":0,"std_dev":-1}"#, "sigma (std_dev) = -1.0");
    assert_unreadable::<Gaussian<f32>>(r#"{"mean":0,"std_dev":1e38}"#, "overflow");
    assert_unreadable::<Exponential>(r#"{"rate":0}"#, "rate = 0.0");
    assert_unreadable::<LogNormal>(r#"{"mu":0,"sigma":-1}"#, "sigma (std_dev) = -1.0");
    assert_unreadable::<TruncatedGaussian>(
        r#"{"mu":0,"sigma":1,"lower":2,"upper":1}"#,
        "lower = 2.0",
    );
    assert_unreadable::<TruncatedGaussian>(r#"{"mu":0,"sigma":1,"low":2}"#, "unknown field `low`");
    assert_unreadable::<MultivariateGaussian>(
        r#"{"mean":[0,0],"factor":[1]}"#,
        "factor has length 1",
    );
    assert_unreadable::<MultivariateGaussian<f32>>(r#"{"mean":[0],"factor":[1e39]}"#, "overflow");
    assert_unreadable::<ArrayGaussian<1, f32>>(r#"{"mean":[0],"factor":[1e39]}"#, "overflow");
    assert_unreadable::<ArrayGaussian<1>>(
        r#"{"mean":[0,0],"factor":[1,0,0,1]}"#,
        "mean has length 2, but an ArrayGaussian<1> needs 1",
    );
    assert_unreadable::<ArrayGaussian<2>>(r#"{"mean":[0,0],"factor":[1]}"#, "factor has length 1");
    assert_unreadable::<ArrayGaussian<2>>(
        r#"{"mean":[0,0],"factor":1}"#,
        "a sequence of 4 numbers",
    );
    for json in [
        r#"{"mean":[0,0],"factor":[1,2,3]}"#,
        r#"{"mean":[0,0],"factor":[1,2,3,4,5,6]}"#,
        r#"{"mean":[0,0],"factor":[]}"#,
    ] {
        assert_unreadable::<MultivariateGaussian>(json, "factor has length");
        assert_unreadable::<ArrayGaussian<2>>(json, "factor has length");
    }
    assert_unreadable::<MultivariateGaussian>(r#"{"mean":[],"factor":[]}"#, "mean is empty");
    assert_unreadable::<BrownianMotion>(r#"{"times":[1,0.5]}"#, "times[1] = 0.5 must not be less");
    assert_unreadable::<BrownianMotion<f32>>(r#"{"times":[-1]}"#, "times[0] = -1.0");
    assert_unreadable::<BrownianMotion>(r#"{"times":[]}"#, "times is empty");
    assert_unreadable::<Stream>(r#"{"seed":1,"id":2}"#, "missing field `position`");
}

#[test]
fn a_distribution_refuses_an_unknown_field_unless_it_is_flattened() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Flattened<T> {
        max: u8,
        #[serde(flatten)]
        it: T,
    }
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    #[serde(tag = "law")]
    enum Internal<T> {
        Noise(T),
    }
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    #[serde(tag = "law", content = "with")]
    enum Adjacent<T> {
        Noise(T),
    }
    fn assert_round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(it: T) {
        assert_eq!(through_json::<T>(&it), it);
        assert_eq!(toml::from_str::<T>(&toml::to_string(&it).unwrap()).unwrap(), it);
    }
    fn check<T: Serialize + DeserializeOwned + PartialEq + Debug + Clone>(it: T) {
        let (flattened, tagged) = (
            Flattened { max: 8, it: it.clone() },
            Flattened { max: 8, it: Internal::Noise(it.clone()) },
        );
        assert_unreadable::<T>(&serde_json::to_string(&flattened).unwrap(), "unknown field `max`");
        assert_unreadable::<Internal<T>>(
            &serde_json::to_string(&tagged).unwrap(),
            "unknown field `max`",
        );
        assert_round_trip(Internal::Noise(Flattened { max: 8, it: it.clone() }));
        assert_round_trip(flattened);
        assert_round_trip(tagged);
        assert_round_trip(Internal::Noise(it.clone()));
        assert_round_trip(Adjacent::Noise(it));
    }
    check(Gaussian::new(5.0, 2.0));
    check(Exponential::new(2.0));
    check(LogNormal::new(5.0, 2.0));
    check(TruncatedGaussian::new(5.0, 2.0, 0.0, f64::INFINITY));
    check(ArrayGaussian::new([5.0], [[4.0]]));
    check(MultivariateGaussian::new(&[5.0], &[4.0]));
    check(BrownianMotion::new(&[1.0]));
    assert_unreadable::<Internal<StandardGaussian>>(r#"{"law":"Noise","max":8}"#, "invalid type");
    assert_eq!(through_json::<Stream>(&Flattened { max: 8, it: Stream::new(1) }), Stream::new(1));
}

#[test]
fn an_untagged_enum_reads_each_distribution_as_itself() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    #[serde(untagged)]
    enum Any {
        LogNormal(LogNormal),
        Truncated(TruncatedGaussian),
    }
    let truncated =
        |upper| Any::Truncated(TruncatedGaussian::new(5.0, 2.0, f64::NEG_INFINITY, upper));
    for it in [Any::LogNormal(LogNormal::new(5.0, 2.0)), truncated(8.0), truncated(f64::INFINITY)] {
        assert_eq!(through_json::<Any>(&it), it);
    }
}

#[test]
fn a_claimed_length_reserves_little() {
    /// Claims any number of elements, and has none.
    struct Boast;

    impl Iterator for Boast {
        type Item = f64;

        fn next(&mut self) -> Option<f64> {
            None
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (usize::MAX / 16, Some(usize::MAX / 16))
        }
    }

    use serde::de::value::{Error, SeqDeserializer};
    let fields = [Boast, Boast].map(SeqDeserializer::<_, Error>::new);
    let bytes = bytes_allocated_by(|| {
        let read =
            serde::Deserialize::deserialize(SeqDeserializer::<_, Error>::new(fields.into_iter()));
        assert!(Result::<MultivariateGaussian, Error>::is_err(&read));
    });
    assert!(bytes < 3 << 20, "{bytes}");
}

#[test]
fn a_stored_factor_has_the_same_density() {
    let full = MultivariateGaussian::with_covariance(
        &[1.0, 2.0],
        Covariance::from_row_major_factor(&[3.0, -4.0, 1.0, 7.0], 2),
    );
    let (heap, array): (MultivariateGaussian, ArrayGaussian<2>) =
        (through_json(&full), through_json(&full));
    assert_eq!(heap.density(), full.density());
    // The point is `mean + A (1, 1)`, and the determinant of `A` is 25.
    let expected = -1.0 - (25.0 * std::f64::consts::TAU).ln();
    assert!((array.density().unwrap().ln_pdf(&[0.0, 10.0]) - expected).abs() < 1e-14);
}

#[test]
fn a_singular_covariance_gains_no_density_by_being_stored() {
    let singular = ArrayGaussian::new([0.0_f32; 2], [[1.0, 0.7], [0.7, 0.49]]);
    assert!(singular.density().is_err());
    assert!(through_json::<ArrayGaussian<2, f32>>(&singular).density().is_err());
    // A factor is taken as it was stored, however thin.
    let thin = r#"{"mean":[0,0],"factor":[1,0,0.7,1.6e-4]}"#;
    assert!(serde_json::from_str::<ArrayGaussian<2, f32>>(thin).unwrap().density().is_ok());
}

#[test]
fn toml_has_no_standard_gaussian_but_takes_the_default_one() {
    use std::collections::BTreeMap;

    assert!(toml::to_string(&BTreeMap::from([("noise", StandardGaussian)])).is_err());
    let model = BTreeMap::from([("noise".to_string(), Gaussian::<f64>::default())]);
    assert_eq!(toml::from_str::<BTreeMap<_, _>>(&toml::to_string(&model).unwrap()).unwrap(), model);
}

#[test]
fn a_factor_with_one_entry_for_each_coordinate_is_one_column() {
    let it: MultivariateGaussian =
        serde_json::from_str(r#"{"mean":[0,0],"factor":[2,3]}"#).unwrap();
    assert_eq!(it.factor(), [2.0, 0.0, 3.0, 0.0]);
}

#[test]
fn the_manuals_line_for_from_mean_cv_agrees_with_rand_distr() {
    for (mean, cv) in [(2.0_f64, 0.5), (-2.0, 0.5), (2.0, -0.5), (-2.0, -0.5)] {
        let (ours, theirs) =
            (Gaussian::try_new(mean, cv * mean.abs()), rand_distr::Normal::from_mean_cv(mean, cv));
        assert_eq!(ours.ok().map(|it| it.std_dev()), theirs.ok().map(|it| it.std_dev().abs()));
    }
    let negative = serde_json::to_string(&rand_distr::Normal::from_mean_cv(-2.0, 0.5).unwrap());
    assert_unreadable::<Gaussian>(&negative.unwrap(), "must not be negative");
}
