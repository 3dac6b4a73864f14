//! Fits a mixture of three Gaussians in the plane by expectation-maximisation (EM), and checks that
//! it recovers the parameters that made the data.
//!
//! Nearly all the work is the density of every point under every component. `ln_pdf_into` does that
//! for one component in one call.

use rand_gauss::{ArrayGaussian, Error, Stream, Uniform as _};

type Point = [f64; 2];

#[derive(Clone, Copy, Debug)]
struct Component {
    weight: f64,
    mean: Point,
    covariance: [Point; 2],
}

type Mixture = [Component; 3];

const TRUTH: Mixture = [
    Component { weight: 0.5, mean: [0.0, 0.0], covariance: [[1.0, 0.6], [0.6, 1.0]] },
    Component { weight: 0.3, mean: [5.0, -1.0], covariance: [[0.5, -0.2], [-0.2, 1.5]] },
    Component { weight: 0.2, mean: [-1.0, 5.0], covariance: [[2.0, 0.0], [0.0, 0.3]] },
];
const POINTS: usize = 100_000;
/// A Gaussian is this many standard errors out once in 1e7 times.
const LARGEST_Z: f64 = 5.33;

fn simulate(stream: &mut Stream) -> Vec<Point> {
    let gaussians = TRUTH.map(|it| ArrayGaussian::new(it.mean, it.covariance));
    let ends = [TRUTH[0].weight, TRUTH[0].weight + TRUTH[1].weight];
    let point = |_| {
        let u = stream.next_f64();
        gaussians[ends.partition_point(|&end| end < u)].sample(stream)
    };
    (0..POINTS).map(point).collect()
}

/// Writes the probability that each component made each point, and returns the log-likelihood.
fn expect(
    mixture: &Mixture,
    points: &[Point],
    memberships: &mut [Vec<f64>; 3],
) -> Result<f64, Error> {
    for (it, ln_pdfs) in mixture.iter().zip(&mut *memberships) {
        ArrayGaussian::try_new(it.mean, it.covariance)?.density()?.ln_pdf_into(points, ln_pdfs);
    }
    let mut ln_likelihood = 0.0;
    for i in 0..points.len() {
        // Subtracting the largest logarithm keeps a far point from underflowing in every component.
        let largest = memberships.iter().map(|it| it[i]).fold(f64::NEG_INFINITY, f64::max);
        let terms = [0, 1, 2].map(|k| mixture[k].weight * (memberships[k][i] - largest).exp());
        let total: f64 = terms.iter().sum();
        memberships.iter_mut().zip(terms).for_each(|(it, term)| it[i] = term / total);
        ln_likelihood += largest + total.ln();
    }
    Ok(ln_likelihood)
}

/// The component that best explains the points, each counted by its membership.
fn maximise(points: &[Point], memberships: &[f64]) -> Component {
    let total: f64 = memberships.iter().sum();
    let average = |of: &dyn Fn(&Point) -> f64| {
        points.iter().zip(memberships).map(|(x, membership)| membership * of(x)).sum::<f64>()
            / total
    };
    let mean = [0, 1].map(|i| average(&|x| x[i]));
    let covariance =
        [0, 1].map(|i| [0, 1].map(|j| average(&|x| (x[i] - mean[i]) * (x[j] - mean[j]))));
    Component { weight: total / points.len() as f64, mean, covariance }
}

/// Each parameter's name and value, and its standard error if every point's component were known.
fn parameters(it: &Component) -> [(&'static str, f64, f64); 6] {
    let (c, count) = (it.covariance, it.weight * POINTS as f64);
    let of_covariance =
        |i: usize, j: usize| ((c[i][i] * c[j][j] + c[i][j] * c[i][j]) / count).sqrt();
    [
        ("weight", it.weight, (it.weight * (1.0 - it.weight) / POINTS as f64).sqrt()),
        ("mean x", it.mean[0], (c[0][0] / count).sqrt()),
        ("mean y", it.mean[1], (c[1][1] / count).sqrt()),
        ("variance x", c[0][0], of_covariance(0, 0)),
        ("covariance", c[0][1], of_covariance(0, 1)),
        ("variance y", c[1][1], of_covariance(1, 1)),
    ]
}

fn main() -> Result<(), Error> {
    let points = simulate(&mut Stream::new(1));
    let guess = |mean| Component { weight: 1.0 / 3.0, mean, covariance: [[9.0, 0.0], [0.0, 9.0]] };
    let mut mixture = [[-2.0, -2.0], [3.0, 1.0], [1.0, 3.0]].map(guess);
    let (mut memberships, mut best) = ([(); 3].map(|()| vec![0.0; POINTS]), f64::NEG_INFINITY);
    for step in 1..=200 {
        let ln_likelihood = expect(&mixture, &points, &mut memberships)?;
        if ln_likelihood - best < 1e-11 * POINTS as f64 {
            println!("converged after {step} steps, at a log-likelihood of {ln_likelihood:.1}");
            break;
        }
        (mixture, best) = (memberships.each_ref().map(|it| maximise(&points, it)), ln_likelihood);
    }

    // The components hardly overlap, so not knowing each point's adds little to the standard errors.
    println!("component  parameter      true   fitted");
    for (k, (truth, fit)) in TRUTH.iter().zip(&mixture).enumerate() {
        for ((name, exact, error), (_, estimate, _)) in
            parameters(truth).into_iter().zip(parameters(fit))
        {
            println!("{k:9}  {name:10}  {exact:7.3}  {estimate:7.3} +- {error:.3}");
            assert!(
                (estimate - exact).abs() < LARGEST_Z * error,
                "the fit has not found the mixture"
            );
        }
    }
    Ok(())
}
