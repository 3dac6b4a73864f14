"""Measures the speed tables that are named on the command line, or all, and prints them.

With RUNS=5 or more, each cell is the median of that many runs, and the tables are published.
A table's docstring is the title and the description with which it is first published.
"""

import os
import re
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from math import inf
from pathlib import Path
from statistics import median, mode

import numpy as np
from publish import Table, publish
from timers import (
    ALL_CPUS,
    LENGTH,
    LEVEL,
    MKL,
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
    if value < 0.1:
        return f"{value:#.2g}"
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
    """`fill` from a `Stream`

    Each method faces the fastest library that we found for the same job. The first four rows face
    the fastest of MKL, Randompack 0.1.10, NumPy 2.4 and `stochastic-rs-distributions` 3.0.0-rc.4.
    We apply a mean and a scale, which the Python libraries do not. MKL spends 32 random bits on
    each value, whereas all our methods but `Ziggurat32` spend 64.
    """
    yield ["Ours", "Fastest peer", "Its ns", "Speed-up"]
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
        yield [METHODS[case], name, ns(best), ratio(best, ours)]


def calls() -> Rows:
    """The other sampling calls

    A `Gaussian` from a `Stream`. Here `zip_with` scales each value by its own sigma and adds it,
    and `sample_array` makes three values.
    """
    yield ["Call", "Against", "Time taken"]
    fill, three = f"gaussian stream fill {LENGTH}", f"calls stream three_samples {LENGTH}"
    for call in ("sample_vec", "add_to", "zip_with", "sample_array"):
        name, line = ("three of `sample`", three) if call == "sample_array" else ("`fill`", fill)
        yield [f"`{call}`", name, ratio(*race(rust(f"calls stream {call} {LENGTH}"), rust(line)))]


def scalar() -> Rows:
    """Gaussians on your own generator

    Against `rand_distr::Normal`, on `SmallRng` unless the row names another source.
    """
    yield ["Call", *PROFILES.values()]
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
            row.append(ratio(peer, ours))
        yield row
    loops = [rust(f"rand_distr small sample {LENGTH}", build) for build in PROFILES]
    others = gaussian_peers()
    laps = race(*loops, *others.values(), rounds=51)
    name, best = fastest(others, laps[len(loops) :])
    cells = (ratio(peer, best) for peer in laps[: len(loops)])
    yield [f"the fastest peer: {name}", *cells]


def exponential() -> Rows:
    """One exponential sample

    On `SmallRng`, with fat LTO.
    """
    yield ["`sample`", "ns", "`rand_distr::Exp`, ns", "Speed-up"]
    for case in ("exponential", "exponential_ziggurat"):
        timers = (rust(f"{it} small sample {LENGTH}", "lto") for it in (case, "rand_distr_exp"))
        ours, peer = race(*timers, rounds=101)
        yield [METHODS[case], ns(ours), ns(peer), ratio(peer, ours)]


def single_draws() -> Rows:
    """One draw from other sources

    Fat LTO. The generator of `f64` is `SmallRng`'s `random::<f64>()`, and the polar method by hand
    keeps its spare value. Every other peer draws from `SmallRng`.
    """
    yield ["Ours", "Peer", "Speed-up"]
    polar = ("the polar method by hand", "polar_by_hand")
    direct = ("our `sample`", "gaussian")
    cases = [
        ("`sample`, `Scrambled::from_fn` on `f64`", "scrambled small sample", *polar),
        ("`fill`, the same", "scrambled small fill", *polar),
        ("`sample`, `Scrambled::from_fn` on `u64`", "scrambled_words small sample", *direct),
        ("`sample`, `FromFn::unscrambled`", "unscrambled small sample", *direct),
        ("`sample`, `Stream`", "gaussian stream sample", *direct),
        ("`sample`, `Stream`", "gaussian stream sample", "`rand_distr`", "rand_distr"),
        (
            "`LogNormal::sample`, `SmallRng`",
            "log_normal small sample",
            "`rand_distr`",
            "rand_distr_log_normal",
        ),
    ]
    for name, line, peer_name, case in cases:
        timers = (rust(f"{it} {LENGTH}", "lto") for it in (line, f"{case} small sample"))
        ours, peer = race(*timers, rounds=21)
        yield [name, peer_name, ratio(peer, ours)]


def textbook() -> Rows:
    """The textbook methods, one call at a time

    Fat LTO, with `SmallRng` on both sides. The peer is the formula by hand, with the functions of
    `std`. `Textbook` is the manual's recipe, and it and its peer get new parameters at each call.
    Where it has a wrapper, that takes the generator's `random::<f64>()`, as the peer does.
    """
    yield ["Ours", "By hand", "Its ns", "Speed-up"]
    spare = "with its spare kept"
    cases = [
        ("`Exponential::sample`", "`-ln(1 - u) / rate`", "exponential", "sample"),
        ("`InverseCdf`, `sample`", "the quantile of `distrs`", "inverse_cdf", "sample"),
        ("`BoxMuller`, `sample_pair`", "a pair, with `sin_cos`", "box_muller", "pair"),
        ("`BoxMuller`, `samples`", spare, "box_muller", "samples"),
        ("`BoxMuller`, a loop of `sample`", spare, "box_muller", "sample"),
        ("`Polar`, `sample_pair`", "a pair", "polar", "pair"),
        ("`Polar`, `samples`", spare, "polar", "samples"),
        ("`Polar`, a loop of `sample`", spare, "polar", "sample"),
        ("`Textbook`", spare, "recipe", "direct"),
        ("`Textbook`, on `Scrambled::from_fn`", spare, "recipe", "scrambled"),
        ("`Textbook`, on `Points`", spare, "recipe", "points"),
    ]
    for name, formula, case, call in cases:
        timers = (rust(f"{case} {side} {call} {LENGTH}", "textbook") for side in ("ours", "peer"))
        ours, peer = race(*timers, rounds=41)
        yield [name, formula, ns(peer), ratio(peer, ours)]


def particles() -> Rows:
    """A stream for each particle

    The time for `Stream::with_id` and three samples.
    """
    yield [f"{profile}, ns" for profile in PROFILES.values()]
    yield [*map(ns, race(*(rust("particles own sample 1024", it) for it in PROFILES), rounds=21))]


def short() -> Rows:
    """Short calls

    The worst speed-up over a loop of `sample`, among six sampling calls, on `SmallRng`, `StdRng`
    and `Stream`, at about 70 lengths. Where the compiler happens to place a loop can move one of
    these figures by a tenth or more. Now and then, one call at one length runs at about 0.6x, and
    we do not know why. Run the program `short` itself to see each method's worst call and length.
    """
    yield ["Methods", "Build", "From 5 values", "From 1,000"]
    plain, lto = (
        [line.split("|") for line in output_of(it).splitlines()] for it in ("short", "short_lto")
    )
    for name, build, rows in [
        ("The ziggurats", "default", plain[: len(lto)]),
        ("The ziggurats", "lto", lto),
        ("All others", "default", plain[len(lto) :]),
    ]:
        yield [name, PROFILES[build], *(min(row[i].split(",")[0] for row in rows) for i in (2, 3))]


def baseline_fill() -> Rows:
    """A `Stream` against `SmallRng`

    A Gaussian's `fill` from each, with fat LTO. It is meant for `LEVEL=baseline`.
    """
    yield ["Speed-up of the `Stream`"]
    timers = (rust(f"gaussian {on} fill {LENGTH}", "lto") for on in ("small", "stream"))
    yield [ratio(*race(*timers, rounds=21))]


def lengths() -> Rows:
    """Lengths of `fill`

    A Gaussian from a `Stream`. There is a small step where the slice outgrows the caches.
    """
    yield ["Length", *(f"1e{power}" for power in range(9))]
    timers = [rust(f"gaussian stream fill {10**power}") for power in range(9)]
    yield ["ns", *map(ns, race(*timers, rounds=11))]


def threads() -> Rows:
    """Threads

    Two threads fill 1e6 Gaussian samples. That takes well under a millisecond, so the gain depends
    on how promptly the system wakes the second thread. For a lone call it varies widely between
    runs.
    """
    yield ["Calls in a row", "Speed-up of `par_fill` over `fill`"]
    for count in (20, 1):
        lines = (f"repeated stream {call} 1000000 {count}" for call in ("fill", "par_fill"))
        serial, parallel = race(*(rust(line, "threads") for line in lines))
        yield [str(count), ratio(serial, parallel)]


def seek() -> Rows:
    """Seeking

    A seek replays at most one block of the stream.
    """
    yield ["Slowest `seek`, ns"]
    yield [*map(ns, race(rust("seek stream fill 100")))]


def truncated() -> Rows:
    """Truncated Gaussians

    The peer draws from `rand_distr` on `SmallRng` until a value is inside the interval, in the
    faster of the two profiles. Each interval holds half of the mass or more, which is the best case
    for such a loop. Our `sample` draws from `SmallRng` too.
    """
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
    """Truncated Gaussians by both methods

    `fill` from a `Stream`, against the quantile function of SciPy 1.17.
    """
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
    """The slowest truncated Gaussian

    The default method's worst case among 132 intervals, from 3 sigma below the mean to a million
    sigma above, on `SmallRng`. A Gibbs sampler, which has new bounds for every draw, pays the
    second row.
    """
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
    """Many correlated rows

    `MultivariateGaussian::fill`. statrs 0.19 draws from `SmallRng`, with the faster of its
    fixed-size and heap matrices. NumPy runs `standard_normal(..) @ L.T` on one thread, with the
    factor already made, and with its own choice of BLAS kernel, which may use AVX-512.
    """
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
    """One correlated row a call

    Our speed-up over statrs and our time, on `SmallRng`.
    """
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
    """Small covariances

    Our speed-up and our time for one row, with fat LTO and `SmallRng` on both sides. The peer is
    nalgebra's Cholesky with `rand_distr`. It uses `SMatrix`, or `DMatrix` in the last row. It reads
    only one triangle and checks only its pivots, whereas we check every entry.
    """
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
    """Brownian paths

    The peer is a running sum of `rand_distr` values on `SmallRng`, in the faster of the two
    profiles. The dates are weekdays, and every time is for one date.
    """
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
    """Densities of slices

    Fat LTO. The peer is the textbook formula in a loop that stores, with its constants and
    `1 / sigma` worked out beforehand, `libm::erfc` for a `cdf` and `distrs` for a quantile. There
    are 65,536 arguments, too many for the CPU to learn their branches. They are samples of the
    distribution unless the row says otherwise. A spread is their standard deviation, in sigma.
    """
    yield ["Distribution", "Call", "Arguments or peer", "ns", "Speed-up"]
    functions = ["pdf", "ln_pdf", "cdf", "inverse_cdf"]
    spreads = [(f"spread {it}", f"{it}") for it in (1, 35, 700)]
    plain, outside, far = ("", "1"), ("half outside", "1 -2"), ("half far out", "1 1e4")
    cases = [
        *(("gaussian", function, *it) for function in ("pdf", "cdf") for it in spreads),
        ("gaussian", "ln_pdf", *plain),
        ("gaussian", "inverse_cdf", "uniform `u`", "1"),
        ("gaussian", "inverse_cdf", "`u^30`", "30"),
        ("gaussian", "pdf", *far),
        *(("subnormal", it, "all results subnormal", "1") for it in ("pdf", "cdf")),
        *(("f32", "pdf", *it) for it in spreads),
        ("f32", "ln_pdf", *plain),
        *(("log_normal", function, *plain) for function in functions),
        ("log_normal", "pdf", *outside),
        *(("exponential", "pdf", *it) for it in (plain, outside, far)),
        ("exponential", "cdf", "against `exp_m1`", "1"),
        ("exponential", "cdf", "the same, half far out", "1 1e4"),
        ("exponential", "cdf", "against `1 - exp`", "1"),
        ("exponential", "inverse_cdf", "against `ln_1p`", "1"),
        ("exponential", "inverse_cdf", "against `ln(1 - p)`", "1"),
        *(("truncated", "pdf", *it) for it in (plain, outside)),
    ]
    names = {"subnormal": "Gaussian", "f32": "Gaussian, `f32`", "log_normal": "Log-normal"}
    for case, function, label, numbers in cases:
        # The shortest formulas lose their digits near 0, but users write them.
        sides = ("ours", "short" if "1 - " in label else "peer")
        timers = (rust(f"slice_{case} {side} {function} {numbers}", "law") for side in sides)
        ours, peer = race(*timers, rounds=15)
        name = names.get(case, case.capitalize())
        yield [name, f"`{function}_into`", label, ns(ours), ratio(peer, ours)]


def law_mkl() -> Rows:
    """Gaussian slices against MKL

    Fat LTO. MKL's functions are `vdCdfNorm` and `vdCdfNormInv` at their default accuracy, and they
    apply no mean or scale.
    """
    yield ["Call", f"{MKL}, ns", "Speed-up"]
    for function in ("cdf", "inverse_cdf"):
        timer = rust(f"slice_gaussian ours {function} 1", "law")
        ours, peer = race(timer, *mkl_vector_function(function), rounds=41)
        yield [f"`{function}_into`", ns(peer), ratio(peer, ours)]


def law_short() -> Rows:
    """Short slices of densities

    A Gaussian's `pdf_into` against our own single calls, with fat LTO.
    """
    lengths = [2, 5, 12, 32]
    yield ["Length", *map(str, lengths)]
    lines = ([f"short {side} pdf {n}" for side in ("peer", "ours")] for n in lengths)
    pairs = (race(*(rust(it, "law") for it in pair), rounds=15) for pair in lines)
    yield ["Speed-up", *(ratio(*pair) for pair in pairs)]


def kernel_density() -> Rows:
    """A kernel density estimate

    The sum of narrow Gaussians at 256 points, through `pdf_into` and by hand, with fat LTO. Their
    sigma is their average spacing. A time is for one kernel at one point.
    """
    yield ["Kernels", "ns", "By hand, ns", "Speed-up"]
    for count in (20, 2000):
        timers = (rust(f"kernel_density {it} pdf {count}", "law") for it in ("ours", "peer"))
        ours, peer = race(*timers, rounds=21)
        yield [f"{count:,}", ns(ours), ns(peer), ratio(peer, ours)]


def law_single() -> Rows:
    """Single calls of densities

    Our speed-up and our time, with fat LTO, in a loop that stores. The mixture is the logarithm of
    a sum of 200 densities. The truncated Gaussian runs from 1.2 sigma below the mean to 1.8 above.
    """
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


def law_truncated() -> Rows:
    """A truncated Gaussian's `cdf` and quantile

    Our speed-up and our time through `density()`, with fat LTO. The peer is the textbook formula
    with `libm::erfc` or `distrs`, which loses its digits beside a bound, or far above the mean.
    """
    yield ["Interval", "`cdf`", "`cdf_into`", "`inverse_cdf`", "`inverse_cdf_into`"]
    for lower, upper in [(-2, 2), (0, inf), (1, 3), (-0.3, 0.4), (-inf, -3), (5.3, 6), (-11, -10)]:
        row = [f"[{lower}, {upper}]"]
        for function in ("cdf", "inverse_cdf"):
            lines = (f"{it} {function} 1 {lower} {upper}" for it in ("peer", "density", "slice"))
            peer, *ours = race(*(rust(f"truncated {it}", "law") for it in lines), rounds=15)
            row += [f"{ratio(peer, it)}, {ns(it)} ns" for it in ours]
        yield row


def law_intervals() -> Rows:
    """The mass of an interval

    `probability` needs only the two tails unless they cancel, as they do for a narrow interval.
    """
    yield ["Width of the interval", "`probability`, ns", "Time over one `cdf`"]
    for function, name in {"probability": "1.2 sigma", "narrow": "0.0006 sigma"}.items():
        timers = (rust(f"gaussian single {it} 1", "law") for it in (function, "cdf"))
        ours, cdf = race(*timers, rounds=21)
        yield [name, ns(ours), ratio(ours, cdf)]


def law_rows() -> Rows:
    """Densities of many rows

    Our speed-up and our time for each of 2,048 rows of a `MultivariateDensity`, with fat LTO. The
    peer is ndarray's matrix product with the inverse factor, into a buffer that it keeps. We
    compute in `f64` for both types, and the peer uses fused multiply-add.
    """
    dimensions = [5, 16, 32, 64, 128]
    yield ["`ln_pdf_into`", *(f"n = {n}" for n in dimensions)]
    for real in ("f64", "f32"):
        lines = ([f"rows_{real} {side} rows {n}" for side in ("ours", "peer")] for n in dimensions)
        pairs = (race(*(rust(it, "law") for it in pair), rounds=21) for pair in lines)
        yield [f"`{real}`", *(f"{ratio(peer, ours)}, {ns(ours)} ns" for ours, peer in pairs)]


def law_points() -> Rows:
    """The density of one row

    With fat LTO. The peer is the faster of statrs's two matrix types.
    """
    yield ["Dimension", "statrs, ns", "`ArrayDensity`", "`MultivariateDensity`"]
    kinds = ("array", "heap")
    for n, rounds in [(3, 41), (15, 21), (100, 5)]:
        lines = (f"point {side} {kind} {n}" for side in ("ours", "peer") for kind in kinds)
        laps = race(*(rust(line, "law") for line in lines), rounds=rounds)
        _, peer = fastest(kinds, laps[len(kinds) :])
        yield [str(n), ns(peer), *(f"{ratio(peer, it)}, {ns(it)} ns" for it in laps[: len(kinds)])]


def large() -> Rows:
    """Large covariances

    512 rows in `f64` from a `Stream`. The last row is construction, against NumPy's `cholesky`.
    """
    yield ["Call", "Dimension", "ms", "NumPy, ms", "Speed-up"]
    cases = [(call, n, 512 * n) for call in ("sample_vec", "fill", "add_to") for n in (500, 2000)]
    for call, n, length in [*cases, ("new", 2000, 2000**2)]:
        peer = numpy_cholesky(n) if call == "new" else numpy_rows(n, 512)
        ours, numpy = race(rust(f"multivariate stream {call} {length} {n}"), peer, rounds=7)
        yield [
            f"`{call}`",
            str(n),
            ns(ours, length / 1e6),
            ns(numpy, length / 1e6),
            ratio(numpy, ours),
        ]


def hard() -> Rows:
    """Constructing from a hard matrix

    `MultivariateGaussian::try_new` in 700 dimensions, and its time over that for a well-conditioned
    matrix. The kernels are squared-exponential. The last matrix is refused.
    """
    yield ["Matrix", "ms", "Time taken"]
    matrices = {
        "jitter": "A kernel plus 1e-8 on its diagonal",
        "posterior": "A posterior, from 20 points in half of the range with a noise of 1e-6",
        "rounded": "A kernel rounded to 6 decimals",
        "mistake": "A correlation of 2 in the last row",
    }
    length = 700**2
    for call, name in matrices.items():
        timers = (rust(f"hard stream {it} {length}") for it in (call, "well_conditioned"))
        ours, plain = race(*timers, rounds=21)
        yield [name, ns(ours, length / 1e6), ratio(ours, plain)]


def large_threads() -> Rows:
    """Large covariances on two threads

    512 rows in 2,000 dimensions.
    """
    yield ["`sample_vec`, ms", "`par_fill`, ms", "Speed-up"]
    length = 512 * 2000
    lines = (f"multivariate stream {call} {length} 2000" for call in ("sample_vec", "par_fill"))
    serial, parallel = race(*(rust(line, "threads") for line in lines), rounds=7)
    yield [ns(serial, length / 1e6), ns(parallel, length / 1e6), ratio(serial, parallel)]


@cache
def rows_of_script(command: str) -> list[list[str]]:
    """For a script that takes the median of five runs by itself, so that one run of it is enough."""
    os.sched_setaffinity(0, ALL_CPUS)
    lines = subprocess.check_output(f"benches/compare/{command}".split(), text=True).splitlines()
    return [[cell.strip() for cell in line.split("|")] for line in lines]


def wasm() -> Rows:
    """WebAssembly

    On wasm32 with simd128, under node, with fat LTO and `SmallRng` on both sides.
    """
    yield from rows_of_script("wasm")


def profiles() -> Rows:
    """Debug builds and stack

    The speed of `Gaussian::fill` on `SmallRng`, the stack that it uses from a `Stream`, and the
    most stack that the constructor of an `ArrayGaussian<N>` can use.
    """
    yield from rows_of_script("footprint profiles")


def footprint() -> Rows:
    """Size and build time

    The size that each call adds to a stripped release program, and the CPU time to rebuild that
    program. The unit of time is the rebuild of a program that factorises a 15 by 15 matrix with
    nalgebra, and draws one row with `rand_distr`. The calls draw from `SmallRng`, on which
    `Gaussian::fill` is a plain loop.
    """
    yield from rows_of_script("footprint calls")


def middle(cells: tuple[str, ...]) -> str:
    """The median of several runs by the number that starts each cell, or else the commonest."""
    numbers = [re.match(r"[\d.]+", cell) for cell in cells]
    ranked = sorted((float(it[0]), it.string) for it in numbers if it)
    return ranked[(len(ranked) - 1) // 2][1] if all(numbers) else mode(cells)


TABLES: list[Callable[[], Rows]] = [scalar, single_draws, exponential, wasm, peers, calls, lengths]
TABLES += [baseline_fill, short, threads, seek, particles, truncated, quantiles, sweep]
TABLES += [textbook, correlated, multivariate]
TABLES += [one_row, large, hard, large_threads, brownian]
TABLES += [law, law_mkl, law_short, kernel_density]
TABLES += [law_single, law_truncated, law_intervals, law_rows, law_points, footprint, profiles]


def main() -> None:
    tables = {table.__name__: table for table in TABLES}
    if unknown := set(sys.argv[1:]) - set(tables):
        sys.exit(f"unknown table {unknown.pop()}: choose from {', '.join(tables)}")
    names, count = sys.argv[1:] or list(tables), int(os.getenv("RUNS", "1"))
    cpuinfo = Path("/proc/cpuinfo").read_text()
    cpu = os.getenv("CPU", re.findall(r"model name\s*: (.*)", cpuinfo)[0]).replace(",", "")
    rust_version = subprocess.check_output(["rustc", "--version"], text=True).split()[1]
    cores = "virtual cores" if "hypervisor" in cpuinfo else "cores"
    host = f"{len(ALL_CPUS)} {cores}, Rust {rust_version}"
    runs = [[list(tables[name]()) for name in names] for _ in range(count)]
    for name, *versions in zip(names, *runs, strict=True):
        rows = [list(map(middle, zip(*it, strict=True))) for it in zip(*versions, strict=True)]
        table = Table(name, LEVEL, cpu, host, count, tables[name].__doc__ or "", rows)
        print(table.markdown())
        if count >= 5:
            publish(table)


if __name__ == "__main__":
    main()
