"""Prints the worst error found in each kernel against mpmath. Usage: ulp.py [INPUTS_A_KERNEL]"""

import struct
import subprocess
import sys
from itertools import islice
from multiprocessing import Pool

from exact import KERNELS, double, inputs

EVALUATE = "cargo run --quiet --release -p evidence --bin evaluate"


def worst(kernel: str, count: int) -> str:
    tried = list(islice(inputs(kernel, seed=2), count))
    packed = b"".join(struct.pack("QQ", *pair) for pair in tried)
    output = subprocess.check_output([*EVALUATE.split(), kernel], input=packed)
    errors = []
    for pair, (first, second) in zip(tried, struct.iter_unpack("dd", output), strict=True):
        exact = KERNELS[kernel](*pair)
        error = max(abs(first - exact.first), abs(second - exact.second)) / exact.unit
        errors.append((float(error), pair))
    error, (a, b) = max(errors)
    where = {
        "exp": repr(double(a)),
        "ln": repr(double(a)),
        "exp_times": f"{double(a)!r}, {double(b)!r}",
        "ln_as_sum": repr(double(a)),
    }.get(kernel, f"{a:#x}" + f", {b:#x}" * (b != 0))
    return f"| {kernel} | {error:.2f} | `{where}` |"


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
    print("| Kernel | Worst error | Input |\n|---|---|---|", flush=True)
    with Pool() as pool:
        print("\n".join(pool.starmap(worst, [(kernel, count) for kernel in KERNELS], 1)))


if __name__ == "__main__":
    main()
