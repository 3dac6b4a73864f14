//! Factors, rows and refusals, for each family of generated covariances and for given factors.

use rand_gauss::{
    BoxMuller, Covariance, Error, GaussianMethod, InverseCdf, MultivariateGaussian, Polar, Stream,
    Uniform, Ziggurat, Ziggurat32,
};

use crate::common::factors::{with_rows, within};
use crate::common::families::{Case, FAMILIES, Family, below, signed};
use crate::common::samplers::{Real, bits, narrow};
use crate::common::sources::seeded;
use crate::{Vectors, digest};

/// Either side of each size at which the code changes path.
const TINY: [usize; 8] = [1, 2, 3, 4, 5, 7, 8, 9];
const SMALL: [usize; 7] = [15, 16, 17, 24, 25, 32, 33];
const LARGE: [usize; 10] = [64, 65, 128, 129, 136, 137, 256, 257, 512, 513];

/// A row alone, then whole tiles and some over, in place and in a new vector.
pub fn rows<F: Real>(it: &MultivariateGaussian<F, impl GaussianMethod>, count: usize) -> u64 {
    let mut stream = Stream::new(it.dimension() as u64);
    let mut filled = vec![F::of(0.0); count * it.dimension()];
    it.fill(&mut stream, &mut filled);
    let values = [it.sample(&mut stream), filled, it.sample_vec(&mut stream, count)].concat();
    digest(&bits(&values)) ^ stream.position()
}

fn outcome<F: Real>(
    Case { mean, covariance, as_covariance, .. }: &Case,
) -> Result<[u64; 2], [u64; 2]> {
    let (mean, covariance) = (narrow::<F>(mean), narrow::<F>(covariance));
    let made = match *as_covariance {
        Some(it) => within(&mean, &covariance, F::of(it)),
        None => MultivariateGaussian::try_new(&mean, &covariance),
    };
    match made {
        Ok(it) => Ok([digest(&bits(&it.factor())), rows(&it, 5 + 140 / mean.len())]),
        Err(Error::Indefinite(_)) => Err([0; 2]),
        Err(Error::Asymmetric(entry, mirror)) => {
            Err([entry, mirror].map(|it| it.value().to_bits()))
        }
        Err(error) => panic!("{error}"),
    }
}

fn family<F: Real>(family: Family, size: &str, dimensions: &[usize]) -> (String, Vec<u64>) {
    let mut rng = seeded(family as u64);
    let outcomes: Vec<_> =
        dimensions.iter().map(|&n| outcome::<F>(&family.case(&mut rng, n, F::EPSILON))).collect();
    let refused = outcomes.iter().filter(|it| it.is_err()).count() * 100 / outcomes.len();
    let expected = match family {
        // The smaller shifts of this family are within the default tolerance.
        Family::Refused => 50..=100,
        Family::WithTolerance => 0..=50,
        _ => 0..=0,
    };
    assert!(expected.contains(&refused), "{refused}% of {family:?} are refused");
    let words = outcomes.into_iter().flat_map(|(Ok(words) | Err(words))| words).collect();
    (format!("generated-{family:?}-{size}/{}", F::NAME), words)
}

fn of_families(size: &str, dimensions: &[usize]) -> Vectors {
    let in_each_type = [family::<f64>, family::<f32>];
    Vec::from_iter(FAMILIES.iter().flat_map(|&it| in_each_type.map(|of| of(it, size, dimensions))))
}

pub fn small_families() -> Vectors {
    of_families("small", &[TINY.repeat(16), SMALL.repeat(2)].concat())
}

pub fn large_families() -> Vectors {
    of_families("large", &LARGE)
}

/// What the default makes of the flaws that the families above give a tolerance.
pub fn flaws_in_small_variances() -> Vectors {
    fn vector<F: Real>() -> (String, Vec<u64>) {
        let mut rng = seeded(12);
        let cases =
            TINY.repeat(16).into_iter().map(|n| Family::Repaired.case(&mut rng, n, F::EPSILON));
        let outcomes = cases.map(|case| outcome::<F>(&Case { as_covariance: None, ..case }));
        (
            format!("flaws-in-small-variances/{}", F::NAME),
            outcomes.flat_map(Result::unwrap_or_default).collect(),
        )
    }
    vec![vector::<f64>(), vector::<f32>()]
}

