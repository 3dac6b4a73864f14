"""Prints speed tables in Markdown: those named on the command line, or all.

The timers of a row take turns for many rounds. A time is the median over rounds, and a ratio
is the median of each round's ratio, so a noisy spell falls on both sides. With RUNS=5,
every table is run five times, and each cell is the median of those.
"""

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from math import inf
from statistics import median, mode

import numpy as np
from timers import (
    LENGTH,
    Timer,
    libstdcxx,
    mkl,
    mkl_vector_function,
    numpy_cholesky,
    numpy_rows,
    output_of,
    python_libraries,
    rust,
    scipy_truncated_quantiles,
    stochastic,
)

Rows = Iterator[list[str]]
Times = list[float]

METHODS = {
    "gaussian": "Gaussian f64",
    "ziggurat32": "Gaussian f32, `Ziggurat32`",
    "gaussian_f32": "Gaussian f32",
    "exponential_ziggurat": "Exponential, `Ziggurat`",
    "box_muller": "`BoxMuller`",
    "exponential": "Exponential, inverse transform",
    "inverse_cdf": "`InverseCdf`",
    "polar": "`Polar`",
}
PROFILES = {"default": "default release", "lto": "fat LTO"}


def race(*timers: Timer, rounds: int = 201) -> list[Times]:
    laps = [[timer() for timer in timers] for _ in range(rounds)]
    return [list(times) for times in zip(*laps, strict=True)]


def ns(times: Times, scale: float = 1) -> str:
    value = median(times) * scale
    return f"{value:.2f}" if value < 10 else f"{value:.1f}" if value < 100 else f"{value:.0f}"


def median_ratio(above: Times, below: Times) -> float:
    return median(a / b for a, b in zip(above, below, strict=True))


def ratio(above: Times, below: Times) -> str:
    return ns([median_ratio(above, below)]) + "x"


def fastest(names: Iterable[str], laps: list[Times]) -> tuple[str, Times]:
    return min(zip(names, laps, strict=True), key=lambda entry: median(entry[1]))


def gaussian_peers() -> dict[str, Timer]:
    return mkl("ICDF") | mkl("BoxMuller2") | python_libraries("normal") | stochastic("gaussian")


def peers() -> Rows:
    yield ["Ours", "ns", "Fastest peer", "ns", "Speed-up"]
    singles = mkl("ICDF", np.float32) | mkl("BoxMuller2", np.float32)
    singles |= python_libraries("normal", np.float32) | stochastic("gaussian_f32")
    waits = mkl("exponential ICDF") | python_libraries("exponential") | stochastic("exponential")
    rivals = {
        "gaussian": gaussian_peers(),
        "ziggurat32": singles,
        "gaussian_f32": singles,
        "exponential_ziggurat": waits,
        "box_muller": mkl("BoxMuller2"),
        "exponential": mkl("exponential ICDF"),
        "inverse_cdf": mkl("ICDF"),
        "polar": libstdcxx(),
    }
    for case, timers in rivals.items():
        ours, *rest = race(rust(f"{case} stream fill {LENGTH}"), *timers.values(), rounds=401)
        name, best = fastest(timers, rest)
        yield [METHODS[case], ns(ours), name, ns(best), ratio(best, ours)]


def calls() -> Rows:
    yield ["Call", "Against", "Time taken"]
    fill, three = f"gaussian stream fill {LENGTH}", f"verbs stream three_samples {LENGTH}"
    for verb in ("sample_vec", "add_to", "zip_with", "sample_array"):
        name, line = ("three of `sample`", three) if verb == "sample_array" else ("`fill`", fill)
        yield [f"`{verb}`", name, ratio(*race(rust(f"verbs stream {verb} {LENGTH}"), rust(line)))]


def scalar() -> Rows:
    yield [
        "Call",
        *(f"{profile}: {it}" for profile in PROFILES.values() for it in ("peer, ns", "speed-up")),
    ]
    cases = {
        "`sample`": ("gaussian small sample", "rand_distr small sample"),
        "`sample` on `rand::rng()`": ("gaussian thread sample", "rand_distr thread sample"),
        "`new` and `sample`": ("new small sample", "rand_distr_new small sample"),
        "the same, generator in a local": ("new small local", "rand_distr_new small local"),
        "`fill`": ("gaussian small fill", "rand_distr small sample"),
        "`fill` from a `Stream`": ("gaussian stream fill", "rand_distr small sample"),
    }
    for name, lines in cases.items():
        row = [name]
        for build in PROFILES:
            ours, peer = race(*(rust(f"{line} {LENGTH}", build) for line in lines), rounds=101)
            row += [ns(peer), ratio(peer, ours)]
        yield row
    loops = [rust(f"rand_distr small sample {LENGTH}", build) for build in PROFILES]
    others = gaussian_peers()
    laps = race(*loops, *others.values(), rounds=51)
    name, best = fastest(others, laps[len(loops) :])
    cells = (cell for peer in laps[: len(loops)] for cell in (ns(peer), ratio(peer, best)))
    yield [f"the fastest peer: {name}", *cells]


