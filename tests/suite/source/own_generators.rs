//! `Scrambled::from_fn` gives the right distribution on weak and narrow generators, where casts do not.

use rand::{Rng, SeedableRng};
use rand_gauss::{FromFn, Gaussian, Points, Scrambled, Uniform};
use rand_xoshiro::SplitMix64;

use crate::common::panic_of;
use crate::common::samplers::{OnPoints, Sampler, bits, run, table, tables};
use crate::common::sources::{congruential, doubles, seeded, singles};
use crate::common::statistics::mean_p;
use crate::helpers::battery::failures;
use crate::helpers::draws::{COUNT, failed};
use crate::helpers::quadrature::Quadrature;

/// The correlation of values at each lag, and that of their sizes. Both are of ranks, whose products
/// are bounded, so that their mean is Gaussian even for the exponential.
fn correlations(reference: &Quadrature, values: &[f64]) -> Vec<(String, f64)> {
    let ranks: Vec<f64> = values.iter().map(|&x| 2.0 * reference.cdf(x) - 1.0).collect();
    let sizes: Vec<f64> = ranks.iter().map(|rank| 2.0 * rank.abs() - 1.0).collect();
    let mut checks = Vec::new();
    for (name, terms) in [("values", &ranks), ("sizes", &sizes)] {
        // The low bits of a congruential generator repeat at powers of 2.
        for lag in [1, 2, 3, 16, 512, 1024, 2048, 65_536] {
            let sum: f64 = terms.iter().zip(&terms[lag..]).map(|(a, b)| a * b).sum();
            let count = terms.len() - lag;
            // Each term is uniform from -1 to 1, so a product of two has the variance 1/9.
            let p = mean_p(sum / count as f64, 0.0, 1.0 / 9.0, count);
            checks.push((format!("correlation of {name} at lag {lag}"), p));
        }
    }
    checks
}

/// The failed checks among moments, fits, tail counts and lagged correlations.
fn flaws(sampler: &Sampler, source: &mut dyn Uniform) -> Vec<String> {
    let values = run(&sampler.fill, source, COUNT);
    [
        failures(sampler.expected, &values),
        failed(correlations, &Quadrature::of(sampler.expected), &values),
    ]
    .concat()
}

fn top_bits(bits: u32) -> impl FnMut() -> u64 {
    let mut rng = seeded(1);
    move || rng.next_word() >> (64 - bits)
}

/// Floats made from so few bits, as C's `rand() / RAND_MAX` is.
fn coarse(bits: u32, divisor: f64) -> impl FnMut() -> f64 {
    let mut next = top_bits(bits);
    move || next() as f64 / divisor
}

/// Checks the Gaussian and exponential methods that do this on quasi-random points.
fn assert_methods_pass_on_each_generator(on_points: OnPoints) {
    let [mut samplers, _] = tables();
    samplers.retain(|it| {
        let is_method = it.name.starts_with("gaussian") || it.name.starts_with("exponential");
        is_method && it.on_points == on_points
    });
    assert!(samplers.len() >= 3);
    let (mut of_31_bits, mut of_32_bits) = (congruential(31), congruential(32));
    let generators: [(&str, &mut dyn Uniform); 10] = [
        ("k / 32767", &mut Scrambled::from_fn(coarse(15, 32767.0))),
        ("k / 32768", &mut Scrambled::from_fn(coarse(15, 32768.0))),
        ("k / 65535", &mut Scrambled::from_fn(coarse(16, 65535.0))),
        ("f64", &mut Scrambled::from_fn(doubles())),
        ("f32", &mut Scrambled::from_fn(singles())),
        ("31 bits", &mut Scrambled::from_fn(|| of_31_bits() as u32)),
        ("32 bits", &mut Scrambled::from_fn(|| of_32_bits() as u32)),
        ("15 bits in a u64", &mut Scrambled::from_fn(top_bits(15))),
        ("31 bits in a u64", &mut Scrambled::from_fn(congruential(31))),
        ("64 bits", &mut Scrambled::from_fn(congruential(64))),
    ];
    for (name, source) in generators {
        for sampler in &samplers {
            assert_eq!(flaws(sampler, source), [""; 0], "{} on {name}", sampler.name);
        }
    }
}

/// They need a word's low bits, so they are the ones that a weak generator breaks.
#[test]
fn the_ziggurats_pass_on_each_generator() {
    assert_methods_pass_on_each_generator(OnPoints::Refused);
}

#[test]
#[ignore = "a slow repeat, which .ci/run makes"]
fn the_textbook_methods_pass_on_each_generator() {
    assert_methods_pass_on_each_generator(OnPoints::Taken);
}

#[test]
fn the_same_checks_reject_casts() {
    let assert_fails = |name: &str, next_word: &mut dyn FnMut() -> u64, check: &str| {
        let sampler = table().find(|it| it.name == name).unwrap();
        let flaws = flaws(&sampler, &mut FromFn::unscrambled(next_word));
        assert!(flaws.iter().any(|it| it.starts_with(check)), "{name}: {flaws:?}");
    };
    let (mut u, mut rng, mut next) = (doubles(), seeded(1), congruential(32));
    let scaled = &mut || (u() * u64::MAX as f64) as u64;
    assert_fails("gaussian/f64", scaled, "moment 2");
    assert_fails("exponential-ziggurat/f64", scaled, "moment 1");
    assert_fails("gaussian/f64", &mut || rng.next_u32().into(), "moment 1");
    assert_fails("gaussian/f64", &mut || next() << 32 | next(), "correlation of sizes at lag 1024");
}

