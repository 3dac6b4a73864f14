//! Each verb against a loop of `sample`, at its worst length from 1 to 1,024.
//!
//! It prints a line for each distribution and source: for each verb, the speed-up and that length.
//! Arguments keep only the distributions whose names contain one of them.

use std::hint::black_box;
use std::time::Instant;

use rand::SeedableRng;
use rand::rngs::{SmallRng, StdRng};
use rand_gauss::{
    BoxMuller, Exponential, Gaussian, InverseCdf, InverseTransform, LogNormal, Polar, Stream,
    TruncatedGaussian, Ziggurat, Ziggurat32,
};

/// Values made between two readings of the clock.
const BATCH: usize = 4096;

/// Every short length, and both sides of each longer one at which the code may change path.
fn lengths() -> impl Iterator<Item = usize> {
    let longer = [48, 64, 96, 128, 192, 256, 384, 512, 768];
    (1..=40).chain(longer.into_iter().flat_map(|it| it - 1..=it + 1)).chain([1023, 1024])
}

/// Makes `length` values again and again, and gives the seconds taken.
type Timer<'a, S> = &'a dyn Fn(&mut S, usize) -> f64;

#[inline(never)]
fn time<S, F: Copy + Default>(
    source: &mut S,
    length: usize,
    call: impl Fn(&mut S, &mut [F]),
) -> f64 {
    let mut room = [F::default(); 1024];
    let start = Instant::now();
    for _ in 0..BATCH.div_ceil(length) {
        call(source, black_box(&mut room[..length]));
    }
    start.elapsed().as_secs_f64()
}

fn speed_up<S>(source: &mut S, [verb, plain]: [Timer<S>; 2], length: usize, rounds: usize) -> f64 {
    let mut ratios: Vec<f64> =
        (0..rounds).map(|_| plain(source, length) / verb(source, length)).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[rounds / 2]
}

/// The least of many noisy medians errs low, so the worst few are timed again, for longer.
fn worst<S>(source: &mut S, cases: Vec<([Timer<S>; 2], usize)>) -> String {
    let mut timed: Vec<_> =
        cases.into_iter().map(|case| (speed_up(source, case.0, case.1, 15), case)).collect();
    timed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let again = timed.iter().take(5).map(|&(_, (pair, n))| (speed_up(source, pair, n, 201), n));
    let (ratio, length) = again.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are cases");
    format!("{ratio:.3}@{length}")
}

macro_rules! sweep {
    ($name:expr, $distribution:expr, $float:ty) => {
        let filters: Vec<String> = std::env::args().skip(1).collect();
        if filters.is_empty() || filters.iter().any(|it| $name.contains(it.as_str())) {
            let it = black_box($distribution);
            sweep!(@on $name, it, $float, SmallRng, SmallRng::seed_from_u64(1));
            sweep!(@on $name, it, $float, StdRng, StdRng::seed_from_u64(1));
            sweep!(@on $name, it, $float, Stream, Stream::new(1));
        }
    };
    (@on $name:expr, $it:ident, $float:ty, $source:ty, $new:expr) => {{
        macro_rules! timer {
            (|$from:ident, $out:ident| $body:expr) => {
                &|source: &mut $source, length| time(source, length, |$from, $out: &mut [$float]| $body)
            };
        }
        macro_rules! array {
            ($n:literal) => {(
                [
                    timer!(|from, out| {
                        let array = $it.sample_array::<$n>(from);
                        out[..$n].copy_from_slice(&array);
                    }) as Timer<_>,
                    timer!(|from, out| {
                        let mut array = [0.0; $n];
                        for x in &mut array { *x = $it.sample(from) }
                        out[..$n].copy_from_slice(&array);
                    }),
                ],
                $n,
            )};
        }
        let filled: Timer<_> = timer!(|from, out| for x in out { *x = $it.sample(from) });
        let added: Timer<_> = timer!(|from, out| for x in out { *x += $it.sample(from) });
        let collected: Timer<_> = timer!(|from, out| {
            black_box((0..out.len()).map(|_| $it.sample(from)).collect::<Vec<_>>());
        });
        let verbs: [[Timer<_>; 2]; 5] = [
            [timer!(|from, out| $it.fill(from, out)), filled],
            [timer!(|from, out| $it.add_to(from, out)), added],
            [timer!(|from, out| $it.zip_with(from, out, |x, z| *x += z)), added],
            [timer!(|from, out| for (x, z) in out.iter_mut().zip($it.samples(from)) { *x = z }), filled],
            [timer!(|from, out| drop(black_box($it.sample_vec(from, out.len())))), collected],
        ];
        let source = &mut $new;
        let cells = verbs.map(|pair| worst(source, lengths().map(|n| (pair, n)).collect()));
        let arrays = worst(source, vec![
            array!(1), array!(2), array!(3), array!(7), array!(9), array!(16), array!(33), array!(128), array!(1024),
        ]);
        println!("{}|{}|{}|{arrays}", $name, stringify!($source), cells.join("|"));
    }};
}

fn main() {
    let (double, single) = (Gaussian::new(1.0_f64, 2.0), Gaussian::new(1.0_f32, 2.0));
    sweep!("Gaussian f64", double, f64);
    sweep!("Gaussian f32", single, f32);
    sweep!("Gaussian f32, `Ziggurat32`", single.with_method(Ziggurat32), f32);
    if cfg!(feature = "gaussian_ziggurats_only") {
        return;
    }
    let truncated = TruncatedGaussian::new(0.0_f64, 1.0, -2.0, 2.0);
    sweep!("`BoxMuller`", double.with_method(BoxMuller), f64);
    sweep!("`Polar`", double.with_method(Polar), f64);
    sweep!("`InverseCdf`", double.with_method(InverseCdf), f64);
    sweep!("Exponential, `Ziggurat`", Exponential::new(2.0_f64).with_method(Ziggurat), f64);
    sweep!("Exponential, inverse transform", Exponential::new(2.0_f64), f64);
    sweep!("`LogNormal`", LogNormal::new(1.0_f64, 0.5), f64);
    sweep!("Truncated", truncated, f64);
    sweep!("Truncated, by quantile", truncated.with_method(InverseCdf), f64);
    sweep!("`InverseTransform`", InverseTransform::new(f64::sqrt), f64);
}
