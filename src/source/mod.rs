//! Where words come from.

mod lanes;
mod mixer;
#[cfg(feature = "rayon")]
mod parallel;
mod points;
mod stream;
mod threefry;
mod uniform;

pub(crate) use mixer::Mixer;
pub use points::Points;
pub use stream::Stream;
pub use uniform::Uniform;
