//! Runs the code on the manual's page that needs a serde format.
#![doc = include_str!("../../docs/reproducibility.md")]
