// Included wherever `exp_times` and `ln_as_sum` are in scope. `tests/evidence/exact.py` makes the inputs.

/// One of those two functions on the bits of two doubles, or `None` for any other kernel.
fn evaluate_extended(kernel: &str, inputs: [u64; 2]) -> Option<f64> {
    let [first, second] = inputs.map(f64::from_bits);
    match kernel {
        // The factor's last bits also serve as the low part of the exponent.
        "exp_times" => Some(exp_times([first, f64::from(inputs[1] as i16) / f64::from(1 << 28)], second)),
        // The second input is the double nearest to the logarithm, and the result is what that leaves.
        "ln_as_sum" => {
            let [high, low] = ln_as_sum(first);
            Some((high - second) + low)
        }
        _ => None,
    }
}
