//! Brownian paths: their exact covariance, their order of construction, and their samples.

#[allow(dead_code, reason = "the test does not call its `main`")]
#[path = "../../../examples/asian_option.rs"]
mod asian_option;

use rand::distr::Distribution;
use rand_gauss::{
    BrownianMotion, Gaussian, GaussianMethod, InverseCdf, Polar, Stream, Uniform, Ziggurat,
    Ziggurat32,
};

use crate::allocator::bytes_allocated_by;
use crate::common::families::{below, magnitude};
use crate::common::panic_of;
use crate::common::samplers::{Expected, Real, narrow};
use crate::common::sources::seeded;
use crate::common::statistics::{FALSE_ALARM, mean_p};
use crate::helpers::battery::{kolmogorov_smirnov, moments};
use crate::helpers::draws::failed;
use crate::helpers::quadrature::Quadrature;

fn running_sum(steps: impl IntoIterator<Item = f64>) -> Vec<f64> {
    steps
        .into_iter()
        .scan(0.0, |sum, step| {
            *sum += step;
            Some(*sum)
        })
        .collect()
}

/// Whole days: every day, weekdays, and days at random intervals with repeats among them.
fn calendars(n: usize) -> [Vec<f64>; 3] {
    let rng = &mut seeded(n as u64);
    [
        running_sum(vec![1.0; n]),
        running_sum((0..n).map(|day| if day % 5 == 4 { 3.0 } else { 1.0 })),
        running_sum((0..n).map(|_| below(rng, 9) as f64)),
    ]
}

/// Even, uneven, repeated and clustered times, and times that start with zeros.
fn schedules() -> Vec<Vec<f64>> {
    let (rng, mut all) = (&mut seeded(1), vec![vec![0.0; 3], vec![0.0, -0.0, 2.0, 2.0, 2.0]]);
    for n in [1, 2, 3, 7, 16, 45] {
        all.extend(calendars(n));
        all.push(running_sum((0..n).map(|_| rng.next_f64())));
        all.push(running_sum(
            (0..n).map(|i| if i % 6 == 5 { 1.0 } else { 1e-12 * rng.next_f64() }),
        ));
        let mut scattered = Vec::from_iter((0..n).map(|_| magnitude(rng, 100)));
        scattered.sort_by(f64::total_cmp);
        all.push(scattered);
    }
    all
}

/// A path is linear in its standard values. This is the path that each one makes by itself.
fn responses<F: Real>(times: &[F]) -> Vec<Vec<f64>> {
    let (motion, n) = (BrownianMotion::new(times), times.len());
    let response = |k: usize| {
        let mut path = vec![F::of(f64::NAN); n];
        motion.from_zscores(&Vec::from_iter((0..n).map(|i| F::of(f64::from(i == k)))), &mut path);
        path.into_iter().map(F::into).collect()
    };
    (0..n).map(response).collect()
}

/// The first entry that each standard value moves most, which is the one that it sets.
fn order<F: Real>(times: &[f64]) -> Vec<usize> {
    let peak = |path: Vec<f64>| {
        (0..path.len()).fold(0, |best, i| if path[i] > path[best] { i } else { best })
    };
    responses::<F>(&narrow(times)).into_iter().map(peak).collect()
}

#[test]
fn the_covariance_is_the_earlier_time() {
    fn check<F: Real>(times: &[F]) {
        let responses = responses(times);
        for (j, &t) in times.iter().enumerate() {
            for (i, &s) in times[..=j].iter().enumerate() {
                let covariance: f64 = responses.iter().map(|path| path[i] * path[j]).sum();
                assert!(
                    (covariance - s.into()).abs()
                        <= 16.0 * F::EPSILON * s.into().sqrt() * t.into().sqrt(),
                    "{times:?} at {i}, {j}"
                );
            }
        }
    }
    for times in schedules() {
        check(&times);
        check::<f32>(&narrow(&times));
    }
    check(&[1e-300, 1e-150, 1.0]);
    check(&[1e150, 1.5e150, 2e150]);
}

