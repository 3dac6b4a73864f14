//! The draws that the statistical tests share, and a test of them for each method.

use rand_gauss::{BoxMuller, Gaussian, Stream, Uniform};

use crate::common::methods::each_method;
use crate::common::samplers::{CORRELATION, Expected, Sampler, run, tables};
use crate::common::sources::seeded;
use crate::common::statistics::FALSE_ALARM;
use crate::helpers::quadrature::Quadrature;

/// Enough that a tail of 3e-5, beyond 4 sigma, expects over 60.
pub const COUNT: usize = 1 << 21;
/// The `f32` lanes of the widest vector.
pub const LANES: usize = 16;

/// Gives the name and the p-value of each check that it makes.
pub type Checks = fn(&Quadrature, &[f64]) -> Vec<(String, f64)>;

/// The names of the checks that these values fail.
pub fn failed(checks: Checks, reference: &Quadrature, values: &[f64]) -> Vec<String> {
    assert!(values.iter().all(|x| x.is_finite()));
    let failed =
        checks(reference, values).into_iter().filter(|(_, p)| p.is_nan() || *p < FALSE_ALARM);
    failed.map(|(name, p)| format!("{name}: p = {p:e}")).collect()
}

/// If rows have the chain's covariance, this leaves independent standard values.
fn whiten(row: &mut [f64]) {
    for i in (1..row.len()).rev() {
        let expected = i as f64 + CORRELATION * (row[i - 1] - (i - 1) as f64);
        row[i] = (row[i] - expected) / (1.0 - CORRELATION * CORRELATION).sqrt();
    }
}

/// The name of the test that a sampler belongs to.
pub fn group(sampler: &Sampler) -> String {
    let name = sampler.name.split(['/', '[']).next().unwrap();
    if sampler.name.starts_with("multivariate") {
        "multivariate".into()
    } else {
        name.replace('-', "_")
    }
}

/// Each sampler of a group passes: in `f64` from a `Stream`, and in `f32` from another generator.
pub fn assert_group_passes(name: &str, checks: Checks) {
    let [doubles, singles] = tables();
    let pairs: Vec<_> = doubles.iter().zip(&singles).filter(|it| group(it.0) == name).collect();
    assert!(!pairs.is_empty());
    for (double, single) in pairs {
        let reference = Quadrature::of(double.expected);
        for (sampler, source) in
            [(double, &mut Stream::new(1) as &mut dyn Uniform), (single, &mut seeded(1))]
        {
            let mut values = run(&sampler.fill, source, COUNT.next_multiple_of(sampler.row_length));
            values.chunks_mut(sampler.row_length).for_each(whiten);
            let failed = failed(checks, &reference, &values);
            assert!(failed.is_empty(), "{}: {failed:?}", sampler.name);
        }
    }
}

/// Standard Gaussian values with this fault fail each check whose name starts with a catcher.
#[track_caller]
pub fn assert_caught(checks: Checks, fault: fn(&mut Vec<f64>), catchers: &[&str]) {
    let mut values = vec![0.0; COUNT];
    Gaussian::new(0.0, 1.0).with_method(BoxMuller).fill(&mut seeded(1), &mut values);
    fault(&mut values);
    let failed =
        failed(checks, &Quadrature::of(Expected::Gaussian { mean: 0.0, std_dev: 1.0 }), &values);
    for catcher in catchers {
        assert!(failed.iter().any(|name| name.starts_with(catcher)), "{catcher}: {failed:?}");
    }
}

/// Makes a test of these checks for each method, and one for the multivariate samplers.
macro_rules! test_each_method {
    ($checks:expr) => {
        macro_rules! test {
            ($group:ident, $_distribution:ident, $_method:ident, $_words:ident, $_points:ident) => {
                #[test]
                fn $group() {
                    crate::helpers::draws::assert_group_passes(stringify!($group), $checks);
                }
            };
        }
        crate::common::methods::each_method!(test);

        #[cfg(feature = "alloc")]
        #[test]
        fn multivariate() {
            crate::helpers::draws::assert_group_passes("multivariate", $checks);
        }
    };
}

#[test]
fn no_sampler_is_left_out() {
    let mut groups = vec!["multivariate"];
    macro_rules! add {
        ($group:ident, $($rest:tt)*) => {
            groups.push(stringify!($group))
        };
    }
    each_method!(add);
    assert!(tables().iter().flatten().all(|sampler| groups.contains(&&*group(sampler))));
}

pub(crate) use test_each_method;
