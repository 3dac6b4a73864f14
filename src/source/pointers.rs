//! A `&mut` or a `Box` of a source is a source.
//!
//! A blanket impl for `&mut S` would overlap the one for generators, because a `&mut` to a
//! generator is itself a generator. So the other sources are listed one by one.

use super::{FromFn, Internal, Points, Scrambled, Stream, Uniform, gives_words_singly};

macro_rules! forward {
    ($source:ty $(, $parameter:ident)?) => {
        forward!(&mut $source => $source $(, $parameter)?);
        #[cfg(feature = "alloc")]
        forward!(alloc::boxed::Box<$source> => $source $(, $parameter)?);
    };
    ($pointer:ty => $source:ty $(, $parameter:ident)?) => {
        #[diagnostic::do_not_recommend]
        impl$(<$parameter>)? Uniform for $pointer $(where $source: Uniform, $parameter: Sized)? {
            #[inline]
            fn next_word(&mut self) -> u64 {
                (**self).next_word()
            }

            #[inline]
            fn fill_words(&mut self, words: &mut [u64]) {
                (**self).fill_words(words);
            }

            #[inline]
            fn next_f64(&mut self) -> f64 {
                (**self).next_f64()
            }

            #[inline]
            fn next_f32(&mut self) -> f32 {
                (**self).next_f32()
            }

            #[inline]
            fn is_quasi_random(&self) -> bool {
                (**self).is_quasi_random()
            }

            #[inline]
            fn is_plain_generator(&self, _: Internal) -> bool {
                gives_words_singly(&**self)
            }

            #[inline]
            fn stream_itself(&mut self, internal: Internal) -> Option<&mut Stream> {
                (**self).stream_itself(internal)
            }
        }
    };
}

forward!(Stream);
forward!(Points<I>, I);
forward!(FromFn<W>, W);
forward!(Scrambled<S>, S);
forward!(dyn Uniform + '_);
forward!(dyn Uniform + Send + '_);
forward!(dyn Uniform + Send + Sync + '_);
