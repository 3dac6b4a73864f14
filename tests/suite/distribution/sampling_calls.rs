//! Every sampling call gives the values of `fill`, and leaves the source where `fill` would. Only
//! `sample_vec` allocates.

use std::mem::MaybeUninit;

use ndarray::{Array2, s};
use rand::SeedableRng;
use rand::rngs::StdRng;
use rand_gauss::{Gaussian, GaussianMethod, InverseTransform, Stream, Uniform, Ziggurat32};

use crate::allocator::bytes_allocated_by;
use crate::common::methods::{each_method, example};
use crate::common::samplers::Real;
use crate::common::sources::{seeded, stressful};

/// The values and the number of words drawn.
fn outcome<T>(draw: impl FnOnce(&mut dyn Uniform) -> Vec<T>) -> (Vec<T>, usize) {
    let mut source = stressful(1);
    (draw(&mut source), source.count)
}

type Call<'a, F> = &'a dyn Fn(&mut dyn Uniform, &mut [F]);

/// The values that a call leaves in a slice of halves, with no allocation, and the words drawn.
fn in_place<F: Real>(length: usize, write: Call<F>) -> (Vec<F>, usize) {
    outcome(|source| {
        let mut out = vec![F::of(0.5); length];
        assert_eq!(bytes_allocated_by(|| write(source, &mut out)), 0);
        out
    })
}

/// One distribution's calls. They are behind `dyn`, so that the checks are compiled only once.
struct Calls<'a, F> {
    fill: Call<'a, F>,
    add_to: Call<'a, F>,
    add_from_generator: &'a dyn Fn(&mut [F]),
    zip_with: Call<'a, F>,
    #[cfg(feature = "alloc")]
    sample_vec: &'a dyn Fn(&mut dyn Uniform, usize) -> Vec<F>,
    sample_arrays: &'a [(usize, Call<'a, F>)],
}

fn assert_all_are_fill<F: Real>(name: &str, calls: Calls<F>) {
    let filled = |length| in_place(length, calls.fill);
    for length in
        (0..=33).chain([63, 64, 95, 96, 127, 128, 191, 192, 255, 256, 511, 512, 513, 1024, 1301])
    {
        let (values, words) = filled(length);
        let added = in_place(length, calls.add_to);
        assert!(
            added == (values.iter().map(|&x| F::of(0.5) + x).collect(), words),
            "{name} {length}"
        );
        // A plain generator takes other paths than a source behind `dyn`.
        let (mut plain, mut again) = (vec![F::of(0.5); length], vec![F::of(0.5); length]);
        (calls.add_from_generator)(&mut plain);
        (calls.add_to)(&mut seeded(1), &mut again);
        assert!(plain == again, "{name} {length}");
        let zipped = in_place(length, calls.zip_with);
        assert!(zipped == filled(length), "{name} {length}");
        #[cfg(feature = "alloc")]
        assert!(outcome(|source| (calls.sample_vec)(source, length)) == zipped, "{name} {length}");
    }
    for &(length, sample_array) in calls.sample_arrays {
        assert!(in_place(length, sample_array) == filled(length), "{name} {length}");
    }
}

macro_rules! test {
    ($name:ident, $distribution:ident, $method:ident, $($rest:tt)*) => {
        #[test]
        fn $name() {
            fn check<F: Real>() {
                let it = example!($distribution, $method);
                assert_all_are_fill::<F>(F::NAME, Calls {
                    fill: &|source, out| it.fill(source, out),
                    add_to: &|source, out| it.add_to(source, out),
                    add_from_generator: &|out| it.add_to(&mut seeded(1), out),
                    zip_with: &|source, out| it.zip_with(source, out, |slot, x| *slot = x),
                    #[cfg(feature = "alloc")]
                    sample_vec: &|source, length| it.sample_vec(source, length),
                    sample_arrays: test!(@arrays it: 0 1 2 3 8 9 17 601),
                });
            }
            check::<f64>();
            check::<f32>();
        }
    };
    (@arrays $it:ident: $($length:literal)+) => {
        &[$(($length, &|source, out| out.copy_from_slice(&$it.sample_array::<$length>(source)))),+]
    };
}

