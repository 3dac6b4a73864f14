//! The everyday recipes, at large sizes and on negative and zero parameters.

use std::sync::Mutex;
use std::time::Duration;

use rand::rand_core::{TryRng, UnwrapErr};
use rand_gauss::*;

use crate::checks::{
    COUNT, assert_fits, assert_gaussian, assert_panics, cdf, draws, has_mean,
    is_gaussian_histogram, is_uncorrelated,
};
use crate::statistics::{FALSE_ALARM, count_p};

recipes!(whole_number, add_noise, delay, Config, load, STREAM, noise, height, World, gust, wobble);

const PAGE: &str = include_str!("../../docs/everyday.md");

const NEGATIVE: &str = "(std_dev) = -1.0 must not be negative";

#[test]
fn each_whole_number_has_the_mass_that_rounds_to_it() {
    let share = |(mean, std_dev, min, max): (f64, f64, i32, i32), k: i32| {
        let below = |k: i32, step: f64| cdf((f64::from(k) + step - mean) / std_dev);
        (below(k, 0.5) - below(k, -0.5)) / (below(max, 0.5) - below(min, -0.5))
    };
    assert!((share((5.5, 2.5, 1, 10), 10) - 0.03358).abs() < 5e-6);

    let stream = &mut Stream::new(1);
    for case @ (mean, std_dev, min, max) in [
        (5.5, 2.5, 1, 10),
        (-5.5, 2.5, -10, -1),
        (0.0, 3.0, -4, 4),
        (20.0, 4.0, 0, 5),
        (0.0, 1e6, 1, 6),
        (7.0, 1.0, 3, 3),
        (f64::from(i32::MAX), 2.0, i32::MAX - 3, i32::MAX),
        (f64::from(i32::MIN), 2.0, i32::MIN, i32::MIN + 3),
    ] {
        let values = draws(|| whole_number(mean, std_dev, min, max, stream));
        assert!(values.iter().all(|it| (min..=max).contains(it)), "{case:?}");
        for k in min..=max {
            let count = values.iter().filter(|&&it| it == k).count() as f64;
            assert!(count_p(count, share(case, k) * COUNT as f64) > FALSE_ALARM, "{k} in {case:?}");
        }
    }
}

/// A far mean puts every sample on a bound, which must not round outwards.
#[test]
fn a_whole_number_never_leaves_its_range() {
    let stream = &mut Stream::new(1);
    for (min, max) in [(1, 10), (-10, -1), (0, 0), (-3, 0), (0, 3)] {
        assert_eq!([-1e30, 1e30].map(|mean| whole_number(mean, 1.0, min, max, stream)), [min, max]);
        for k in min..=max {
            assert_eq!(whole_number(f64::from(k) + 0.4, 0.0, min, max, stream), k);
        }
        for mean in [f64::from(min) - 0.5, f64::from(max) + 0.5] {
            assert_panics(|| whole_number(mean, 0.0, min, max, stream), "beyond the bound");
        }
        assert_panics(|| whole_number(0.0, -1.0, min, max, stream), NEGATIVE);
        assert_panics(|| whole_number(0.0, 1.0, max + 1, max, stream), "no real number lies");
    }
}

#[test]
fn noisy_pixels_keep_their_mean_and_stop_at_black_and_white() {
    let stream = &mut Stream::new(1);
    for level in [0, 3, 128, 255] {
        let (mut pixels, mut counts) = (vec![level; COUNT], [0; 256]);
        add_noise(&mut pixels, 8.0, stream);
        pixels.iter().for_each(|&it| counts[usize::from(it)] += 1);
        assert!(is_gaussian_histogram(&counts, |k| (k - 0.5 - f64::from(level)) / 8.0), "{level}");
        let is_kept = has_mean(pixels.into_iter().map(f64::from), level.into(), 64.0 + 1.0 / 12.0);
        assert_eq!(is_kept, level == 128);
    }
    let mut pixels = Vec::from_iter(0..=255);
    add_noise(&mut pixels, 0.0, stream);
    assert!(pixels.iter().copied().eq(0..=255));
    assert_panics(|| add_noise(&mut pixels, -1.0, stream), NEGATIVE);
}

