// Through this version's traits, the same words give the same values as through our sampling calls.
{
    use rand_gauss::*;

    macro_rules! check {
        ($($it:expr),+) => {$(
            let (mut rng, mut copy) = (StdRng::seed_from_u64(2), StdRng::seed_from_u64(2));
            let (mut owned, mut stream) = (StreamRng::seed_from_u64(2), Stream::new(2));
            for _ in 0..100 {
                assert_eq!(rng.sample(&$it), $it.sample(&mut FromFn::unscrambled(|| next_u64(&mut copy))));
                assert_eq!(owned.sample(&$it), $it.sample(&mut stream));
            }
        )+};
    }
    fn next_u64(generator: &mut StdRng) -> u64 {
        use rand::*;
        generator.next_u64()
    }
    check!(Gaussian::new(1.0, 2.0), Gaussian::new(1.0_f32, 2.0).with_method(Polar));
    check!(Exponential::new(2.0), LogNormal::new(0.0, 1.0), InverseTransform::new(f64::sqrt));
    check!(TruncatedGaussian::new(0.0, 1.0, 1.0, 2.0));
    check!(MultivariateGaussian::new(&[0.0; 2], &[2.0, 1.0, 1.0, 2.0]));
    check!(ArrayGaussian::new([0.0; 2], [[2.0, 1.0], [1.0, 2.0]]));

    let mut stream = Stream::with_id(0x0101_0101_0101_0101, 0x0101_0101_0101_0101);
    let (mut owned, mut bytes) = (StreamRng::from_seed([1; 16]), [0_u8; 16]);
    assert_eq!(Gaussian::<f32>::default().sample(&mut stream), owned.sample(StandardGaussian));
    owned.fill(&mut bytes);
    assert_eq!(bytes, [(); 2].map(|()| stream.next_word().to_le_bytes()).concat()[..]);
    {
        use rand::*;
        assert_eq!(u64::from(owned.next_u32()), stream.next_word() >> 32);
    }
}
