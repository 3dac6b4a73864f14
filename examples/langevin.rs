//! A Langevin thermostat brings particles of any mass to one temperature.

use std::iter::repeat_n;

use rand_gauss::{Gaussian, Stream};

const TEMPERATURE: f64 = 2.5;
const FRICTION: f64 = 1.0;
const TIME_STEP: f64 = 0.05;
const STEPS: usize = 200;
const SPECIES: [f64; 3] = [1.0, 12.0, 200.0];
const PARTICLES_EACH: usize = 50_000;

fn main() {
    let masses: Vec<f64> =
        SPECIES.iter().flat_map(|&mass| repeat_n(mass, PARTICLES_EACH)).collect();
    let mut velocities = vec![0.0; masses.len()];

    // Over one step, friction keeps this share of a velocity, and a kick makes up for the loss.
    let kept = (-FRICTION * TIME_STEP).exp();
    let kick_of = |mass: &f64| ((1.0 - kept * kept) * TEMPERATURE / mass).sqrt();
    let kicks: Vec<f64> = masses.iter().map(kick_of).collect();

    let (standard, mut stream) = (Gaussian::<f64>::default(), Stream::new(1));
    for _ in 0..STEPS {
        let particles = velocities.iter_mut().zip(&kicks);
        standard.zip_with(&mut stream, particles, |(v, kick), z| *v = kept * *v + kick * z);
    }

    println!(" mass  mean of m v^2  temperature");
    for (mass, velocities) in SPECIES.iter().zip(velocities.chunks(PARTICLES_EACH)) {
        let energy = velocities.iter().map(|v| mass * v * v).sum::<f64>() / PARTICLES_EACH as f64;
        println!("{mass:5}  {energy:13.3}  {TEMPERATURE:11.3}");
    }
}
