//! The tests of the public interface, as one program so that they build once. The folders are named
//! after those of `src/`, apart from `statistics` and the shared `helpers`.

#[path = "../common/mod.rs"]
mod common;

#[path = "../common/allocator.rs"]
mod allocator;

mod helpers {
    pub mod assertions;
    pub mod battery;
    #[cfg(feature = "alloc")]
    pub mod computed;
    pub mod draws;
    #[cfg(feature = "alloc")]
    pub mod flawed;
    #[cfg(feature = "alloc")]
    pub mod matrices;
    pub mod quadrature;
}

mod statistics {
    mod bins_tails_and_lags;
    mod kolmogorov_smirnov;
    mod moments;
}

mod source {
    mod adapters;
    mod own_generators;
    mod quasi_random;
    mod stream;
}

mod method {
    mod extreme_words;
    mod rounding_errors;
    mod ziggurat32;
}

mod distribution {
    mod allocation;
    mod interface;
    mod log_normal;
    mod parameters;
    mod same_bits;
    mod sampling_calls;
    mod truncated;
    mod truncated_quantile;
}

mod law {
    mod intervals;
    mod single_calls;
    mod slices;
}

#[cfg(feature = "alloc")]
mod multivariate {
    mod arrays;
    mod computed_matrices;
    mod covariance_forms;
    mod default_rule;
    mod definite;
    mod density;
    mod error_advice;
    mod factors;
    mod mixed_units;
    mod narrow_factors;
}

#[cfg(feature = "alloc")]
mod brownian {
    mod paths;
}
