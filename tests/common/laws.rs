//! Each function of `Law`, reached by its name.

use std::fmt::Debug;
use std::prelude::rust_2024::*;
use std::str::FromStr;

use rand_gauss::{Error, Exponential, Float, Gaussian, Law, LogNormal, TruncatedGaussian};

/// Each law's name, and how many parameters it takes.
pub const LAWS: [(&str, usize); 4] =
    [("gaussian", 2), ("exponential", 1), ("log_normal", 2), ("truncated", 4)];
pub const OF_A_POINT: [&str; 6] = ["pdf", "ln_pdf", "cdf", "ln_cdf", "sf", "ln_sf"];
pub const OF_A_MASS: [&str; 2] = ["inverse_cdf", "inverse_sf"];

pub fn law<F: Float>(name: &str, parameters: &[F]) -> Box<dyn Law<Value = F>> {
    try_law(name, parameters).unwrap()
}

pub fn try_law<F: Float>(name: &str, parameters: &[F]) -> Result<Box<dyn Law<Value = F>>, Error> {
    Ok(match (name, parameters) {
        ("standard" | "gaussian", &[mu, sigma]) => Box::new(Gaussian::try_new(mu, sigma)?),
        ("exponential", &[rate]) => Box::new(Exponential::try_new(rate)?),
        ("log_normal", &[mu, sigma]) => Box::new(LogNormal::try_new(mu, sigma)?),
        ("truncated", &[mu, sigma, lower, upper]) => {
            Box::new(TruncatedGaussian::try_new(mu, sigma, lower, upper)?)
        }
        _ => panic!("unknown distribution {name:?} of {parameters:?}"),
    })
}

pub fn call<F: Float>(law: &dyn Law<Value = F>, function: &str, argument: F) -> F {
    match function {
        "pdf" => law.pdf(argument),
        "ln_pdf" => law.ln_pdf(argument),
        "cdf" => law.cdf(argument),
        "ln_cdf" => law.ln_cdf(argument),
        "sf" => law.sf(argument),
        "ln_sf" => law.ln_sf(argument),
        "inverse_cdf" => law.inverse_cdf(argument),
        "inverse_sf" => law.inverse_sf(argument),
        _ => panic!("unknown function {function:?}"),
    }
}

/// A case is a distribution, a function, its arguments and the parameters, with spaces between.
pub fn evaluate_case<F: Float + FromStr<Err: Debug>>(case: &str) -> F {
    let fields: Vec<&str> = case.split(' ').collect();
    let numbers: Vec<F> = fields[2..].iter().map(|field| field.parse().unwrap()).collect();
    let after = |arguments: usize| law(fields[0], &numbers[arguments..]);
    match fields[1] {
        "mean" => after(0).mean(),
        "variance" => after(0).variance(),
        "probability" => after(2).probability(numbers[0], numbers[1]),
        "ln_probability" => after(2).ln_probability(numbers[0], numbers[1]),
        function => call(&*after(1), function, numbers[0]),
    }
}