each_method!(test);

#[test]
fn a_generator_with_a_buffer_gives_the_values_that_it_gives_behind_dyn() {
    let it = Gaussian::new(1.0_f32, 2.0).with_method(Ziggurat32);
    for length in 0..6 {
        let [mut plain, mut hidden] = [1, 1].map(StdRng::seed_from_u64);
        let (mut filled, mut expected) = (vec![0.0; length], vec![0.0; length]);
        it.fill(&mut plain, &mut filled);
        it.fill(&mut hidden as &mut dyn Uniform, &mut expected);
        assert_eq!(filled, expected);
        it.fill(&mut hidden as &mut dyn Uniform, &mut expected);
        assert!(it.samples(&mut plain).take(length).eq(expected));
        assert_eq!(plain, hidden);
    }
}

#[test]
fn a_method_may_give_a_second_value_only_sometimes() {
    /// Gives each word as it is, and follows a multiple of 3 with its negative.
    #[derive(Clone, Copy)]
    struct Uneven;

    impl GaussianMethod for Uneven {
        fn draw<S: Uniform + ?Sized>(&self, source: &mut S) -> f64 {
            source.next_word() as f64
        }

        fn draw_with_spare<S: Uniform + ?Sized>(&self, source: &mut S) -> (f64, Option<f64>) {
            let z = self.draw(source);
            (z, (z % 3.0 == 0.0).then_some(-z))
        }
    }

    let it = Gaussian::new(0.0, 1.0).with_method(Uneven);
    let counter = || {
        let mut words = 2..;
        rand_gauss::FromFn::unscrambled(move || words.next().unwrap())
    };
    let expected = [2.0, 3.0, -3.0, 4.0, 5.0, 6.0, -6.0, 7.0, 8.0, 9.0, -9.0];
    for length in 0..=expected.len() {
        let (mut filled, mut added) = (vec![0.0; length], vec![0.0; length]);
        it.fill(&mut counter(), &mut filled);
        it.add_to(&mut counter(), &mut added);
        assert_eq!([filled, added], [&expected[..length]; 2]);
    }
    assert_eq!(it.sample_array::<7>(&mut counter()), expected[..7]);
    assert!(it.samples(&mut counter()).take(expected.len()).eq(expected));
}

#[test]
fn a_sample_may_be_of_any_type() {
    let coin = InverseTransform::new(|u| String::from(if u < 0.5 { "heads" } else { "tails" }));
    let mut expected = vec![String::new(); 20];
    coin.fill(&mut Stream::new(1), &mut expected);
    assert_eq!(coin.sample_array::<20>(&mut Stream::new(1)), expected[..]);
    #[cfg(feature = "alloc")]
    assert_eq!(coin.sample_vec(&mut Stream::new(1), 20), expected);
}

#[test]
fn zip_with_takes_strided_views_channels_and_uninitialised_memory() {
    let standard = Gaussian::<f32>::default();
    let z: [f32; 60] = standard.sample_array(&mut Stream::new(1));

    let mut matrix = Array2::<f32>::zeros((10, 12));
    standard.zip_with(&mut Stream::new(1), matrix.slice_mut(s![.., ..;2]), |slot, z| *slot = z);
    assert!(matrix.slice(s![.., ..;2]).iter().eq(&z));
    assert!(matrix.slice(s![.., 1..;2]).iter().all(|&x| x == 0.0));

    let mut pixels = [0_u8; 180];
    let greens = pixels.iter_mut().skip(1).step_by(3);
    standard.zip_with(&mut Stream::new(1), greens, |green, z| *green = (128.0 + 9.0 * z) as u8);
    assert_eq!(pixels, z.map(|z| [0, (128.0 + 9.0 * z) as u8, 0]).as_flattened());

    let mut memory = [MaybeUninit::uninit(); 60];
    standard.zip_with(&mut Stream::new(1), &mut memory, |slot, z| _ = slot.write(z));
    // SAFETY: `zip_with` visited every element.
    assert_eq!(memory.map(|slot| unsafe { slot.assume_init() }), z);
}
