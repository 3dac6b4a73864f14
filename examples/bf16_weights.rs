//! A seeded `bf16` weight matrix, made with no `f32` copy of it.

use half::bf16;
use rand_gauss::{Gaussian, Stream};

const SIZE: usize = 1024;
const STD_DEV: f32 = 0.02;

/// Each layer has a stream of its own, so its weights do not depend on the other layers.
fn weights(seed: u64, layer: u64) -> Vec<bf16> {
    let mut weights = vec![bf16::ZERO; SIZE * SIZE];
    let stream = &mut Stream::with_id(seed, layer);
    Gaussian::new(0.0, STD_DEV).zip_with(stream, &mut weights, |w, x| *w = bf16::from_f32(x));
    weights
}

fn main() {
    let layer = weights(42, 3);
    let average =
        |power| layer.iter().map(|w| w.to_f64().powi(power)).sum::<f64>() / layer.len() as f64;
    println!("mean                {:8.5}, asked for 0", average(1));
    println!("standard deviation  {:8.5}, asked for {STD_DEV}", average(2).sqrt());
    println!("the same seed gives the same weights: {}", layer == weights(42, 3));
}
