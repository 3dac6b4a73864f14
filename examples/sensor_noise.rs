//! Correlated noise for a three-axis accelerometer, and its measured covariance.

use rand_gauss::{Error, MultivariateGaussian, Stream};

const AT_REST: [f64; 3] = [0.0, 0.0, 9.81];
const COVARIANCE: [[f64; 3]; 3] = [[0.04, 0.018, -0.006], [0.018, 0.09, 0.0], [-0.006, 0.0, 0.01]];

fn main() -> Result<(), Error> {
    let sensor = MultivariateGaussian::try_new(&AT_REST, COVARIANCE.as_flattened())?;
    let mut readings = vec![[0.0; 3]; 1_000_000];
    sensor.fill(&mut Stream::new(1), readings.as_flattened_mut());

    let measured = |i: usize, j: usize| {
        let products = readings.iter().map(|row| (row[i] - AT_REST[i]) * (row[j] - AT_REST[j]));
        products.sum::<f64>() / readings.len() as f64
    };
    println!("measured covariance           asked for");
    for (i, asked) in COVARIANCE.iter().enumerate() {
        println!("{:7.4?}   {asked:7.4?}", [0, 1, 2].map(|j| measured(i, j)));
    }
    Ok(())
}