#[test]
fn a_delay_keeps_its_mean_and_its_jitter() {
    let (stream, ms) = (&mut Stream::new(1), Duration::from_millis);
    for (mean, jitter) in [(40, 25), (5, 50), (86_400_000, 1)] {
        let values = draws(|| 1e3 * delay(ms(mean), ms(jitter), stream).as_secs_f64());
        let (mean, jitter) = (mean as f64, jitter as f64);
        // These are the only parameters that give a log-normal that mean and standard deviation.
        let variance = (jitter / mean).powi(2).ln_1p();
        assert_fits(&values, |x| cdf(((x / mean).ln() + 0.5 * variance) / variance.sqrt()));
    }
    for (mean, jitter) in [(ms(0), ms(0)), (ms(0), ms(25)), (ms(40), ms(0)), (Duration::MAX, ms(0))]
    {
        assert_eq!(delay(mean, jitter, stream), mean);
    }
}

#[test]
fn cutting_the_delay_off_at_0_moves_its_mean_to_43() {
    let density = (-0.5 * 1.6_f64.powi(2)).exp() / std::f64::consts::TAU.sqrt();
    let mean = 40.0 + 25.0 * density / cdf(1.6);
    assert!((mean - 42.93).abs() < 0.005);
    // Truncating can only lower the variance.
    let cut = TruncatedGaussian::new(40.0, 25.0, 0.0, f64::INFINITY);
    assert!(has_mean(cut.sample_vec(&mut Stream::new(1), COUNT), mean, 625.0));
}

#[test]
fn a_config_file_keeps_its_bounds_or_is_refused() {
    let file = |[mean, std_dev, min, max]: [f64; 4]| {
        format!("mean = {mean}\nstd_dev = {std_dev}\nmin = {min}\nmax = {max}\n")
    };
    let stream = &mut Stream::new(1);
    for numbers @ [mean, std_dev, min, max] in
        [[5.0, 2.0, 0.0, 8.0], [-5.5, 2.0, -8.0, 0.0], [0.0, 1.0, 0.0, f64::INFINITY]]
    {
        let values = load(&file(numbers)).unwrap().sample_vec(stream, COUNT);
        assert!(values.iter().all(|it| (min..=max).contains(it)));
        let below = |x: f64| cdf((x - mean) / std_dev) - cdf((min - mean) / std_dev);
        assert_fits(&values, |x| below(x) / below(max));
    }
    assert_eq!(load(&file([-3.0, 0.0, -8.0, 0.0])).unwrap().sample(stream), -3.0);

    let good = file([5.0, 2.0, 0.0, 8.0]);
    for (text, cause) in [
        (file([5.0, -1.0, 0.0, 8.0]), NEGATIVE),
        (file([5.0, 2.0, 8.0, 0.0]), "no real number lies"),
        (good.replace("max", "maximum"), "unknown field `maximum`"),
        (good.replace("max", "# max"), "missing field `max`"),
    ] {
        let message = load(&text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_unit_test_can_repeat_its_value_but_not_choose_it_by_a_stub() {
    let seeded = || quoted!(PAGE, Gaussian::new(100.0, 10.0).sample(&mut Stream::new(1)));
    assert_eq!(seeded(), seeded());
    assert_eq!(quoted!(PAGE, Gaussian::new(100.0, 0.0).sample(&mut rand::rng())), 100.0);

    let score = Gaussian::new(100.0_f64, 10.0);
    assert!((score.sample(&mut Scrambled::from_fn(|| 0.5)) - 100.0).abs() > 1.0);
    let bounded = TruncatedGaussian::new(100.0_f64, 10.0, 0.0, 200.0);
    assert!((bounded.sample(&mut Points::new([bounded.cdf(120.0)])) - 120.0).abs() > 1.0);
}

#[test]
fn threads_share_one_stream_and_a_bad_parameter_does_not_poison_it() {
    assert_panics(|| noise(-1.0), NEGATIVE);
    let mut values = std::thread::scope(|scope| {
        let threads = [(); 2].map(|()| scope.spawn(|| draws(|| noise(2.0))));
        threads.map(|thread| thread.join().unwrap()).concat()
    });
    assert_gaussian(&values, 0.0, 2.0);
    let mut alone = Gaussian::new(0.0, 2.0).sample_vec(&mut Stream::new(42), values.len());
    values.sort_unstable_by(f64::total_cmp);
    alone.sort_unstable_by(f64::total_cmp);
    assert!(values == alone);
    assert_eq!(noise(0.0), 0.0);
}

/// `SysRng` has no seed, so a generator that fails after a while stands in for it.
#[test]
fn a_fallible_generator_is_right_until_it_fails() {
    struct Fallible(Stream);

    impl TryRng for Fallible {
        type Error = std::fmt::Error;

        fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
            (self.0.position() < COUNT as u64).then(|| self.0.next_word()).ok_or(std::fmt::Error)
        }
        fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
            unreachable!()
        }
        fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
            unreachable!()
        }
    }

    let (gaussian, rng) = (Gaussian::new(-1.0, 2.0), &mut UnwrapErr(Fallible(Stream::new(1))));
    assert_gaussian(&draws(|| gaussian.sample(rng)), -1.0, 2.0);
    assert_panics(|| gaussian.sample(rng), "UnwrapErr");
}

