//! Densities, tails and quantiles.

use rand_gauss::ArrayGaussian;

use crate::Vectors;
use crate::common::families::{FAMILIES, Forms, magnitude, signed};
use crate::common::laws::{LAWS, OF_A_MASS, OF_A_POINT, call, law};
use crate::common::samplers::{Real, bits, narrow};
use crate::common::sources::seeded;

/// Points come from quantiles, so that they reach every part of each law, and then beyond.
fn scalar<F: Real>(name: &str, count: usize, octaves: usize) -> (String, Vec<u64>) {
    let (mut rng, mut values) = (seeded(1), Vec::new());
    for round in 0..600 {
        let scale = magnitude(&mut rng, [1, 10, octaves][round % 3]);
        let lower = scale * signed(&mut rng) * magnitude(&mut rng, 8);
        let upper = lower + scale * magnitude(&mut rng, 12);
        let law = law::<F>(
            name,
            &narrow(&[scale * magnitude(&mut rng, 1), scale, lower, upper][..count]),
        );
        let size = magnitude(&mut rng, [1, 4, 80, 1020][round % 4]);
        let p = F::of(size.min(1.0 / size));
        for point in OF_A_MASS.map(|function| call(&*law, function, p)) {
            values.push(point);
            for x in [point, point * F::of(1.5)] {
                values.extend(OF_A_POINT.map(|function| call(&*law, function, x)));
            }
        }
    }
    (format!("law-{name}/{}", F::NAME), bits(&values))
}

pub fn scalar_laws() -> Vectors {
    let both = |(name, count)| [scalar::<f64>(name, count, 990), scalar::<f32>(name, count, 60)];
    Vec::from_iter(LAWS.into_iter().flat_map(both))
}

pub fn multivariate_densities() -> Vectors {
    fn vector<const N: usize, F: Real>() -> (String, Vec<u64>) {
        let (mut rng, mut values) = (seeded(2), Vec::new());
        for family in FAMILIES.repeat(3) {
            let forms = Forms::<F>::generate(family, &mut rng, N);
            let mean: [F; N] = forms.mean[..].try_into().unwrap();
            for form in forms.covariances() {
                let Ok(it) = ArrayGaussian::try_with_covariance(mean, form) else { continue };
                let x = it.sample(&mut rng);
                let both = it.density().map(|it| [it.ln_pdf(&x), it.mahalanobis_squared(&x)]);
                values.extend(both.unwrap_or([F::of(-1.0); 2]));
            }
        }
        (format!("density-{N}/{}", F::NAME), bits(&values))
    }
    Vec::from_iter([vector::<5, f32>(), vector::<18, f64>()])
}
