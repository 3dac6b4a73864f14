//! Closures, pointers, weak generators and the owned stream.

use rand::{Rng, RngExt, SeedableRng};
use rand_gauss::{FromFn, Gaussian, Scrambled, Stream, StreamRng, Uniform};
use rand_xoshiro::SplitMix64;

use crate::common::samplers::Expected;
use crate::common::sources::{congruential, seeded};
use crate::common::statistics::{FALSE_ALARM, mean_p};
use crate::helpers::battery::failures;
use crate::helpers::draws::COUNT;

fn draw(mut source: impl Uniform, length: usize) -> Vec<f64> {
    let mut out = vec![0.0; length];
    Gaussian::default().fill(&mut source, &mut out);
    out
}

#[test]
fn a_closure_gives_its_words_and_then_releases_the_generator() {
    let mut rng = seeded(1);
    let mut source = FromFn::unscrambled(|| rng.next_u64());
    assert_eq!(format!("{source:?}"), "FromFn { .. }");
    let mut values = draw(&mut source, 300);
    values.push(Gaussian::default().sample(&mut rng));
    assert_eq!(values, draw(seeded(1), 301));
}

#[test]
fn pointers_to_sources_are_sources_and_keep_their_overrides() {
    struct Overrides;

    impl Uniform for Overrides {
        fn next_word(&mut self) -> u64 {
            1
        }
        fn fill_words(&mut self, words: &mut [u64]) {
            words.fill(2);
        }
        fn next_f64(&mut self) -> f64 {
            0.25
        }
        fn next_f32(&mut self) -> f32 {
            0.75
        }
    }

    fn check<S: Uniform>(mut source: S) {
        let mut words = [source.next_word(), 0];
        source.fill_words(&mut words[1..]);
        assert_eq!((words, source.next_f64(), source.next_f32()), ([1, 2], 0.25, 0.75));
    }

    check::<&mut dyn Uniform>(&mut Overrides);
    check::<&mut (dyn Uniform + Send + Sync)>(&mut Overrides);
    assert_eq!(draw(&mut Stream::new(1), 300), draw(Stream::new(1), 300));
    #[cfg(feature = "alloc")]
    {
        check::<Box<dyn Uniform>>(Box::new(Overrides));
        check::<Box<dyn Uniform + Send>>(Box::new(Overrides));
        assert_eq!(draw(Box::new(Stream::new(1)), 300), draw(Stream::new(1), 300));
    }
}

#[test]
fn scrambling_is_a_step_of_splitmix() {
    let (mut rng, mut source, mut words) = (seeded(1), Scrambled::new(seeded(1)), [0; 100]);
    source.fill_words(&mut words);
    for word in words.into_iter().chain([source.next_word()]) {
        assert_eq!(word, SplitMix64::seed_from_u64(rng.next_u64()).next_u64());
    }
}

#[test]
fn scrambling_repairs_the_columns_of_a_congruential_generator() {
    let (rows, columns) = (1000, 2048);
    let bad_columns = |z: Vec<f64>| {
        let squares = |column: usize| z[column..].iter().step_by(columns).map(|z| z * z);
        // The cube root of a mean of squares is Gaussian to good accuracy (Wilson and Hilferty).
        let root = |column| (squares(column).sum::<f64>() / rows as f64).cbrt();
        let variance = 2.0 / (9.0 * rows as f64);
        (0..columns).filter(|&j| mean_p(root(j), 1.0 - variance, variance, 1) < FALSE_ALARM).count()
    };
    assert!(bad_columns(draw(FromFn::unscrambled(congruential(64)), rows * columns)) > columns / 2);
    assert_eq!(
        bad_columns(draw(Scrambled::new(FromFn::unscrambled(congruential(64))), rows * columns)),
        0
    );
}

#[test]
fn scrambling_repairs_words_with_constant_bits() {
    let expected = Expected::Gaussian { mean: 0.0, std_dev: 1.0 };
    let weaknesses: [fn(u64) -> u64; 2] = [|word| word >> 11 << 11, |word| word >> 32];
    for weaken in weaknesses {
        let mut rng = seeded(1);
        let mut weak = FromFn::unscrambled(|| weaken(rng.next_u64()));
        assert!(!failures(expected, &draw(&mut weak, COUNT)).is_empty());
        assert_eq!(failures(expected, &draw(Scrambled::new(&mut weak), COUNT)), [""; 0]);
    }
}

#[test]
fn an_owned_stream_is_the_lent_one() {
    let (mut owned, mut stream) = (StreamRng::seed_from_u64(5), Stream::new(5));
    fn use_up(mut rng: impl Rng) -> (u32, u64, [u8; 11], f64) {
        let mut bytes = [0; 11];
        rng.fill_bytes(&mut bytes);
        (rng.next_u32(), rng.next_u64(), bytes, rng.random())
    }
    assert_eq!(use_up(&mut owned), use_up(stream.as_rng()));
    assert_eq!(draw(owned.as_stream(), 300), draw(&mut stream, 300));
    assert_eq!(draw(&mut owned, 300), draw(&mut stream, 300));
    assert_eq!(owned.into_stream(), stream);

    let bytes = std::array::from_fn(|index| index as u8);
    let expected = Stream::with_id(0x0706_0504_0302_0100, 0x0f0e_0d0c_0b0a_0908);
    assert_eq!(StreamRng::from_seed(bytes), expected.into_rng());
}

#[test]
fn a_source_that_is_made_while_compiling_gives_the_same_values() {
    type Generator = fn() -> u64;
    static STREAM: Stream = Stream::new(1);
    static RNG: StreamRng = Stream::with_id(1, 2).into_rng();
    static SCRAMBLED: Scrambled<Stream> = Scrambled::new(Stream::new(1));
    static CLOSURE: FromFn<Generator> = FromFn::unscrambled(|| 7);
    static SCRAMBLED_CLOSURE: Scrambled<FromFn<Generator>> = Scrambled::from_fn(|| 7);

    assert_eq!(draw(STREAM.clone(), 300), draw(Stream::new(1), 300));
    assert_eq!(draw(RNG.clone(), 300), draw(Stream::with_id(1, 2), 300));
    assert_eq!(draw(SCRAMBLED.clone(), 300), draw(Scrambled::new(Stream::new(1)), 300));
    assert_eq!(CLOSURE.clone().next_word(), 7);
    assert_eq!(
        SCRAMBLED_CLOSURE.clone().next_word(),
        SplitMix64::seed_from_u64(7 << 32 | 7).next_u64()
    );
}
