//! Fills an `ndarray` matrix with a neural network's starting weights.

use ndarray::Array2;
use rand_gauss::{Gaussian, Stream};

fn main() {
    let (inputs, outputs) = (784, 512);
    let std_dev = (2.0 / inputs as f32).sqrt();

    let mut weights = Array2::<f32>::zeros((outputs, inputs));
    let slice = weights.as_slice_mut().expect("a new array is contiguous");
    Gaussian::new(0.0, std_dev).fill(&mut Stream::new(1), slice);

    // A sum in `f32` would lose its digits over many millions of weights.
    let average =
        |power| weights.fold(0.0, |sum, &w| sum + f64::from(w).powi(power)) / weights.len() as f64;
    println!("mean                {:8.5}, asked for 0", average(1));
    println!("standard deviation  {:8.5}, asked for {std_dev:.5}", average(2).sqrt());
}
