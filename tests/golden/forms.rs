//! Each form of `Covariance`, on every family of generated matrices, in both multivariate types.

use rand_gauss::{ArrayGaussian, Covariance, Error, Stream, Uniform};

use crate::common::families::{FAMILIES, FORMS, Forms};
use crate::common::samplers::{Real, bits};
use crate::common::sources::seeded;
use crate::{Vectors, digest};

/// The bits of a distribution's factor, and of some of its rows.
type Outcome<F> = fn(&[F], Covariance<F>) -> Result<Vec<u64>, Error>;

/// A refusal counts only by its variant, so that its text and its parameters are free to change.
fn refusal(error: Error) -> Vec<u64> {
    format!("{error:?}").bytes().take_while(u8::is_ascii_alphabetic).map(u64::from).collect()
}

/// A vector for each form, and one for all the factors that are not exact.
fn vectors<F: Real>(name: &str, sizes: &[usize], outcome: Outcome<F>) -> Vectors {
    let (mut rng, mut accepted) = (seeded(sizes[0] as u64), [0; FORMS.len()]);
    let mut vectors = FORMS.map(|form| (format!("{name}-{form}/{}", F::NAME), Vec::new()));
    let mut inexact = (format!("{name}-inexact/{}", F::NAME), Vec::new());
    for &n in sizes {
        for family in FAMILIES {
            let forms = Forms::<F>::generate(family, &mut rng, n);
            for (index, covariance) in forms.repairable().into_iter().enumerate() {
                let made = outcome(&forms.mean, covariance).inspect(|_| accepted[index] += 1);
                let is_exact = family.is_exact::<F>(FORMS[index]);
                let (_, words) = if is_exact { &mut vectors[index] } else { &mut inexact };
                words.push(digest(&made.unwrap_or_else(refusal)));
            }
        }
    }
    assert!(accepted.iter().all(|&count| count >= sizes.len()), "{name} accepts {accepted:?}");
    vectors.into_iter().chain([inexact]).collect()
}

fn of_array<const N: usize, F: Real>(mean: &[F], form: Covariance<F>) -> Result<Vec<u64>, Error> {
    let it = ArrayGaussian::<N, F>::try_with_covariance(mean.try_into().unwrap(), form)?;
    let (mut stream, mut rows) = (Stream::new(1), vec![[F::of(0.0); N]; 2 + 70 / N]);
    it.fill(&mut stream, &mut rows);
    rows.push(it.sample(&mut stream));
    let position = vec![stream.next_word()];
    Ok([bits(it.factor().as_flattened()), bits(rows.as_flattened()), position].concat())
}

pub fn arrays_in_each_form() -> Vectors {
    let all = [
        vectors("array-2", &[2; 20], of_array::<2, f32>),
        vectors("array-4", &[4; 20], of_array::<4, f64>),
        vectors("array-5", &[5; 10], of_array::<5, f32>),
        vectors("array-18", &[18; 2], of_array::<18, f64>),
    ];
    all.concat()
}

/// The matrices of `array-2-precision`, with every refusal alike. A change in which error one of them
/// gets leaves this vector as it is.
pub fn accepted_precisions() -> Vectors {
    let outcome: Outcome<f32> = |mean, form| of_array::<2, f32>(mean, form).or(Ok(Vec::new()));
    let mut all = vectors("array-2-accepted", &[2; 20], outcome);
    all.retain(|(name, _)| name.contains("precision"));
    all
}

#[cfg(feature = "alloc")]
fn on_heap(name: &str, sizes: &[usize]) -> Vectors {
    fn of_heap<F: Real>(mean: &[F], form: Covariance<F>) -> Result<Vec<u64>, Error> {
        let it = rand_gauss::MultivariateGaussian::try_with_covariance(mean, form)?;
        Ok(vec![digest(&bits(&it.factor())), crate::covariances::rows(&it, 5 + 70 / mean.len())])
    }
    [vectors(name, sizes, of_heap::<f64>), vectors(name, sizes, of_heap::<f32>)].concat()
}

#[cfg(feature = "alloc")]
pub fn small_matrices_in_each_form() -> Vectors {
    on_heap("forms-small", &[&[1, 2, 3, 4, 5, 7, 8, 9].repeat(5)[..], &[16, 17, 25]].concat())
}

#[cfg(feature = "alloc")]
pub fn large_matrices_in_each_form() -> Vectors {
    on_heap("forms-large", &[64, 129, 137])
}

/// Rows so long that they are summed in parts, with `k` on both sides of a part's end.
#[cfg(feature = "alloc")]
pub fn large_narrow_factors() -> Vectors {
    use crate::common::families::signed;

    fn vector<F: Real>() -> (String, Vec<u64>) {
        let mut rng = seeded(10);
        let shapes =
            [(130, 1), (130, 127), (512, 9), (513, 5), (1100, 512), (1100, 513), (3001, 3)];
        let words = shapes.map(|(n, k)| {
            let entries: Vec<F> = (0..n * k).map(|_| F::of(signed(&mut rng))).collect();
            let form = Covariance::from_row_major_factor(&entries, k);
            let it = rand_gauss::MultivariateGaussian::with_covariance(&entries[..n], form);
            let paired = it.clone().with_method(rand_gauss::Polar);
            crate::covariances::rows(&it, 9) ^ crate::covariances::rows(&paired, 70)
        });
        (format!("narrow-factors/{}", F::NAME), words.to_vec())
    }
    Vec::from_iter([vector::<f64>(), vector::<f32>()])
}

/// The factor or the refusal that `definite` gives, for a covariance and for correlations.
#[cfg(feature = "alloc")]
pub fn definite_matrices() -> Vectors {
    fn vector<F: Real>() -> (String, Vec<u64>) {
        let (mut rng, mut words) = (seeded(11), Vec::new());
        for n in [[1, 2, 3, 4, 5, 9].repeat(6), vec![16, 17, 40]].concat() {
            for family in FAMILIES {
                let forms = Forms::<F>::generate(family, &mut rng, n);
                for form in &forms.covariances()[..2] {
                    let made = rand_gauss::MultivariateGaussian::try_with_covariance(
                        &forms.mean,
                        form.definite(),
                    );
                    words.push(digest(&made.map_or_else(refusal, |it| bits(&it.factor()))));
                }
            }
        }
        (format!("definite/{}", F::NAME), words)
    }
    vec![vector::<f64>(), vector::<f32>()]
}
