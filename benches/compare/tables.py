"""Prints speed tables in Markdown: those named on the command line, or all.

The timers of a row take turns for many rounds. A time is the median over rounds, and a ratio
is the median of each round's ratio, so a noisy spell falls on both sides.
"""

import sys
from collections.abc import Iterator
from math import inf
from statistics import median

import numpy as np
from timers import (
    LENGTH,
    Timer,
    libstdcxx,
    mkl,
    numpy_cholesky,
    python_libraries,
    rust,
    scipy_truncnorm,
)

Rows = Iterator[list[str]]
Times = list[float]

METHODS = {
    "gaussian": "Gaussian f64",
    "gaussian_f32": "Gaussian f32",
    "exponential_ziggurat": "Exponential, `Ziggurat`",
    "box_muller": "`BoxMuller`",
    "exponential": "Exponential, inverse transform",
    "inverse_cdf": "`InverseCdf`",
    "polar": "`Polar`",
    "log_normal": "`LogNormal`",
}


def race(*timers: Timer, rounds: int = 201) -> list[Times]:
    laps = [[timer() for timer in timers] for _ in range(rounds)]
    return [list(times) for times in zip(*laps, strict=True)]


def ns(times: Times, scale: int = 1) -> str:
    value = median(times) * scale
    return f"{value:.2f}" if value < 10 else f"{value:.1f}" if value < 100 else f"{value:.0f}"


def median_ratio(above: Times, below: Times) -> float:
    return median(a / b for a, b in zip(above, below, strict=True))


def ratio(above: Times, below: Times) -> str:
    return ns([median_ratio(above, below)]) + "x"


def peers() -> Rows:
    yield ["Ours", "ns", "Fastest peer", "ns", "Speed-up", "AVX2 alone", "Time / words"]
    rivals = {
        "gaussian": mkl("ICDF") | python_libraries("normal"),
        "gaussian_f32": mkl("ICDF", np.float32) | python_libraries("normal", np.float32),
        "exponential_ziggurat": mkl("exponential ICDF") | python_libraries("exponential"),
        "box_muller": mkl("BoxMuller2"),
        "exponential": mkl("exponential ICDF"),
        "inverse_cdf": mkl("ICDF"),
        "polar": libstdcxx(),
    }
    for case, timers in rivals.items():
        line = f"{case} stream fill {LENGTH}"
        alone = rust("words stream fill 2048")
        ours, avx2, words, *rest = race(rust(line), rust(line, "avx2"), alone, *timers.values())
        name, best = min(zip(timers, rest, strict=True), key=lambda peer: median(peer[1]))
        speed_ups = [ratio(best, ours), ratio(best, avx2), ratio(ours, words)]
        yield [METHODS[case], ns(ours), name, ns(best), *speed_ups]


def scalar() -> Rows:
    yield ["Profile", "`rand_distr`, ns", "`sample`", "`fill`", "`fill` from `Stream`"]
    lines = ["rand_distr small sample", "gaussian small sample", "gaussian small fill"]
    lines.append("gaussian stream fill")
    for build, profile in {"default": "default release", "lto": "fat LTO"}.items():
        peer, *ours = race(*(rust(f"{line} {LENGTH}", build) for line in lines))
        yield [profile, ns(peer), *(ratio(peer, times) for times in ours)]


def short() -> Rows:
    lengths = [8, 9, 16, 32, 64, 127, 128, 1024]
    yield ["Length", *map(str, lengths)]
    for case, name in METHODS.items():
        pairs = (
            race(*(rust(f"{case} small {verb} {n}") for verb in ("sample", "fill")), rounds=61)
            for n in lengths
        )
        yield [name, *(ratio(*pair) for pair in pairs)]


def lengths() -> Rows:
    yield ["Length", *(f"1e{power}" for power in range(9))]
    for build, name in {"default": "ns", "avx2": "AVX2 alone"}.items():
        timers = [rust(f"gaussian stream fill {10**power}", build) for power in range(9)]
        yield [name, *map(ns, race(*timers, rounds=11))]


def threads() -> Rows:
    yield ["Calls in a row", "`fill`, ns", "`par_fill`, ns", "Speed-up"]
    for calls in (20, 1):
        lines = (f"repeated stream {verb} 1000000 {calls}" for verb in ("fill", "par_fill"))
        serial, parallel = race(*(rust(line, "threads") for line in lines))
        yield [str(calls), ns(serial), ns(parallel), ratio(serial, parallel)]


def seek() -> Rows:
    yield ["Slowest `seek`, ns", "AVX2 alone"]
    yield [*map(ns, race(*(rust("seek stream fill 100", build) for build in ("default", "avx2"))))]


def truncated() -> Rows:
    yield ["Interval", "`fill`, ns", "`truncnorm.rvs`, ns", "Speed-up"]
    for lower, upper in [(-2, 2), (0, inf), (10, 11)]:
        timer = rust(f"truncated stream fill {LENGTH} {lower} {upper}")
        ours, peer = race(timer, scipy_truncnorm(lower, upper), rounds=51)
        yield [f"[{lower}, {upper}]", ns(ours), ns(peer), ratio(peer, ours)]


def sweep() -> Rows:
    yield ["Call", "Worst interval", "ns", "Time / `Gaussian::sample`"]
    starts = [-3, -1.25, -0.5, -0.001, 0, 0.29, 0.31, 1, 3, 10, 1e3, 1e6]
    widths = [1e-9, 0.1, 0.5, 1, 1.25, 1.35, 2, 2.49, 2.51, 5, inf]
    # In a tail, the proposals change over at widths that shrink with the distance.
    intervals = [(a, a + width / max(a, 1)) for a in starts for width in widths]
    plain = rust(f"gaussian small sample {LENGTH}")
    for case, name in {"truncated": "`sample`", "gibbs": "`new` and `sample`"}.items():
        results = {
            (a, b): race(rust(f"{case} small sample {LENGTH} {a} {b}"), plain, rounds=11)
            for a, b in intervals
        }
        (a, b), worst = max(results.items(), key=lambda item: median_ratio(*item[1]))
        yield [name, f"[{a:.10g}, {b:.10g}]", ns(worst[0]), ratio(*worst)]


def multivariate() -> Rows:
    yield ["Dimension", "Rows a call", "Source", "ns a row", "Over `statrs`", "Over NumPy"]
    for n, rows in [(3, 4096), (100, 1024)]:
        calls = [(rows, "stream"), (rows, "small"), (1, "small")]
        timers = [rust(f"multivariate {on} fill {n * count} {n}") for count, on in calls]
        peer = rust(f"statrs_{n} small sample {n * rows}")
        statrs, numpy, *ours = race(peer, numpy_cholesky(n, rows), *timers, rounds=101)
        for (count, on), times in zip(calls, ours, strict=True):
            source = "`Stream`" if on == "stream" else "`SmallRng`"
            over_numpy = ratio(numpy, times) if count > 1 else ""
            yield [str(n), str(count), source, ns(times, n), ratio(statrs, times), over_numpy]


def main() -> None:
    every = [peers, scalar, short, lengths, threads, seek, truncated, sweep, multivariate]
    tables = {table.__name__: table for table in every}
    if unknown := set(sys.argv[1:]) - set(tables):
        sys.exit(f"unknown table {unknown.pop()}: choose from {', '.join(tables)}")
    for name in sys.argv[1:] or tables:
        print(f"\n{name}\n")
        for index, row in enumerate(tables[name]()):
            print("|", " | ".join(row), "|", flush=True)
            if index == 0:
                print("|" + "---|" * len(row))


if __name__ == "__main__":
    main()
