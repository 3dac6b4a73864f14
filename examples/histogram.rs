//! A terminal histogram of each Gaussian method, beside the exact share of each bin.

use rand_gauss::{BoxMuller, Gaussian, GaussianMethod, InverseCdf, Polar, Stream, Ziggurat};

const SAMPLES: usize = 1_000_000;
const BINS: usize = 12;
const WIDTH: f64 = 0.5;
const START: f64 = -3.0;

fn shares(method: impl GaussianMethod) -> [f64; BINS] {
    let (gaussian, mut shares) = (Gaussian::new(0.0, 1.0).with_method(method), [0.0; BINS]);
    gaussian.zip_with(&mut Stream::new(1), 0..SAMPLES, |_, x: f64| {
        let bin = (x - START) / WIDTH;
        if (0.0..BINS as f64).contains(&bin) {
            shares[bin as usize] += 1.0 / SAMPLES as f64;
        }
    });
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
