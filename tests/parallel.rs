//! `par_fill` is `fill`, whatever the threads and the start.

mod common;

use std::collections::HashSet;
use std::sync::{Condvar, Mutex};
use std::time::Duration;

use rand_gauss::{
    ArrayGaussian, BoxMuller, BrownianMotion, Covariance, Exponential, FixedWords, Gaussian,
    GaussianMethod, InverseTransform, LogNormal, MultivariateGaussian, Stream, TruncatedGaussian,
    Uniform, Ziggurat32,
};
use rayon::ThreadPoolBuilder;

use common::methods::{each_method, example};
use common::panic_of;
use common::samplers::{Real, chain_covariance};

type Fill<'a, F> = &'a (dyn Fn(&mut Stream, &mut [F]) + Sync);

fn assert_same<F: Real>(row_length: usize, fill: Fill<F>, par_fill: Fill<F>) {
    for threads in [1, 2, 3, 8] {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for (start, length) in
            [(5, 0), (0, 1001), (0, 65_536), (7, 300_001), (u64::MAX - 40_000, 100_003)]
        {
            let mut serial = Stream::with_id(1, 2);
            serial.seek(start);
            let mut parallel = serial.clone();
            let mut expected = vec![F::of(f64::NAN); usize::next_multiple_of(length, row_length)];
            let mut actual = expected.clone();
            fill(&mut serial, &mut expected);
            pool.install(|| par_fill(&mut parallel, &mut actual));
            assert!(actual == expected, "{threads} threads, {length} from {start}");
            assert_eq!(parallel, serial);
            assert_eq!(parallel.next_word(), serial.next_word());
        }
    }
}

macro_rules! check {
    ($row_length:expr; $($distribution:expr),+) => {$({
        let it = $distribution;
        assert_same($row_length, &|stream, out| it.fill(stream, out), &|stream, out| it.par_fill(stream, out));
    })+};
}

macro_rules! test {
    ($name:ident, $distribution:ident, $method:ident, TwoATry, $points:ident) => {};
    ($name:ident, $distribution:ident, $method:ident, $words:ident, $points:ident) => {
        #[test]
        fn $name() {
            fn check<F: Real>() {
                check!(1; example!($distribution, $method));
            }
            check::<f64>();
            check::<f32>();
        }
    };
}

each_method!(test);

#[test]
fn pairs_rows_and_paths() {
    check!(1; LogNormal::new(0.0_f32, 1.0).with_method(Ziggurat32));
    let array = ArrayGaussian::with_covariance([0.0; 3], Covariance::new(&chain_covariance(3)));
    let array = array.with_method(Ziggurat32);
    assert_same(3, &|stream, out| array.fill(stream, out.as_chunks_mut().0), &|stream, out| {
        array.par_fill(stream, out.as_chunks_mut().0)
    });
    for n in [1, 7, 252, 40_001] {
        let paths = BrownianMotion::new(&Vec::from_iter((0..n).map(|day| day as f32)));
        check!(n; paths.clone(), paths.with_method(Ziggurat32));
    }
    for n in [3, 13, 131] {
        let rows = MultivariateGaussian::new(&vec![0.0; n], &chain_covariance(n));
        let message = panic_of(|| rows.par_fill(&mut Stream::new(1), &mut vec![0.0; 100_000]));
        assert!(message.starts_with("out has length 100000,"), "{message}");
        check!(n; rows.clone(), rows.clone().with_method(Ziggurat32), rows.with_method(BoxMuller));
    }
}

/// Takes twelve words a value, or else eleven or twelve at random, and declares `DECLARED` for a pair.
#[derive(Clone, Copy)]
struct Sum<const DECLARED: u64, const VARIES: bool = false>;

impl<const DECLARED: u64, const VARIES: bool> GaussianMethod for Sum<DECLARED, VARIES> {
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        let first = source.next_f64();
        let count = if VARIES && first < 0.5 { 10 } else { 11 };
        first + (0..count).map(|_| source.next_f64()).sum::<f64>() - 6.0
    }
}

