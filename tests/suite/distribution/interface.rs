//! The shapes in which users meet the crate.

use std::fmt::Debug;

use rand::Rng;
use rand::distr::Distribution;
use rand_gauss::{
    Exponential, Gaussian, GaussianMethod, InverseCdf, InverseTransform, LogNormal, Points,
    StandardGaussian, TruncatedGaussian, Uniform,
};

use crate::common::panic_of;
use crate::common::samplers::Real;
use crate::common::sources::{script, seeded};
use crate::helpers::assertions::{assert_close, assert_refused};

fn through_rand<T>(it: impl Distribution<T> + Copy + Debug + PartialEq + Send + Sync) -> T {
    it.sample(&mut seeded(1) as &mut dyn Rng)
}

#[test]
fn distributions_are_plain_values_that_rand_can_drive() {
    macro_rules! check {
        ($($it:expr),+) => {$(assert_eq!(through_rand($it), $it.sample(&mut seeded(1)));)+};
    }
    check!(Gaussian::new(1.0, 2.0), Gaussian::new(1.0_f32, 2.0), Exponential::new(3.0));
    check!(LogNormal::new(1.0, 2.0), TruncatedGaussian::new(0.0, 1.0, 2.0, 3.0));
    check!(InverseTransform::new(f64::sqrt as fn(f64) -> f64));
    assert_eq!(format!("{:?}", InverseTransform::new(|u| u)), "InverseTransform { .. }");
}

#[test]
fn accessors_give_back_the_parameters() {
    let gaussian = Gaussian::new(3.0, 0.5).with_method(InverseCdf);
    assert_eq!((gaussian.mean(), gaussian.std_dev(), gaussian.from_zscore(-4.0)), (3.0, 0.5, 1.0));
    assert_eq!(Exponential::new(49.0_f32).rate(), 49.0);
    let it = TruncatedGaussian::new(1.0, 2.0, f32::NEG_INFINITY, 4.0);
    assert_eq!([it.mu(), it.sigma(), it.lower(), it.upper()], [1.0, 2.0, f32::NEG_INFINITY, 4.0]);
}

#[test]
fn a_zscore_is_the_offset_in_sigma() {
    fn check<F: Real>(largest: f64) {
        let zscore = |mu, sigma, x| Gaussian::new(F::of(mu), F::of(sigma)).zscore(F::of(x)).into();
        let inf = f64::INFINITY;
        assert_eq!([1.0, 3.0, 3.25, inf].map(|x| zscore(3.0, 0.5, x)), [-4.0, 0.0, 0.5, inf]);
        for sigma in [0.0, -0.0] {
            assert_eq!([1.0, 3.0, 3.25].map(|x| zscore(3.0, sigma, x)), [-inf, 0.0, inf]);
        }
        assert!(zscore(3.0, 0.5, f64::NAN).is_nan() && zscore(3.0, 0.0, f64::NAN).is_nan());
        // `x - mu` overflows.
        assert_eq!(zscore(-largest, largest / 64.0, largest), 128.0);
    }
    check::<f64>(2_f64.powi(1023));
    check::<f32>(2_f64.powi(127));
}

#[test]
fn an_exponential_takes_a_mean_and_names_it_in_errors() {
    assert_eq!(Exponential::from_mean(4.0), Exponential::new(0.25));
    assert_eq!(Exponential::from_mean(0.125_f32), Exponential::new(8.0));
    let median = Exponential::from_mean(49.0).sample(&mut script(&[1 << 63]));
    assert_close(median, 49.0 * std::f64::consts::LN_2, 4e-16);
    for (mean, message) in [
        (0.0, "mean = 0.0 must be positive"),
        (-2.0, "mean = -2.0 must be positive"),
        (f64::NAN, "mean = NaN must be finite"),
        (f64::INFINITY, "mean = inf must be finite"),
        (1e307, "mean = 1e307 is too large: samples could overflow"),
        (1e-305, "mean = 1e-305 is too small: samples could round to 0"),
        (5e-324, "mean = 5e-324 is too small: samples could round to 0"),
    ] {
        assert_refused(Exponential::try_from_mean(mean), message);
    }
    assert_refused(
        Exponential::try_from_mean(1e38_f32),
        "mean = 1e38 is too large: samples could overflow",
    );
}

#[test]
fn a_log_normal_takes_a_zscore() {
    let it = LogNormal::new(3.0, 0.5);
    assert_close(it.from_zscore(-4.0), std::f64::consts::E, 3e-16);
    assert_eq!(LogNormal::new(3.0, 0.5).from_zscore(-4.0_f32), std::f32::consts::E);
    assert_eq!(
        it.from_zscore(Gaussian::default().sample(&mut seeded(1))),
        it.sample(&mut seeded(1))
    );
    assert_eq!([f64::NEG_INFINITY, f64::INFINITY].map(|z| it.from_zscore(z)), [0.0, f64::INFINITY]);
    assert!(it.from_zscore(f64::NAN).is_nan());
}

#[test]
fn generic_code_has_all_the_arithmetic_operators() {
    fn mirrored_zscore<F: rand_gauss::Float>(it: Gaussian<F>, x: F) -> F {
        -(x - it.mean()) / it.std_dev()
    }
    assert_eq!(mirrored_zscore(Gaussian::new(1.0_f32, 2.0), 4.0), -1.5);
}

#[test]
fn the_standard_gaussian_and_the_default_are_mean_0_and_sigma_1() {
    fn check<F: Real>() {
        let standard = Gaussian::new(F::of(0.0), F::of(1.0));
        assert_eq!(Gaussian::default(), standard);
        let values: Vec<F> = StandardGaussian.sample_iter(seeded(1)).take(5000).collect();
        assert!(values.into_iter().eq(standard.samples(&mut seeded(1)).take(5000)));
    }
    check::<f64>();
    check::<f32>();
}

#[test]
fn samples_outlives_a_temporary_distribution() {
    let mut rng = seeded(1);
    let mut samples = Gaussian::new(0.0, 1.0).samples(&mut rng);
    assert_eq!(samples.next(), Some(Gaussian::new(0.0, 1.0).sample(&mut seeded(1))));
}

#[test]
fn a_users_method_gets_every_verb() {
    #[derive(Clone, Copy)]
    struct Echo;

    impl GaussianMethod for Echo {
        fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
            source.next_word() as f64
        }
    }

    let (gaussian, source) =
        (Gaussian::new(1.0, 2.0).with_method(Echo), &mut script(&[0, 1, 2, 3]));
    let mut out = [0.0; 2];
    gaussian.fill(source, &mut out);
    assert_eq!((out, gaussian.sample(source)), ([1.0, 3.0], 5.0));
    assert_eq!(gaussian.samples(source).next(), Some(7.0));
}

#[test]
fn points_become_their_words() {
    let mut points = Points::new([0.0, -0.0, 0.75, 1.0_f64.next_down(), 1e-300, 1.0]);
    assert_eq!([(); 6].map(|()| points.next_word()), [0, 0, 3 << 62, !2047, 0, u64::MAX]);
    assert_eq!(panic_of(|| points.next_word()), "the points ran out");
    assert_close(Exponential::new(1.0).sample(&mut Points::new([0.75_f32])), 4_f64.ln(), 1e-15);
    for bad in [1.0_f64.next_up(), -1e-300, f64::NAN, f64::INFINITY] {
        let message = panic_of(|| Points::new([bad]).next_word());
        assert_eq!(message, format!("point = {bad:?} must be in [0, 1]"));
    }
}
