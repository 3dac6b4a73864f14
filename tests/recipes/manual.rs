//! Runs the code on the manual's pages that need other crates.
#![doc = include_str!("../../docs/covariances.md")]
#![doc = include_str!("../../docs/everyday.md")]
