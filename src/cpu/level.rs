//! Finds this CPU's vector level: the widest set of vector instructions that it supports.

/// Proof that the CPU supports a level: only the `cpu` module can make one.
#[derive(Clone, Copy)]
pub(crate) struct Level(pub(super) Name);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    Baseline,
    Avx2,
    Avx512,
}

/// The highest level to use. An environment variable can lower it while compiling, to measure a
/// lower level or to keep a CPU off AVX-512.
const CAP: Name = match option_env!("RAND_GAUSS_MAX_LEVEL") {
    None => Name::Avx512,
    Some(name) => match name.as_bytes() {
        b"baseline" => Name::Baseline,
        b"avx2" => Name::Avx2,
        b"avx512" => Name::Avx512,
        _ => panic!("RAND_GAUSS_MAX_LEVEL must be baseline, avx2 or avx512"),
    },
};

/// Whether the CPU has all of these features. With `std` it asks the CPU, and otherwise it goes by
/// what the compiler was told.
macro_rules! has {
    ($($feature:tt),+) => {{
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
        let present = $(std::is_x86_feature_detected!($feature))&&+;
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", feature = "std")))]
        let present = cfg!(all(target_arch = "x86_64", $(target_feature = $feature),+));
        present
    }};
}

impl Level {
    /// Whether a [`Vector`](super::Vector) exists at this level.
    #[inline(always)]
    pub(crate) fn has_vectors(self) -> bool {
        self.0 != Name::Baseline
    }

    #[inline]
    pub(super) fn best() -> Self {
        let avx2 = has!("avx2", "bmi1");
        let detected = if avx2 && has!("avx512f", "avx512dq", "avx512vl", "avx512bw") {
            Name::Avx512
        } else if avx2 {
            Name::Avx2
        } else {
            Name::Baseline
        };
        #[cfg(test)]
        let detected = detected.min(tests::THREAD_CAP.get());
        Self(detected.min(CAP))
    }
}

#[cfg(test)]
mod tests;
