//! Where words come from.

mod closure;
mod erased;
mod feed;
mod lanes;
#[cfg(feature = "rayon")]
mod parallel;
mod pointers;
mod points;
mod rng;
mod scrambled;
mod splitmix;
mod stream;
mod threefry;
mod uniform;

pub use closure::FromFn;
pub(crate) use erased::Erased;
pub(crate) use feed::WordFeed;
pub(crate) use lanes::GROUP;
pub use points::Points;
pub use rng::{AsRng, StreamRng};
pub use scrambled::Scrambled;
pub(crate) use splitmix::SplitMix64;
pub use stream::Stream;
pub use uniform::Uniform;
pub(crate) use uniform::{Internal, assert_random, gives_words_singly, random_word};
