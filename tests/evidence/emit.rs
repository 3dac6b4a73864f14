//! Writes output without end, in native byte order, for TestU01 and the plots.
//!
//! Usage: `emit KIND SEED`. The kinds are the arms of the match in `main`.

use std::array::from_fn;
use std::f64::consts::FRAC_1_SQRT_2;
use std::io::{Write, stdout};
use std::{env, process};

use rand_gauss::{
    BoxMuller, Exponential, Gaussian, InverseCdf, Polar, Stream, Uniform as _, Ziggurat, Ziggurat32,
};

const BATCH: usize = 8192;
const NEIGHBOURS: usize = 64;

/// Repeats until the reader closes the pipe.
fn emit<T: Copy + Default, const N: usize>(
    mut fill: impl FnMut(&mut [T]),
    encode: impl Fn(T) -> [u8; N],
) {
    let mut values = [T::default(); BATCH];
    loop {
        fill(&mut values);
        if stdout().write_all(values.map(&encode).as_flattened()).is_err() {
            return;
        }
    }
}

/// One word from each stream in turn, both halves of each.
fn interleave(mut streams: [Stream; NEIGHBOURS]) {
    let fill = |words: &mut [u64]| {
        for (index, word) in words.iter_mut().enumerate() {
            *word = streams[index % NEIGHBOURS].next_word();
        }
    };
    emit(fill, u64::to_ne_bytes);
}

fn through_cdf(z: f64) -> u32 {
    (0.5 * libm::erfc(-z * FRAC_1_SQRT_2) * 2_f64.powi(32)) as u32
}

fn main() {
    let kind = env::args().nth(1).unwrap_or_default();
    let Some(seed) = env::args().nth(2).and_then(|seed| seed.parse::<u64>().ok()) else {
        eprintln!("usage: emit KIND SEED");
        process::exit(2);
    };
    let stream = &mut Stream::new(seed);
    let (gaussian, exponential) = (Gaussian::new(0.0, 1.0), Exponential::new(1.0));
    let raw = f64::to_ne_bytes;
    match kind.as_str() {
        "high" => emit(|out| stream.fill_words(out), |word| ((word >> 32) as u32).to_ne_bytes()),
        "low" => emit(|out| stream.fill_words(out), |word| (word as u32).to_ne_bytes()),
        "cdf" => emit(|out| gaussian.fill(stream, out), |z| through_cdf(z).to_ne_bytes()),
        // An f32 cannot fill 32 bits, so each value of a pair gives 16.
        "cdf32" => emit(
            |out| Gaussian::<f32>::default().with_method(Ziggurat32).fill(stream, out),
            |z| ((through_cdf(z.into()) >> 16) as u16).to_ne_bytes(),
        ),
        "ids" => interleave(from_fn(|id| Stream::with_id(seed, id as u64))),
        "seeds" => interleave(from_fn(|step| Stream::new(seed.wrapping_add(step as u64)))),
        "Ziggurat" => emit(|out| gaussian.fill(stream, out), raw),
        "BoxMuller" => emit(|out| gaussian.with_method(BoxMuller).fill(stream, out), raw),
        "Polar" => emit(|out| gaussian.with_method(Polar).fill(stream, out), raw),
        "InverseCdf" => emit(|out| gaussian.with_method(InverseCdf).fill(stream, out), raw),
        "exp-InverseCdf" => emit(|out| exponential.fill(stream, out), raw),
        "exp-Ziggurat" => emit(|out| exponential.with_method(Ziggurat).fill(stream, out), raw),
        _ => {
            eprintln!("unknown kind {kind:?}");
            process::exit(2);
        }
    }
}
