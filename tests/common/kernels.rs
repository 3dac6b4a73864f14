//! Each math kernel, reached through the public interface.

use rand_gauss::{
    BoxMuller, Exponential, Gaussian, InverseCdf, LogNormal, Polar, TruncatedGaussian,
};

use super::sources::script;

/// Its `u` is `exp(-1/2)`, so Box-Muller's radius is exactly 1.
const UNIT_RADIUS: u64 = 0x9b45_97e3_7cb0_4ff3;

/// The inputs are words, or for `exp` and `ln` the bits of a double. Unused outputs are 0.
pub fn evaluate(kernel: &str, inputs: [u64; 2]) -> [f64; 2] {
    let standard = Gaussian::new(0.0, 1.0);
    let box_muller =
        |words: [u64; 2]| standard.with_method(BoxMuller).sample_pair(&mut script(&words));
    let (source, x) = (&mut script(&inputs), f64::from_bits(inputs[0]));
    match kernel {
        "exponential" => [Exponential::new(1.0).sample(source), 0.0],
        "quantile" => [standard.with_method(InverseCdf).sample(source), 0.0],
        "turn" => box_muller([inputs[0], UNIT_RADIUS]).into(),
        "box_muller" => box_muller(inputs).into(),
        "polar" => standard.with_method(Polar).sample_pair(source).into(),
        "exp" => [LogNormal::new(x, 0.0).sample(source), 0.0],
        "ln" => [LogNormal::from_mean_std_dev(x, 0.0).mu(), 0.0],
        _ => panic!("unknown kernel {kernel:?}"),
    }
}

pub fn truncated_quantile([mu, sigma, lower, upper]: [f64; 4], word: u64) -> f64 {
    TruncatedGaussian::new(mu, sigma, lower, upper)
        .with_method(InverseCdf)
        .sample(&mut script(&[word]))
}
