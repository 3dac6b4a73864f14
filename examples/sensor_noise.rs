//! Correlated noise for a three-axis accelerometer, and its measured covariance.

use rand_gauss::{Error, MultivariateGaussian, Stream};

const AT_REST: [f64; 3] = [0.0, 0.0, 9.81];
const COVARIANCE: [[f64; 3]; 3] = [[0.04, 0.018, -0.006], [0.018, 0.09, 0.0], [-0.006, 0.0, 0.01]];
const BATCHES: usize = 1000;
const BATCH_LENGTH: usize = 1000;

fn main() -> Result<(), Error> {
    let sensor = MultivariateGaussian::try_new(&AT_REST, COVARIANCE.as_flattened())?;
    let (mut stream, mut readings) = (Stream::new(1), vec![[0.0; 3]; BATCH_LENGTH]);
    let mut sums = [[0.0; 3]; 3];
    for _ in 0..BATCHES {
        sensor.fill(&mut stream, readings.as_flattened_mut());
        for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
            let products = readings.iter().map(|row| (row[i] - AT_REST[i]) * (row[j] - AT_REST[j]));
            sums[i][j] += products.sum::<f64>();
        }
    }

    let measured = |i: usize, j: usize| sums[i][j] / (BATCHES * BATCH_LENGTH) as f64;
    println!("measured covariance           asked for");
    for (i, asked) in COVARIANCE.iter().enumerate() {
        println!("{:7.4?}   {asked:7.4?}", [0, 1, 2].map(|j| measured(i, j)));
    }
    Ok(())
}
