#![allow(dead_code, reason = "the shared table serves other tests too")]

use std::cell::Cell;
use std::vec::Vec;
use std::{env, format, println, thread_local, vec};

use super::{Level, Name};
use crate::{Gaussian, GaussianMethod, Stream, Uniform, Ziggurat, Ziggurat32};
use samplers::{bits, run, table};

mod densities;
#[path = "../../../../tests/common/families.rs"]
mod families;
#[path = "../../../../tests/common/methods.rs"]
mod methods;
#[path = "../../../../tests/common/samplers.rs"]
mod samplers;
#[path = "../../../../tests/common/sources.rs"]
mod sources;
#[path = "../../../../tests/common/sweeps.rs"]
mod sweeps;

thread_local! {
    pub(super) static THREAD_CAP: Cell<Name> = const { Cell::new(Name::Avx512) };
}

fn on_each_level(check: impl Fn(Name)) {
    THREAD_CAP.set(Name::Avx512);
    let best = Level::best().0;
    for level in [Name::Baseline, Name::Avx2, Name::Avx512].into_iter().filter(|&l| l <= best) {
        THREAD_CAP.set(level);
        check(level);
    }
}

fn stream_at(position: u64) -> Stream {
    let mut stream = Stream::new(1);
    stream.seek(position);
    stream
}

/// `samples` runs each method's scalar formula, and `fill` its vector kernel, so this holds the two
/// equal.
///
/// Set `EXPECTED_LEVEL` to fail, rather than test less, on a CPU that lacks a level.
#[test]
fn every_level_of_this_cpu_gives_the_scalar_bits() {
    let best = Level::best().0;
    if let Ok(expected) = env::var("EXPECTED_LEVEL") {
        assert_eq!(format!("{best:?}").to_lowercase(), expected);
    }
    for sampler in table() {
        let length = 4200_usize.next_multiple_of(sampler.row_length) + sampler.row_length;
        let draw = |call| {
            let ordinary = run(call, &mut Stream::new(1), length);
            [bits(&ordinary), bits(&run(call, &mut sources::stressful(1), length))]
        };
        THREAD_CAP.set(Name::Baseline);
        let scalar = draw(sampler.samples.as_ref().unwrap_or(&sampler.fill));
        on_each_level(|level| {
            assert_eq!(super::super::dispatch((), (), |ran, (), ()| ran.0), level);
            assert!(draw(&sampler.fill) == scalar, "{} on {level:?}", sampler.name);
        });
    }
    println!("tested every level up to {best:?}");
}

/// Above the baseline, a ziggurat's kernel generates a stream's words itself. So it must give the
/// right words wherever it starts, relative to the stream's groups and blocks.
#[test]
fn a_ziggurat_fills_from_any_position_of_a_stream() {
    fn check(gaussian: Gaussian<f64, impl GaussianMethod>, position: u64, length: usize) {
        let mut scalar = stream_at(position);
        let expected: Vec<f64> = gaussian.samples(&mut scalar).take(length).collect();
        let next_words = [(); 200].map(|()| scalar.next_word());
        on_each_level(|level| {
            let (mut stream, mut out) = (stream_at(position), vec![0.0; length]);
            gaussian.fill(&mut stream, &mut out);
            let is_same = out == expected && [(); 200].map(|()| stream.next_word()) == next_words;
            assert!(is_same, "{length} from {position} on {level:?}");
        });
    }

    for position in [0, 1, 8, 63, 64, 3583, 3968, 4031, 4032, 4095, u64::MAX - 200] {
        for length in [128, 129, 191, 256, 321, 1025, 2567] {
            check(Gaussian::new(1.0, 2.0), position, length);
            check(Gaussian::new(1.0, 2.0).with_method(Ziggurat32), position, length);
        }
    }
}

#[test]
#[cfg(panic = "unwind")]
fn a_stream_agrees_with_its_position_after_a_fill_panics() {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    for (position, calls) in [(0, 100), (5, 100), (0, 500), (4000, 300), (0, 4200)] {
        on_each_level(|level| {
            let (mut stream, calls_left) = (stream_at(position), Cell::new(calls));
            let finish = |_| match calls_left.get() {
                0 => resume_unwind(std::boxed::Box::new(())),
                left => calls_left.set(left - 1),
            };
            let fill = || Ziggurat.draw_into(&mut stream, &mut [(); 5000], finish);
            assert!(catch_unwind(AssertUnwindSafe(fill)).is_err());
            let mut fresh = stream_at(stream.position());
            let agrees = (0..200).all(|_| stream.next_word() == fresh.next_word());
            assert!(agrees, "after {calls} from {position} on {level:?}");
        });
    }
}
