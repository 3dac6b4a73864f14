//! Tracks a position and a velocity with particles, against the Kalman filter's exact answer.
//!
//! Readings come at uneven times, so the process noise has a new covariance at every step. It is
//! singular too, since one random acceleration moves both coordinates.

use rand_gauss::{ArrayGaussian, Error, Gaussian, Law, Stream, Uniform as _};

type State = [f64; 2];
type Matrix = [State; 2];

/// The time since the last reading, and the position read.
const READINGS: [(f64, f64); 6] =
    [(1.0, 1.3), (0.5, 1.4), (1.5, 3.6), (0.7, 3.9), (1.2, 5.8), (0.4, 5.9)];
const PRIOR: (State, Matrix) = ([0.0, 1.0], [[1.0, 0.2], [0.2, 0.5]]);
const SENSOR_VARIANCE: f64 = 0.25;
const PARTICLES: usize = 10_000;
const FILTERS: u64 = 64;
/// Student's t on 63 degrees of freedom is this far out once in 1e7 times.
const LARGEST_T: f64 = 6.02;

fn process_noise(dt: f64) -> Matrix {
    let push = [0.5 * dt * dt, dt];
    push.map(|a| push.map(|b| 0.3 * a * b))
}

/// The means and then the variances of position and velocity.
fn kalman() -> [f64; 4] {
    let ([mut x, mut v], [[mut xx, mut xv], [_, mut vv]]) = PRIOR;
    for (dt, reading) in READINGS {
        let q = process_noise(dt);
        x += dt * v;
        (xx, xv, vv) =
            (xx + dt * (2.0 * xv + dt * vv) + q[0][0], xv + dt * vv + q[0][1], vv + q[1][1]);
        let (surprise, spread) = (reading - x, xx + SENSOR_VARIANCE);
        (x, v) = (x + xx / spread * surprise, v + xv / spread * surprise);
        (xx, xv, vv) = (xx - xx * xx / spread, xv - xx * xv / spread, vv - xv * xv / spread);
    }
    [x, v, xx, vv]
}

fn particle_filter(stream: &mut Stream) -> Result<[f64; 4], Error> {
    let mut particles = vec![[0.0; 2]; PARTICLES];
    ArrayGaussian::try_new(PRIOR.0, PRIOR.1)?.fill(stream, &mut particles);
    for (dt, reading) in READINGS {
        let noise = ArrayGaussian::try_new([0.0; 2], process_noise(dt))?;
        noise.zip_with(stream, &mut particles, |[x, v], [dx, dv]| {
            (*x, *v) = (*x + dt * *v + dx, *v + dv);
        });
        particles = resample(&particles, reading, stream.next_f64());
    }
    let [(x, xx), (v, vv)] = [0, 1].map(|i| mean_and_variance(particles.iter().map(|it| it[i])));
    Ok([x, v, xx, vv])
}

/// Picks particles at even steps through their likelihoods.
fn resample(particles: &[State], reading: f64, offset: f64) -> Vec<State> {
    let (sensor, mut total) = (Gaussian::new(0.0, SENSOR_VARIANCE.sqrt()), 0.0);
    let running_total = |[x, _]: &State| {
        total += sensor.pdf(reading - x);
        total
    };
    let totals: Vec<f64> = particles.iter().map(running_total).collect();
    assert!(total > 0.0, "no particle is near the reading {reading}: use more, or a wider prior");
    let marks = (0..PARTICLES).map(|step| (step as f64 + offset) / PARTICLES as f64 * total);
    marks.map(|mark| particles[totals.partition_point(|&it| it < mark)]).collect()
}

fn mean_and_variance(values: impl ExactSizeIterator<Item = f64> + Clone) -> (f64, f64) {
    let count = values.len() as f64;
    let mean = values.clone().sum::<f64>() / count;
    (mean, values.map(|x| (x - mean) * (x - mean)).sum::<f64>() / (count - 1.0))
}

fn main() -> Result<(), Error> {
    let runs = (0..FILTERS).map(|id| particle_filter(&mut Stream::with_id(1, id)));
    let runs = runs.collect::<Result<Vec<_>, _>>()?;
    println!("                    Kalman  particles");
    let names = ["position", "velocity", "position variance", "velocity variance"];
    for (i, (name, exact)) in names.into_iter().zip(kalman()).enumerate() {
        let (estimate, variance) = mean_and_variance(runs.iter().map(|run| run[i]));
        let error = (variance / FILTERS as f64).sqrt();
        println!("{name:18} {exact:7.4}  {estimate:7.4} +- {error:.4}");
        assert!(
            (estimate - exact).abs() < LARGEST_T * error,
            "the bias of too few particles shows"
        );
    }
    Ok(())
}
