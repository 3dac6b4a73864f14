//! Brownian paths, which also pin the order of construction.

use rand_gauss::{BrownianMotion, Stream, Uniform as _, Ziggurat32};

use crate::Vectors;
use crate::common::families::{below, magnitude};
use crate::common::samplers::{Real, bits};
use crate::common::sources::seeded;

pub fn brownian_paths() -> Vectors {
    fn vector<F: Real>(kind: &str) -> (String, Vec<u64>) {
        let (rng, stream, mut words) = (&mut seeded(1), &mut Stream::new(1), Vec::new());
        for n in (1..=20).chain([252, 513, 3000]) {
            let mut time = 0.0;
            let next = |i: usize| {
                time = match kind {
                    "even" => (i + 1) as f64 / 252.0,
                    "summed" => time + 1.0 / 252.0,
                    "repeated" => time + below(rng, 4) as f64 / 365.0,
                    "uneven" => time + rng.next_f64(),
                    _ => time + magnitude(rng, 40),
                };
                F::of(time)
            };
            let motion = BrownianMotion::new(&Vec::from_iter((0..n).map(next)));
            words.extend(bits(&motion.sample(stream)));
            words.extend(bits(&motion.with_method(Ziggurat32).sample_vec(stream, 3)));
        }
        (format!("brownian-{kind}/{}", F::NAME), words)
    }
    let kinds = ["even", "summed", "repeated", "uneven", "clustered"];
    [kinds.map(vector::<f64>), kinds.map(vector::<f32>)].concat()
}
