"""Truncated quantiles from mpmath. Run, it prints the worst error found: truncated.py [CASES]"""

import random
import struct
import subprocess
import sys
from itertools import islice
from math import inf
from multiprocessing import Pool

from exact import WORDS, random_word, real
from mpmath import log, mpf, ncdf, npdf, sqrt, workdps

EVALUATE = "cargo run --quiet --release -p evidence --bin evaluate truncated"


@workdps(220)
def exact_quantile(parameters, word):
    """The value, and the size that its error is relative to."""
    mu, sigma, lower, upper = map(mpf, parameters)
    a, b, u, sign = (lower - mu) / sigma, (upper - mu) / sigma, real(word), 1
    if ncdf(a) + u * (ncdf(b) - ncdf(a)) < 0.5:
        a, b, u, sign = -b, -a, 1 - u, -1
    mass = ncdf(-a) - ncdf(-b)
    above = ncdf(-b) + (1 - u) * mass
    # The log of the mass above is concave, so Newton's method converges from anywhere.
    z, step = max(a, 0), 1
    while abs(step) > mpf(10) ** -100:
        step = log(ncdf(-z) / above) * ncdf(-z) / npdf(z)
        z += step
    value = mu + sign * sigma * z
    if not lower < 0 < upper:
        return value, abs(value)
    mean = (npdf(a) - npdf(b)) / mass
    edge_a, edge_b = (x * npdf(x) if abs(x) < inf else 0 for x in (a, b))
    return value, max(abs(value), sigma * sqrt(1 + (edge_a - edge_b) / mass - mean**2))


def cases(seed):
    """Intervals at any distance and of any width, often with 0 at a bound or inside."""
    rng = random.Random(seed)

    def size(least, most):
        return (1 + rng.random()) * 2.0 ** rng.randint(least, most)

    while True:
        start = rng.choice([0.0, size(-70, 0), size(-3, 3), size(0, 6), size(0, 40)])
        start = rng.choice([start, start, -min(start, size(0, 4))])
        width = rng.choice([inf, size(-110, 0), size(-4, 4), size(-4, 6)]) / max(start, 1)
        width += rng.choice([0, max(-start, 0)])
        sigma = rng.choice([1.0, size(-3, 3), size(-300, 300)])
        stop = min(width, 4)
        lower = sigma * rng.choice([start, 0.0, -stop, -stop * rng.random(), size(-5, 5)])
        parameters = (lower - sigma * start, sigma, lower, lower + sigma * width)
        if rng.getrandbits(1):
            parameters = (-parameters[0], sigma, -parameters[3], -parameters[2])
        if parameters[2] < parameters[3]:
            yield parameters, rng.choice([0, WORDS - 1, *(random_word(rng) for _ in range(8))])


def error_of(case, value):
    exact, size = exact_quantile(*case)
    return float(abs(value - exact) / size), case


def main():
    tried = list(islice(cases(seed=2), int(sys.argv[1]) if len(sys.argv) > 1 else 100_000))
    packed = b"".join(struct.pack("4dQ", *parameters, word) for parameters, word in tried)
    values = memoryview(subprocess.check_output(EVALUATE.split(), input=packed)).cast("d")
    with Pool() as pool:
        errors = pool.starmap(error_of, zip(tried, values, strict=True), 100)
    assert all(error < inf for error, _ in errors)
    for error, (parameters, word) in sorted(errors)[-3:]:
        print(f"{error:.2g} at {parameters}, word {word:#x}")


if __name__ == "__main__":
    main()
