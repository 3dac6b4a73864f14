//! The rule for wrapping a generator, as the README and the table in methods.md give it.

use std::collections::HashSet;

use rand_gauss::*;

use crate::checks::{COUNT, assert_gaussian, is_gaussian_histogram, table_after};

const PAGE: &str = include_str!("../../docs/methods.md");

/// The `rand()` of Microsoft's C library, which gives 15 bits, or the same with 16.
fn c_rand(bits: u32) -> impl FnMut() -> i32 {
    let mut state = 1_u32;
    move || {
        state = state.wrapping_mul(214_013).wrapping_add(2_531_011);
        ((state >> 16) % (1 << bits)) as i32
    }
}

#[test]
fn each_row_of_the_table_compiles_and_is_right() {
    #[track_caller]
    fn check(source: &mut impl Uniform) {
        assert_gaussian(&Gaussian::new(0.0, 1.0).sample_vec(source, COUNT), 0.0, 1.0);
    }
    let [current, older, other, floats, chosen] =
        table_after(PAGE, "## A generator of your own").try_into().expect("a row for each test");

    let mut rng = Stream::new(1).into_rng();
    check(quoted!(current, &mut rng));
    {
        // `.ci/usage` runs the same line on the generators of rand 0.8 and 0.9 themselves.
        use rand::Rng;
        check(quoted!(older, &mut FromFn::unscrambled(|| rng.next_u64())));
    }
    let mut rng = fastrand::Rng::with_seed(1);
    check(quoted!(other, &mut Scrambled::from_fn(|| rng.u64(..))));
    check(quoted!(floats, &mut Scrambled::from_fn(|| rng.f64())));

    let points = (0..COUNT).map(|i| (i as f64 + 0.5) / COUNT as f64);
    let by_quantile = Gaussian::new(0.0, 1.0).with_method(InverseCdf);
    let values = by_quantile.sample_vec(quoted!(chosen, &mut Points::new(points)), COUNT);
    assert_gaussian(&values, 0.0, 1.0);
}

/// On 24 bins from -3 to 3, and one beyond each end.
fn has_gaussian_histogram<F: Float>(method: impl GaussianMethod, source: &mut dyn Uniform) -> bool {
    let mut counts = [0; 26];
    for z in Gaussian::<F>::default().with_method(method).sample_vec(source, 4_000_000) {
        counts[(4.0 * z.into() + 13.0).clamp(0.0, 25.0) as usize] += 1;
    }
    is_gaussian_histogram(&counts, |bin| (bin - 13.0) / 4.0)
}

#[test]
fn the_float_of_cs_rand_gives_the_right_histogram() {
    fn check(method: impl GaussianMethod) {
        for (bits, divisor) in [(15, 32767.0), (15, 32768.0), (16, 65535.0)] {
            let mut rand = c_rand(bits);
            let source = &mut Scrambled::from_fn(|| f64::from(rand()) / divisor);
            assert!(has_gaussian_histogram::<f64>(method, source));
            assert!(has_gaussian_histogram::<f32>(method, source));
        }
    }
    check(Ziggurat);
    check(Ziggurat32);
    check(Polar);
    check(BoxMuller);
    check(InverseCdf);

    // One such float for each word is too few.
    let mut rand = c_rand(15);
    let singly = &mut Scrambled::from_fn(|| (f64::from(rand()) / 32767.0).to_bits());
    assert!(!has_gaussian_histogram::<f64>(Ziggurat, singly));
}

/// Among 5e6 values, about `25e12 / 2^(b + 1)` repeat if a word has `b` bits. That is 2,900 for 32.
/// For 64, with the rounding to `f64`, it is below 0.001.
#[test]
fn the_float_of_a_mersenne_twister_repeats_no_value() {
    fn repeats(source: &mut impl Uniform) -> usize {
        let values = Gaussian::new(0.0_f64, 1.0).sample_vec(source, 5_000_000);
        values.len() - HashSet::<u64>::from_iter(values.iter().map(|it| it.to_bits())).len()
    }
    let mut mt = rand_mt::Mt::new(2024);
    let mut rnd = || f64::from(mt.next_u32()) / 4294967296.0;
    assert!(repeats(&mut Scrambled::from_fn(&mut rnd)) <= 1);
    assert!(repeats(&mut Scrambled::from_fn(|| rnd().to_bits())) > 2000);
}
