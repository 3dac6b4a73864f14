//! The polar method as users write it, on a generator of `f64`.

use rand::RngExt;
use rand::rngs::SmallRng;

#[inline]
pub fn polar(rng: &mut SmallRng) -> (f64, f64) {
    loop {
        let [v1, v2] = [(); 2].map(|()| 2.0 * rng.random::<f64>() - 1.0);
        let s = v1 * v1 + v2 * v2;
        if 0.0 < s && s < 1.0 {
            let factor = (-2.0 * s.ln() / s).sqrt();
            break (v1 * factor, v2 * factor);
        }
    }
}

#[inline]
pub fn with_spare(spare: &mut Option<f64>, pair: impl FnOnce() -> (f64, f64)) -> f64 {
    spare.take().unwrap_or_else(|| {
        let (first, second) = pair();
        *spare = Some(second);
        first
    })
}
