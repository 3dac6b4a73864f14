//! Sampling allocates nothing, and needs little stack.

use rand_gauss::{Stream, Uniform};

use crate::allocator::bytes_allocated_by;
use crate::common::methods::{each_method, example};
use crate::common::samplers::Real;
use crate::common::sources::counted;

#[inline(never)]
fn stack_address() -> usize {
    let local = 0_u8;
    std::hint::black_box(&raw const local).addr()
}

fn assert_frugal<F: Real>(fill: &dyn Fn(&mut dyn Uniform, &mut [F])) {
    let (mut stream, mut out) = (Stream::new(1), vec![F::of(0.0); 60_000]);
    assert_eq!(bytes_allocated_by(|| fill(&mut stream, &mut out)), 0);

    // Every buffer is live while words are drawn.
    let (top, mut depth) = (stack_address(), 0);
    let mut source = counted(|| {
        depth = top.abs_diff(stack_address()).max(depth);
        stream.next_word()
    });
    std::hint::black_box(fill)(&mut source, &mut out);
    // In `f32` there is one more buffer, for the values before they are rounded.
    let kib = if F::NAME == "f32" { 16 } else { 10 };
    assert!(depth < kib * 1024, "{depth} bytes of stack");
}

macro_rules! check {
    ($distribution:expr) => {{
        let it = $distribution;
        assert_frugal::<F>(&|source, out| it.fill(source, out));
    }};
}

macro_rules! test {
    ($name:ident, $distribution:ident, $method:ident, $($rest:tt)*) => {
        #[test]
        fn $name() {
            fn check<F: Real>() {
                check!(example!($distribution, $method));
            }
            check::<f64>();
            check::<f32>();
        }
    };
}

each_method!(test);

#[test]
fn the_allocator_counts() {
    assert_eq!(bytes_allocated_by(|| drop(std::hint::black_box(vec![0_u8; 9]))), 9);
}

#[test]
fn a_truncated_tail() {
    type F = f64;
    check!(rand_gauss::TruncatedGaussian::new(0.0, 1.0, 1.0, 2.0));
}

#[cfg(feature = "alloc")]
#[test]
fn rows_and_paths() {
    use rand_gauss::{BrownianMotion, Covariance, MultivariateGaussian};

    fn check<F: Real>() {
        let ones = |length| vec![F::of(1.0); length];
        for n in [3, 100, 600] {
            check!(crate::common::factors::with_rows(&ones(n), &ones(n * n)).unwrap());
        }
        let entries = ones(1200);
        let narrow = Covariance::from_row_major_factor(&entries, 2);
        check!(MultivariateGaussian::with_covariance(&ones(600), narrow));
        check!(BrownianMotion::new(&ones(3)));
    }
    check::<f64>();
    check::<f32>();
}
