//! The tests of the public interface, as one program so that they build once. The folders are named
//! after those of `src/`, apart from `statistics` and the shared `helpers`.

#[path = "../common/mod.rs"]
mod common;

#[path = "../common/allocator.rs"]
mod allocator;

mod helpers {
    pub mod draws;
    #[cfg(feature = "alloc")]
    pub mod matrices;
    pub mod quadrature;
}

mod statistics {
    pub mod bins_tails_and_lags;
    pub mod kolmogorov_smirnov;
    pub mod moments;
}

mod source {
    pub mod adapters;
    pub mod own_generators;
    pub mod quasi_random;
    pub mod stream;
}

mod method {
    pub mod extreme_words;
    pub mod rounding_errors;
    pub mod ziggurat32;
}

mod distribution {
    pub mod allocation;
    pub mod interface;
    pub mod log_normal;
    pub mod parameters;
    pub mod same_bits;
    pub mod sampling_calls;
    pub mod truncated;
    pub mod truncated_quantile;
    pub mod upgrading;
}

mod law {
    pub mod intervals;
    pub mod single_calls;
    pub mod slices;
}

#[cfg(feature = "alloc")]
mod multivariate {
    pub mod arrays;
    pub mod computed_matrices;
    pub mod covariance_forms;
    pub mod definite;
    pub mod density;
    pub mod error_advice;
    pub mod factors;
    pub mod mixed_units;
    pub mod narrow_factors;
}

#[cfg(feature = "alloc")]
mod brownian {
    pub mod paths;
}

use common::panic_of;

#[track_caller]
fn assert_close(actual: f64, expected: f64, relative: f64) {
    assert!((actual - expected).abs() <= relative * expected.abs(), "{actual:e}, not {expected:e}");
}
