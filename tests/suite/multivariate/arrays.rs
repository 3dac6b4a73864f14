//! `ArrayGaussian` is `MultivariateGaussian` without the heap.

use rand::distr::Distribution;
use rand_gauss::{
    ArrayGaussian, BoxMuller, Covariance, GaussianMethod, MultivariateGaussian, Uniform, Ziggurat,
    Ziggurat32,
};

use crate::allocator::bytes_allocated_by;
use crate::common::families::{FAMILIES, FORMS, Forms};
use crate::common::samplers::{Real, bits, chain_covariance};
use crate::common::sources::{seeded, stressful};

/// Whether both types accept the form. They must agree on the error, or on every bit.
fn is_accepted_alike<const N: usize, F: Real>(mean: &[F], form: Covariance<F>) -> bool {
    let (mut array, mut rows) = (None, vec![[F::of(0.0); N]; 9]);
    let bytes = bytes_allocated_by(|| {
        let made = ArrayGaussian::try_with_covariance(mean.try_into().unwrap(), form);
        array = Some(made.inspect(|it| it.fill(&mut seeded(1), &mut rows)));
    });
    assert_eq!(bytes, 0);
    match (array.unwrap(), MultivariateGaussian::try_with_covariance(mean, form)) {
        (Ok(array), Ok(heap)) => {
            assert!(bits(array.factor().as_flattened()) == bits(&heap.factor()), "{form:?}");
            assert!(
                bits(rows.as_flattened()) == bits(&heap.sample_vec(&mut seeded(1), 9)),
                "{form:?}"
            );
            assert_eq!(array.mean(), heap.mean());
            true
        }
        (array, heap) => {
            assert_eq!(array.unwrap_err(), heap.unwrap_err());
            false
        }
    }
}

fn check_families<const N: usize, F: Real>(rounds: usize) {
    let (mut rng, mut verdicts) = (seeded(N as u64), [[0; 2]; FORMS.len()]);
    for family in FAMILIES.repeat(rounds) {
        let forms = Forms::<F>::generate(family, &mut rng, N);
        for (form, verdicts) in forms.covariances().into_iter().zip(&mut verdicts) {
            verdicts[usize::from(is_accepted_alike::<N, F>(&forms.mean, form))] += 1;
            if N < 100 {
                is_accepted_alike::<N, F>(&forms.mean, form.definite());
                is_accepted_alike::<N, F>(&forms.mean, form.with_relative_tolerance(F::of(1e-3)));
            }
        }
    }
    assert!(verdicts.iter().all(|it| it[1] > 0) && verdicts[0][0] > 0, "{N}: {verdicts:?}");
}

#[test]
fn both_types_accept_refuse_and_sample_alike() {
    check_families::<1, f64>(20);
    check_families::<2, f32>(200);
    check_families::<4, f64>(200);
    check_families::<5, f32>(200);
    check_families::<9, f64>(100);
    check_families::<16, f32>(20);
    check_families::<27, f64>(10);
}

#[test]
fn they_round_a_long_row_alike() {
    let on_a_large_stack = std::thread::Builder::new().stack_size(64 << 20);
    on_a_large_stack.spawn(|| check_families::<515, f32>(1)).unwrap().join().unwrap();
}

fn check_verbs<const N: usize, F: Real>(method: impl GaussianMethod) {
    let (mean, covariance) = ([F::of(1.0); N], chain_covariance::<F>(N));
    let heap = MultivariateGaussian::new(&mean, &covariance).with_method(method);
    let it = ArrayGaussian::with_covariance(mean, Covariance::new(&covariance)).with_method(method);
    let half = F::of(0.5);
    type Write<'a, T> = &'a dyn Fn(&mut dyn Uniform, &mut [T]);
    for rows in [0, 1, 2, 3, 7, 22, 33, 171, 350] {
        let outcome = |write: Write<[F; N]>| {
            let (mut source, mut out) = (stressful(1), vec![[half; N]; rows]);
            assert_eq!(bytes_allocated_by(|| write(&mut source, &mut out)), 0);
            (out.into_flattened(), source.count)
        };
        let filled = outcome(&|source, out| heap.fill(source, out.as_flattened_mut()));
        let writers: [Write<[F; N]>; 3] = [
            &|source, out| it.fill(source, out),
            &|source, out| it.zip_with(source, out, |slot, row| *slot = row),
            &|source, out| {
                out.iter_mut().zip(it.samples(source)).for_each(|(slot, row)| *slot = row)
            },
        ];
        assert!(writers.iter().all(|write| outcome(write) == filled), "{rows} rows of {N}");
        let added = outcome(&|source, out| it.add_to(source, out));
        assert!(added == (filled.0.iter().map(|&x| half + x).collect(), filled.1));
        assert!(it.sample_vec(&mut stressful(1), rows).into_flattened() == filled.0);
        match rows {
            1 => assert!(outcome(&|source, out| out[0] = it.sample(source)) == filled),
            3 => assert!(it.sample_array::<3>(&mut stressful(1)).as_flattened() == filled.0),
            _ => {}
        }
    }
    assert_eq!(Distribution::sample(&it, &mut seeded(1)), heap.sample(&mut seeded(1))[..]);
}

#[test]
fn every_call_gives_the_rows_of_the_heap_type() {
    check_verbs::<3, f32>(Ziggurat32);
    check_verbs::<5, f64>(BoxMuller);
    check_verbs::<6, f64>(Ziggurat);
}

#[test]
fn new_takes_a_matrix_as_rows() {
    let it = ArrayGaussian::new([1.0, 2.0], [[4.0, 2.0], [2.0, 1.25]]);
    assert_eq!((it.mean(), it.factor()), ([1.0, 2.0], [[2.0, 0.0], [1.0, 0.5]]));
    let message =
        crate::common::panic_of(|| ArrayGaussian::new([0.0; 2], [[1.0, f64::NAN], [0.0, 1.0]]));
    assert_eq!(message, "covariance[0][1] = NaN must be finite");
}
