//! Each scalar distribution, method and float type, over generated parameters.

use rand_gauss::{Exponential, Gaussian, InverseTransform, LogNormal, TruncatedGaussian, Uniform};

use crate::common::families::{below, magnitude, signed};
use crate::common::methods::each_method;
use crate::common::samplers::{Real, bits};
use crate::common::sources::{seeded, stressful};
use crate::{Vectors, digest};

const ROUNDS: usize = 160;

/// A location, a scale and two bounds. Half are ordinary, and half span the type's range.
fn parameters<F: Real>(rng: &mut impl Uniform) -> [F; 4] {
    let octaves = [3, if size_of::<F>() == 4 { 127 } else { 1022 }][below(rng, 2)];
    let (mu, sigma) = (signed(rng) * magnitude(rng, octaves), magnitude(rng, octaves));
    let lower = mu + sigma * signed(rng) * [1.0, 3.0, 40.0][below(rng, 3)];
    let upper = lower + sigma * magnitude(rng, 4);
    let open = f64::INFINITY;
    let [lower, upper] = [[-open, upper], [lower, open], [lower, upper]][below(rng, 4).min(2)];
    [mu, sigma * [1.0, 0.0, -1.0][below(rng, 20).saturating_sub(17)], lower, upper].map(F::of)
}

/// `draw` fills a slice, and gives `None` for parameters that are refused.
type Draw<'a, F> = &'a dyn Fn([F; 4], &mut dyn Uniform, &mut [F]) -> Option<()>;

fn vector<F: Real>(name: &str, draw: Draw<F>) -> (String, Vec<u64>) {
    let (mut rng, mut source, mut accepted) = (seeded(1), stressful(2), 0);
    let words = (0..ROUNDS).map(|round| {
        let mut out = vec![F::of(0.0); [2, 9, 30, 3, 2, 9, 3, 140][round % 8]];
        accepted += draw(parameters(&mut rng), &mut source, &mut out).map_or(0, |()| 1);
        digest(&bits(&out)) ^ source.count as u64
    });
    let words = words.collect();
    assert!(accepted > ROUNDS / 2, "{name} accepts only {accepted}");
    (format!("generated-{name}/{}", F::NAME), words)
}

fn vectors<F: Real>() -> Vectors {
    let mut vectors = Vec::new();
    macro_rules! add {
        ($name:literal, |$parameters:pat_param| $made:expr, $method:ident) => {
            vectors.push(vector::<F>(
                concat!($name, "-", stringify!($method)),
                &|$parameters, source, out| {
                    let it = $made.ok()?.with_method(rand_gauss::$method);
                    out[0] = it.sample(source);
                    it.fill(source, &mut out[1..]);
                    Some(())
                },
            ));
        };
    }
    macro_rules! add_method {
        ($name:ident, Gaussian, $method:ident, $($rest:tt)*) => {
            add!("gaussian", |[mu, sigma, ..]| Gaussian::try_new(mu, sigma), $method);
            add!("log-normal", |[mu, sigma, ..]| LogNormal::try_new(mu, sigma), $method);
        };
        ($name:ident, Exponential, $method:ident, $($rest:tt)*) => {
            add!("exponential", |[_, rate, ..]| Exponential::try_new(rate), $method);
        };
        ($name:ident, TruncatedGaussian, $method:ident, $($rest:tt)*) => {
            add!(
                "truncated",
                |[mu, sigma, a, b]| TruncatedGaussian::try_new(mu, sigma, a, b),
                $method
            );
        };
        // The log-normal gets every Gaussian method above, and the closure is pinned below.
        ($name:ident, LogNormal, $($rest:tt)*) => {};
        ($name:ident, InverseTransform, $($rest:tt)*) => {};
    }
    each_method!(add_method);
    add!(
        "log-normal-moments",
        |[mu, sigma, ..]| LogNormal::try_from_mean_std_dev(mu * mu, sigma),
        Ziggurat
    );
    vectors.push(vector::<F>("inverse-transform", &|[_, scale, ..], source, out| {
        InverseTransform::new(|u| F::of(u / 2.0) * scale).fill(source, out);
        scale.into().is_finite().then_some(())
    }));
    vectors
}

pub fn scalar_distributions() -> Vectors {
    Vec::from_iter(vectors::<f64>().into_iter().chain(vectors::<f32>()))
}
