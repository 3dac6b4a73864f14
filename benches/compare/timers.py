"""Timers for this crate and its peers. Calling one gives nanoseconds an element."""

import ctypes
import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache, partial
from itertools import cycle
from pathlib import Path

import numpy as np
import randompack
from numpy.typing import NDArray
from scipy.stats import truncnorm

Timer = Callable[[], float]

LENGTH = 16_384
ALL_CPUS = os.sched_getaffinity(0)
# Profile and highest vector level of each build of the worker.
BUILDS = {
    "default": ("release", "avx512"),
    "threads": ("release", "avx512"),
    "avx2": ("release", "avx2"),
    "lto": ("fat-lto", "avx512"),
}
MKL_ENGINES = {"SFMT19937": 13 << 20, "ARS5": 15 << 20}
MKL_METHODS = {
    "ICDF": ("Gaussian", 2),
    "BoxMuller2": ("Gaussian", 1),
    "exponential ICDF": ("Exponential", 0),
}


@cache
def workers(build: str) -> list[subprocess.Popen[str]]:
    profile, level = BUILDS[build]
    os.sched_setaffinity(0, ALL_CPUS)
    command = f"cargo build -q -p benches --bin worker --profile {profile}"
    messages = subprocess.check_output(
        [*command.split(), "--message-format=json-render-diagnostics"],
        env=os.environ | {"RAND_GAUSS_MAX_LEVEL": level},
    )
    paths = [json.loads(line).get("executable") for line in messages.splitlines()]
    program = shutil.copy(next(filter(None, paths)), f"target/worker-{build}")
    # Everything single-threaded shares one core, and so meets the same noise.
    one_cpu = {min(ALL_CPUS)}
    os.sched_setaffinity(0, ALL_CPUS if build == "threads" else one_cpu)
    start = partial(
        subprocess.Popen,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"RAYON_NUM_THREADS": "2"},
    )
    # Speed varies with a process's memory layout, so rounds rotate among several.
    processes = [start(program) for _ in range(5)]
    os.sched_setaffinity(0, one_cpu)
    return processes


def rust(line: str, build: str = "default") -> Timer:
    processes = cycle(workers(build))

    def ask() -> float:
        process = next(processes)
        assert process.stdin and process.stdout
        print(line, file=process.stdin, flush=True)
        return float(process.stdout.readline())

    return ask


def timed(fill: Callable[[], object], length: int = LENGTH, repeats: int = 32) -> Timer:
    def run() -> float:
        # The first pass warms the caches, as in the worker.
        for _ in range(2):
            start = time.perf_counter_ns()
            for _ in range(repeats):
                fill()
        return (time.perf_counter_ns() - start) / (repeats * length)

    return run


def mkl(method: str, dtype: type = np.float64) -> dict[str, Timer]:
    library = ctypes.CDLL(str(next(Path(sys.prefix, "lib").glob("libmkl_rt.so*"))))
    law, code = MKL_METHODS[method]
    letter, real = ("d", ctypes.c_double) if dtype is np.float64 else ("s", ctypes.c_float)
    function = getattr(library, f"v{letter}Rng{law}")
    timers = {}
    for name, engine in MKL_ENGINES.items():
        stream = ctypes.c_void_p()
        out = np.empty(LENGTH, dtype).ctypes.data_as(ctypes.c_void_p)
        fill = partial(function, code, stream, LENGTH, out, real(0), real(1))
        if library.vslNewStream(ctypes.byref(stream), engine, 1) or fill():
            sys.exit(f"MKL refused {method} on {name}")
        timers[f"MKL {method}, {name}"] = timed(fill)
    return timers


def python_libraries(law: str, dtype: type = np.float64) -> dict[str, Timer]:
    """Randompack and NumPy on their fastest engines, with no scaling to do."""
    out: NDArray[np.floating] = np.empty(LENGTH, dtype)
    timers = {}
    for engine in ("x256++simd", "sfc64simd"):
        fill = getattr(randompack.Rng(engine), "exp" if law == "exponential" else law)
        timers[f"Randompack, {engine}"] = timed(partial(fill, out=out))
    fill = getattr(numpy_generator(), f"standard_{law}")
    return timers | {"NumPy, SFC64": timed(partial(fill, out=out, dtype=dtype))}


def numpy_generator() -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(1))


def libstdcxx() -> dict[str, Timer]:
    fill = ctypes.CDLL("target/libstdcxx_normal.so").fill_normal
    out = np.empty(LENGTH).ctypes.data_as(ctypes.c_void_p)
    return {"libstdc++, mt19937_64": timed(partial(fill, out, ctypes.c_size_t(LENGTH)))}


def scipy_truncnorm(lower: float, upper: float) -> Timer:
    draw = partial(truncnorm.rvs, lower, upper, size=LENGTH)
    return timed(partial(draw, random_state=numpy_generator()), repeats=1)


def numpy_cholesky(dimension: int, rows: int) -> Timer:
    steps = np.arange(dimension)
    covariance = 0.9 ** abs(steps[:, None] - steps)
    draw = partial(numpy_generator().multivariate_normal, np.zeros(dimension), covariance)
    return timed(partial(draw, rows, method="cholesky"), rows * dimension, repeats=1)
