//! Sampling allocates nothing, and needs little stack.

use rand_gauss::{
    BoxMuller, Exponential, Gaussian, InverseCdf, InverseTransform, LogNormal, Polar, Stream,
    TruncatedGaussian, Uniform, Ziggurat, Ziggurat32,
};

use crate::allocator::bytes_allocated_by;
use crate::common::sources::counted;

#[inline(never)]
fn stack_address() -> usize {
    let local = 0_u8;
    std::hint::black_box(&raw const local).addr()
}

fn assert_frugal(fill: &dyn Fn(&mut dyn Uniform, &mut [f64])) {
    let (mut stream, mut out) = (Stream::new(1), vec![0.0; 60_000]);
    assert_eq!(bytes_allocated_by(|| fill(&mut stream, &mut out)), 0);

    // Every buffer is live while words are drawn.
    let (top, mut depth) = (stack_address(), 0);
    let mut source = counted(|| {
        depth = top.abs_diff(stack_address()).max(depth);
        stream.next_word()
    });
    std::hint::black_box(fill)(&mut source, &mut out);
    assert!(depth < 10 * 1024, "{depth} bytes of stack");
}

#[test]
fn fills_use_no_heap_and_a_few_kib_of_stack() {
    assert_eq!(bytes_allocated_by(|| drop(std::hint::black_box(vec![0_u8; 9]))), 9);
    macro_rules! check {
        ($($distribution:expr),+) => {$({
            let it = $distribution;
            assert_frugal(&|source, out| it.fill(source, out));
        })+};
    }
    let (gaussian, exponential) = (Gaussian::new(0.0, 1.0), Exponential::new(1.0));
    check!(gaussian, gaussian.with_method(BoxMuller), gaussian.with_method(Polar));
    check!(gaussian.with_method(InverseCdf), exponential, exponential.with_method(Ziggurat));
    check!(LogNormal::new(0.0, 1.0), TruncatedGaussian::new(0.0, 1.0, 1.0, 2.0));
    check!(InverseTransform::new(f64::sqrt), gaussian.with_method(Ziggurat32));
    check!(TruncatedGaussian::new(0.0, 1.0, 1.0, 2.0).with_method(InverseCdf));
    #[cfg(feature = "alloc")]
    for n in [3, 100, 600] {
        check!(rand_gauss::MultivariateGaussian::from_factor(&vec![0.0; n], &vec![1.0; n * n]));
    }
    #[cfg(feature = "alloc")]
    {
        let narrow = rand_gauss::Covariance::from_row_major_factor(&[1.0; 1200], 2);
        check!(rand_gauss::MultivariateGaussian::with_covariance(&[0.0; 600], narrow));
    }
}
