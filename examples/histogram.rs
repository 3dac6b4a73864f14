//! A terminal histogram of each Gaussian method, beside the exact share of each bin.

use rand_gauss::{BoxMuller, Gaussian, GaussianMethod, InverseCdf, Polar, Stream, Ziggurat};

const SAMPLES: usize = 1_000_000;
const BINS: usize = 12;
const WIDTH: f64 = 0.5;
const START: f64 = -3.0;

fn shares(method: impl GaussianMethod) -> [f64; BINS] {
    let mut samples = vec![0.0; SAMPLES];
    Gaussian::new(0.0, 1.0).with_method(method).fill(&mut Stream::new(1), &mut samples);
    let mut shares = [0.0; BINS];
    for x in samples.into_iter().filter(|x| (START..-START).contains(x)) {
        shares[((x - START) / WIDTH) as usize] += 1.0 / SAMPLES as f64;
    }
    shares
}

fn main() {
    let cdf = |x: f64| 0.5 * libm::erfc(-x / std::f64::consts::SQRT_2);
    let methods = [shares(Ziggurat), shares(BoxMuller), shares(Polar), shares(InverseCdf)];
    println!("from   exact   Ziggurat          BoxMuller         Polar             InverseCdf");
    for bin in 0..BINS {
        let left = START + bin as f64 * WIDTH;
        print!("{left:4.1}  {:.4} ", cdf(left + WIDTH) - cdf(left));
        for share in methods.map(|shares| shares[bin]) {
            print!("  {share:.4} {:9}", "#".repeat((share * 46.0).round() as usize));
        }
        println!();
    }
}
