//! Each cure in the manual's table of programs that stopped compiling.

use std::ops::Div;

use own::Density;
#[allow(unused_imports, reason = "the two globs are what clashes")]
use own::*;
use rand_gauss::*;

mod own {
    pub struct Density(pub f64);

    pub trait Summary {
        fn mean(&self) -> f64 {
            1.0
        }
        fn probability(&self) -> f64 {
            2.0
        }
        fn density(&self, x: f64) -> Density {
            Density(x)
        }
    }

    impl Summary for rand_gauss::Exponential {}
}

#[test]
fn a_method_is_called_through_its_trait_and_a_type_is_imported_by_name() {
    let it = Exponential::new(4.0);
    let Density(x) = Summary::density(&it, 3.0);
    assert_eq!([Summary::mean(&it), Summary::probability(&it), x], [1.0, 2.0, 3.0]);
    assert_eq!(Law::mean(&it), 0.25);
}

#[test]
fn a_divisor_names_its_type() {
    fn share<F: Float + Div<f64, Output = F>>(x: F, n: u32) -> F {
        x / f64::from(n)
    }
    assert_eq!(share(6.0, 4), 1.5);
}
