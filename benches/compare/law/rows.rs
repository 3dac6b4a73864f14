//! The multivariate densities. A request's length is the dimension.

use std::cell::RefCell;
use std::hint::black_box;

use nalgebra::{Const, DMatrix, DVector, DimMin, SMatrix, SVector};
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, ArrayView2, NdFloat};
use rand_gauss::{ArrayGaussian, Float, MultivariateGaussian, Stream};
use statrs::distribution::{Continuous, MultivariateNormal};

use crate::timing::Request;
use crate::{ARGUMENTS, time_each, time_slice};

const ROWS: usize = 2048;

fn covariance_at(i: usize, j: usize) -> f64 {
    0.75_f64.powi(i.abs_diff(j) as i32)
}

/// One point a call, beside statrs.
pub fn one_point<const N: usize>(request: &Request) -> Option<f64>
where
    Const<N>: DimMin<Const<N>, Output = Const<N>>,
{
    let covariance = SMatrix::<f64, N, N>::from_fn(covariance_at);
    let gaussian = MultivariateGaussian::new(&[1.0; N], covariance.as_slice());
    let points = gaussian.sample_vec(&mut Stream::new(1), ARGUMENTS);
    let points = points.as_chunks::<N>().0;
    Some(match (request.source, request.call) {
        ("ours", "array") => {
            let it = black_box(ArrayGaussian::new([1.0; N], covariance.into()).density().ok()?);
            time_each(points, |x| it.ln_pdf(x))
        }
        ("ours", "heap") => {
            let it = black_box(gaussian.density().ok()?);
            time_each(points, |x| it.ln_pdf(x))
        }
        ("peer", "array") => {
            let it = MultivariateNormal::new_from_nalgebra(SVector::repeat(1.0), covariance);
            let it = black_box(it.ok()?);
            time_each(&Vec::from_iter(points.iter().map(|&x| SVector::from(x))), |x| it.ln_pdf(x))
        }
        ("peer", "heap") => {
            let covariance = DMatrix::from_column_slice(N, N, covariance.as_slice());
            let it = MultivariateNormal::new_from_nalgebra(DVector::repeat(N, 1.0), covariance);
            let it = black_box(it.ok()?);
            let points = points.iter().map(|x| DVector::from_column_slice(x));
            time_each(&Vec::from_iter(points), |x| it.ln_pdf(x))
        }
        _ => return None,
    })
}

/// Many rows a call, beside ndarray's product with the inverse factor. The peer keeps its buffers,
/// and subtracts the mean after the product, which saves it a pass over the rows.
pub fn many_rows<F: Float + NdFloat + Default>(request: &Request) -> Option<f64> {
    let (n, narrow) = (request.length, |x: f64| F::from(x).unwrap());
    // Correlations that fall slowly keep subnormal numbers out of the factor and its inverse.
    let covariance = DMatrix::from_fn(n, n, |i, j| 0.5 / (1 + i.abs_diff(j)) as f64 + 0.5);
    let entries: Vec<F> = covariance.iter().copied().map(narrow).collect();
    let gaussian = MultivariateGaussian::new(&vec![narrow(1.0); n], &entries);
    let rows = gaussian.sample_vec(&mut Stream::new(1), ROWS);
    if request.source == "ours" {
        let density = black_box(gaussian.density().ok()?);
        return Some(time_slice(&rows, ROWS, |rows, out| density.ln_pdf_into(rows, out)));
    }

    let inverse = covariance.cholesky()?.unpack().try_inverse()?;
    let whitening = Array2::from_shape_fn((n, n), |(i, j)| narrow(inverse[(j, i)]));
    let shift: Vec<F> = whitening.columns().into_iter().map(|column| column.sum()).collect();
    let (z, ln_peak) = (RefCell::new(Array2::zeros((ROWS, n))), black_box(narrow(-1.0)));
    Some(time_slice(&rows, ROWS, |rows, out: &mut [F]| {
        let (rows, z) = (ArrayView2::from_shape((ROWS, n), rows).unwrap(), &mut *z.borrow_mut());
        general_mat_mul(narrow(1.0), &rows, &whitening, narrow(0.0), z);
        for (slot, mut z) in out.iter_mut().zip(z.rows_mut()) {
            z.as_slice_mut().unwrap().iter_mut().zip(&shift).for_each(|(z, &shift)| *z -= shift);
            *slot = ln_peak - narrow(0.5) * z.dot(&z);
        }
    }))
}
