//! Every constructor gives a clear error, or a distribution that keeps its promises.

use std::sync::{Arc, Mutex};
use std::{panic, thread};

use rand_gauss::{Error, Exponential, Gaussian, LogNormal, Polar, TruncatedGaussian, Ziggurat};

use crate::common::families::extreme;
use crate::common::panic_of;
use crate::common::samplers::Real;
use crate::common::sources::{script, seeded, stressful};
use crate::helpers::assertions::assert_refused;

const INF: f64 = f64::INFINITY;
const NAN: f64 = f64::NAN;

fn check_messages<F: Real>() {
    let gaussian = |mu, sigma| Gaussian::try_new(F::of(mu), F::of(sigma));
    assert_refused(gaussian(NAN, 1.0), "mu (mean) = NaN must be finite");
    assert_refused(gaussian(-INF, 1.0), "mu (mean) = -inf must be finite");
    assert_refused(gaussian(0.0, NAN), "sigma (std_dev) = NaN must be finite");
    assert_refused(gaussian(0.0, INF), "sigma (std_dev) = inf must be finite");
    for mu in [-5.0, 0.0, 5.0] {
        assert_refused(gaussian(mu, -0.1), "sigma (std_dev) = -0.1 must not be negative");
    }

    for (rate, fault) in [
        (0.0, "positive"),
        (-0.0, "positive"),
        (-1.0, "positive"),
        (NAN, "finite"),
        (INF, "finite"),
    ] {
        assert_refused(
            Exponential::try_new(F::of(rate)),
            &format!("rate = {rate:?} must be {fault}"),
        );
    }

    let moments = |mean, std_dev| LogNormal::try_from_mean_std_dev(F::of(mean), F::of(std_dev));
    assert_refused(moments(-1.0, 0.0), "mean = -1.0 must be positive");
    assert_refused(moments(1.0, -2.0), "std_dev = -2.0 must not be negative");

    let truncated = |mu, sigma, lower, upper| {
        TruncatedGaussian::try_new(F::of(mu), F::of(sigma), F::of(lower), F::of(upper))
    };
    for (lower, upper) in [(NAN, 1.0), (0.0, NAN), (2.0, 1.0), (INF, INF), (-INF, -INF)] {
        let bounds = format!("lower = {lower:?} and upper = {upper:?}");
        assert_refused(
            truncated(0.0, 1.0, lower, upper),
            &format!("no real number lies between the bounds {bounds}"),
        );
    }
    for (mu, bound) in [(0.0, "lower = 1.0"), (3.0, "upper = 2.0")] {
        let message =
            format!("sigma = 0 puts all the mass at mu (mean) = {mu:?}, beyond the bound {bound}");
        assert_refused(truncated(mu, 0.0, 1.0, 2.0), &message);
    }
}

#[test]
fn errors_name_the_parameter_and_its_value() {
    check_messages::<f64>();
    check_messages::<f32>();
    let overflow =
        |location| format!("samples could overflow with {location} and sigma (std_dev) = 1e308");
    assert_refused(Gaussian::try_new(1e308, 1e308), &overflow("mu (mean) = 1e308"));
    assert_refused(TruncatedGaussian::try_new(0.0, 1e308, 1e308, INF), &overflow("lower = 1e308"));
    assert_refused(
        Exponential::try_new(1e-320),
        "rate = 1e-320 is too small: samples could overflow",
    );
    assert_refused(
        Exponential::try_new(1e30_f32),
        "rate = 1e30 is too large: samples could round to 0",
    );

    let error = LogNormal::try_new(0.0, -2.5).unwrap_err();
    assert!(matches!(error, Error::Negative(it) if (it.name(), it.value()) == ("sigma", -2.5)));
    assert_eq!(format!("{error:?}"), "Negative(sigma (std_dev) = -2.5)");
}

