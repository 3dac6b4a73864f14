//! Words that have broken other samplers. The expected values are from mpmath.
#![allow(clippy::excessive_precision)]

use std::f64::consts::LN_2;

use rand_gauss::{
    BoxMuller, Exponential, Gaussian, InverseCdf, InverseTransform, Polar, Uniform as _, Ziggurat,
};

use crate::common::panic_of;
use crate::common::samplers::{Expected, Real, Words, run, table};
use crate::common::sources::{counted, script, seeded, stressful};
use crate::helpers::assertions::assert_close;

const HALF: u64 = 1 << 63;

fn check_known_words<F: Real>(ulp: f64) {
    let standard = Gaussian::new(F::of(0.0), F::of(1.0));
    let check =
        |actual: F, expected: f64, ulps: f64| assert_close(actual.into(), expected, ulps * ulp);

    let waits = [
        (0, 2.7105054312137611e-20),
        (1 << 32, 2.3283064370807974e-10),
        (HALF, LN_2),
        (u64::MAX, 45.054566736396445),
    ];
    for (word, wait) in waits {
        check(Exponential::new(F::of(1.0)).sample(&mut script(&[word])), wait, 2.0);
    }
    let quantiles = [
        (0, -9.1552937726860725),
        (1 << 32, -6.230260137970806),
        (HALF, 6.794229552421306e-20),
        (3 << 62, 0.67448975019608174),
    ];
    for (word, z) in quantiles {
        check(standard.with_method(InverseCdf).sample(&mut script(&[word])), z, 4.0);
    }

    let box_muller = standard.with_method(BoxMuller);
    let (first, second) = box_muller.sample_pair(&mut script(&[3 << 61, HALF]));
    check(first, -0.83255461115769776, 2.0);
    check(second, 0.83255461115769776, 2.0);
    for (word, radius) in [(0, 9.4925830769497556), (u64::MAX, 2.3283064365386963e-10)] {
        check(box_muller.sample(&mut script(&[0, word])), radius, 2.0);
    }

    let mut source = script(&[0, 0, 3 << 62, 5 << 61]);
    let (first, second) = standard.with_method(Polar).sample_pair(&mut source);
    check(first, 1.3641998738048209, 2.0);
    check(second, 0.68209993690241047, 2.0);
    assert_eq!(source.count, 4);
    // At the origin s = 2^-127, so each value is sqrt(127 ln 2).
    check(
        standard.with_method(Polar).sample(&mut script(&[HALF, HALF])),
        (127.0 * LN_2).sqrt(),
        2.0,
    );
}

#[test]
fn known_words_give_known_values() {
    check_known_words::<f64>(f64::EPSILON);
    check_known_words::<f32>(f32::EPSILON.into());
}

#[test]
fn uniforms_stay_strictly_inside_the_unit_interval() {
    let cases =
        [(0, 0.5_f64.powi(65)), (HALF, 0.5), (3 << 62, 0.75), (u64::MAX, 1.0_f64.next_down())];
    for (word, u) in cases {
        assert_eq!(script(&[word]).next_f64(), u);
        assert_eq!(InverseTransform::new(|u| u).sample(&mut script(&[word])), u);
        let narrow = if word == u64::MAX { 1.0_f32.next_down() } else { u as f32 };
        assert_eq!(script(&[word]).next_f32(), narrow);
    }
}

#[test]
fn extreme_words_give_finite_samples_at_every_position() {
    for sampler in table() {
        for pattern in 0..81 {
            let mut rng = seeded(pattern);
            let mut position = 0;
            let mut source = counted(|| {
                position += 1;
                [0, u64::MAX, rng.next_word()][(pattern / 3_u64.pow(position % 4) % 3) as usize]
            });
            // Polar rejects every try that holds an extreme word, so it needs a clean one.
            let has_clean_try = pattern / 3 % 9 == 8 || (pattern % 3 == 2 && pattern / 27 == 2);
            if sampler.words != Words::TwoATry || has_clean_try {
                let values = run(&sampler.fill, &mut source, 130 * sampler.row_length);
                assert!(values.iter().all(|x| x.is_finite()), "{}", sampler.name);
                let is_wait = matches!(sampler.expected, Expected::Exponential { .. });
                assert!(!is_wait || values.iter().all(|&x| x > 0.0), "{}", sampler.name);
            }
        }
    }
}

#[test]
fn a_stuck_source_makes_polar_panic_promptly() {
    for sampler in table().filter(|sampler| sampler.words == Words::TwoATry) {
        for (call, length) in [(&sampler.one_by_one, 1), (&sampler.fill, 2), (&sampler.fill, 1000)]
        {
            let mut source = counted(|| 0);
            let message = panic_of(|| run(call, &mut source, length));
            assert!(message.contains("the source is stuck"), "{message}");
            assert_eq!(source.count, 2 * 1024);
        }
        // Misses are counted in a row, not in all.
        let mut words = (1..).map(|index| if (index - 1) / 2 % 1024 == 1023 { HALF } else { 0 });
        let values = run(&sampler.fill, &mut counted(|| words.next().unwrap()), 6);
        assert!(values.iter().all(|x| x.is_finite()));
    }
}

#[test]
fn no_spare_survives_a_reseed_and_short_fills_differ() {
    for sampler in table() {
        let (row, calls) = (sampler.row_length, [&sampler.fill, &sampler.one_by_one]);
        for call in calls.into_iter().chain(&sampler.samples) {
            assert_eq!(run(call, &mut seeded(1), row), run(call, &mut seeded(1), row));
        }
        let mut rng = seeded(1);
        let mut values = [(); 2].map(|()| run(&sampler.fill, &mut rng, 3 * row)).concat();
        values.sort_by(f64::total_cmp);
        values.dedup();
        assert_eq!(values.len(), 6 * row, "{}", sampler.name);
    }
}

fn check_sigma_zero<F: Real>() {
    let (point, mut source) = (Gaussian::new(F::of(5.0), F::of(0.0)), stressful(1));
    let mut out = [[F::of(0.0); 1000]; 4];
    point.with_method(Ziggurat).fill(&mut source, &mut out[0]);
    point.with_method(BoxMuller).fill(&mut source, &mut out[1]);
    point.with_method(Polar).fill(&mut source, &mut out[2]);
    point.with_method(InverseCdf).fill(&mut source, &mut out[3]);
    assert!(out == [[F::of(5.0); 1000]; 4]);
}

#[test]
fn sigma_zero_gives_exactly_the_mean() {
    check_sigma_zero::<f64>();
    check_sigma_zero::<f32>();
}
