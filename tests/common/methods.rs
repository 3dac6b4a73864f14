//! The one list of scalar distributions and their methods. A line here gives a method every test.

/// Calls `$each!(name, distribution, method, words, points)` for each sampler. `words` is a variant
/// of `Words`, and `points` says whether the method takes quasi-random points or refuses them.
macro_rules! each_method {
    ($each:ident) => {
        $each!(gaussian, Gaussian, Ziggurat, OneEach, Refused);
        $each!(gaussian_ziggurat32, Gaussian, Ziggurat32, OneAPair, Refused);
        $each!(gaussian_box_muller, Gaussian, BoxMuller, TwoAPair, Taken);
        $each!(gaussian_polar, Gaussian, Polar, TwoATry, Taken);
        $each!(gaussian_inverse_cdf, Gaussian, InverseCdf, OneEach, Taken);
        $each!(exponential, Exponential, InverseCdf, OneEach, Taken);
        $each!(exponential_ziggurat, Exponential, Ziggurat, OneEach, Refused);
        $each!(inverse_transform, InverseTransform, None, OneEach, Taken);
        $each!(log_normal, LogNormal, Ziggurat, OneEach, Refused);
        $each!(log_normal_polar, LogNormal, Polar, TwoATry, Taken);
        $each!(truncated, TruncatedGaussian, Ziggurat, OneEach, Taken);
        $each!(truncated_inverse_cdf, TruncatedGaussian, InverseCdf, OneEach, Taken);
    };
}

/// A distribution with this method, in the float type `F` of the calling function.
macro_rules! example {
    (Gaussian, $method:ident) => {
        rand_gauss::Gaussian::new(F::of(0.25), F::of(1.5)).with_method(rand_gauss::$method)
    };
    (Exponential, $method:ident) => {
        rand_gauss::Exponential::new(F::of(1.5)).with_method(rand_gauss::$method)
    };
    (InverseTransform, None) => {
        rand_gauss::InverseTransform::new(|u: f64| F::of(u.sqrt()))
    };
    (LogNormal, $method:ident) => {
        rand_gauss::LogNormal::new(F::of(-1.0), F::of(0.25)).with_method(rand_gauss::$method)
    };
    (TruncatedGaussian, $method:ident) => {
        rand_gauss::TruncatedGaussian::new(F::of(0.5), F::of(2.0), F::of(-0.5), F::of(4.0))
            .with_method(rand_gauss::$method)
    };
}

pub(crate) use {each_method, example};
