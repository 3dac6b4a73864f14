//! Densities, tails and quantiles.

use rand_gauss::{ArrayGaussian, Density, Gaussian, Law, TruncatedGaussian, Uniform};

use crate::Vectors;
use crate::common::families::{FAMILIES, FORMS, Forms, extreme, magnitude, signed};
use crate::common::laws::{LAWS, OF_A_MASS, OF_A_POINT, call, law, try_law};
use crate::common::samplers::{Real, bits, bits_or_nan, narrow};
use crate::common::sources::seeded;
use crate::common::sweeps::{sweeps, truncations};

/// A distribution whose scale is within this many octaves of 1.
fn generated<F: Real>(
    rng: &mut impl Uniform,
    (name, count): (&str, usize),
    octaves: usize,
) -> Box<dyn Law<Value = F>> {
    let scale = magnitude(rng, octaves);
    let lower = scale * signed(rng) * magnitude(rng, 8);
    let upper = lower + scale * magnitude(rng, 12);
    law(name, &narrow(&[scale * magnitude(rng, 1), scale, lower, upper][..count]))
}

/// Points come from quantiles, so that they reach every part of each distribution, and then beyond.
fn scalar<F: Real>(name: &str, count: usize, octaves: usize) -> (String, Vec<u64>) {
    let (mut rng, mut values) = (seeded(1), Vec::new());
    for round in 0..600 {
        let law = generated::<F>(&mut rng, (name, count), [1, 10, octaves][round % 3]);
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

pub fn intervals_and_moments() -> Vectors {
    fn vector<F: Real>(kind: (&str, usize)) -> (String, Vec<u64>) {
        let (mut rng, mut values) = (seeded(5), Vec::new());
        for round in 0..600 {
            let law = generated::<F>(&mut rng, kind, [1, 10, 60][round % 3]);
            let size = magnitude(&mut rng, [1, 4, 80, 1020][round % 4]);
            let p = F::of(size.min(1.0 / size));
            let x = call(&*law, OF_A_MASS[round / 4 % 2], p);
            for y in [law.inverse_cdf(F::of(0.6)), x * F::of(1.001), x * F::of(1.5)] {
                let (lower, upper) = if x < y { (x, y) } else { (y, x) };
                values.extend([law.probability(lower, upper), law.ln_probability(lower, upper)]);
            }
            values.extend([law.mean(), law.variance()]);
        }
        (format!("intervals-{}/{}", kind.0, F::NAME), bits(&values))
    }
    [LAWS.map(vector::<f64>), LAWS.map(vector::<f32>)].concat()
}

/// All but a truncated Gaussian's `cdf`, `sf` and quantiles, at points that none of those chose.
pub fn truncated_densities() -> Vectors {
    fn vector<F: Real>() -> (String, Vec<u64>) {
        let (mut rng, mut values) = (seeded(7), Vec::new());
        for round in 0..4000 {
            let scale = magnitude(&mut rng, [1, 10, 60][round % 3]);
            let lower = scale * signed(&mut rng) * magnitude(&mut rng, 5);
            let ordinary =
                [scale * signed(&mut rng), scale, lower, lower + scale * magnitude(&mut rng, 9)];
            let [mu, sigma, lower, upper] =
                ordinary.map(|it| if round % 2 == 0 { F::of(it) } else { extreme(&mut rng) });
            let Ok(it) = TruncatedGaussian::try_new(mu, sigma, lower, upper) else { continue };
            let [x, y] = it.sample_array(&mut rng);
            values.extend([
                it.pdf(x),
                it.ln_pdf(x),
                it.ln_cdf(x),
                it.ln_sf(x),
                it.mean(),
                it.variance(),
            ]);
            if lower < x && x < y && y < upper {
                values.extend([it.probability(x, y), it.ln_probability(x, y)]);
            }
        }
        (format!("truncated-densities/{}", F::NAME), bits_or_nan(&values))
    }
    vec![vector::<f64>(), vector::<f32>()]
}

/// On every target, a truncated Gaussian's slices and its `Density` must also give the single call's bits.
pub fn truncated_slices() -> Vectors {
    let mut values = Vec::new();
    for (it, xs, ps) in truncations(1) {
        let (density, mut out) = (it.density(), [vec![0.0; xs.len()], vec![0.0; ps.len()]]);
        density.cdf_into(&xs, &mut out[0]);
        density.inverse_cdf_into(&ps, &mut out[1]);
        for law in [&it as &dyn Law<Value = f64>, &density] {
            let singles =
                xs.iter().map(|&x| law.cdf(x)).chain(ps.iter().map(|&p| law.inverse_cdf(p)));
            assert!(bits_or_nan(&Vec::from_iter(singles)) == bits_or_nan(&out.concat()), "{it:?}");
        }
        values.extend(out.concat());
    }
    vec![("truncated-slices/f64".into(), bits_or_nan(&values))]
}

/// The Gaussian's vector kernels, so that they run on every target, and a multivariate `pdf`.
pub fn slices() -> Vectors {
    let (mut rng, mut values) = (seeded(6), Vec::new());
    let ps: Vec<f64> = (0..3001).map(|_| rng.next_f64()).collect();
    let density = Gaussian::new(0.4, 0.015).density();
    for call in
        [Density::pdf_into, Density::ln_pdf_into, Density::cdf_into, Density::inverse_cdf_into]
    {
        let mut out = vec![0.0; ps.len()];
        call(&density, &ps, &mut out);
        values.extend(out);
    }
    let pair = ArrayGaussian::new([0.5; 2], [[0.04, 0.015], [0.015, 0.01]]).density().unwrap();
    values.extend(ps.as_chunks().0.iter().map(|x| pair.pdf(x)));
    vec![("density-slices/f64".into(), bits(&values))]
}

/// Every distribution's slices, out to where they underflow.
pub fn large_sweeps_of_slices() -> Vectors {
    let mut values = Vec::new();
    for it in sweeps::<f64>(2) {
        let functions = if it.name.starts_with("Truncated") { 2 } else { 4 };
        for (function, arguments) in
            [&it.xs, &it.xs, &it.xs, &it.ps].into_iter().enumerate().take(functions)
        {
            let mut out = vec![0.0; arguments.len()];
            (it.slice)(function, arguments, &mut out);
            values.extend(out);
        }
    }
    vec![("far-slices/f64".into(), bits_or_nan(&values))]
}

/// Parameters and points of any size, infinities and NaNs included.
pub fn extreme_laws() -> Vectors {
    fn vector<F: Real>((name, count): (&str, usize)) -> (String, Vec<u64>) {
        let (mut rng, mut values) = (seeded(3), Vec::new());
        for _ in 0..3000 {
            let [parameters @ .., x] = [(); 5].map(|()| extreme::<F>(&mut rng));
            let Ok(law) = try_law(name, &parameters[..count]) else { continue };
            let p = F::of(0.5 + 0.5 * signed(&mut rng));
            let points = OF_A_MASS.map(|function| call(&*law, function, p));
            values.extend(points);
            for x in [x, points[0]] {
                values.extend(OF_A_POINT.map(|function| call(&*law, function, x)));
            }
        }
        (format!("extreme-law-{name}/{}", F::NAME), bits_or_nan(&values))
    }
    [LAWS.map(vector::<f64>), LAWS.map(vector::<f32>)].concat()
}

/// Each remainder of the dimension by 4, since the solver works in blocks of four coordinates.
#[cfg(feature = "alloc")]
pub fn densities_of_many_rows() -> Vectors {
    fn vector<F: Real>() -> (String, Vec<u64>) {
        let (mut rng, mut values) = (seeded(4), Vec::new());
        for n in (1..=12).chain([33, 70]) {
            let forms = Forms::<F>::generate(FAMILIES[0], &mut rng, n);
            let it = rand_gauss::MultivariateGaussian::with_covariance(
                &forms.mean,
                forms.covariances()[0].definite(),
            );
            let (density, mut rows) = (it.density().unwrap(), it.sample_vec(&mut rng, 43));
            rows.iter_mut().step_by(3 * n + 1).for_each(|x| *x = extreme(&mut rng));
            let mut ln_pdfs = [F::of(0.0); 43];
            density.ln_pdf_into(&rows, &mut ln_pdfs);
            values.extend(ln_pdfs);
        }
        (format!("density-rows/{}", F::NAME), bits_or_nan(&values))
    }
    vec![vector::<f64>(), vector::<f32>()]
}

pub fn multivariate_densities() -> Vectors {
    fn vector<const N: usize, F: Real>() -> (String, Vec<u64>) {
        let (mut rng, mut values) = (seeded(2), Vec::new());
        for family in FAMILIES.repeat(3) {
            let forms = Forms::<F>::generate(family, &mut rng, N);
            let mean: [F; N] = forms.mean[..].try_into().unwrap();
            let named = forms.covariances().into_iter().zip(FORMS);
            for (form, _) in named.filter(|(_, name)| family.is_exact::<F>(name)) {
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
