//! What the test programs share. Each uses only a part.
#![allow(dead_code)]

#[cfg(feature = "alloc")]
pub mod factors;
pub mod families;
pub mod kernels;
pub mod laws;
pub mod leftover;
pub mod methods;
mod panics;
pub mod samplers;
pub mod sources;
pub mod statistics;
pub mod sweeps;

#[allow(unused_imports)]
pub use panics::panic_of;
