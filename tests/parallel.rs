//! `par_fill` is `fill`, whatever the threads and the start.

mod common;

use std::collections::HashSet;
use std::sync::{Condvar, Mutex};
use std::time::Duration;

use rand_gauss::{
    ArrayGaussian, BoxMuller, BrownianMotion, Covariance, Exponential, Gaussian, InverseCdf,
    InverseTransform, LogNormal, MultivariateGaussian, Stream, TruncatedGaussian, Uniform as _,
    Ziggurat, Ziggurat32,
};
use rayon::ThreadPoolBuilder;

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

#[test]
fn par_fill_gives_the_bits_and_position_of_fill() {
    macro_rules! check {
        ($row_length:expr; $($distribution:expr),+) => {$({
            let it = $distribution;
            assert_same($row_length, &|stream, out| it.fill(stream, out), &|stream, out| it.par_fill(stream, out));
        })+};
    }
    let (gaussian, exponential) = (Gaussian::new(1.0, 2.0), Exponential::new(2.0_f32));
    check!(1; gaussian, gaussian.with_method(BoxMuller), gaussian.with_method(InverseCdf));
    check!(1; exponential, exponential.with_method(Ziggurat), InverseTransform::new(f64::sqrt));
    check!(1; LogNormal::new(0.0, 1.0), TruncatedGaussian::new(0.0, 1.0, 1.0, 2.0));
    check!(1; Gaussian::new(1.0_f32, 2.0).with_method(Ziggurat32));
    check!(1; LogNormal::new(0.0_f32, 1.0).with_method(Ziggurat32));
    check!(1; TruncatedGaussian::new(0.0, 1.0, 1.0, 2.0).with_method(InverseCdf));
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
