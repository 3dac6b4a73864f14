//! The recipe for complex noise.

use rand_gauss::Stream;

use crate::checks::{COUNT, assert_gaussian, assert_panics, has_mean};

recipes!(add_complex_noise);

#[test]
fn each_part_has_half_of_the_power_and_they_are_uncorrelated() {
    let (mut signal, stream) =
        (vec![num_complex::Complex::new(3.0, -4.0); COUNT], &mut Stream::new(1));
    add_complex_noise(&mut signal, 0.0, stream);
    assert!(signal.iter().all(|x| (x.re, x.im) == (3.0, -4.0)));

    assert_panics(|| add_complex_noise(&mut signal, -1.0, stream), "is a negative variance");

    add_complex_noise(&mut signal, 0.5, stream);
    let (re, im): (Vec<f64>, Vec<f64>) = signal.iter().map(|x| (x.re - 3.0, x.im + 4.0)).unzip();
    assert_gaussian(&re, 0.0, 0.5);
    assert_gaussian(&im, 0.0, 0.5);
    assert!(has_mean(re.iter().zip(&im).map(|(a, b)| a * b), 0.0, 0.25 * 0.25));
}
