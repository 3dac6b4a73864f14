//! Draws by each method from a generator of one's own, and checks each against the standard Gaussian.

use rand_gauss::{
    BoxMuller, Gaussian, GaussianMethod, InverseCdf, Law, Polar, Scrambled, Ziggurat,
};

const SAMPLES: usize = 1_000_000;

struct Generator(u64);

impl Generator {
    /// A number from 0 to 1, from the upper bits of a linear congruential generator.
    fn rnd(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// The largest gap between the samples' CDF and the exact one: the Kolmogorov-Smirnov distance.
fn ks_distance(samples: &mut [f64], exact: impl Law<Value = f64>) -> f64 {
    samples.sort_unstable_by(f64::total_cmp);
    let n = samples.len() as f64;
    let gap = |(rank, &x): (usize, &f64)| (exact.cdf(x) - (rank as f64 + 0.5) / n).abs() + 0.5 / n;
    samples.iter().enumerate().map(gap).fold(0.0, f64::max)
}

fn report(name: &str, method: impl GaussianMethod, generator: &mut Generator) {
    let (gaussian, n) = (Gaussian::new(0.0, 1.0).with_method(method), SAMPLES as f64);
    let mut samples = vec![0.0; SAMPLES];
    gaussian.fill(&mut Scrambled::from_fn(|| generator.rnd()), &mut samples);

    let mean = samples.iter().sum::<f64>() / n;
    let std_dev = (samples.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>() / n).sqrt();
    let distance = ks_distance(&mut samples, gaussian);
    println!("{name:18} {mean:8.5}  {std_dev:8.5}  {distance:11.5}");
}

fn main() {
    let generator = &mut Generator(1);
    println!("method                 mean   std dev  KS distance");
    report("inverse transform", InverseCdf, generator);
    report("Box-Muller", BoxMuller, generator);
    report("polar", Polar, generator);
    report("ziggurat (default)", Ziggurat, generator);

    // A right sampler stays within each of these 999 times in 1,000.
    let [mean, std_dev, distance] = [3.29, 2.33, 1.95].map(|it| it / (SAMPLES as f64).sqrt());
    println!("should be           0.00000   1.00000      0.00000");
    println!("give or take       {mean:8.5}  {std_dev:8.5}  {distance:11.5}");
}
