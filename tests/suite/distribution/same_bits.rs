//! Length, splitting and float type change neither the values nor the words drawn.

use rand_gauss::{Gaussian, Stream, Uniform};

use crate::common::samplers::{Expected, Words, bits, run, table, tables};
use crate::common::sources::{seeded, stressful};

/// The bits and the number of words drawn.
fn outcome(seed: usize, draw: impl FnOnce(&mut dyn Uniform) -> Vec<f64>) -> (Vec<u64>, usize) {
    let mut source = stressful(seed as u64);
    (bits(&draw(&mut source)), source.count)
}

fn lengths() -> impl Iterator<Item = usize> {
    (0..=130).chain([192, 256, 512, 768].into_iter().flat_map(|block| block - 2..=block + 2))
}

#[test]
fn fill_gives_the_bits_of_samples_and_draws_no_word_ahead() {
    for sampler in table() {
        for rows in lengths() {
            let length = rows * sampler.row_length;
            let of = |call| outcome(rows, |source| run(call, source, length));
            let filled = of(&sampler.fill);
            let context = format!("{} at length {length}", sampler.name);
            assert!(sampler.samples.iter().all(|samples| of(samples) == filled), "{context}");
            match sampler.words {
                Words::OneEach => {
                    assert!(of(&sampler.one_by_one) == filled, "{context}");
                    assert_eq!(filled.1, length, "{context}");
                }
                Words::OneAPair => assert_eq!(filled.1, length.div_ceil(2), "{context}"),
                Words::TwoAPair => assert_eq!(filled.1, length.next_multiple_of(2), "{context}"),
                Words::TwoATry => assert!(filled.1 >= length && filled.1 % 2 == 0, "{context}"),
            }
        }
    }
}

fn check_splits(is_tried: fn(usize, usize) -> bool) {
    for sampler in table() {
        for rows in lengths() {
            let length = rows * sampler.row_length;
            let whole = outcome(rows, |source| run(&sampler.fill, source, length));
            let splits = (0..=rows).filter(|&split| is_tried(rows, split));
            let keeps_pairs =
                |split: &usize| sampler.words == Words::OneEach || split.is_multiple_of(2);
            for split in splits.map(|split| split * sampler.row_length).filter(keeps_pairs) {
                let parts = outcome(rows, |source| {
                    [split, length - split].map(|part| run(&sampler.fill, source, part)).concat()
                });
                assert!(whole == parts, "{}: {length} split at {split}", sampler.name);
            }
        }
    }
}

#[test]
fn a_split_of_a_fill_gives_the_same_bits() {
    check_splits(|rows, split| rows <= 66 || (split + 2) % 64 <= 4 || rows - split <= 2);
}

#[test]
#[ignore = "a slow repeat, which .ci/run makes"]
fn every_split_of_a_fill_gives_the_same_bits() {
    check_splits(|_, _| true);
}

#[test]
fn sample_drops_the_second_of_a_pair() {
    for sampler in table().filter(|it| it.words != Words::OneEach && it.row_length == 1) {
        let firsts: Vec<f64> =
            run(&sampler.fill, &mut seeded(1), 200).into_iter().step_by(2).collect();
        assert_eq!(run(&sampler.one_by_one, &mut seeded(1), 100), firsts, "{}", sampler.name);
    }
}

#[test]
fn fill_touches_no_neighbour_at_any_alignment() {
    for length in lengths() {
        for start in 0..8 {
            let mut buffer = vec![f64::NAN; length + 16];
            Gaussian::new(0.0, 1.0).fill(&mut Stream::new(1), &mut buffer[start..start + length]);
            let is_inside = |index| (start..start + length).contains(&index);
            assert!(buffer.iter().enumerate().all(|(index, x)| x.is_nan() != is_inside(index)));
        }
    }
}

#[test]
fn f32_takes_the_same_words_and_follows_f64() {
    let [doubles, singles] = tables();
    for (double, single) in doubles.iter().zip(&singles) {
        let length = 50_000 * double.row_length;
        let (mut first, mut second) = (stressful(1), stressful(1));
        let pairs = run(&double.fill, &mut first, length).into_iter().zip(run(
            &single.fill,
            &mut second,
            length,
        ));
        assert_eq!(first.count, second.count);
        for (wide, narrow) in pairs {
            // A row's rounding is relative to the mean that is added, which is below its length.
            let scale = if matches!(double.expected, Expected::Chain) {
                double.row_length as f64
            } else {
                1.0
            };
            assert!(
                (wide - narrow).abs() <= 1e-6 * wide.abs().max(scale),
                "{}: {wide}",
                single.name
            );
        }
    }
}
