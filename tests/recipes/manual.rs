//! Runs the code on the manual's page that needs matrix libraries, and tests recipes at large sizes.
#![doc = include_str!("../../docs/covariances.md")]

#[cfg(test)]
mod matrices;
#[cfg(test)]
mod nearest;
#[cfg(test)]
mod paths;

#[cfg(test)]
mod recipes {
    use nalgebra::{DMatrix, DVector};
    use rand_gauss::*;

    include!(concat!(env!("OUT_DIR"), "/covariances.rs"));
    include!(concat!(env!("OUT_DIR"), "/brownian-motion.rs"));
}