#[test]
fn each_value_sets_the_time_with_the_most_variance_left() {
    for times in schedules() {
        let responses = responses(&times);
        assert_eq!(responses[0][times.len() - 1], times[times.len() - 1].sqrt());
        for first in 0..times.len() {
            // What a time has left is the variance that the remaining values give it.
            let left =
                |i: usize| responses[first..].iter().map(|path| path[i] * path[i]).sum::<f64>();
            let taken = responses[first].iter().fold(0.0, |most, x| (x * x).max(most));
            let rounding = 16.0 * f64::EPSILON * times[times.len() - 1];
            assert!(
                (0..times.len()).all(|i| left(i) <= taken * (1.0 + 1e-8) + rounding),
                "{times:?} at {first}"
            );
        }
    }
    // By time and not by index, and with ties from left to right.
    assert_eq!(order::<f64>(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0]), [7, 3, 1, 5, 0, 2, 4, 6]);
    assert_eq!(order::<f64>(&[1.0, 2.0, 3.0]), [2, 0, 1]);
    assert_eq!(order::<f64>(&[1e-20, 2e-20, 3e-20, 0.5, 1.0]), [4, 3, 2, 0, 1]);
}

#[test]
fn the_unit_of_time_does_not_change_the_order() {
    for n in [3, 5, 12, 30, 52, 100, 252, 365, 1000] {
        for days in calendars(n) {
            for unit in [365.0, 365.25, 252.0, 1.0 / 86_400.0, 1e-20] {
                let converted = Vec::from_iter(days.iter().map(|day| day / unit));
                assert_eq!(order::<f64>(&converted), order::<f64>(&days), "{n} dates over {unit}");
                assert_eq!(order::<f32>(&converted), order::<f32>(&days), "{n} dates over {unit}");
            }
        }
        assert_eq!(
            order::<f64>(&running_sum(vec![1.0 / 252.0; n])),
            order::<f64>(&calendars(n)[0])
        );
    }
}

#[test]
fn a_time_of_0_gives_0_and_a_repeated_time_the_same_level() {
    let motion = BrownianMotion::new(&[0.0_f64, 0.0, 0.5, 0.5, 0.5, 1.0, 1.0]);
    for path in motion.sample_vec(&mut seeded(1), 100).chunks(7) {
        assert_eq!([path[0].to_bits(), path[1].to_bits()], [0; 2]);
        assert!(path[2..] == [path[2], path[2], path[2], path[5], path[5]] && path[2] != path[5]);
    }
}

#[test]
fn fill_takes_the_values_of_a_gaussian_fill_and_allocates_nothing() {
    fn check<F: Real>(method: impl GaussianMethod) {
        for (n, paths) in [(1, 1), (3, 0), (3, 1), (3, 401), (511, 3), (2049, 3)] {
            let motion = BrownianMotion::<F>::new(&narrow(&calendars(n)[2])).with_method(method);
            let (mut first, mut second) = (Stream::new(1), Stream::new(1));
            let z = Gaussian::default().with_method(method).sample_vec(&mut first, n * paths);
            let (mut expected, mut out) = (z.clone(), vec![F::of(f64::NAN); n * paths]);
            z.chunks(n)
                .zip(expected.chunks_mut(n))
                .for_each(|(z, path)| motion.from_zscores(z, path));
            assert_eq!(bytes_allocated_by(|| motion.fill(&mut second, &mut out)), 0);
            assert!(out == expected && first == second, "{paths} paths of {n}");
        }
    }
    check::<f64>(Ziggurat);
    check::<f64>(Polar);
    check::<f32>(Ziggurat32);

    let motion = BrownianMotion::new(&[1.0, 2.0]);
    assert_eq!(
        Distribution::sample(&motion, &mut seeded(1)),
        motion.sample_vec(&mut seeded(1), 2)[..2]
    );
    assert_eq!(motion.times(), [1.0, 2.0]);
}

