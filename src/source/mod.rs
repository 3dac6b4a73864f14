//! Where words come from.

mod chunk;
mod closure;
mod erased;
mod lanes;
mod mixer;
#[cfg(feature = "rayon")]
mod parallel;
mod pointers;
mod points;
mod rng;
mod scrambled;
mod stream;
mod threefry;
mod uniform;

pub(crate) use chunk::Chunk;
pub use closure::{FromFn, from_fn};
pub(crate) use erased::Erased;
pub(crate) use lanes::GROUP;
pub(crate) use mixer::Mixer;
pub use points::Points;
pub use rng::StreamRng;
pub use scrambled::Scrambled;
pub use stream::Stream;
pub use uniform::Uniform;
pub(crate) use uniform::{Internal, assert_random, gives_words_singly, random_word};