/// Matrices that need no repair, with and without a constant coordinate, and with triangles that differ
/// by rounding or by enough to be averaged.
pub fn exact_factors_under_each_tolerance() -> Vectors {
    let (mut rng, mut words) = (seeded(13), Vec::new());
    for n in [TINY.repeat(4), SMALL.into()].concat() {
        for family in [Family::Definite, Family::Singular] {
            let Case { mean, covariance, .. } = family.case(&mut rng, n, f64::EPSILON);
            let constant = below(&mut rng, n);
            let is_kept = |at: usize| at / n != constant && at % n != constant;
            let fixed = (0..n * n).map(|at| if is_kept(at) { covariance[at] } else { 0.0 });
            for entries in [Vec::from_iter(fixed), covariance] {
                let form = Covariance::new(&entries);
                for form in [form, form.with_tolerance(1.0), form.with_relative_tolerance(1e-6)] {
                    let factor = MultivariateGaussian::with_covariance(&mean, form).factor();
                    words.push(digest(&bits(&factor)));
                }
            }
        }
    }
    vec![("exact-factors/f64".into(), words)]
}

fn given_factors<F: Real>(name: &str, method: impl GaussianMethod) -> (String, Vec<u64>) {
    let mut rng = seeded(9);
    let sizes = [1, 2, 3, 4, 5, 8, 9, 16, 17, 64, 65, 128, 129, 256, 257, 512, 513];
    let words = sizes.map(|n| {
        // A band around the diagonal, so that rows start and end with zeros.
        let (mut factor, reach) = (vec![F::of(0.0); n * n], 1 + below(&mut rng, n.min(20)));
        for (i, row) in factor.chunks_mut(n).enumerate().filter(|(i, _)| i % 5 != 3) {
            row[i.saturating_sub(reach)..n.min(i + reach)].fill_with(|| F::of(signed(&mut rng)));
        }
        let mean: Vec<F> = (0..n).map(|_| F::of(signed(&mut rng).min(-0.0))).collect();
        let it = with_rows(&mean, &factor).unwrap().with_method(method);
        rows(&it, if n == 129 { 69 } else { 5 + 600 / n })
    });
    (format!("generated-factors-{name}/{}", F::NAME), words.to_vec())
}

pub fn large_and_small_factors_by_each_method() -> Vectors {
    fn in_type<F: Real>() -> [(String, Vec<u64>); 5] {
        [
            given_factors::<F>("ziggurat", Erased(&Ziggurat)),
            given_factors::<F>("ziggurat32", Erased(&Ziggurat32)),
            given_factors::<F>("box-muller", Erased(&BoxMuller)),
            given_factors::<F>("polar", Erased(&Polar)),
            given_factors::<F>("inverse-cdf", Erased(&InverseCdf)),
        ]
    }
    Vec::from_iter(in_type::<f64>().into_iter().chain(in_type::<f32>()))
}

/// Any method as one type, so that each target compiles the rows once.
#[derive(Clone, Copy)]
struct Erased(&'static dyn Draw);

trait Draw {
    fn pair(&self, source: &mut dyn Uniform) -> (f64, Option<f64>);
}

impl<M: GaussianMethod> Draw for M {
    fn pair(&self, source: &mut dyn Uniform) -> (f64, Option<f64>) {
        self.draw_with_spare(source)
    }
}

impl GaussianMethod for Erased {
    fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
        self.draw_with_spare(source).0
    }

    fn draw_with_spare<S: Uniform + ?Sized>(&self, source: &mut S) -> (f64, Option<f64>) {
        self.0.pair(&mut rand_gauss::FromFn::unscrambled(|| source.next_word()))
    }
}
