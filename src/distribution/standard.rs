//! The standard Gaussian as a unit struct.

use super::rand_traits::rand_traits;
use crate::float::Float;
use crate::method::{GaussianMethod, Ziggurat};
use crate::source::Uniform;

/// Mean 0 and standard deviation 1, in whichever float type is asked for. It stands in for
/// `rand_distr::StandardNormal`.
///
/// ```
/// use rand::RngExt;
/// use rand_gauss::StandardGaussian;
///
/// let z: f32 = rand::rng().sample(StandardGaussian);
/// let z: f64 = rand_gauss::Stream::new(1).as_rng().sample(StandardGaussian);
/// ```
///
/// It is sampled only through rand's `Distribution`, so a [`Stream`](crate::Stream) needs
/// `as_rng()`. It implements [`Law`](crate::Law) in `f64`.
/// [`Gaussian::default`](crate::Gaussian::default) gives the same values from any source, and also
/// has `fill`, the other sampling calls, and `density()`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct StandardGaussian;

#[inline]
fn sample<F: Float, S: Uniform + ?Sized>(_: &StandardGaussian, source: &mut S) -> F {
    F::narrow(Ziggurat.draw(source))
}

rand_traits!(impl[F: Float] StandardGaussian => F, by sample);