#[test]
fn map_cells_are_independent_on_both_sides_of_0_and_in_any_order() {
    let cells = Vec::from_iter((-500..500).flat_map(|x| (-500..500).map(move |y| (x, y))));
    let [first, second] =
        [0, 1].map(|seed| Vec::from_iter(cells.iter().map(|&(x, y)| height(seed, x, y))));
    assert!(cells.iter().zip(&first).rev().all(|(&(x, y), &it)| height(0, x, y) == it));

    let standard = Vec::from_iter(first.iter().chain(&second).map(|it| (it - 100.0) / 15.0));
    assert_gaussian(&standard, 0.0, 1.0);
    // Neighbours in `y`, in `x` and in the seed.
    assert!([1, 66, 1000, 66_000, cells.len()].iter().all(|&lag| is_uncorrelated(&standard, lag)));
    let distinct = std::collections::HashSet::<u64>::from_iter(first.iter().map(|it| it.to_bits()));
    assert_eq!(distinct.len(), cells.len());
}

#[test]
fn fastrand_with_a_seed_for_each_cell_needs_scrambling() {
    let rngs = || (0..COUNT as u64).map(fastrand::Rng::with_seed);
    let it = Gaussian::new(0.0, 1.0);
    let plain =
        Vec::from_iter(rngs().map(|mut rng| it.sample(&mut FromFn::unscrambled(|| rng.u64(..)))));
    let scrambled =
        Vec::from_iter(rngs().map(|mut rng| it.sample(&mut Scrambled::from_fn(|| rng.u64(..)))));
    assert_gaussian(&scrambled, 0.0, 1.0);
    assert!((1..=100).all(|lag| is_uncorrelated(&scrambled, lag)));
    assert!(!is_uncorrelated(&plain, 1) && !is_uncorrelated(&plain, 66));
}

#[test]
fn a_new_wrapper_for_each_draw_gives_the_values_of_one_wrapper() {
    let (mut world, mut rng) =
        (World { rng: fastrand::Rng::with_seed(1) }, fastrand::Rng::with_seed(1));
    let (values, once) = (draws(|| world.wind()), &mut Scrambled::from_fn(|| rng.u64(..)));
    assert_gaussian(&values, 5.0, 2.0);
    assert!(values == draws(|| gust(once)));
    assert!(gust(&mut rand::rng()).is_finite());
}

/// `.ci/targets browser` holds the build for wasm32 to the bits of this one.
#[test]
fn the_browsers_frames_are_independent() {
    let values = Vec::from_iter((0..COUNT as u32).map(|frame| wobble(0, frame)));
    assert_gaussian(&values, 0.0, 1.0);
    assert!(is_uncorrelated(&values, 1));
}
