// ndarray-rand takes both our generator and our distribution.
{
    use ndarray_rand::RandomExt;
    use rand_gauss::{Gaussian, Stream};

    let gaussian = Gaussian::new(1.0, 2.0);
    let array = ndarray::Array::random_using((20, 30), gaussian, &mut Stream::new(3).into_rng());
    assert!(array.into_iter().eq(gaussian.sample_vec(&mut Stream::new(3), 600)));
}
