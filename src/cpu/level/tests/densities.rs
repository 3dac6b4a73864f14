//! A `Density`, and each call on a slice, gives the bits of the single call at every vector level.

use core::f64::consts::LN_2;
use std::vec;
use std::vec::Vec;

use super::families::{below, extreme, magnitude, signed};
use super::on_each_level;
use super::samplers::{Real, bits_or_nan, chain_covariance};
use super::sources::seeded;
use super::sweeps::{Sweep, sweeps, truncations};
use crate::{
    ArrayGaussian, Covariance, Density, Exponential, Gaussian, Law, LogNormal, TruncatedGaussian,
    Uniform,
};

/// Every length up to beyond two runs of a kernel.
const LENGTHS: usize = 140;

type Single<F> = fn(&dyn Law<Value = F>, F) -> F;
type Slice<'a, F> = &'a dyn Fn(&[F], &mut [F]);

/// Probabilities in the bulk and in both far tails, with some at the ends and where formulas
/// change.
fn probability<F: Real>(rng: &mut impl Uniform) -> F {
    let (size, edge) = (magnitude(rng, 1020), [0.0, 0.5, 0.499, 1.0 / 1024.0][below(rng, 4)]);
    let p = [size.min(1.0 / size), edge, edge.next_up(), edge.next_down().max(0.0), rng.next_f64()];
    let p = p[below(rng, 30).min(4)];
    F::of(if below(rng, 2) == 0 { p } else { 1.0 - p })
}

/// `slices` are the density's `pdf_into`, `ln_pdf_into`, `cdf_into` and `inverse_cdf_into`.
fn assert_same_bits<F: Real>(
    rng: &mut impl Uniform,
    length: usize,
    [distribution, density]: [&dyn Law<Value = F>; 2],
    slices: [Slice<F>; 4],
) {
    let ps: Vec<F> = (0..length).map(|_| probability(rng)).collect();
    let point =
        |&p: &F| if below(rng, 20) == 0 { extreme(rng) } else { distribution.inverse_cdf(p) };
    let xs: Vec<F> = ps.iter().map(point).collect();
    let singles: [(Single<F>, _); 8] = [
        (|it, x| it.pdf(x), &xs),
        (|it, x| it.ln_pdf(x), &xs),
        (|it, x| it.cdf(x), &xs),
        (|it, p| it.inverse_cdf(p), &ps),
        (|it, x| it.ln_cdf(x), &xs),
        (|it, x| it.ln_sf(x), &xs),
        (|it, p| it.inverse_sf(p), &ps),
        (|it, x| it.probability(x, x + F::of(1.0)), &xs),
    ];
    for (index, (single, arguments)) in singles.into_iter().enumerate() {
        let of = |it| bits_or_nan(&Vec::from_iter(arguments.iter().map(|&x| single(it, x))));
        let expected = of(distribution);
        assert!(of(density) == expected, "function {index} of {arguments:?}");
        let Some(slice) = slices.get(index) else { continue };
        on_each_level(|level| {
            let mut out = vec![F::of(7.0); length];
            slice(arguments, &mut out);
            assert!(bits_or_nan(&out) == expected, "slice {index} of {arguments:?} on {level:?}");
        });
    }
}

fn check<D: Law<Value: Real>>(rng: &mut impl Uniform, length: usize, it: &D, density: Density<D>) {
    let copy = density;
    assert_eq!(copy, density, "a constant is NaN");
    let slices: [Slice<_>; 4] = [
        &|xs, out| density.pdf_into(xs, out),
        &|xs, out| density.ln_pdf_into(xs, out),
        &|xs, out| density.cdf_into(xs, out),
        &|ps, out| density.inverse_cdf_into(ps, out),
    ];
    assert_same_bits(rng, length, [it, &density], slices);
    assert!((density.mean(), density.variance()) == (it.mean(), it.variance()));
}

fn check_scalars<F: Real>() {
    let (rng, mut accepted) = (&mut seeded(1), 0);
    for round in 0..4 * LENGTHS {
        let (length, sigma) = (round / 4, magnitude(rng, [1, 40][round % 2]));
        let lower = sigma * signed(rng) * magnitude(rng, 5);
        let ordinary = [sigma * signed(rng), sigma, lower, lower + sigma * magnitude(rng, 8)];
        let [mu, sigma, lower, upper] =
            ordinary.map(|it| if round % 4 < 2 { F::of(it) } else { extreme(rng) });
        let outcomes = [
            Gaussian::try_new(mu, sigma).map(|it| check(rng, length, &it, it.density())),
            Exponential::try_new(sigma).map(|it| check(rng, length, &it, it.density())),
            LogNormal::try_new(mu, sigma).map(|it| check(rng, length, &it, it.density())),
            TruncatedGaussian::try_new(mu, sigma, lower, upper)
                .map(|it| check(rng, length, &it, it.density())),
        ];
        accepted += outcomes.iter().flatten().count();
    }
    assert!(accepted > 10 * LENGTHS, "{accepted}");
}

#[test]
fn scalar_densities_give_the_bits_of_single_calls() {
    check_scalars::<f64>();
    check_scalars::<f32>();
}

