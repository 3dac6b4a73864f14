//! The Sobol recipe of the manual's page on Brownian motion.

use rand_gauss::{Points, Uniform};

/// Endless Sobol points of `length` coordinates. Each seed gives an independent run.
pub fn sobol(length: usize, seed: u32) -> impl Uniform {
    let coordinate = move |path: usize, i: usize| {
        // `sobol_burley` has 65,536 points of 256 coordinates. Each such block gets its own scramble.
        let block = (path / 65_536 * length.div_ceil(256) + i / 256) as u32;
        let scramble = seed.wrapping_add(block.wrapping_mul(0x9e37_79b9));
        let point = sobol_burley::sample((path % 65_536) as u32, (i % 256) as u32, scramble);
        // A point has 23 bits, and can be 0. This moves it to the middle of its cell.
        f64::from(point) + 0.5 / f64::from(1 << 23)
    };
    Points::new((0..).flat_map(move |path| (0..length).map(move |i| coordinate(path, i))))
}
