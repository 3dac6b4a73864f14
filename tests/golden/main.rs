//! One set of exact vectors for every target and vector level. They prove stability, not accuracy.
//!
//! A released line of `data/golden.txt` changes only with an entry in the changelog. A new sampler adds
//! the line that its failure prints.

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "alloc")]
mod covariances;
mod forms;
mod laws;
mod parameters;
#[cfg(feature = "alloc")]
mod paths;
mod samples;

use std::sync::LazyLock;

use common::samplers::digest;

const GOLDEN: &str = include_str!("../data/golden.txt");

/// Each vector's name, and its words.
type Vectors = Vec<(String, Vec<u64>)>;

/// A line holds a vector's name, its first word, and a digest of all its words.
fn lines_of(vectors: Vectors) -> Vec<String> {
    let line =
        |(name, words): (_, Vec<_>)| format!("{name} {:016x} {:016x}", words[0], digest(&words));
    vectors.into_iter().map(line).collect()
}

#[track_caller]
fn assert_among(lines: &[&str], others: &[&str], complaint: &str) {
    let missing = Vec::from_iter(lines.iter().copied().filter(|line| !others.contains(line)));
    assert!(missing.is_empty(), "{complaint}:\n{}\n", missing.join("\n"));
}

/// Makes a test of each function that gives vectors, and one test that no line of the file is left
/// unchecked. They share their lines, so each vector is computed once.
macro_rules! golden_tests {
    ($($(#[$only:meta])? $module:ident::$name:ident),+ $(,)?) => {
        $($(#[$only])? mod $name {
            use super::*;

            pub static LINES: LazyLock<Vec<String>> = LazyLock::new(|| lines_of(crate::$module::$name()));

            #[test]
            fn are_unchanged() {
                let computed = Vec::from_iter(LINES.iter().map(String::as_str));
                assert_among(&computed, &Vec::from_iter(GOLDEN.lines()), "these are not in golden.txt");
            }
        })+

        /// It needs every vector, so it is skipped wherever those named `large_` are.
        #[cfg(feature = "alloc")]
        #[test]
        fn small_and_large_vectors_cover_the_whole_file() {
            let computed = Vec::from_iter([$(&*$name::LINES),+].into_iter().flatten().map(String::as_str));
            assert_among(&Vec::from_iter(GOLDEN.lines()), &computed, "no test computes these lines");
        }
    };
}

golden_tests!(
    samples::samplers,
    samples::arrays,
    samples::streams,
    samples::own_generators,
    samples::constructors,
    samples::truncated_quantiles,
    samples::rare_halves,
    samples::boundaries,
    #[cfg(feature = "alloc")]
    samples::long_and_singular_rows,
    #[cfg(feature = "alloc")]
    samples::inexact_covariances,
    parameters::scalar_distributions,
    #[cfg(feature = "alloc")]
    covariances::small_families,
    #[cfg(feature = "alloc")]
    covariances::large_families,
    #[cfg(feature = "alloc")]
    covariances::flaws_in_small_variances,
    #[cfg(feature = "alloc")]
    covariances::exact_factors_under_each_tolerance,
    #[cfg(feature = "alloc")]
    covariances::large_and_small_factors_by_each_method,
    forms::arrays_in_each_form,
    forms::accepted_precisions,
    #[cfg(feature = "alloc")]
    forms::small_matrices_in_each_form,
    #[cfg(feature = "alloc")]
    forms::large_matrices_in_each_form,
    #[cfg(feature = "alloc")]
    forms::large_narrow_factors,
    #[cfg(feature = "alloc")]
    forms::definite_matrices,
    #[cfg(feature = "alloc")]
    paths::brownian_paths,
    laws::scalar_laws,
    laws::extreme_laws,
    laws::intervals_and_moments,
    laws::truncated_densities,
    laws::truncated_slices,
    laws::slices,
    laws::large_sweeps_of_slices,
    #[cfg(feature = "alloc")]
    laws::densities_of_many_rows,
    laws::multivariate_densities,
);
