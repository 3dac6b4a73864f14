// On any generator, the sampling calls in turn give the values of one `fill`.
{
    use rand_gauss::{FromFn, Gaussian, Uniform as _};

    let words: Vec<u64> = (0..1000).map(|_| source.next_word()).collect();
    let replay = || {
        let mut words = words.iter();
        FromFn::unscrambled(move || *words.next().unwrap())
    };
    let (gaussian, mut expected) = (Gaussian::new(1.0, 2.0), [0.0; 1000]);
    gaussian.fill(&mut replay(), &mut expected);

    let boxed: &mut Box<dyn rand_gauss::Uniform + '_> = &mut (Box::new(replay()) as _);
    let mut values = vec![gaussian.sample(boxed)];
    values.extend(gaussian.sample_array::<3>(boxed));
    values.extend(gaussian.sample_vec(boxed, 296));
    gaussian.zip_with(boxed, 0..300, |_, x| values.push(x));
    values.resize(1000, 0.0);
    gaussian.add_to(boxed, &mut values[600..]);
    assert_eq!(values, expected);

    // This build is unoptimised, and a singular matrix takes the deepest way through a constructor.
    // The array stays within the stack that its API page states, and the heap type needs little.
    let on_stack = |bytes: usize, call: fn()| {
        std::thread::Builder::new().stack_size(bytes).spawn(call).unwrap().join().unwrap();
    };
    on_stack(2 << 20, || _ = rand_gauss::ArrayGaussian::new([0.0; 95], [[1.0; 95]; 95]));
    on_stack(256 << 10, || _ = rand_gauss::MultivariateGaussian::new(&[0.0; 300], &vec![1.0; 90_000]));
}