def exponential() -> Rows:
    yield ["`sample`", "ns", "`rand_distr::Exp`, ns", "Speed-up"]
    for case in ("exponential", "exponential_ziggurat"):
        timers = (rust(f"{it} small sample {LENGTH}", "lto") for it in (case, "rand_distr_exp"))
        ours, peer = race(*timers, rounds=101)
        yield [METHODS[case], ns(ours), ns(peer), ratio(peer, ours)]


def particles() -> Rows:
    yield [f"{profile}, ns" for profile in PROFILES.values()]
    yield [*map(ns, race(*(rust("particles own sample 1024", it) for it in PROFILES), rounds=21))]


def short(build: str = "short") -> Rows:
    yield ["Distribution", "Source", "Worst from 5 values", "Worst from 1,000"]
    yield from (line.split("|") for line in output_of(build).splitlines())


def short_lto() -> Rows:
    return short("short_lto")


def lengths() -> Rows:
    yield ["Length", *(f"1e{power}" for power in range(9))]
    timers = [rust(f"gaussian stream fill {10**power}") for power in range(9)]
    yield ["ns", *map(ns, race(*timers, rounds=11))]


def threads() -> Rows:
    yield ["Calls in a row", "`fill`, ns", "`par_fill`, ns", "Speed-up"]
    for count in (20, 1):
        lines = (f"repeated stream {verb} 1000000 {count}" for verb in ("fill", "par_fill"))
        serial, parallel = race(*(rust(line, "threads") for line in lines))
        yield [str(count), ns(serial), ns(parallel), ratio(serial, parallel)]


def seek() -> Rows:
    yield ["Slowest `seek`, ns"]
    yield [*map(ns, race(rust("seek stream fill 100")))]


def truncated() -> Rows:
    yield ["Interval", "Retry loop, ns", "`fill` from `Stream`", "`sample`, fat LTO"]
    wide = [
        (-5, 5),
        (-2, 2),
        (-1.3, 1.3),
        (-1, 1),
        (-0.68, 0.68),
        (-1, inf),
        (-0.1, 2.3),
        (-0.01, inf),
        (0, inf),
    ]
    for lower, upper in wide:
        tail = f"{LENGTH} {lower} {upper}"
        ours = rust(f"truncated stream fill {tail}"), rust(f"truncated small sample {tail}", "lto")
        loops = [rust(f"retry small sample {tail}", build) for build in PROFILES]
        fill, sample, *rest = race(*ours, *loops, rounds=41)
        _, best = fastest(PROFILES, rest)
        yield [f"[{lower}, {upper}]", ns(best), ratio(best, fill), ratio(best, sample)]


def quantiles() -> Rows:
    yield [
        "Interval",
        "Default, ns",
        "`InverseCdf`, ns",
        "`truncnorm.ppf`, ns",
        "`InverseCdf`'s speed-up",
    ]
    for lower, upper in [(-2, 2), (0, inf), (-inf, 1), (10, 11)]:
        timers = [
            rust(f"{it} stream fill {LENGTH} {lower} {upper}") for it in ("truncated", "quantile")
        ]
        default, ours, peer = race(*timers, scipy_truncated_quantiles(lower, upper), rounds=31)
        yield [f"[{lower}, {upper}]", ns(default), ns(ours), ns(peer), ratio(peer, ours)]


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
        sources = {"stream": "`Stream`", "small": "`SmallRng`"}
        timers = [rust(f"multivariate {on} fill {n * rows} {n}") for on in sources]
        peer = rust(f"statrs_{n} small sample {n * rows}")
        statrs, numpy, *ours = race(peer, numpy_rows(n, rows), *timers, rounds=41)
        for source, times in zip(sources.values(), ours, strict=True):
            yield [
                str(n),
                str(rows),
                source,
                ns(times, n),
                ratio(statrs, times),
                ratio(numpy, times),
            ]


