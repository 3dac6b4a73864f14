//! A distribution's CDF and moments by quadrature, as a reference that does not use `src/law`.

use crate::common::samplers::Expected;
use crate::helpers::assertions::assert_close;

const CELLS: usize = 1 << 16;

pub struct Quadrature {
    start: f64,
    cell_width: f64,
    /// The CDF at each cell's left end, then 1.
    cumulative: Vec<f64>,
    pub mean: f64,
    pub std_dev: f64,
    /// Moments 0 to 8 of the standardised value.
    pub moments: [f64; 9],
}

impl Quadrature {
    /// Each range leaves out less than 1e-17 of the mass.
    pub fn of(expected: Expected) -> Self {
        match expected {
            Expected::Chain => Self::of(Expected::Gaussian { mean: 0.0, std_dev: 1.0 }),
            Expected::Gaussian { mean: mu, std_dev: sigma } => {
                Self::of(Expected::Truncated { mu, sigma, lower: f64::MIN, upper: f64::MAX })
            }
            Expected::Exponential { rate } => Self::new(0.0, 40.0 / rate, |x| (-rate * x).exp()),
            Expected::Ramp => Self::new(0.0, 1.0, |x| x),
            Expected::LogNormal { mu, sigma } => {
                let density = |x: f64| (-0.5 * ((x.ln() - mu) / sigma).powi(2)).exp() / x;
                Self::new((mu - 10.0 * sigma).exp(), (mu + 10.0 * sigma).exp(), density)
            }
            Expected::Truncated { mu, sigma, lower, upper } => {
                let peak = mu.clamp(lower, upper);
                let reach = sigma * (40.0 * sigma / (peak - mu).abs()).min(10.0);
                // Relative to the peak, so that it does not underflow in a far tail.
                let density =
                    |x: f64| (-0.5 * (x - peak) * (x + peak - 2.0 * mu) / (sigma * sigma)).exp();
                Self::new(lower.max(peak - reach), upper.min(peak + reach), density)
            }
        }
    }

    /// Two Gauss-Legendre points a cell.
    fn new(start: f64, end: f64, density: impl Fn(f64) -> f64) -> Self {
        let cell_width = (end - start) / CELLS as f64;
        let offsets = [0.5 - 0.5 / 3_f64.sqrt(), 0.5 + 0.5 / 3_f64.sqrt()];
        let places =
            (0..CELLS).flat_map(|cell| offsets.map(|at| start + (cell as f64 + at) * cell_width));
        let points: Vec<(f64, f64)> = places.map(|x| (x, density(x))).collect();
        let total: f64 = points.iter().map(|point| point.1).sum();
        let average = |of: &dyn Fn(f64) -> f64| {
            points.iter().map(|&(x, mass)| of(x) * mass).sum::<f64>() / total
        };

        let mean = start + average(&|x| x - start);
        let std_dev = average(&|x| (x - mean).powi(2)).sqrt();
        let mut moments = [0.0; 9];
        for &(x, mass) in &points {
            let (z, mut term) = ((x - mean) / std_dev, mass / total);
            for moment in &mut moments {
                (*moment, term) = (*moment + term, term * z);
            }
        }
        let mut cumulative = vec![0.0];
        for (cell, pair) in points.chunks(2).enumerate() {
            cumulative.push(cumulative[cell] + (pair[0].1 + pair[1].1) / total);
        }
        Self { start, cell_width, cumulative, mean, std_dev, moments }
    }

    /// Linear within a cell, which is right to 1e-7.
    pub fn cdf(&self, x: f64) -> f64 {
        let place = ((x - self.start) / self.cell_width).clamp(0.0, CELLS as f64);
        let cell = (place as usize).min(CELLS - 1);
        let (left, right) = (self.cumulative[cell], self.cumulative[cell + 1]);
        left + (place - cell as f64) * (right - left)
    }
}

#[test]
fn quadrature_agrees_with_known_values() {
    let gaussian = Quadrature::of(Expected::Gaussian { mean: 0.0, std_dev: 1.0 });
    let shares = [
        (3.5, 4.65258e-4),
        (4.0, 6.33425e-5),
        (5.0, 5.73303e-7),
        (6.0, 1.97318e-9),
        (7.0, 2.55963e-12),
    ];
    for (z, share) in shares {
        assert_close(2.0 * gaussian.cdf(-z), share, 5e-6);
        assert_close(crate::common::statistics::gaussian_beyond(z), share, 5e-6);
    }
    assert_close(gaussian.moments[8], 105.0, 1e-9);
    assert_close(Quadrature::of(Expected::Exponential { rate: 3.0 }).moments[4], 9.0, 1e-9);
}
