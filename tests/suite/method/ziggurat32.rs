//! `Ziggurat32`: each half of a word, and what one half can tell about the other.

use rand_gauss::Uniform as _;

use crate::common::leftover::{GAUSSIAN, HALVES, SLOTS, common_half_value, pair_of};
use crate::common::sources::seeded;
use crate::common::statistics::{ChiSquare, FALSE_ALARM};

#[test]
fn a_common_half_is_a_position_in_its_layer_whatever_the_other_half_is() {
    let mut rng = seeded(1);
    let ends = (0..GAUSSIAN.layers as u32)
        .flat_map(|slot| [0, 1 << 31].map(|top| [top | slot, !2047 ^ top | slot]));
    let halves: Vec<u32> =
        ends.flatten().chain((0..100_000).map(|_| rng.next_word() as u32)).collect();
    for half in halves.into_iter().filter(|&half| u64::from(half) % SLOTS < GAUSSIAN.layers) {
        let (common, rare) = (rng.next_word() as u32 & !4, rng.next_word() as u32 | 2047);
        let value = pair_of(u64::from(half))[0];
        let expected = common_half_value(half, GAUSSIAN.edge(u64::from(half) % SLOTS));
        assert!((f64::from(value) / expected - 1.0).abs() <= f32::EPSILON.into(), "{half:#x}");
        for other in [common, rare].map(u64::from) {
            assert_eq!(pair_of(other << 32 | u64::from(half))[0], value);
            assert_eq!(pair_of(u64::from(half) << 32 | other)[1], value);
        }
    }
}

/// Each value's rank among its kind, in 16 equal classes.
fn classes(values: impl Iterator<Item = f32>) -> Vec<usize> {
    let mut order: Vec<(f32, usize)> = values.zip(0..).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut classes = vec![0; order.len()];
    for (rank, &(_, index)) in order.iter().enumerate() {
        classes[index] = 16 * rank / order.len();
    }
    classes
}

/// Signed ranks show a shared sign, and ranks of the size a shared size.
fn independence_p(pairs: &[[f32; 2]]) -> f64 {
    let views: [fn(f32) -> f32; 2] = [|z| z, f32::abs];
    let p = views.map(|view| {
        let [first, second] =
            [0, 1].map(|which| classes(pairs.iter().map(|pair| view(pair[which]))));
        let mut counts = [0; 256];
        first.iter().zip(second).for_each(|(a, b)| counts[16 * a + b] += 1);
        // Ranks fix the totals of each row and column.
        ChiSquare { freedom: 15.0 * 15.0, ..ChiSquare::of_equal_bins(&counts) }.p()
    });
    p[0].min(p[1])
}

#[test]
fn a_rare_value_is_independent_of_the_other_of_its_pair() {
    let mut rng = seeded(2);
    for rare_slots in [2047, 2045 << 32, 2046 << 32 | 2046] {
        let slot_bits =
            [2047, 2047 << 32].into_iter().filter(|bits| bits & rare_slots != 0).sum::<u64>();
        let mut pairs: Vec<_> =
            (0..1 << 19).map(|_| pair_of(rng.next_word() & !slot_bits | rare_slots)).collect();
        assert!(independence_p(&pairs) > FALSE_ALARM, "{rare_slots:#x}");
        pairs.iter_mut().step_by(20).for_each(|pair| pair[0] = pair[0].copysign(pair[1]));
        assert!(independence_p(&pairs) < FALSE_ALARM);
    }
}

#[test]
fn equal_rare_halves_give_unrelated_values() {
    let mut rng = seeded(3);
    let twice = |half: u64| pair_of(half << 32 | half);
    let pairs: Vec<_> = (0..1 << 16).map(|_| twice(rng.next_word() >> 32 | 2047)).collect();
    assert!(independence_p(&pairs) > FALSE_ALARM);
}

#[test]
fn each_halfs_rare_path_fits_its_density() {
    for curve in HALVES {
        let p = curve.fit_rare_path(&mut seeded(1), 5_000_000).p();
        assert!(p > FALSE_ALARM, "{}: p = {p:e}", curve.name);
    }
}