impl<const DECLARED: u64, const VARIES: bool> FixedWords for Sum<DECLARED, VARIES> {
    const WORDS_A_PAIR: u64 = DECLARED;
}

#[test]
fn a_wrong_count_of_words_panics_and_is_named() {
    fn messages(method: impl FixedWords) -> [String; 5] {
        let (stream, out) = (&mut Stream::new(1), &mut vec![0.0; 400_000]);
        let identity = [[1.0, 0.0], [0.0, 1.0]];
        [
            panic_of(|| Gaussian::default().with_method(method).par_fill(stream, out)),
            panic_of(|| LogNormal::new(0.0, 1.0).with_method(method).par_fill(stream, out)),
            panic_of(|| BrownianMotion::new(&[1.0, 2.0]).with_method(method).par_fill(stream, out)),
            panic_of(|| {
                ArrayGaussian::new([0.0; 2], identity)
                    .with_method(method)
                    .par_fill(stream, out.as_chunks_mut().0)
            }),
            panic_of(|| {
                MultivariateGaussian::new(&[0.0; 2], identity.as_flattened())
                    .with_method(method)
                    .par_fill(stream, out)
            }),
        ]
    }
    ThreadPoolBuilder::new().num_threads(2).build().unwrap().install(|| {
        for (messages, expected) in [
            (messages(Sum::<2>), "WORDS_A_PAIR = 2, but took 24 words"),
            (messages(Sum::<25>), "WORDS_A_PAIR = 25, but took 24 words"),
            (messages(Sum::<24, true>), "WORDS_A_PAIR = 24, but took 2"),
        ] {
            assert!(messages.iter().all(|message| message.contains(expected)), "{messages:?}");
        }
    });
    let right = Gaussian::<f64>::default().with_method(Sum::<24>);
    assert_same(1, &|stream, out| right.fill(stream, out), &|stream, out| {
        right.par_fill(stream, out)
    });
}

/// The other tests have pools of their own, so only these calls could start the global one.
#[test]
fn a_fill_too_short_to_share_starts_no_thread() {
    let stream = &mut Stream::new(1);
    for length in [0, 2, 65_534] {
        let out = &mut vec![0.0; length];
        Gaussian::new(0.0, 1.0).par_fill(stream, out);
        Exponential::new(1.0).par_fill(stream, out);
        LogNormal::new(0.0, 1.0).par_fill(stream, out);
        TruncatedGaussian::new(0.0, 1.0, 1.0, 2.0).par_fill(stream, out);
        InverseTransform::new(f64::sqrt).par_fill(stream, out);
        ArrayGaussian::new([0.0], [[1.0]]).par_fill(stream, out.as_chunks_mut().0);
        MultivariateGaussian::new(&[0.0], &[1.0]).par_fill(stream, out);
        BrownianMotion::new(&[1.0, 2.0]).par_fill(stream, out);
    }
    // One path cannot be shared, however long it is.
    BrownianMotion::new(&vec![1.0; 200_000]).par_fill(stream, &mut vec![0.0; 200_000]);
    assert!(ThreadPoolBuilder::new().num_threads(1).build_global().is_ok());
}

#[test]
fn par_fill_uses_more_than_one_thread() {
    let (threads, arrival) = (Mutex::new(HashSet::new()), Condvar::new());
    let meet = InverseTransform::new(|_| {
        let mut threads = threads.lock().unwrap();
        if threads.insert(std::thread::current().id()) {
            arrival.notify_all();
            drop(
                arrival.wait_timeout_while(threads, Duration::from_secs(30), |seen| seen.len() < 2),
            );
        }
    });
    let pool = ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    pool.install(|| meet.par_fill(&mut Stream::new(1), &mut [(); 100_000]));
    assert_eq!(threads.lock().unwrap().len(), 2);
}
