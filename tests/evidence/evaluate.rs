//! Evaluates the kernel named by its argument for `ulp.py`: 16 bytes in, 16 bytes out.

#[allow(dead_code)]
#[path = "../common"]
mod common {
    pub mod kernels;
    pub mod sources;
}

use std::io::{self, Read, Write};

fn main() -> io::Result<()> {
    let kernel = std::env::args().nth(1).unwrap_or_default();
    let (mut input, mut output) = (Vec::new(), Vec::new());
    io::stdin().read_to_end(&mut input)?;
    for words in input.as_chunks::<8>().0.as_chunks::<2>().0 {
        let values = common::kernels::evaluate(&kernel, words.map(u64::from_ne_bytes));
        output.extend(values.map(f64::to_ne_bytes).as_flattened());
    }
    io::stdout().write_all(&output)
}
