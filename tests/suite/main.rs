//! The tests of the public interface, as one program so that they build once.

#[path = "../common/mod.rs"]
mod common;

#[path = "../common/allocator.rs"]
mod allocator;

mod accuracy;
mod allocation;
#[cfg(feature = "alloc")]
mod arrays;
mod battery;
#[cfg(feature = "alloc")]
mod brownian;
mod cases;
#[cfg(feature = "alloc")]
mod covariances;
#[cfg(feature = "alloc")]
mod definite;
mod density;
mod density_slices;
mod draws;
#[cfg(feature = "alloc")]
mod forms;
mod half_words;
mod interface;
mod intervals;
mod kolmogorov_smirnov;
mod law;
mod log_normal;
#[cfg(feature = "alloc")]
mod matrices;
mod moments;
#[cfg(feature = "alloc")]
mod multivariate;
#[cfg(feature = "alloc")]
mod multivariate_density;
#[cfg(feature = "alloc")]
mod narrow_factors;
mod own_generators;
mod parameters;
mod promises;
mod quasi_random;
#[cfg(feature = "alloc")]
mod remedies;
mod sources;
mod stream;
mod truncated;
mod truncated_quantile;
#[cfg(feature = "alloc")]
mod units;
mod upgrading;
mod verbs;

use common::panic_of;

#[track_caller]
fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual:e}, not {expected:e}");
}
