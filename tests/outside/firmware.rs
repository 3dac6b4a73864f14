//! Draws on a microcontroller. Built as a static library, it fails if anything needs an allocator.
#![no_std]

use rand_gauss::{ArrayGaussian, Covariance, FromFn, Gaussian, Law, Stream, Ziggurat32};

#[unsafe(no_mangle)]
pub extern "C" fn perturb(
    states: &mut [[f32; 3]; 50],
    std_devs: &[f32; 3],
    correlations: &[f32; 9],
) -> bool {
    let covariance = Covariance::from_correlation(std_devs, correlations);
    let noise = ArrayGaussian::try_with_covariance([0.0; 3], covariance);
    noise.map(|noise| noise.add_to(&mut Stream::new(1), states)).is_ok()
}

#[unsafe(no_mangle)]
pub extern "C" fn weigh(residual: &[f32; 3], covariance: &[[f32; 3]; 3]) -> f32 {
    let density = ArrayGaussian::try_new([0.0; 3], *covariance).and_then(|it| it.density());
    density.map_or(Gaussian::default().ln_sf(residual[0]), |it| it.ln_pdf(residual))
}

#[unsafe(no_mangle)]
pub extern "C" fn evaluate_slices(rows: &[[f32; 2]; 20], out: &mut [f32; 20]) {
    Gaussian::default().density().cdf_into(&rows.as_flattened()[..20], out);
    if let Ok(density) = ArrayGaussian::new([0.0; 2], [[1.0, out[0]], [out[0], 1.0]]).density() {
        density.ln_pdf_into(rows, out);
    }
}

// CI reads the code of these for any use of `f64`.

#[unsafe(no_mangle)]
pub fn sample_single(noise: &Gaussian<f32, Ziggurat32>, word: u64) -> f32 {
    noise.sample(&mut FromFn::unscrambled(|| word))
}

#[unsafe(no_mangle)]
pub fn fill_singles(noise: &Gaussian<f32, Ziggurat32>, next_word: fn() -> u64, out: &mut [f32; 9]) {
    noise.fill(&mut FromFn::unscrambled(next_word), out);
}

#[unsafe(no_mangle)]
pub fn sample_default(noise: &Gaussian<f32>, word: u64) -> f32 {
    noise.sample(&mut FromFn::unscrambled(|| word))
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
