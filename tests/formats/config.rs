//! The manual's two ways to keep fields of one's own beside a distribution's parameters.

use rand_gauss::TruncatedGaussian;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::table::Format;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Plain {
    name: String,
    mu: f64,
    sigma: f64,
    lower: f64,
    upper: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keyed {
    name: String,
    noise: TruncatedGaussian,
}

/// A format of `None` is URL encoding.
fn read<T: DeserializeOwned>(format: Option<Format>, text: &str) -> Result<T, String> {
    match format {
        Some(format) => format.read(text.as_bytes()).map_err(|error| error.to_string()),
        None => serde_urlencoded::from_str(text).map_err(|error| error.to_string()),
    }
}

/// The text must give both bounds, and be refused by name with either one misspelt.
fn check<T: DeserializeOwned>(
    format: Option<Format>,
    text: &str,
    parts: fn(T) -> (String, TruncatedGaussian),
) {
    let expected = ("wind".to_owned(), TruncatedGaussian::new(5.0, 2.0, 0.0, 8.0));
    assert_eq!(read(format, text).map(parts), Ok(expected), "{format:?}");
    for (bound, misspelt) in [("lower", "min"), ("upper", "uper")] {
        let message = read(format, &text.replace(bound, misspelt)).map(parts).unwrap_err();
        assert!(message.contains(misspelt), "{format:?}: {message}");
    }
}

const JSON: &str = r#""mu": 5, "sigma": 2, "lower": 0, "upper": 8"#;
const TOML: &str = "mu = 5\nsigma = 2\nlower = 0\nupper = 8";
const XML: &str = "<mu>5</mu><sigma>2</sigma><lower>0</lower><upper>8</upper>";

#[test]
fn a_plain_struct_keeps_its_bounds_and_refuses_a_misspelt_one() {
    for (format, text) in [
        (Some(Format::Json), format!(r#"{{"name": "wind", {JSON}}}"#)),
        (Some(Format::Toml), format!("name = 'wind'\n{TOML}")),
        (Some(Format::QuickXml), format!("<config><name>wind</name>{XML}</config>")),
        (Some(Format::XmlRs), format!("<config><name>wind</name>{XML}</config>")),
        (None, "name=wind&mu=5&sigma=2&lower=0&upper=8".to_owned()),
    ] {
        check(format, &text, |Plain { name, mu, sigma, lower, upper }| {
            (name, TruncatedGaussian::try_new(mu, sigma, lower, upper).unwrap())
        });
    }
}

#[test]
fn so_does_a_distribution_under_its_own_key() {
    let xml = format!("<config><name>wind</name><noise>{XML}</noise></config>");
    for (format, text) in [
        (Format::Json, format!(r#"{{"name": "wind", "noise": {{{JSON}}}}}"#)),
        (Format::Toml, format!("name = 'wind'\n[noise]\n{TOML}")),
        (Format::QuickXml, xml.clone()),
        (Format::XmlRs, xml),
    ] {
        check(Some(format), &text, |Keyed { name, noise }| (name, noise));
    }
    // URL encoding has no nesting.
    assert!(read::<Keyed>(None, "name=wind&noise[mu]=5&noise[sigma]=2").is_err());
}
