//! Each call against a loop of `sample`, at its worst length from 5 to 999 and from 1,000 up.
//!
//! It prints a line for each distribution and source, with those two speed-ups and where they were.
//! Arguments keep only the distributions whose names contain one of them.

use std::hint::black_box;
use std::ops::Range;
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
    (5..=40).chain(longer.into_iter().flat_map(|it| it - 1..=it + 1)).chain([1000, 1024, BATCH])
}

/// Makes `length` values again and again, and gives the seconds taken.
type Timer<'a, S> = &'a dyn Fn(&mut S, usize) -> f64;

#[inline(never)]
fn time<S, F: Copy + Default>(
    source: &mut S,
    length: usize,
    call: impl Fn(&mut S, &mut [F]),
) -> f64 {
    let mut values = [F::default(); BATCH];
    let start = Instant::now();
    for _ in 0..BATCH.div_ceil(length) {
        call(source, black_box(&mut values[..length]));
    }
    start.elapsed().as_secs_f64()
}

fn speed_up<S>(source: &mut S, [call, plain]: [Timer<S>; 2], length: usize, rounds: usize) -> f64 {
    let mut ratios: Vec<f64> =
        (0..rounds).map(|_| plain(source, length) / call(source, length)).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[rounds / 2]
}

/// A call's name, its timer and the plain loop's, and a length.
type Case<'a, S> = (&'a str, [Timer<'a, S>; 2], usize);

/// The least of many noisy medians errs low, so the worst few are timed again, for longer.
fn worst<S>(source: &mut S, cases: &[Case<S>], lengths: Range<usize>) -> String {
    let cases = cases.iter().filter(|case| lengths.contains(&case.2));
    let mut timed: Vec<_> =
        cases.map(|case| (speed_up(source, case.1, case.2, 15), case)).collect();
    timed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let again =
        timed.iter().take(5).map(|&(_, case)| (speed_up(source, case.1, case.2, 201), case));
    let (ratio, (call, _, length)) =
        again.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are cases");
    format!("{ratio:.2}x, `{call}` of {length}")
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
                "sample_array",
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
        let calls: [(&str, [Timer<_>; 2]); 5] = [
            ("fill", [timer!(|from, out| $it.fill(from, out)), filled]),
            ("add_to", [timer!(|from, out| $it.add_to(from, out)), added]),
            ("zip_with", [timer!(|from, out| $it.zip_with(from, out, |x, z| *x += z)), added]),
            ("samples", [timer!(|from, out| for (x, z) in out.iter_mut().zip($it.samples(from)) { *x = z }), filled]),
            ("sample_vec", [timer!(|from, out| drop(black_box($it.sample_vec(from, out.len())))), collected]),
        ];
        let arrays = [array!(5), array!(9), array!(16), array!(33), array!(128), array!(1024)];
        let slices = calls.iter().flat_map(|&(call, pair)| lengths().map(move |n| (call, pair, n)));
        let (source, cases) = (&mut $new, Vec::from_iter(slices.chain(arrays)));
        let cells = [0..1000, 1000..usize::MAX].map(|lengths| worst(source, &cases, lengths));
        println!("{}|`{}`|{}", $name, stringify!($source), cells.join("|"));
    }};
}

fn main() {
    let (double, single) = (Gaussian::new(1.0_f64, 2.0), Gaussian::new(1.0_f32, 2.0));
    sweep!("Gaussian f64", double, f64);
    sweep!("Gaussian f32", single, f32);
    sweep!("Gaussian f32, `Ziggurat32`", single.with_method(Ziggurat32), f32);
    sweep!("Exponential, `Ziggurat`", Exponential::new(2.0_f64).with_method(Ziggurat), f64);
    if cfg!(feature = "ziggurats_only") {
        return;
    }
    let truncated = TruncatedGaussian::new(0.0_f64, 1.0, -2.0, 2.0);
    sweep!("`BoxMuller`", double.with_method(BoxMuller), f64);
    sweep!("`Polar`", double.with_method(Polar), f64);
    sweep!("`InverseCdf`", double.with_method(InverseCdf), f64);
    sweep!("Exponential, inverse transform", Exponential::new(2.0_f64), f64);
    sweep!("`LogNormal`", LogNormal::new(1.0_f64, 0.5), f64);
    sweep!("Truncated", truncated, f64);
    sweep!("Truncated, by quantile", truncated.with_method(InverseCdf), f64);
    sweep!("`InverseTransform`", InverseTransform::new(f64::sqrt), f64);
}