def one_row() -> Rows:
    dimensions = [2, 3, 4, 100]
    yield ["Build", *(f"n = {n}" for n in dimensions)]
    for build, name in PROFILES.items():
        cells = []
        for n in dimensions:
            lines = (f"multivariate small fill {n} {n}", f"statrs_{n} small sample {n * 1024}")
            ours, peer = race(*(rust(line, build) for line in lines), rounds=21)
            cells.append(f"{ratio(peer, ours)}, {ns(ours, n)} ns")
        yield [name, *cells]


def correlated() -> Rows:
    dimensions = [2, 3, 4, 6, 9, 15]
    yield ["Job", *(f"N = {n}" for n in dimensions)]
    jobs = {
        "new": "`ArrayGaussian`: a new covariance and one row",
        "definite": "the same, with `definite`",
        "sample": "`ArrayGaussian::sample`",
        "zip_with": "`zip_with` over 1,000 particles",
        "heap": "`MultivariateGaussian`: a new covariance and one row",
    }
    for case, name in jobs.items():
        lines = ([f"{case} {side} row {n}" for side in ("ours", "peer")] for n in dimensions)
        pairs = (race(*(rust(it, "correlated") for it in pair), rounds=41) for pair in lines)
        yield [name, *(f"{ratio(peer, ours)}, {ns(ours)} ns" for ours, peer in pairs)]


def brownian() -> Rows:
    yield ["Dates", "Running sum, ns", "From a `Stream`", "From `SmallRng`", "`new`, ns"]
    for dates, paths, rounds in [(252, 64, 101), (100_000, 4, 11), (1_000_000, 2, 5)]:
        tail = f"{dates * paths} {dates}"
        loops = [rust(f"running_sum small fill {tail}", build) for build in PROFILES]
        ours = [rust(f"brownian {on} fill {tail}") for on in ("stream", "small")]
        new = rust(f"brownian stream new {dates} {dates}")
        *laps, stream, small = race(*loops, *ours, rounds=rounds)
        _, peer = fastest(PROFILES, laps)
        cells = (f"{ratio(peer, it)}, {ns(it)} ns" for it in (stream, small))
        yield [f"{dates:,}", ns(peer), *cells, *map(ns, race(new, rounds=3))]


def law() -> Rows:
    yield ["Gaussian, a slice", "ns", "Peer", "ns", "Speed-up", "MKL, ns", "Over MKL"]
    peers = {
        "ln_pdf": "by hand",
        "pdf": "by hand",
        "cdf": "`libm::erfc`",
        "inverse_cdf": "`distrs`",
    }
    for function, name in peers.items():
        timers = [rust(f"gaussian {side} {function} 1", "law") for side in ("slice", "peer")]
        ours, peer, *others = race(*timers, *mkl_vector_function(function), rounds=101)
        over_mkl = [ns(others[0]), ratio(others[0], ours)] if others else ["", ""]
        yield [f"`{function}_into`", ns(ours), name, ns(peer), ratio(peer, ours), *over_mkl]


def law_single() -> Rows:
    yield ["Call", "Peer", "ns", "On the distribution", "On its `Density`"]
    cases = [
        ("Gaussian `ln_pdf`", "gaussian {} ln_pdf", "statrs", "statrs"),
        ("Gaussian `ln_pdf`", "gaussian {} ln_pdf", "peer", "by hand"),
        ("Gaussian `pdf`", "gaussian {} pdf", "peer", "by hand"),
        ("Gaussian `cdf`", "gaussian {} cdf", "peer", "`libm::erfc`"),
        ("Gaussian `inverse_cdf`", "gaussian {} inverse_cdf", "peer", "`distrs`"),
        ("Truncated `ln_pdf`", "truncated {} ln_pdf", "peer", "by hand"),
        ("Truncated `cdf`", "truncated {} cdf", "peer", "by hand, with `libm::erfc`"),
        ("Truncated `inverse_cdf`", "truncated {} inverse_cdf", "peer", "by hand, with `distrs`"),
        ("A mixture of 200, for each component", "mixture {} ln_pdf", "peer", "by hand"),
    ]
    for name, line, side, peer_name in cases:
        timers = (rust(f"{line.format(it)} 1", "law") for it in (side, "single", "density"))
        peer, *ours = race(*timers, rounds=21)
        yield [name, peer_name, ns(peer), *(f"{ratio(peer, it)}, {ns(it)} ns" for it in ours)]
    timers = (rust(f"gaussian {it} new 1", "law") for it in ("statrs", "single"))
    peer, new = race(*timers, rounds=21)
    name = "Gaussian `new` and `ln_pdf`"
    yield [name, "statrs", ns(peer), f"{ratio(peer, new)}, {ns(new)} ns", ""]


