#![allow(dead_code, reason = "the shared table serves other tests too")]

use std::cell::Cell;
use std::{env, format, println, thread_local};

use super::{Level, Name};
use crate::Stream;
use samplers::{bits, run, table};

#[path = "../../../tests/common/samplers.rs"]
mod samplers;
#[path = "../../../tests/common/sources.rs"]
mod sources;

thread_local! {
    pub(super) static THREAD_CAP: Cell<Name> = const { Cell::new(Name::Avx512) };
}

/// Set `EXPECTED_LEVEL` to fail, rather than test less, on a CPU that lacks a level.
#[test]
fn every_level_of_this_cpu_gives_the_scalar_bits() {
    let best = Level::best().0;
    if let Ok(expected) = env::var("EXPECTED_LEVEL") {
        assert_eq!(format!("{best:?}").to_lowercase(), expected);
    }
    for sampler in table() {
        let length = 4200_usize.next_multiple_of(sampler.row_length) + sampler.row_length;
        let draw = |verb| {
            let ordinary = run(verb, &mut Stream::new(1), length);
            [bits(&ordinary), bits(&run(verb, &mut sources::stressful(1), length))]
        };
        THREAD_CAP.set(Name::Baseline);
        let scalar = draw(sampler.samples.as_ref().unwrap_or(&sampler.fill));
        for level in [Name::Baseline, Name::Avx2, Name::Avx512].into_iter().filter(|&l| l <= best) {
            THREAD_CAP.set(level);
            assert_eq!(super::super::dispatch((), (), |ran, (), ()| ran.0), level);
            assert!(draw(&sampler.fill) == scalar, "{} on {level:?}", sampler.name);
        }
    }
    println!("tested every level up to {best:?}");
}
