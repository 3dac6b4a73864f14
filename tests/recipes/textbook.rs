//! The textbook function, and the table of other programs that it can match.

use std::iter::repeat_with;

use rand_gauss::{Exponential, Gaussian, Points, Polar, Stream, Uniform};
use rand_mt::Mt;

use crate::checks::{COUNT, assert_gaussian, assert_panics, is_uncorrelated, table_after};

recipes!(Textbook, double);

/// A module for each version of `Textbook` that the table asks for.
macro_rules! versions {
    ($($module:ident: $recipe:ident),+) => {$(
        mod $module {
            use rand_gauss::*;

            recipes!($recipe);

            pub fn values(rng: &mut dyn Uniform) -> Vec<f64> {
                let mut it = Textbook::default();
                super::sequence(|| it.gaussian(0.0, 1.0, &mut &mut *rng))
            }
        }
    )+};
}

versions!(as_given: Textbook, swapped: Textbook_swapped, by_box_muller: Textbook_by_box_muller);

const PAGE: &str = include_str!("../../docs/everyday.md");

#[test]
fn each_call_has_its_own_mean_and_standard_deviation() {
    let (mut it, stream) = (Textbook::default(), &mut Stream::new(1));
    let parameters = [(10.0, 2.0), (-1e3, 0.5), (0.0, 30.0)].into_iter().cycle().take(COUNT);
    let standard = Vec::from_iter(
        parameters.map(|(mean, std_dev)| (it.gaussian(mean, std_dev, stream) - mean) / std_dev),
    );
    assert_gaussian(&standard, 0.0, 1.0);
    assert!(is_uncorrelated(&standard, 1));
}

#[test]
fn the_spare_outlasts_a_uniform_draw_a_refusal_and_a_copy() {
    let polar = Gaussian::new(-3.0, 2.0).with_method(Polar);
    let (_, second) = polar.sample_pair(&mut Stream::new(1));

    let (mut it, stream) = (Textbook::default(), &mut Stream::new(1));
    assert_eq!(it.gaussian(-7.0, 0.0, stream), -7.0);
    stream.next_f64();
    assert_panics(|| it.gaussian(0.0, -1.0, stream), "-1.0 must not be negative");
    let position = stream.position();
    assert_eq!(it.clone().gaussian(-3.0, 2.0, stream), second);
    assert_eq!(stream.position(), position);
}

/// As `languages.py` has them.
const DRAWS: usize = 100_000;
const KEPT: [usize; 5] = [0, 1, 2, 1001, DRAWS - 1];

fn sequence(draw: impl FnMut() -> f64) -> Vec<f64> {
    repeat_with(draw).take(DRAWS).collect()
}

/// Compares with what the program printed, for each seed of the fixtures. The weighted sum shows a
/// change in any value, or in their order.
#[track_caller]
fn assert_matches(program: &str, values_of: impl Fn(u64) -> Vec<f64>) {
    let lines = include_str!("../data/languages.txt").lines();
    let lines = Vec::from_iter(lines.filter_map(|it| it.strip_prefix(program)?.strip_prefix(' ')));
    assert_eq!(lines.len(), if program == "gauss" { 6 } else { 4 });
    for line in lines {
        let numbers = Vec::from_iter(line.split(' ').map(|it| it.parse::<f64>().unwrap()));
        let [seed, kept @ .., sum]: [f64; KEPT.len() + 2] = numbers.try_into().unwrap();
        let values = values_of(seed as u64);
        for (index, printed) in KEPT.into_iter().zip(kept) {
            assert!((values[index] - printed).abs() < 1e-13, "value {index} of seed {seed}");
        }
        let weighted = values.iter().enumerate().map(|(i, x)| (1 + i % 7) as f64 * x);
        // Each of the additions rounds by at most half an ulp of a total below 2^21.
        assert!((weighted.sum::<f64>() - sum).abs() < DRAWS as f64 * 2e-10, "seed {seed}");
    }
}

/// The row of the table that starts with this program and asks for this change.
#[track_caller]
fn row(program: &str, change: &str) -> &'static str {
    let rows = table_after(PAGE, "## The same sequence as");
    assert_eq!(rows.len(), 5, "a new row needs a test");
    let row = rows.into_iter().find(|it| it.starts_with(&format!("| {program}"))).unwrap();
    assert!(row.ends_with(&format!("| {change} |")), "{row}");
    row
}

#[test]
fn it_matches_java() {
    let row = row("Java", "None");
    assert_matches("java", |seed| {
        let mut g = quoted!(row, java_random::Random::with_seed(seed));
        as_given::values(quoted!(row, &mut Points::new(repeat_with(|| g.next_double()))))
    });
}

#[test]
fn it_matches_numpy() {
    let row = row("NumPy", "`let (second, first)`");
    assert_matches("numpy", |seed| {
        let seed = seed as u32;
        let mut g = quoted!(row, Mt::new(seed));
        swapped::values(quoted!(row, &mut Points::new(repeat_with(|| double(&mut g)))))
    });
}

#[test]
fn it_matches_libstdcxx_with_the_swap_and_libcxx_without() {
    let [narrow, wide] = ["mt19937`", "mt19937_64`"].map(|engine| {
        row(&format!("C++'s `normal_distribution<double>` on `{engine}"), "`let (second, first)`")
    });
    type Values = fn(&mut dyn Uniform) -> Vec<f64>;
    for (library, values) in
        [("libstdc++", swapped::values as Values), ("libc++", as_given::values)]
    {
        assert_matches(library, |seed| {
            let mut g = quoted!(wide, rand_mt::Mt64::new(seed));
            values(quoted!(wide, &mut rand_gauss::FromFn::unscrambled(|| g.next_u64())))
        });
        assert_matches(&format!("{library}32"), |seed| {
            let seed = seed as u32;
            let mut g = quoted!(narrow, Mt::new(seed));
            values(quoted!(
                narrow,
                &mut rand_gauss::FromFn::unscrambled(
                    || u64::from(g.next_u32()) | u64::from(g.next_u32()) << 32
                )
            ))
        });
    }
}

#[test]
fn it_matches_pythons_gauss() {
    let row = row("Python", "`BoxMuller` for `Polar`");
    assert!(PAGE.contains("`[0]` for 0"));
    assert_eq!(Mt::new_with_key([0]).next_u32(), 3_626_764_237);
    assert_matches("gauss", |seed| {
        let words = [seed as u32, (seed >> 32) as u32];
        let key = words.into_iter().take(if words[1] == 0 { 1 } else { 2 });
        let mut g = quoted!(row, Mt::new_with_key(key));
        by_box_muller::values(quoted!(
            row,
            &mut Points::new(repeat_with(|| [double(&mut g), 1.0 - double(&mut g)]).flatten())
        ))
    });
}

#[test]
fn the_default_exponential_matches_pythons_expovariate() {
    assert_matches("expovariate", |seed| {
        let mut g = Mt::new_with_key([seed as u32]);
        let points = &mut quoted!(PAGE, Points::new(repeat_with(|| double(&mut g))));
        sequence(|| Exponential::new(0.3).sample(points))
    });
}