def law_intervals() -> Rows:
    yield ["Width of the interval", "`probability`, ns", "Time over one `cdf`"]
    for function, name in {"probability": "1.2 sigma", "narrow": "0.0006 sigma"}.items():
        timers = (rust(f"gaussian single {it} 1", "law") for it in (function, "cdf"))
        ours, cdf = race(*timers, rounds=21)
        yield [name, ns(ours), ratio(ours, cdf)]


def law_rows() -> Rows:
    dimensions = [5, 16, 32, 64, 128]
    yield ["`ln_pdf_into`", *(f"n = {n}" for n in dimensions)]
    for real in ("f64", "f32"):
        lines = ([f"rows_{real} {side} rows {n}" for side in ("ours", "peer")] for n in dimensions)
        pairs = (race(*(rust(it, "law") for it in pair), rounds=21) for pair in lines)
        yield [f"`{real}`", *(f"{ratio(peer, ours)}, {ns(ours)} ns" for ours, peer in pairs)]


def law_points() -> Rows:
    yield ["Dimension", "statrs, ns", "`ArrayDensity`", "`MultivariateDensity`"]
    kinds = ("array", "heap")
    for n, rounds in [(3, 41), (15, 21), (100, 5)]:
        lines = (f"point {side} {kind} {n}" for side in ("ours", "peer") for kind in kinds)
        laps = race(*(rust(line, "law") for line in lines), rounds=rounds)
        _, peer = fastest(kinds, laps[len(kinds) :])
        yield [str(n), ns(peer), *(f"{ratio(peer, it)}, {ns(it)} ns" for it in laps[: len(kinds)])]


def large() -> Rows:
    yield ["Call", "Dimension", "ms", "NumPy, ms", "Speed-up"]
    cases = [(verb, n, 512 * n) for verb in ("sample_vec", "fill", "add_to") for n in (500, 2000)]
    for verb, n, length in [*cases, ("new", 2000, 2000**2)]:
        peer = numpy_cholesky(n) if verb == "new" else numpy_rows(n, 512)
        ours, numpy = race(rust(f"multivariate stream {verb} {length} {n}"), peer, rounds=7)
        yield [
            f"`{verb}`",
            str(n),
            ns(ours, length / 1e6),
            ns(numpy, length / 1e6),
            ratio(numpy, ours),
        ]


def large_threads() -> Rows:
    yield ["`sample_vec`, ms", "`par_fill`, ms", "Speed-up"]
    length = 512 * 2000
    lines = (f"multivariate stream {verb} {length} 2000" for verb in ("sample_vec", "par_fill"))
    serial, parallel = race(*(rust(line, "threads") for line in lines), rounds=7)
    yield [ns(serial, length / 1e6), ns(parallel, length / 1e6), ratio(serial, parallel)]


def middle(cells: tuple[str, ...]) -> str:
    """The median of several runs by the number that starts each cell, or else the commonest."""
    numbers = [re.match(r"[\d.]+", cell) for cell in cells]
    ranked = sorted((float(it[0]), it.string) for it in numbers if it)
    return ranked[(len(ranked) - 1) // 2][1] if all(numbers) else mode(cells)


def main() -> None:
    every: list[Callable[[], Rows]] = [peers, calls, scalar, exponential, particles]
    every += [short, short_lto, lengths, threads, seek]
    every += [truncated, quantiles, sweep, correlated, multivariate, one_row, large, large_threads]
    every += [brownian, law, law_single, law_intervals, law_rows, law_points]
    tables = {table.__name__: table for table in every}
    if unknown := set(sys.argv[1:]) - set(tables):
        sys.exit(f"unknown table {unknown.pop()}: choose from {', '.join(tables)}")
    names = sys.argv[1:] or list(tables)
    runs = [[list(tables[name]()) for name in names] for _ in range(int(os.getenv("RUNS", "1")))]
    for name, *versions in zip(names, *runs, strict=True):
        print(f"\n{name}\n")
        for index, rows in enumerate(zip(*versions, strict=True)):
            row = [middle(cells) for cells in zip(*rows, strict=True)]
            print("|", " | ".join(row), "|")
            if index == 0:
                print("|" + "---|" * len(row))


if __name__ == "__main__":
    main()
