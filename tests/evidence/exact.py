"""Each kernel's exact value from mpmath, the unit of its error, and inputs to try it on."""

import math
import random
import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

from mpmath import cospi, exp, log, mp, mpf, ncdf, npdf, sinpi, sqrt
from scipy.special import ndtri

mp.dps = 60
WORDS = 1 << 64

Inputs = tuple[int, int]


@dataclass
class Exact:
    """Errors in the two values are measured in `unit`."""

    first: mpf
    second: mpf
    unit: float


def real(word: int) -> mpf:
    return (word + mpf(1) / 2) / WORDS


def double(bits: int) -> float:
    return float(struct.unpack("d", struct.pack("Q", bits))[0])


def bits_of(x: float) -> int:
    return int(struct.unpack("Q", struct.pack("d", x))[0])


def single(value: mpf) -> Exact:
    return Exact(value, mpf(0), math.ulp(float(value)))


def quantile(word: int, _: int) -> Exact:
    p = real(min(word, WORDS - 1 - word))
    z = mpf(float(ndtri(float(p))))
    # Newton's method doubles SciPy's 15 digits at each step.
    for _step in range(2):
        z -= (ncdf(z) - p) / npdf(z)
    return single(z if 2 * word < WORDS else -z)


def turn(word: int, _: int) -> Exact:
    return Exact(cospi(2 * real(word)), sinpi(2 * real(word)), 2.0**-53)


def box_muller(angle_word: int, radius_word: int) -> Exact:
    radius, unit = sqrt(-2 * log(real(radius_word))), turn(angle_word, 0)
    return Exact(radius * unit.first, radius * unit.second, math.ulp(float(radius)))


def polar(first: int, second: int) -> Exact:
    v1, v2 = 2 * real(first) - 1, 2 * real(second) - 1
    s = v1 * v1 + v2 * v2
    radius = sqrt(-2 * log(s))
    stretch = radius / sqrt(s)
    return Exact(v1 * stretch, v2 * stretch, float(radius + 1 / radius) * 2.0**-53)


def exp_times(high: int, factor: int) -> Exact:
    low = mpf((factor + 2**15) % 2**16 - 2**15) / 2**28
    return single(double(factor) * exp(double(high) + low))


KERNELS: dict[str, Callable[[int, int], Exact]] = {
    "exponential": lambda word, _: single(-log(1 - real(word))),
    "quantile": quantile,
    "turn": turn,
    "box_muller": box_muller,
    "polar": polar,
    "exp": lambda bits, _: single(exp(double(bits))),
    "ln": lambda bits, _: single(log(double(bits))),
    "exp_times": exp_times,
    "ln_as_sum": lambda bits, nearest: Exact(log(double(bits)) - double(nearest), mpf(0), 1e-18),
}


def edge_words() -> list[int]:
    """Both sides of the ends, the octants, and the places where a formula changes."""
    marks = [0, 1 << 11, 1 << 32, 1 << 54, int(WORDS * math.sqrt(0.5))]
    marks += [octant << 61 for octant in range(1, 5)]
    near = {(mark + step) % WORDS for mark in marks for step in (-1, 0, 1)}
    return sorted(near | {WORDS - 1 - word for word in near})


def random_word(rng: random.Random) -> int:
    """Half uniform, and half at any scale of distance from 0, 1/2 or 1."""
    word = rng.getrandbits(64)
    if rng.getrandbits(1):
        return word
    small = word >> rng.getrandbits(6)
    return (small, WORDS - 1 - small, small ^ (1 << 63), (WORDS - 1 - small) ^ (1 << 63))[
        rng.getrandbits(2)
    ]


def candidates(kernel: str, rng: random.Random) -> Iterator[Inputs]:
    if kernel == "exp":
        yield from ((bits_of(x), 0) for x in (0.0, 1e-300, -745.1, -708.5, 709.78))
        while True:
            yield bits_of((rng.random() * 1454 - 745) / 2 ** rng.getrandbits(4)), 0
    if kernel == "ln":
        ends = (5e-324, 1e-310, 1e-300, 1e300, 1.7976931348623157e308)
        yield from ((bits_of(x), 0) for x in ends)
        while True:
            yield rng.getrandbits(63) % (bits_of(math.inf) - 1) + 1, 0
            yield bits_of(0.25 + 2 * rng.random()), 0
    if kernel == "ln_as_sum":
        yield from ((bits, bits_of(float(log(double(bits))))) for bits, _ in candidates("ln", rng))
    while kernel == "exp_times":
        # The result is in range, though the power alone may be far outside it.
        ln_factor, ln_result = (rng.uniform(-708, 709) / 2 ** rng.getrandbits(3) for _ in range(2))
        yield bits_of(ln_result - ln_factor), bits_of(float(exp(ln_factor)))
    edges = edge_words()
    if kernel in ("box_muller", "polar"):
        yield from product(edges[::3], (0, 1 << 63, WORDS - 1))
    else:
        yield from ((word, 0) for word in edges)
    while True:
        yield random_word(rng), random_word(rng) if kernel in ("box_muller", "polar") else 0


def inputs(kernel: str, seed: int) -> Iterator[Inputs]:
    """Edge inputs, then random ones without end."""
    for pair in candidates(kernel, random.Random(seed)):
        # Within rounding of the rim, the polar method may fairly reject.
        if kernel != "polar" or sum((2 * w / WORDS - 1) ** 2 for w in pair) < 1 - 1e-15:
            yield pair
