"""Timers for this crate and its peers. Calling one gives nanoseconds an element."""

import ctypes
import json
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache, partial
from importlib.metadata import version
from itertools import cycle
from math import ceil
from pathlib import Path

import numpy as np
import randompack
from numpy.typing import NDArray
from scipy.stats import truncnorm

Timer = Callable[[], float]

LENGTH = 16_384
ALL_CPUS = os.sched_getaffinity(0)
LEVEL = os.environ["LEVEL"]
MKL = f"MKL {version('mkl')}"
# As in timing.rs, which says why.
WARM_UP_NS = 3_000_000
# Equal loops differ by a fifth with where they happen to lie, so this starts each on a cache line.
ALIGNED = "-Cllvm-args=-align-loops=64"
# Holds the matrix product of ndarray and nalgebra to our level. It keeps its fused multiply-add.
MATRIX_LEVEL = {
    "baseline": {"MMTEST_FEATURE": "sse2"},
    "avx2": {"MMTEST_FEATURE": "avx,avx2,fma"},
}.get(LEVEL, {})
# The program, cargo's arguments and the compiler's flags for each build.
BUILDS = {
    "default": ("worker", "--release", ""),
    "threads": ("worker", "--release", ""),
    "lto": ("worker", "--profile fat-lto", ""),
    "correlated": ("correlated", "--profile fat-lto", ""),
    "textbook": ("textbook", "--profile fat-lto", ""),
    "law": ("law", "--profile fat-lto", ""),
    "short": ("short", "--release --target-dir target/short", ALIGNED),
    "short_lto": (
        "short",
        "--profile fat-lto --features ziggurats_only --target-dir target/short",
        ALIGNED,
    ),
    "stochastic": (
        "stochastic",
        "--profile fat-lto --all-features --target-dir target/stochastic",
        f"-Ctarget-cpu={os.environ['TARGET_CPU']}",
    ),
}
MKL_ENGINES = {"SFMT19937": 13 << 20, "ARS5": 15 << 20}
MKL_METHODS = {
    "ICDF": ("Gaussian", 2),
    "BoxMuller2": ("Gaussian", 1),
    "exponential ICDF": ("Exponential", 0),
}


@cache
def built(build: str) -> str:
    name, arguments, flags = BUILDS[build]
    os.sched_setaffinity(0, ALL_CPUS)
    command = f"cargo build -q -p benches --bin {name} {arguments}"
    messages = subprocess.check_output(
        [*command.split(), "--message-format=json-render-diagnostics"],
        env=os.environ | {"RAND_GAUSS_MAX_LEVEL": LEVEL, "RUSTFLAGS": flags} | MATRIX_LEVEL,
    )
    paths = [json.loads(line).get("executable") for line in messages.splitlines()]
    return str(shutil.copy(next(filter(None, paths)), f"target/worker-{build}"))


def output_of(build: str) -> str:
    """For a program that takes turns with its peer by itself."""
    program = built(build)
    os.sched_setaffinity(0, {min(ALL_CPUS)})
    return subprocess.check_output(program, text=True)


@cache
def workers(build: str) -> list[subprocess.Popen[str]]:
    program = built(build)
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
        warm = time.perf_counter_ns() + WARM_UP_NS
        while time.perf_counter_ns() < warm:
            fill()
        start = time.perf_counter_ns()
        for _ in range(repeats):
            fill()
        return (time.perf_counter_ns() - start) / (repeats * length)

    return run


def aligned(dtype: type) -> NDArray[np.floating]:
    """An output that starts on a cache line, which is a peer's best case."""
    room: NDArray[np.floating] = np.empty(LENGTH + 16, dtype)
    return room[-room.ctypes.data % 64 // room.itemsize :][:LENGTH]


def assert_mkl_level() -> None:
    mapped = set(re.findall(r"libmkl_vml_(\w+)", Path("/proc/self/maps").read_text()))
    # With no cap, the newest Intel CPUs get kernels for AVX10, which includes AVX-512.
    if mapped != {LEVEL} and (LEVEL, mapped) != ("avx512", {"avx10"}):
        sys.exit(f"MKL loaded the kernels {mapped}, not those for {LEVEL}")


def mkl_library() -> ctypes.CDLL:
    if unlock := os.getenv("VECTOR_MKL"):
        ctypes.CDLL(unlock, ctypes.RTLD_GLOBAL)
    return ctypes.CDLL(str(next(Path(sys.prefix, "lib").glob("libmkl_rt.so*"))))


def mkl_vector_function(function: str) -> list[Timer]:
    """MKL's function for the standard Gaussian at its default accuracy, if it has one."""
    name = {"cdf": "vdCdfNorm", "inverse_cdf": "vdCdfNormInv"}.get(function)
    if name is None:
        return []
    count, generator = 4 * LENGTH, numpy_generator()
    given = generator.standard_normal(count) if function == "cdf" else generator.random(count)
    pointers = [it.ctypes.data_as(ctypes.c_void_p) for it in (given, np.empty(count))]
    call = partial(getattr(mkl_library(), name), count, *pointers)
    call()
    assert_mkl_level()
    return [timed(call, count, repeats=1)]


def mkl(method: str, dtype: type = np.float64) -> dict[str, Timer]:
    library = mkl_library()
    law, code = MKL_METHODS[method]
    letter, real = ("d", ctypes.c_double) if dtype is np.float64 else ("s", ctypes.c_float)
    function = getattr(library, f"v{letter}Rng{law}")
    timers = {}
    for name, engine in MKL_ENGINES.items():
        stream = ctypes.c_void_p()
        out = aligned(dtype).ctypes.data_as(ctypes.c_void_p)
        fill = partial(function, code, stream, LENGTH, out, real(0), real(1))
        if library.vslNewStream(ctypes.byref(stream), engine, 1) or fill():
            sys.exit(f"MKL refused {method} on {name}")
        timers[f"{MKL} {method}, {name}"] = timed(fill)
    assert_mkl_level()
    return timers


def python_libraries(law: str, dtype: type = np.float64) -> dict[str, Timer]:
    """Randompack and NumPy on their fastest engines, with no scaling to do."""
    out = aligned(dtype)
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


def stochastic(case: str) -> dict[str, Timer]:
    return {"stochastic-rs": rust(f"{case} own fill {LENGTH}", "stochastic")}


def scipy_truncated_quantiles(lower: float, upper: float) -> Timer:
    return timed(partial(truncnorm.ppf, numpy_generator().random(LENGTH), lower, upper), repeats=1)


def covariance(dimension: int) -> NDArray[np.float64]:
    """The worker's matrix."""
    steps = np.arange(dimension)
    return np.asarray(0.99 ** abs(steps[:, None] - steps))


def numpy_rows(dimension: int, rows: int) -> Timer:
    """With the factor already made."""
    lower, generator = np.linalg.cholesky(covariance(dimension)), numpy_generator()
    length = rows * dimension
    return timed(
        lambda: generator.standard_normal((rows, dimension)) @ lower.T,
        length,
        repeats=ceil(32 * LENGTH / length),
    )


def numpy_cholesky(dimension: int) -> Timer:
    return timed(partial(np.linalg.cholesky, covariance(dimension)), dimension**2, repeats=1)