#[test]
fn the_documented_limits_are_where_refusal_starts() {
    assert!(
        Gaussian::try_new(-1e308, 5.6e306).is_ok() && Gaussian::try_new(-1e308, 5.8e306).is_err()
    );
    assert!(
        Gaussian::try_new(0.0_f32, 2.4e37).is_ok() && Gaussian::try_new(0.0_f32, 2.5e37).is_err()
    );
    // Half the gap above `f32::MAX` is 2^103, which is 14 times 7.24e29.
    for mu in [f32::MIN, f32::MAX] {
        let accepted =
            [0.0, 9e28, 7.2e29, 7.3e29].map(|sigma| Gaussian::try_new(mu, sigma).is_ok());
        assert_eq!(accepted, [true, true, true, false]);
    }
    assert!(Gaussian::try_new(-1.0, -0.0).is_ok() && Gaussian::try_new(-1.0, -5e-324).is_err());
    assert!(Gaussian::try_new(1e300, -0.0).is_ok() && Gaussian::try_new(1e300, -1e-300).is_err());
    let accepted =
        [3.1e-307, 3.2e-307, 1e304, 1.2e304].map(|rate| Exponential::try_new(rate).is_ok());
    assert_eq!(accepted, [false, true, true, false]);
    let accepted =
        [1.6e-37_f32, 1.7e-37, 3.8e25, 3.9e25].map(|rate| Exponential::try_new(rate).is_ok());
    assert_eq!(accepted, [false, true, true, false]);
}

#[test]
fn constructors_panic_with_the_same_words_at_the_callers_line() {
    let (files, this_thread) = (Arc::new(Mutex::new(Vec::new())), thread::current().id());
    let (seen, previous) = (files.clone(), panic::take_hook());
    panic::set_hook(Box::new(move |info| {
        if thread::current().id() == this_thread {
            seen.lock().unwrap().push(info.location().unwrap().file().to_owned());
        }
        previous(info);
    }));
    macro_rules! check {
        ($type:ty: $new:ident / $try_new:ident $arguments:tt) => {
            assert_refused(<$type>::$try_new $arguments, &panic_of(|| <$type>::$new $arguments));
            let file = files.lock().unwrap().pop();
            assert_eq!(file.as_deref(), Some(file!()));
        };
    }
    check!(Gaussian: new / try_new(0.0, -1.0));
    check!(Exponential: new / try_new(0.0));
    check!(Exponential: from_mean / try_from_mean(0.0));
    check!(LogNormal: new / try_new(NAN, 1.0));
    check!(LogNormal: from_mean_std_dev / try_from_mean_std_dev(0.0, 1.0));
    check!(TruncatedGaussian: new / try_new(0.0, 1.0, 2.0, 1.0));
    #[cfg(feature = "alloc")]
    {
        use rand_gauss::{Covariance, MultivariateGaussian};
        check!(MultivariateGaussian: new / try_new(&[0.0], &[-1.0]));
        check!(MultivariateGaussian: with_covariance / try_with_covariance(&[0.0], Covariance::new(&[])));
    }
}

fn check_extremes<F: Real>() {
    let (mut rng, mut source) = (seeded(1), stressful(1));
    let mut accepted = [0; 5];
    for round in 0..200_000 {
        let [a, b, lower, other] = [(); 4].map(|()| extreme::<F>(&mut rng));
        let nearly_lower =
            F::of(lower.into() * [1.0, 1.0 + f64::EPSILON, 1.0 + 2e-7, 1.5][round / 2 % 4]);
        let upper = if round % 2 == 0 { other } else { nearly_lower };
        let mut assert_all = |which: usize, holds: bool| {
            assert!(holds, "constructor {which} with {:?}", [a, b, lower, upper]);
            accepted[which] += 1;
        };
        if let Ok(it) = Gaussian::try_new(a, b) {
            // No words give a larger value than these.
            let farthest = it.with_method(Polar).sample(&mut script(&[(1 << 63) + 8, 1 << 63]));
            assert_all(
                0,
                it.samples(&mut source).take(8).chain([farthest]).all(|x| x.into().is_finite()),
            );
        }
        if let Ok(it) = Exponential::try_new(a) {
            let ends = [0, u64::MAX].map(|word| it.sample(&mut script(&[word])));
            let mut waits = it.with_method(Ziggurat).samples(&mut source).take(8).chain(ends);
            assert_all(1, waits.all(|x| x.into() > 0.0 && x.into() < INF));
        }
        for (which, made) in
            [(2, LogNormal::try_new(a, b)), (3, LogNormal::try_from_mean_std_dev(a, b))]
        {
            if let Ok(it) = made {
                assert_all(which, it.samples(&mut source).take(8).all(|x| x.into() >= 0.0));
            }
        }
        if let Ok(it) = TruncatedGaussian::try_new(a, b, lower, upper) {
            let is_inside = |x: F| x.into().is_finite() && lower <= x && x <= upper;
            assert_all(4, it.samples(&mut source).take(8).all(is_inside));
        }
    }
    assert!(accepted.iter().all(|&count| count > 20_000), "{accepted:?}");
}

#[test]
fn extreme_parameters_are_refused_or_keep_the_promises() {
    check_extremes::<f64>();
    check_extremes::<f32>();
}
