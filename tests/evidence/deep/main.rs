//! The deep statistical run. Usage: `cargo run --release -p evidence --bin deep [DIVISOR]`.
//!
//! A divisor shortens the run. Memory does not grow with its length.

#[allow(dead_code)]
#[path = "../../common"]
mod common {
    pub mod leftover;
    pub mod sources;
    pub mod statistics;
}

mod bulk;
mod halves;
mod tails;

use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread;

use common::leftover::{EXPONENTIAL, GAUSSIAN, HALVES};
use common::statistics::{ChiSquare, FALSE_ALARM, count_p};
use rand_gauss::{
    BoxMuller, Exponential, Gaussian, InverseCdf, Polar, Stream, Ziggurat, Ziggurat32,
};

/// Work is cut the same way on any machine, so the results are the same too.
const SHARDS: u64 = 100;

/// Runs every shard on all cores, showing progress, and sums the counts that they give.
fn sum_shards(title: &str, shard: impl Fn(u64) -> Vec<u64> + Sync) -> Vec<u64> {
    let add = |a: Vec<u64>, b: Vec<u64>| a.iter().zip(b).map(|(a, b)| a + b).collect();
    let next = AtomicU64::new(0);
    let work = || {
        let indices =
            std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&i| i < SHARDS);
        indices.inspect(|index| eprint!("\r{title}: {index}%\r")).map(&shard).reduce(add)
    };
    thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().filter_map(|worker| worker.join().unwrap()).reduce(add).unwrap()
    })
}

#[derive(Default)]
struct Report {
    passed: usize,
    failed: usize,
}

impl Report {
    fn check(&mut self, line: &str, p: f64) {
        let (tally, mark) =
            if p >= FALSE_ALARM { (&mut self.passed, "") } else { (&mut self.failed, "  FAILED") };
        *tally += 1;
        println!("{:<78} p = {:.3}{mark}", line, p.min(1.0));
    }

    fn fit(&mut self, title: &str, fit: ChiSquare) {
        self.check(
            &format!("{title}: chi-square {:.0} on {} degrees", fit.statistic, fit.freedom),
            fit.p(),
        );
    }

    fn count(&mut self, title: &str, observed: u64, expected: f64) {
        self.check(
            &format!("{title}: {observed}, expected {expected:.1}"),
            count_p(observed as f64, expected),
        );
    }
}

fn main() -> ExitCode {
    let divisor: u64 = std::env::args().nth(1).map_or(1, |it| it.parse().expect("a whole divisor"));
    let mut report = Report::default();
    let (gaussian, exponential) = (Gaussian::new(0.0, 1.0), Exponential::new(1.0));
    let count = 10_000_000_000 / divisor;

    let methods: [(_, _, _, bulk::Fill); 7] = [
        ("Ziggurat", bulk::GAUSSIAN, 10 * count, &|from, out| gaussian.fill(from, out)),
        ("BoxMuller", bulk::GAUSSIAN, count, &|from, out| {
            gaussian.with_method(BoxMuller).fill(from, out)
        }),
        ("Polar", bulk::GAUSSIAN, count, &|from, out| gaussian.with_method(Polar).fill(from, out)),
        ("InverseCdf", bulk::GAUSSIAN, count, &|from, out| {
            gaussian.with_method(InverseCdf).fill(from, out)
        }),
        ("exponential InverseCdf", bulk::EXPONENTIAL, count, &|from, out| {
            exponential.fill(from, out)
        }),
        ("exponential Ziggurat", bulk::EXPONENTIAL, count, &|from, out| {
            exponential.with_method(Ziggurat).fill(from, out)
        }),
        ("Ziggurat32", bulk::GAUSSIAN, 10 * count, &|from, out| {
            let singles = Gaussian::<f32>::default().with_method(Ziggurat32);
            singles.zip_with(from, out, |slot, z| *slot = z.into())
        }),
    ];
    for (seed, (name, law, count, fill)) in (1..).zip(methods) {
        bulk::check(&mut report, name, &law, count, seed, fill);
    }

    halves::check(&mut report);
    let curves = [(GAUSSIAN, tails::GAUSSIAN), (EXPONENTIAL, tails::EXPONENTIAL)];
    for (curve, tail) in curves.into_iter().chain(HALVES.map(|half| (half, tails::GAUSSIAN))) {
        // With more words, rounding to f32 would show at the edges of the narrowest bins.
        let words = if curve.half.is_some() { count / 100 } else { count / 10 };
        let title = format!("{} rare path, {words:e} words", curve.name);
        eprint!("\r{title}\r");
        report.fit(&title, curve.fit_rare_path(&mut Stream::new(7), words));
        tails::check(&mut report, &curve, &tail, count / 5);
    }
    println!("{} passed, {} failed", report.passed, report.failed);
    ExitCode::from(u8::from(report.failed > 0))
}
