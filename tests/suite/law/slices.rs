//! The interface of `Density`, and of the calls on slices. `src/cpu/level/tests` checks their bits
//! at each vector level.

use rand_gauss::{ArrayGaussian, Density, Exponential, Gaussian, Law};

use crate::allocator::bytes_allocated_by;
use crate::common::panic_of;
use crate::helpers::assertions::assert_close;

#[test]
fn a_density_is_a_plain_value() {
    fn ln_pdf<D: Law<Value = f64>>(it: Density<D>) -> f64 {
        let copies = (it, it);
        assert_eq!(copies.0, copies.1);
        std::thread::scope(|scope| {
            scope.spawn(|| (&it as &dyn Law<Value = f64>).ln_pdf(0.0)).join().unwrap()
        })
    }
    assert_close(ln_pdf(Exponential::new(3.0).density()), 3_f64.ln(), 1e-15);
    assert_ne!(Gaussian::new(0.0, 1.0).density(), Gaussian::new(0.0, 2.0).density());
}

#[test]
fn lengths_that_disagree_are_both_named() {
    let (density, out) = (Gaussian::new(0.0, 1.0).density(), &mut [0.0; 2]);
    for call in [Density::pdf_into, Density::ln_pdf_into, Density::cdf_into] {
        assert_eq!(
            panic_of(|| call(&density, &[0.5; 3], out)),
            "xs has length 3, but out has length 2"
        );
    }
    assert_eq!(
        panic_of(|| density.inverse_cdf_into(&[0.5], out)),
        "ps has length 1, but out has length 2"
    );

    let array = ArrayGaussian::new([0.0], [[1.0]]).density().unwrap();
    assert_eq!(
        panic_of(|| array.ln_pdf_into(&[[0.0]; 3], out)),
        "rows has length 3, but out has length 2"
    );
    #[cfg(feature = "alloc")]
    {
        let heap = rand_gauss::MultivariateGaussian::new(&[0.0; 2], &[1.0, 0.0, 0.0, 1.0])
            .density()
            .unwrap();
        assert_eq!(
            panic_of(|| heap.ln_pdf_into(&[0.0; 5], out)),
            "rows has length 5, but out has length 2, which needs 2 x 2 entries"
        );
    }
}

#[test]
fn the_first_bad_probability_is_named_by_its_index() {
    for bad in [1.0_f64.next_up(), -1e-300, f64::NAN] {
        let (mut ps, out) = ([0.5; 200], &mut [0.0; 200]);
        (ps[131], ps[190]) = (bad, 2.0);
        let messages = [
            panic_of(|| Gaussian::new(0.0, 1.0).density().inverse_cdf_into(&ps, out)),
            panic_of(|| Gaussian::new(0.0, 0.0).density().inverse_cdf_into(&ps, out)),
            panic_of(|| Exponential::new(1.0).density().inverse_cdf_into(&ps, out)),
        ];
        let single = panic_of(|| Exponential::new(1.0).inverse_cdf(bad));
        assert_eq!(messages, [(); 3].map(|()| single.replacen("p =", "p[131] =", 1)));
    }
}

#[test]
fn a_multivariate_pdf_has_its_closed_form() {
    // The determinant is 7/4, and the point's squared distance is 1.
    let expected = (-0.5_f64).exp() / (std::f64::consts::TAU * 1.75_f64.sqrt());
    let array = ArrayGaussian::new([0.0; 2], [[4.0, 1.5], [1.5, 1.0]]).density().unwrap();
    assert_close(array.pdf(&[2.0, 0.75]), expected, 1e-15);
    assert!(array.pdf(&[f64::INFINITY, 0.0]) == 0.0 && array.pdf(&[f64::NAN, 0.0]).is_nan());
    #[cfg(feature = "alloc")]
    {
        let heap = rand_gauss::MultivariateGaussian::new(&[0.0; 2], &[4.0, 1.5, 1.5, 1.0]);
        assert_eq!(heap.density().unwrap().pdf(&[2.0, 0.75]), array.pdf(&[2.0, 0.75]));
    }
}

#[test]
fn only_many_dimensions_on_the_heap_allocate_and_only_once() {
    let out = &mut [0.0; 100];
    let in_place = || {
        Gaussian::new(0.0, 1.0).density().inverse_cdf_into(&[0.3; 100], out);
        ArrayGaussian::new([0.0], [[1.0]]).density().unwrap().ln_pdf_into(&[[0.3]; 100], out);
    };
    assert_eq!(bytes_allocated_by(in_place), 0);
    #[cfg(feature = "alloc")]
    for (n, values) in [(64, 0), (65, 8 * 66), (513, 8 * 514)] {
        let identity = Vec::from_iter((0..n * n).map(|at| f64::from(at % (n + 1) == 0)));
        let it = crate::common::factors::with_rows(&vec![0.0; n], &identity).unwrap();
        let (density, mut rows) = (it.density().unwrap(), vec![0.3; 100 * n]);
        // This row takes the slow path, which must make do with the same memory.
        rows[n] = f64::INFINITY;
        assert_eq!(bytes_allocated_by(|| density.ln_pdf_into(&rows, out)), 8 * values);
    }
}
