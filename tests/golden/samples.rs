//! The table of samplers, streams, and chosen inputs that generated ones would miss.

use rand_gauss::{Gaussian, LogNormal, Scrambled, Stream, TruncatedGaussian, Uniform};

use crate::Vectors;
use crate::common::kernels::{evaluate, truncated_quantile};
use crate::common::samplers::{Real, Sampler, bits, run, table};
use crate::common::sources::{congruential, doubles, singles, stressful};

/// Either side of each size at which the code changes path, then many blocks.
const LENGTHS: [usize; 17] =
    [1, 7, 8, 9, 63, 64, 65, 127, 128, 129, 255, 256, 257, 511, 512, 513, 20_000];

fn vector(sampler: Sampler) -> (String, Vec<u64>) {
    let mut words = Vec::new();
    for source in [&mut Stream::new(2026) as &mut dyn Uniform, &mut stressful(2026)] {
        for length in LENGTHS.map(|length| length.next_multiple_of(sampler.row_length)) {
            words.extend(bits(&run(&sampler.fill, source, length)));
        }
        words.extend(bits(&run(&sampler.one_by_one, source, 20 * sampler.row_length)));
    }
    (sampler.name, words)
}

pub fn samplers() -> Vectors {
    Vec::from_iter(table().map(vector))
}

/// The heap type's lines, so they run without `alloc` too.
pub fn arrays() -> Vectors {
    use crate::common::samplers::{Expected, OnPoints, Words, chain_covariance, sampling_call};
    use rand_gauss::{ArrayGaussian, Covariance};

    fn chain<const N: usize, F: Real>() -> Sampler {
        let mean = std::array::from_fn(|i| F::of(i as f64));
        let it =
            ArrayGaussian::<N, F>::with_covariance(mean, Covariance::new(&chain_covariance(N)));
        Sampler {
            name: format!("multivariate-{N}/{}", F::NAME),
            expected: Expected::Chain,
            words: Words::OneEach,
            on_points: OnPoints::Refused,
            row_length: N,
            fill: sampling_call(move |source, out| it.fill(source, out.as_chunks_mut().0)),
            samples: None,
            one_by_one: sampling_call(move |source, out| {
                out.as_chunks_mut().0.fill_with(|| it.sample(source))
            }),
        }
    }
    Vec::from_iter([chain::<3, f32>(), chain::<13, f64>()].map(vector))
}

#[test]
fn the_vectors_reach_wedges_and_tails() {
    use crate::common::leftover::{EXPONENTIAL, GAUSSIAN};
    for curve in [GAUSSIAN, EXPONENTIAL] {
        let mut source = stressful(2026);
        let rare = (0..20_000).map(|_| source.next_word()).filter(|&word| curve.is_rare(word));
        let (tail, wedges): (Vec<f64>, _) =
            rare.map(curve.size_of).partition(|&x| x > curve.edge(0));
        assert!(tail.len() > 20 && wedges.len() > 2000, "{}", curve.name);
    }
}

pub fn streams() -> Vectors {
    let starts = [(0, 0, 0), (1, 2, 4095), (u64::MAX, u64::MAX, u64::MAX - 5000)];
    Vec::from_iter(starts.map(|(seed, id, position)| {
        let (mut stream, mut words) = (Stream::with_id(seed, id), vec![0; 10_000]);
        stream.seek(position);
        stream.fill_words(&mut words);
        (format!("stream-{seed:x}-{id:x}-{position:x}"), words)
    }))
}

/// The words that `Scrambled::from_fn` makes of each type of output.
pub fn own_generators() -> Vectors {
    let (mut narrow, mut double) = (congruential(32), doubles());
    let sources: [(&str, &mut dyn Uniform); 5] = [
        ("u64", &mut Scrambled::from_fn(congruential(64))),
        ("u32", &mut Scrambled::from_fn(|| narrow() as u32)),
        // These are the words that version 0.1.1 made of the floats themselves.
        ("f64", &mut Scrambled::from_fn(|| double().to_bits())),
        ("two-f64", &mut Scrambled::from_fn(doubles())),
        ("f32", &mut Scrambled::from_fn(singles())),
    ];
    Vec::from_iter(sources.map(|(name, source)| {
        let mut words = vec![source.next_word(); 1000];
        source.fill_words(&mut words[1..]);
        (format!("scrambled-from-fn/{name}"), words)
    }))
}

/// Constructors choose proposals and round, so their bits are promised too.
pub fn constructors() -> Vectors {
    let (mut stream, standard) = (Stream::new(7), Gaussian::new(0.0_f64, 1.0));
    let (mut truncated, mut log_normal) = (Vec::new(), Vec::new());
    for round in 0..4000 {
        let [a, b] = [(); 2].map(|()| standard.sample(&mut stream));
        let scale = [1.0, 1.0, 1e-120, 1e120][round % 4];
        truncated
            .push(TruncatedGaussian::new(0.0, scale, a, a + 2.0 * b.abs()).sample(&mut stream));
        let it = LogNormal::from_mean_std_dev(a.abs() * scale, b.abs());
        log_normal.extend([
            it.mu(),
            it.sigma(),
            LogNormal::new(300.0 * a, 1.0).sample(&mut stream),
        ]);
    }
    Vec::from_iter([
        ("truncated".into(), bits(&truncated)),
        ("log-normal".into(), bits(&log_normal)),
    ])
}

