//! Evaluates the kernel named by its argument for `ulp.py`: 16 bytes in, 16 bytes out.
//! For `truncated` it is four parameters and a word in, and one value out. For `law` it is lines of text.

#[allow(dead_code)]
#[path = "../common"]
mod common {
    pub mod kernels;
    pub mod laws;
    pub mod sources;
}

// Two kernels are private to the crate, so this program compiles its own copy of their source.
#[allow(unused, unexpected_cfgs)]
#[path = "../../src"]
mod private {
    pub mod math;
    pub mod tables;

    pub mod cpu {
        pub mod hints;
        pub(crate) use hints::{cold_path, unrolled};
    }
}

use std::io::{self, Read, Write};

use common::kernels::{evaluate, truncated_quantile};
use private::math::extended::{exp_times, ln_as_sum};
use private::{cpu, tables};

include!("../common/extended.rs");

fn main() -> io::Result<()> {
    let kernel = std::env::args().nth(1).unwrap_or_default();
    let (mut input, mut output) = (Vec::new(), Vec::new());
    io::stdin().read_to_end(&mut input)?;
    let words: Vec<u64> = input.as_chunks().0.iter().copied().map(u64::from_ne_bytes).collect();
    if kernel == "law" {
        for case in String::from_utf8_lossy(&input).lines() {
            writeln!(output, "{:e}", common::laws::evaluate_case::<f64>(case))?;
        }
    } else if kernel == "truncated" {
        for &[parameters @ .., word] in words.as_chunks::<5>().0 {
            output.extend(truncated_quantile(parameters.map(f64::from_bits), word).to_ne_bytes());
        }
    } else {
        for &inputs in words.as_chunks().0 {
            let values = evaluate_extended(&kernel, inputs)
                .map_or_else(|| evaluate(&kernel, inputs), |it| [it, 0.0]);
            output.extend(values.map(f64::to_ne_bytes).as_flattened());
        }
    }
    io::stdout().write_all(&output)
}