#[test]
fn a_word_is_a_step_of_splitmix_from_the_bits_of_one_or_two_outputs() {
    fn replay<T: Copy>(outputs: &[T]) -> impl FnMut() -> T {
        let mut outputs = outputs.iter();
        move || *outputs.next().unwrap()
    }
    let words = [
        Scrambled::from_fn(replay(&[7_u64 << 40])).next_word(),
        Scrambled::from_fn(replay(&[1_u32, u32::MAX])).next_word(),
        Scrambled::from_fn(replay(&[0.0_f64, 1.0])).next_word(),
        Scrambled::from_fn(replay(&[0.5_f64, 0.0])).next_word(),
        Scrambled::from_fn(replay(&[-0.0_f64, -0.0])).next_word(),
        Scrambled::from_fn(replay(&[0.5_f32, 1.0])).next_word(),
        Scrambled::from_fn(replay(&[0.0_f32, -0.0])).next_word(),
    ];
    let half = 0x3fe0_0000_u64.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let seeds = [7 << 40, 0x1_ffff_ffff, 0x3ff << 52, half, 0, 0x3f00_0000_3f80_0000, 0];
    assert_eq!(words, seeds.map(|seed| SplitMix64::seed_from_u64(seed).next_u64()));
}

#[test]
fn a_narrow_generator_gives_the_same_words_from_a_u64_as_from_a_u32() {
    for bits in 15..=32 {
        let (mut next, mut words) = (top_bits(bits), [0; 1000]);
        let mut as_u32 = Scrambled::from_fn(|| next() as u32);
        Scrambled::from_fn(top_bits(bits)).fill_words(&mut words);
        assert_eq!(words, [(); 1000].map(|()| as_u32.next_word()));
    }
}

/// After a small first output, the joined word is one-to-one in the second, so it is as uniform.
#[test]
fn only_a_scrambled_u64_below_2_to_the_32_takes_a_second_call() {
    let scrambled = |seed: u64| SplitMix64::seed_from_u64(seed).next_u64();
    let outputs = [1 << 32, 0xffff_ffff, 0x1234_5678_9abc_def0, 7 << 40];
    let replay = || {
        let mut outputs = outputs.into_iter();
        move || outputs.next().unwrap()
    };
    let (mut joined, mut plain) = ([0; 3], [0; 4]);
    Scrambled::from_fn(replay()).fill_words(&mut joined);
    assert_eq!(joined, [1 << 32, 0xedcb_a987_9abc_def0, 7 << 40].map(scrambled));
    Scrambled::new(FromFn::unscrambled(replay())).fill_words(&mut plain);
    assert_eq!(plain, outputs.map(scrambled));
}

/// If different pairs make different words, the words repeat exactly where the pairs do.
#[test]
fn no_two_pairs_of_coarse_floats_share_a_word() {
    fn distinct<T: Ord>(next: impl FnMut() -> T) -> usize {
        let mut all = Vec::from_iter(std::iter::repeat_with(next).take(1 << 20));
        all.sort_unstable();
        all.dedup();
        all.len()
    }
    for (bits, divisor) in
        [(15, 32767.0), (15, 32768.0), (16, 65535.0), (16, 65536.0), (10, 1023.0)]
    {
        let (mut source, mut again) =
            (Scrambled::from_fn(coarse(bits, divisor)), coarse(bits, divisor));
        assert_eq!(
            distinct(|| source.next_word()),
            distinct(|| [again(), again()].map(f64::to_bits))
        );
    }
}

#[test]
fn every_sampler_takes_it_and_draws_nothing_ahead() {
    for sampler in table() {
        for call in [&sampler.fill, &sampler.one_by_one].into_iter().chain(&sampler.samples) {
            let (mut given, mut again, length) = (doubles(), doubles(), 300 * sampler.row_length);
            let values = run(call, &mut Scrambled::from_fn(&mut given), length);
            let mut words = Scrambled::from_fn(&mut again);
            let expected = run(call, &mut FromFn::unscrambled(|| words.next_word()), length);
            assert!(bits(&values) == bits(&expected) && given() == again(), "{}", sampler.name);
        }
    }
}

#[test]
fn a_float_outside_0_to_1_is_named_with_the_remedy() {
    let gaussian = Gaussian::new(0.0, 1.0);
    for bad in [1.5, -1e-30, f64::NAN, -f64::NAN, f64::INFINITY, 32767.0] {
        let messages = [
            panic_of(|| gaussian.sample(&mut Scrambled::from_fn(|| bad))),
            panic_of(|| gaussian.fill(&mut Scrambled::from_fn(|| bad as f32), &mut [0.0; 999])),
        ];
        let start =
            format!("the generator returned {bad:?}, but a float must be from 0 to 1. Scale");
        assert!(messages.iter().all(|it| it.starts_with(&start)), "{messages:?}");
    }
    panic_of(|| Scrambled::from_fn(|| 1.0_f64.next_up()).next_word());
    panic_of(|| Scrambled::from_fn(|| 1.0_f32.next_up()).next_word());
}

#[test]
fn a_generator_given_as_points_is_sent_here() {
    let points = &mut Points::new(std::iter::repeat_with(doubles()));
    let message = panic_of(|| Gaussian::new(0.0, 1.0).sample(points));
    assert!(message.contains("replace `Points` with `Scrambled::from_fn`"), "{message}");
}

#[test]
fn the_generator_is_released_and_an_unscrambled_closure_infers_its_type() {
    let (mut rng, gaussian) = (seeded(1), Gaussian::new(0.0, 1.0));
    let mut source = Scrambled::from_fn(|| rng.next_u32());
    gaussian.sample(&mut source);
    let mut again = seeded(1);
    again.fill_words(&mut [0; 2]);
    assert_eq!(
        FromFn::unscrambled(|| rand::RngExt::random(&mut rng)).next_word(),
        again.next_word()
    );
}