fn check_sweeps<F: Real>() {
    let (mut subnormals, least_normal) = (0, [f64::MIN_POSITIVE, f32::MIN_POSITIVE.into()]);
    let least_normal = least_normal[usize::from(F::NAME == "f32")];
    let singles: [Single<F>; 4] =
        [|it, x| it.pdf(x), |it, x| it.ln_pdf(x), |it, x| it.cdf(x), |it, p| it.inverse_cdf(p)];
    for Sweep { name, law, slice, xs, ps } in sweeps::<F>(32) {
        for (function, single) in singles.into_iter().enumerate() {
            let arguments = if function == 3 { &ps } else { &xs };
            let results = Vec::from_iter(arguments.iter().map(|&x| single(&*law, x)));
            subnormals +=
                results.iter().filter(|&&y| 0.0 < y.into() && y.into() < least_normal).count();
            let expected = bits_or_nan(&results);
            on_each_level(|level| {
                let mut out = vec![F::of(7.0); arguments.len()];
                slice(function, arguments, &mut out);
                let wrong = bits_or_nan(&out).iter().zip(&expected).position(|(a, b)| a != b);
                assert_eq!(
                    wrong.map(|i| arguments[i]),
                    None,
                    "slice {function} of {name} on {level:?}"
                );
            });
        }
    }
    assert!(subnormals > 1000, "{subnormals}");
}

#[test]
fn large_sweeps_to_60_sigma_give_the_bits_of_single_calls() {
    check_sweeps::<f64>();
    check_sweeps::<f32>();
}

/// Generated arguments never land exactly where one formula gives way to another.
#[test]
fn slices_change_formula_where_single_calls_do() {
    let around = |x: f64| [x.next_down(), x, x.next_up()];
    let ps = [1.0 / 1024.0, crate::math::power_of_two(-65), 1e-100, 0.5].map(around).concat();
    let tiny = core::iter::successors(Some(5e-324), |x| Some(x * 1.9).filter(|&x| x < 1e-280));
    let edges = [0.0, 1e-300, 0.5 * LN_2, LN_2, 700.0].map(around).concat();
    let xs = Vec::from_iter(tiny.chain(edges));
    let assert_same = |arguments: &[f64], slice: Slice<f64>, single: &dyn Fn(f64) -> f64| {
        let expected = bits_or_nan(&Vec::from_iter(arguments.iter().map(|&x| single(x))));
        on_each_level(|level| {
            let mut out = vec![7.0; arguments.len()];
            slice(arguments, &mut out);
            assert!(bits_or_nan(&out) == expected, "{level:?}");
        });
    };
    let gaussian = Gaussian::new(0.0, 1.0).density();
    assert_same(&ps, &|ps, out| gaussian.inverse_cdf_into(ps, out), &|p| gaussian.inverse_cdf(p));
    for it in [1.0, 1e-5, 0.37, 3.3e7].map(|rate| Exponential::new(rate).density()) {
        assert_same(&xs, &|xs, out| it.pdf_into(xs, out), &|x| it.pdf(x));
        assert_same(&xs, &|xs, out| it.cdf_into(xs, out), &|x| it.cdf(x));
        assert_same(&ps, &|ps, out| it.inverse_cdf_into(ps, out), &|p| it.inverse_cdf(p));
    }
    for (it, xs, ps) in truncations(20) {
        assert_same(&xs, &|xs, out| it.density().cdf_into(xs, out), &|x| it.cdf(x));
        assert_same(&ps, &|ps, out| it.density().inverse_cdf_into(ps, out), &|p| it.inverse_cdf(p));
    }
}

fn assert_same_rows<F: Real>(n: usize, single: &dyn Fn(&[F]) -> F, slice: Slice<F>) {
    let rng = &mut seeded(n as u64);
    for count in (0..=18).chain([67]) {
        let entry =
            |_| if below(rng, 20 * n) == 0 { extreme(rng) } else { F::of(9.0 * signed(rng)) };
        let rows: Vec<F> = (0..count * n).map(entry).collect();
        let expected = bits_or_nan(&Vec::from_iter(rows.chunks(n).map(single)));
        on_each_level(|level| {
            let mut out = vec![F::of(7.0); count];
            slice(&rows, &mut out);
            assert!(bits_or_nan(&out) == expected, "{count} rows of {n} on {level:?}");
        });
    }
}

fn check_rows<F: Real>() {
    let mean = |i: usize| F::of(0.3 * i as f64);
    let array = ArrayGaussian::<7, F>::with_covariance(
        core::array::from_fn(mean),
        Covariance::new(&chain_covariance(7)),
    );
    let density = array.density().unwrap();
    assert_same_rows(7, &|x| density.ln_pdf(x.try_into().unwrap()), &|rows, out| {
        density.ln_pdf_into(rows.as_chunks().0, out)
    });
    #[cfg(feature = "alloc")]
    for n in (1..=13).chain([64, 65]) {
        let it = crate::MultivariateGaussian::new(
            &Vec::from_iter((0..n).map(mean)),
            &chain_covariance(n),
        );
        let density = it.density().unwrap();
        assert_same_rows(n, &|x| density.ln_pdf(x), &|rows, out| density.ln_pdf_into(rows, out));
    }
}

#[test]
fn many_rows_give_the_bits_of_single_calls() {
    check_rows::<f64>();
    check_rows::<f32>();
}
