//! Loops of `sample` on `SmallRng`, which `wasm.mjs` times.
#![no_std]

use core::hint::black_box;

use rand::distr::Distribution;
use rand::{SeedableRng, rngs::SmallRng};
use rand_gauss::{Exponential, Gaussian, Ziggurat};

macro_rules! export {
    ($($name:ident: $distribution:expr),+) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name(seed: u64) {
            let (it, mut rng) = (black_box($distribution), SmallRng::seed_from_u64(seed));
            let mut out = [0.0_f64; 16_384];
            out.fill_with(|| Distribution::sample(&it, &mut rng));
            black_box(&out);
        }
    )+};
}

export!(
    gaussian: Gaussian::new(1.0, 2.0),
    gaussian_peer: rand_distr::Normal::new(1.0, 2.0).unwrap(),
    exponential: Exponential::new(2.0).with_method(Ziggurat),
    exponential_peer: rand_distr::Exp::new(2.0).unwrap()
);

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}