pub fn truncated_quantiles() -> Vectors {
    let mut source = stressful(7);
    let values = (0..2000).map(|round| {
        let [a, b] = Gaussian::new(0.0_f64, 2.0).sample_array(&mut source);
        let sigma = [1.0, 0.1, 1e-120, 1e120][round % 4];
        truncated_quantile([0.0, sigma, a, a + b.abs()], source.next_word())
    });
    Vec::from_iter([("truncated-quantiles".into(), bits(&values.collect::<Vec<_>>()))])
}

/// The table's words seldom make a high half rare.
pub fn rare_halves() -> Vectors {
    let mut source = Stream::new(7);
    let words = (0..6000)
        .map(|round| source.next_word() | [2047, 2047 << 32, 2047 << 32 | 2047][round % 3]);
    let values: Vec<f64> =
        words.flat_map(crate::common::leftover::pair_of).map(f64::from).collect();
    Vec::from_iter([("rare-halves".into(), bits(&values))])
}

/// Inputs either side of a change of formula, which random ones never meet.
pub fn boundaries() -> Vectors {
    let quantiles = [(1 << 54) - 1, 1 << 54].map(|word| evaluate("quantile", [word, 0])[0]);
    let extremes = [5e-324, 3e-305, 1e-300, 1e300, 7e304, f64::MAX];
    let logarithms = extremes.map(|x| evaluate("ln", [x.to_bits(), 0])[0]);
    let mut values = [&quantiles[..], &logarithms].concat();
    let intervals = [(-1.25, 1.25), (0.0, 1.3), (0.0, 1.0), (0.3, 9.0), (-1.0, 0.0), (1.5, 2.15)];
    for (lower, upper) in intervals {
        let truncated = TruncatedGaussian::new(0.0, 1.0, lower, upper);
        values.extend(truncated.samples(&mut Stream::new(7)).take(20));
    }
    Vec::from_iter([("boundaries".into(), bits(&values))])
}

#[cfg(feature = "alloc")]
pub fn long_and_singular_rows() -> Vectors {
    use crate::common::samplers::{Words, chain};
    use rand_gauss::{MultivariateGaussian, Ziggurat};

    // Smooth enough that its factor needs pivots.
    let n = 40;
    let kernel = |index: usize| 1.0 / (1.0 + (index / n).abs_diff(index % n).pow(2) as f64 / 400.0);
    let covariance: Vec<f64> = (0..n * n).map(kernel).collect();
    let mut rows = vec![0.0; 9 * n];
    MultivariateGaussian::new(&vec![0.0; n], &covariance).fill(&mut Stream::new(7), &mut rows);

    let long = chain::<f64>(515, "", Words::OneEach, Ziggurat);
    let long_rows = run(&long.fill, &mut Stream::new(7), 3 * 515);
    Vec::from_iter([("singular".into(), bits(&rows)), (long.name, bits(&long_rows))])
}

/// One matrix for each way in which a factor can be more than the plain or the pivoted one.
#[cfg(feature = "alloc")]
pub fn inexact_covariances() -> Vectors {
    use rand_gauss::MultivariateGaussian;

    let n = 19;
    let matrix = |entry: &dyn Fn(f64, f64) -> f64| -> Vec<f64> {
        (0..n * n).map(|index| entry((index / n) as f64, (index % n) as f64)).collect()
    };
    let smooth = |i: f64, j: f64| 1.0 / (1.0 + (i - j) * (i - j) / 400.0);
    let identity = |i: f64, j: f64| f64::from(i == j);
    let unit = |i: f64| [1.0, 0.03, 1e-4, 1e-7][i as usize % 4];
    let centring = |i: f64, j: f64| identity(i, j) * (1.0 - 9e-9) - 1.0 / n as f64;
    let by_default = [
        matrix(&|i, j| 2e14 + identity(i, j)),
        matrix(&|i, j| smooth(i, j) - 1e-11 * identity(i, j)),
        matrix(&centring),
    ];
    let [first, second, last] =
        by_default.map(|it| MultivariateGaussian::new(&vec![0.0; n], &it).factor());
    let mixed = matrix(&|i, j| smooth(i, j) * unit(i) * unit(j) - 9e-9 * identity(i, j) * unit(i));
    let mixed = crate::common::factors::within(&vec![0.0; n], &mixed, 1e-8).unwrap().factor();
    let mut factors = [first, second, mixed, last].concat();

    let typed = matrix(&|i, j| {
        (1000.0 * smooth(i, j) + 0.5) as u64 as f64 / 1000.0 + 1e-4 * f64::from(i < j)
    });
    for tolerance in [0.001, 0.0015, 0.002, 0.003, 0.01] {
        match crate::common::factors::within(&vec![0.0; n], &typed, tolerance) {
            Ok(it) => factors.extend(it.factor()),
            Err(rand_gauss::Error::Indefinite(_)) => factors.push(-1.0),
            Err(error) => panic!("{error}"),
        }
    }
    for single in [matrix(&|i, j| 1e6 + identity(i, j)), matrix(&smooth)] {
        let single: Vec<f32> = single.into_iter().map(|x| x as f32).collect();
        factors.extend(MultivariateGaussian::new(&vec![0.0; n], &single).factor());
    }
    Vec::from_iter([("inexact-covariances".into(), bits(&factors))])
}
