//! Prints the stack that calls use, and the speed of `fill`, in the profile that built it.

use std::hint::black_box;
use std::time::Instant;

use rand::distr::Distribution;
use rand::{SeedableRng, rngs::SmallRng};
use rand_gauss::{ArrayGaussian, Covariance, Gaussian, Stream};

const PAINT: u8 = 0xa5;
const DEPTH: usize = 1 << 21;

/// Paints the stack below the caller, and gives the lowest address painted.
#[inline(never)]
fn paint() -> usize {
    let mut paint = [PAINT; DEPTH];
    black_box(&mut paint).as_ptr().expose_provenance()
}

/// In KiB.
#[inline(never)]
fn stack_of(call: &mut dyn FnMut()) -> f64 {
    let bottom = std::ptr::with_exposed_provenance::<u8>(paint());
    black_box(call)();
    // SAFETY: the pages are this thread's, and mapped. Reading a dead frame is for a benchmark only.
    let untouched = (0..DEPTH).take_while(|&at| unsafe { bottom.add(at).read_volatile() } == PAINT);
    (DEPTH - untouched.count()) as f64 / 1024.0
}

/// The deepest way through the constructor, and one row.
fn array_stack<const N: usize>() -> f64 {
    let matrix = |diagonal: f64| -> Vec<f64> {
        (0..N * N).map(|index| if index % (N + 1) == 0 { diagonal } else { 1.0 }).collect()
    };
    let (definite, repaired, rng) =
        (matrix(2.0), matrix(1.0 - 1e-9), &mut SmallRng::seed_from_u64(1));
    let forms =
        [Covariance::from_precision(&definite), Covariance::from_correlation(&[1.0; N], &repaired)];
    let depths = forms.map(|form| {
        stack_of(&mut || {
            black_box(ArrayGaussian::with_covariance([0.0; N], black_box(form)).sample(rng));
        })
    });
    depths[0].max(depths[1])
}

fn main() {
    let (ours, peer) = (Gaussian::new(1.0, 2.0), rand_distr::Normal::new(1.0, 2.0).unwrap());
    let (rng, stream, out) =
        (&mut SmallRng::seed_from_u64(1), &mut Stream::new(1), &mut vec![0.0; 16_384]);
    let mut seconds = |fill: &dyn Fn(&mut SmallRng, &mut [f64])| {
        let start = Instant::now();
        fill(rng, black_box(out));
        start.elapsed().as_secs_f64()
    };
    let ratio = |_| {
        seconds(&|rng, out| out.fill_with(|| peer.sample(rng)))
            / seconds(&|rng, out| ours.fill(rng, out))
    };
    let mut ratios: Vec<f64> = (0..101).map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let fill = stack_of(&mut || ours.fill(stream, out));
    let arrays = [array_stack::<3>(), array_stack::<15>(), array_stack::<50>()];
    println!(
        "{:.2}x | {fill:.0} | {:.1} | {:.0} | {:.0}",
        ratios[50], arrays[0], arrays[1], arrays[2]
    );
}