#[test]
fn construction_takes_linear_memory() {
    let times = running_sum(vec![1.0; 100_000]);
    assert!(bytes_allocated_by(|| drop(BrownianMotion::new(&times))) < 300 * times.len());
}

#[test]
fn increments_are_independent_gaussians() {
    fn check<F: Real>(method: impl GaussianMethod, source: &mut dyn Uniform) {
        const PATHS: usize = 40_000;
        let times = running_sum((0..13).map(|i| [1.0, 0.125, 3.0, 0.5][i % 4]));
        let n = times.len();
        let levels =
            BrownianMotion::<F>::new(&narrow(&times)).with_method(method).sample_vec(source, PATHS);
        let increment = |at: usize| match at % n {
            0 => levels[at].into() / times[0].sqrt(),
            i => (levels[at].into() - levels[at - 1].into()) / (times[i] - times[i - 1]).sqrt(),
        };
        let z = Vec::from_iter((0..levels.len()).map(increment));
        let standard = Quadrature::of(Expected::Gaussian { mean: 0.0, std_dev: 1.0 });
        assert_eq!([moments, kolmogorov_smirnov].map(|it| failed(it, &standard, &z)), [[""; 0]; 2]);
        for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let mean = z.chunks(n).map(|z| z[i] * z[j]).sum::<f64>() / PATHS as f64;
            let expected = f64::from(i == j);
            assert!(
                mean_p(mean, expected, 1.0 + expected, PATHS) > FALSE_ALARM,
                "{i} and {j}: {mean}"
            );
        }
    }
    check::<f64>(Ziggurat, &mut Stream::new(1));
    check::<f32>(Ziggurat32, &mut seeded(1));
    check::<f64>(InverseCdf, &mut seeded(2));
}

/// The ratio of the errors is about 1/7. Each is measured on 64 scrambles, so the square of the measured
/// ratio over the true one has the distribution F(64, 64). To fail, that would have to exceed 4,
/// which it does less than once in 1e7 times.
#[test]
fn the_bridge_cuts_the_error_of_sobol_points_to_a_third() {
    use asian_option::{Way, error};

    let [sum, bridge] = [Way::SobolRunningSum, Way::SobolBridge].map(|way| error(way, 1024));
    assert!(bridge <= sum / 3.0, "{bridge} against {sum}");
}

#[test]
fn bad_input_is_named() {
    let refusal = |times: &[f32]| BrownianMotion::try_new(times).unwrap_err().to_string();
    assert_eq!(refusal(&[]), "times is empty: its length must be at least 1");
    assert_eq!(refusal(&[0.1, f32::NAN]), "times[1] = NaN must be finite");
    assert_eq!(refusal(&[0.1, 0.2, f32::INFINITY]), "times[2] = inf must be finite");
    assert_eq!(refusal(&[-0.1, 0.2]), "times[0] = -0.1 must not be negative");
    assert!(
        refusal(&[0.1, 0.3, 0.2])
            .starts_with("times[2] = 0.2 must not be less than times[1] = 0.3. Give")
    );
    assert_eq!(panic_of(|| BrownianMotion::new(&[-1.0])), "times[0] = -1.0 must not be negative");

    let (motion, rng) = (BrownianMotion::new(&[1.0, 2.0]), &mut seeded(1));
    assert_eq!(
        panic_of(|| motion.fill(rng, &mut [0.0; 5])),
        "out has length 5, which is not whole paths of length 2"
    );
    assert!(panic_of(|| motion.sample_vec(rng, usize::MAX)).contains("more values than a Vec"));
    let from =
        |z: &[f64], length: usize| panic_of(|| motion.from_zscores(z, &mut vec![0.0; length]));
    assert_eq!(from(&[0.0], 2), "z has length 1, but times has length 2");
    assert_eq!(from(&[0.0; 2], 3), "path has length 3, but times has length 2");
    assert!(from(&[0.0, f64::NEG_INFINITY], 2).starts_with("z[1] = -inf must be finite"));
}
