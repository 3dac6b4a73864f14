//! The ziggurats seen from outside, and the exact law of what their layers leave over.

use std::f64::consts::FRAC_2_PI;

use rand_gauss::{Exponential, Gaussian, Uniform, Ziggurat, Ziggurat32};

use super::sources::counted;
use super::statistics::{ChiSquare, gaussian_beyond};

pub const SLOTS: u64 = 2048;
const BINS_A_WEDGE: usize = 4;
const TAIL_BINS: usize = 400;

/// A ziggurat, and the law of the size of its values.
pub struct Curve {
    pub name: &'static str,
    pub layers: u64,
    /// Which half of the word makes the value, unless all of it does.
    pub half: Option<u64>,
    pub size_of: fn(u64) -> f64,
    pub density: fn(f64) -> f64,
    pub beyond: fn(f64) -> f64,
}

pub const GAUSSIAN: Curve = Curve {
    name: "Gaussian",
    layers: 2045,
    half: None,
    size_of: |word| Gaussian::new(0.0_f64, 1.0).sample(&mut counted(|| word)).abs(),
    density: |x| FRAC_2_PI.sqrt() * (-0.5 * x * x).exp(),
    beyond: gaussian_beyond,
};

pub const EXPONENTIAL: Curve = Curve {
    name: "exponential",
    layers: 2044,
    half: None,
    size_of: |word| Exponential::new(1.0).with_method(Ziggurat).sample(&mut counted(|| word)),
    density: |x| (-x).exp(),
    beyond: |x| (-x).exp(),
};

pub const HALVES: [Curve; 2] = [
    Curve {
        name: "low half",
        half: Some(0),
        size_of: |word| pair_of(word)[0].abs().into(),
        ..GAUSSIAN
    },
    Curve {
        name: "high half",
        half: Some(1),
        size_of: |word| pair_of(word)[1].abs().into(),
        ..GAUSSIAN
    },
];

pub fn pair_of(word: u64) -> [f32; 2] {
    Gaussian::default().with_method(Ziggurat32).sample_pair(&mut counted(|| word)).into()
}

/// The middle of one of 2^21 equal cells from `-edge` to `edge`, chosen by a signed upper 21 bits.
pub fn common_half_value(half: u32, edge: f64) -> f64 {
    edge * (f64::from(half.cast_signed() >> 11) + 0.5) / f64::from(1 << 20)
}

impl Curve {
    fn slot_shift(&self) -> u64 {
        32 * self.half.unwrap_or(0)
    }

    pub fn is_rare(&self, word: u64) -> bool {
        (word >> self.slot_shift()) % SLOTS >= self.layers
    }

    /// A layer's width, to rounding: the value at its last position.
    pub fn edge(&self, layer: u64) -> f64 {
        let whole_words = if self.half.is_some() { &GAUSSIAN } else { self };
        if layer < self.layers { (whole_words.size_of)(!(SLOTS - 1) | layer) } else { 0.0 }
    }

    /// Sends `count` random words down the rare path, and fits the values in every wedge and the
    /// tail.
    pub fn fit_rare_path(&self, source: &mut impl Uniform, count: u64) -> ChiSquare {
        // Each bin's left end, and the height of the layers beneath it.
        let mut bins = Vec::new();
        for layer in (0..self.layers).rev() {
            let (inner, outer) = (self.edge(layer + 1), self.edge(layer));
            let left = |step| inner + (outer - inner) * step as f64 / BINS_A_WEDGE as f64;
            bins.extend((0..BINS_A_WEDGE).map(|step| (left(step), (self.density)(outer))));
        }
        bins.extend((0..TAIL_BINS).map(|step| (self.edge(0) + step as f64 / 32.0, 0.0)));

        let rare_slots = SLOTS - self.layers;
        let mut counts = vec![0; bins.len()];
        for index in 0..count {
            let (slot, shift) = (self.layers + index % rare_slots, self.slot_shift());
            let word = source.next_word() & !((SLOTS - 1) << shift) | slot << shift;
            let size = (self.size_of)(word);
            counts[bins.partition_point(|&(left, _)| left <= size) - 1] += 1;
        }
        let rights = bins.iter().skip(1).map(|bin| bin.0).chain([1e3]);
        let shares = bins.iter().zip(rights).map(|(&(left, floor), right)| {
            let area = (self.beyond)(left) - (self.beyond)(right) - (right - left) * floor;
            area * SLOTS as f64 / rare_slots as f64
        });
        ChiSquare::new(&counts, shares)
    }
}
