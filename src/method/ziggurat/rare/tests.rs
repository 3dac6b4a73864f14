//! No test of a whole distribution can see one wrong wedge, so each is checked here against `libm`.

use std::vec;

use core::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use super::super::curve::{ExponentialCurve, GaussianCurve};
use super::{Curve, SLOTS, region, try_wedge};

trait Exact: Curve {
    fn height(x: f64) -> f64;
    fn area_beyond(x: f64) -> f64;
}

impl Exact for GaussianCurve {
    fn height(x: f64) -> f64 {
        libm::exp(-0.5 * x * x)
    }

    fn area_beyond(x: f64) -> f64 {
        libm::sqrt(FRAC_PI_2) * libm::erfc(x * FRAC_1_SQRT_2)
    }
}

impl Exact for ExponentialCurve {
    fn height(x: f64) -> f64 {
        libm::exp(-x)
    }

    fn area_beyond(x: f64) -> f64 {
        libm::exp(-x)
    }
}

fn word_for(fraction: f64) -> u64 {
    (fraction * (1_u128 << 64) as f64) as u64
}

fn check_layer_areas<C: Exact>() {
    let mut floor = 0.0;
    for (layer, &edge) in C::EDGES[..C::LAYERS].iter().enumerate() {
        let slots = edge * (C::height(edge) - floor) / C::area_beyond(0.0) * SLOTS as f64;
        assert!((slots - 1.0).abs() < 1e-11, "layer {layer} has the area of {slots} slots");
        floor = C::height(edge);
    }
    assert!(C::EDGES[C::LAYERS..].iter().all(|edge| edge.to_bits() == (-0.0_f64).to_bits()));
}

#[test]
fn every_layer_has_one_slots_area() {
    check_layer_areas::<GaussianCurve>();
    check_layer_areas::<ExponentialCurve>();
}

fn check_wedges<C: Exact>() {
    for layer in 0..C::LAYERS {
        let (inner, outer) = (C::EDGES[layer + 1], C::EDGES[layer]);
        let side = 1.0 + f64::from(C::SLACKS[layer]);
        for cell in 1..100 {
            let across = f64::from(cell) / 100.0;
            let x = inner + across * (outer - inner);
            let curve = (C::height(x) - C::height(outer)) / (C::height(inner) - C::height(outer));
            assert!(across + curve < side, "wedge {layer} is not inside its triangle");
            let attempt = |up: f64| {
                let (a, b) = (word_for(across / side), !word_for(up / side));
                assert_eq!(try_wedge::<C>(layer, [a, b]), try_wedge::<C>(layer, [b, a]));
                try_wedge::<C>(layer, [a, b])
            };
            for under in [0.5 * curve, curve - 1e-10] {
                let hit = attempt(under).is_some_and(|value| (value - x).abs() < 1e-14);
                assert!(hit, "wedge {layer} missed a point under the curve at {across}");
            }
            assert_eq!(attempt(curve + 1e-10), None, "wedge {layer} at {across}");
        }
    }
}

#[test]
fn every_wedge_accepts_just_under_its_curve_and_rejects_just_over() {
    check_wedges::<GaussianCurve>();
    check_wedges::<ExponentialCurve>();
}

fn check_region_areas<C: Exact>() {
    const CELLS: u64 = 1 << 53;
    let mut slots = vec![0.0; C::LAYERS + 1];
    for slot in 0..SLOTS as u64 {
        let pick = |cell: u64| region::<C>(cell * SLOTS as u64 + slot);
        // A slot gives one region up to some cell, and another after it. Bisection finds that cell.
        let (mut low, mut high) = (0, CELLS - 1);
        while high - low > 1 {
            let middle = low.midpoint(high);
            *(if pick(middle) == pick(0) { &mut low } else { &mut high }) = middle;
        }
        slots[pick(0)] += high as f64 / CELLS as f64;
        slots[pick(CELLS - 1)] += 1.0 - high as f64 / CELLS as f64;
    }
    let leftover = C::area_beyond(0.0) * (SLOTS - C::LAYERS) as f64 / SLOTS as f64;
    for (region, slots) in slots.into_iter().enumerate() {
        let inner = C::EDGES[region];
        let outer = if region == 0 { 100.0 } else { C::EDGES[region - 1] };
        let area =
            C::area_beyond(inner) - C::area_beyond(outer) - (outer - inner) * C::height(outer);
        assert!((slots / SLOTS as f64 - area / leftover).abs() < 1e-12, "region {region}");
    }
}

#[test]
fn every_region_is_picked_in_proportion_to_its_area() {
    check_region_areas::<GaussianCurve>();
    check_region_areas::<ExponentialCurve>();
}
