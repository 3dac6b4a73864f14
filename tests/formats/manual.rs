//! Runs the code on the manual's pages that need a serde format.
#![doc = include_str!("../../docs/reproducibility.md")]
#![doc = include_str!("../../docs/serde-formats.md")]
