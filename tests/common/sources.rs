//! Sources that tests can steer.

use rand_gauss::Uniform;
use rand_xoshiro::Xoshiro256StarStar;
use rand_xoshiro::rand_core::SeedableRng;

/// The low bits of a word that neither ziggurat has a layer for.
pub const RARE_SLOT: u64 = 2047;

/// A generator whose output is fixed by its publication, and which the crate does not use.
pub fn seeded(seed: u64) -> Xoshiro256StarStar {
    Xoshiro256StarStar::seed_from_u64(seed)
}

/// Gives the words of a closure, and counts them.
pub struct Counted<W> {
    next: W,
    pub count: usize,
}

impl<W: FnMut() -> u64> Uniform for Counted<W> {
    fn next_word(&mut self) -> u64 {
        self.count += 1;
        (self.next)()
    }
}

pub fn counted<W: FnMut() -> u64>(next: W) -> Counted<W> {
    Counted { next, count: 0 }
}

/// These words, then a panic.
pub fn script(words: &[u64]) -> Counted<impl FnMut() -> u64> {
    let mut words = words.iter();
    counted(move || *words.next().expect("the sampler drew past the end of the script"))
}

/// Half ordinary words, and half that reach wedges, tails and both ends of the unit interval.
pub fn stressful(seed: u64) -> Counted<impl FnMut() -> u64> {
    let mut rng = seeded(seed);
    counted(move || {
        let (word, choice) = (rng.next_word(), rng.next_word());
        let small = word >> (choice >> 58);
        match choice % 8 {
            0 => word | RARE_SLOT,
            1 => small,
            2 => !small,
            3 => small ^ (1 << 63),
            _ => word,
        }
    })
}

/// Multiples of 2^-53 from 0 to 1, as most generators of `f64` give.
pub fn doubles() -> impl FnMut() -> f64 {
    let mut rng = seeded(1);
    move || (rng.next_word() >> 11) as f64 / (1_u64 << 53) as f64
}

/// Multiples of 2^-24 from 0 to 1.
pub fn singles() -> impl FnMut() -> f32 {
    let mut rng = seeded(1);
    move || (rng.next_word() >> 40) as f32 / (1 << 24) as f32
}

/// The whole state of a well-known linear congruential generator, weak low bits included.
pub fn congruential(bits: u32) -> impl FnMut() -> u64 {
    let (multiplier, increment) = match bits {
        31 => (1103515245, 12345),
        32 => (1664525, 1013904223),
        _ => (6364136223846793005, 1442695040888963407),
    };
    let mut state = 1_u64;
    move || {
        state = state.wrapping_mul(multiplier).wrapping_add(increment) & (u64::MAX >> (64 - bits));
        state
    }
}
