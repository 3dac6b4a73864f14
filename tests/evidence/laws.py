"""`Law` against mpmath. Run, it prints the worst error found in each function: laws.py [CASES]"""

import math
import random
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice, product
from multiprocessing import Pool

from mpmath import exp, expm1, log, log1p, mpf, ncdf, npdf, sqrt, workdps
from truncated import cases as intervals

EVALUATE = "cargo run --quiet --release -p evidence --bin evaluate law"
LAWS = ["standard", "gaussian", "exponential", "log_normal", "truncated"]
FUNCTIONS = ["pdf", "ln_pdf", "cdf", "ln_cdf", "sf", "ln_sf", "inverse_cdf", "inverse_sf"]
SWITCHING = ["cdf", "sf", "inverse_cdf", "inverse_sf"]
KINDS = len(LAWS) * len(FUNCTIONS)
EPSILON = 2.0**-52
# Below this width in sigma, times its distance, an interval's density is flat to 40 digits.
FLAT = mpf(10) ** -40


@dataclass
class Case:
    law: str
    function: str
    arguments: tuple[float, ...]
    parameters: tuple[float, ...]

    def __str__(self) -> str:
        return " ".join([self.law, self.function, *map(repr, self.arguments + self.parameters)])


@dataclass
class Exact:
    """An error is counted in `unit`, beyond the `slack` that rounding the argument explains."""

    value: mpf
    unit: mpf
    slack: mpf

    def error(self, value: float) -> float:
        if value == float(self.value) and (math.isinf(value) or value == 0):
            return 0.0
        return float(max(abs(value - self.value) - self.slack, 0) / self.unit)


def mass(a: mpf, b: mpf, width: mpf) -> mpf:
    """Of the standard Gaussian. The width is apart, since `b - a` may round it away."""
    if width * (1 + abs(a)) < FLAT:
        return npdf(a) * width
    return ncdf(-a) - ncdf(-b) if a > 0 else ncdf(b) - ncdf(a)


def depth(above: mpf) -> mpf:
    """The log of the mass above a point is concave, so Newton's method converges from anywhere."""
    if above >= 0.5:
        return -depth(1 - above) if above > 0.5 else mpf(0)
    z, step = sqrt(-2 * log(2 * above)), mpf(1)
    while abs(step) > mpf(10) ** -80:
        step = log(ncdf(-z) / above) * ncdf(-z) / npdf(z)
        z += step
    return z


def at_point(law: str, x: mpf, parameters: list[mpf]) -> tuple[mpf, mpf, mpf, mpf]:
    """The density, both tails, and how far rounding the standardised argument moves their logs."""
    if law == "exponential":
        means = parameters[0] * x
        return parameters[0] * exp(-means), -expm1(-means), exp(-means), EPSILON / 2 * means
    mu, sigma = parameters[:2]
    z = ((log(x) if law == "log_normal" else x) - mu) / sigma
    if law == "truncated":
        lower, upper = parameters[2:]
        a, b = (lower - mu) / sigma, (upper - mu) / sigma
        whole, peak = mass(a, b, (upper - lower) / sigma), min(max(a, 0), b)
        below, above = mass(a, z, (x - lower) / sigma), mass(z, b, (upper - x) / sigma)
        return npdf(z) / sigma / whole, below / whole, above / whole, EPSILON * (z**2 - peak**2)
    moved = EPSILON * (abs(z) + (min(abs(log(x)), 1) / sigma if law == "log_normal" else 0))
    density = npdf(z) / sigma / (x if law == "log_normal" else 1)
    return density, ncdf(z), ncdf(-z), moved * (abs(z) + 1)


def truncated_quantile(p: mpf, mu: mpf, sigma: mpf, lower: mpf, upper: mpf) -> tuple[mpf, mpf]:
    """The point with mass `p` below it, and the size that its error is relative to."""
    a, b = (lower - mu) / sigma, (upper - mu) / sigma
    whole, peak = mass(a, b, (upper - lower) / sigma), min(max(mu, lower), upper)
    if a > -math.inf and p * whole / npdf(a) * (1 + abs(a)) < FLAT:
        x = lower + sigma * p * whole / npdf(a)
    else:
        x = mu + sigma * (depth(ncdf(-a) - p * whole) if a > 0 else -depth(ncdf(a) + p * whole))
    spread = sigma * whole / npdf((peak - mu) / sigma)
    return x, max(abs(x), abs(peak), spread) if lower < 0 < upper else abs(x)


def quantile(law: str, is_upper: bool, p: mpf, parameters: list[mpf]) -> Exact:
    if law == "exponential":
        x = -(log(p) if is_upper else log1p(-p)) / parameters[0]
        return Exact(x, x, mpf(0))
    sign, (mu, sigma) = -1 if is_upper else 1, parameters[:2]
    if law == "truncated":
        lower, upper = sorted(sign * bound for bound in parameters[2:])
        x, size = truncated_quantile(p, sign * mu, sigma, lower, upper)
        # Beside a bound, the point moves with that bound's standardised value.
        drop = max((x - sign * mu) ** 2 - (min(max(sign * mu, lower), upper) - sign * mu) ** 2, 0)
        return Exact(sign * x, size, EPSILON * drop / sigma**2 * abs(x))
    x = mu - sign * sigma * depth(p)
    if law == "log_normal":
        return Exact(exp(x), exp(x), 4 * EPSILON * abs(x - mu) * exp(x))
    return Exact(x, max(abs(x), abs(x - mu)), mpf(0))


def relative(case: Case) -> Exact:
    argument, parameters = mpf(case.arguments[0]), [mpf(it) for it in case.parameters]
    if case.function.startswith("inverse"):
        return quantile(case.law, case.function == "inverse_sf", argument, parameters)
    density, below, above, moved = at_point(case.law, argument, parameters)
    if case.function.endswith("pdf"):
        if case.function == "pdf":
            return Exact(density, density, moved * density)
        return Exact(log(density), abs(log(density)) + 1, moved)
    tail, other = (above, below) if case.function.endswith("sf") else (below, above)
    slack = moved * min(tail, other)
    if not case.function.startswith("ln"):
        return Exact(tail, tail, slack)
    value = log(tail) if tail < other else log1p(-other)
    return Exact(value, -value, slack / tail)


@workdps(130)
def exact(case: Case) -> Exact:
    """The standard Gaussian's unit is the ulp. The others' is the value, or the least normal one."""
    it = relative(case)
    if case.law == "standard":
        return Exact(it.value, mpf(math.ulp(float(it.value))), mpf(0))
    return Exact(it.value, max(it.unit, sys.float_info.min), it.slack)


def size_of(rng: random.Random, least: int, most: int) -> float:
    return math.ldexp(1 + rng.random(), rng.randint(least, most))


def signed_of(rng: random.Random, *choices: float) -> float:
    return rng.choice(choices) * rng.choice([-1, 1])


def beside_a_switch(rng: random.Random) -> tuple[tuple[float, ...], float]:
    """A truncated Gaussian near its mean, and a point on either side of a change of formula."""
    sigma, width = size_of(rng, -20, 20), rng.choice([0.7, 14 * rng.random(), size_of(rng, -12, 1)])
    a = rng.choice([0, rng.uniform(-7.6, 7.6), signed_of(rng, 2, 6, 7.35) + rng.gauss(0, 0.02)])
    ends = [a, rng.choice([a + width, a - width, math.inf, -math.inf])]
    # A bound at or near 0 shows every digit of a quantile's distance from it.
    mu = sigma * rng.choice([0, -a, -a, signed_of(rng, max(abs(a), 2) / 8) * rng.gauss(1, 0.1) - a])
    lower, upper = sorted(mu + sigma * z for z in ends)
    peak, side = min(max(0, min(ends)), max(ends)), rng.choice(ends)
    # The margin of a bound, then those in which a quantile is measured from it.
    margin = 0.5 / max(abs(side), 2) * rng.choice([1, 1, 1, 0.8, 0.67, 0.004])
    switches = [(side, margin), (side, margin), (0, math.sqrt(peak**2 + 37)), (0, 7.35), (0, 0)]
    start, offset = rng.choice(switches)
    x = mu + sigma * (start + signed_of(rng, offset) * (1 + signed_of(rng, size_of(rng, -50, -3))))
    return (mu, sigma, lower, upper), x if lower < x < upper else math.nan


def draw(law: str, rng: random.Random, truncations: Iterator) -> tuple[tuple[float, ...], float]:
    """Parameters at any scale, and a point in the bulk, far out, or beside an end."""
    size, signed = partial(size_of, rng), partial(signed_of, rng)
    z = signed(3 * rng.random(), 8 * rng.random(), 39 * rng.random(), size(-60, 5), size(5, 40))
    scale = rng.choice([size(-3, 3), size(-40, 40), size(-1000, 960)])
    if law == "standard":
        return (0.0, 1.0), z
    if law == "gaussian":
        mu = scale * signed(0, size(-5, 20))
        return (mu, scale), mu + scale * rng.choice([z, 1.4 * z])
    if law == "exponential":
        return (scale,), rng.choice([z * z / 2 / scale, z * z / scale, size(-1074, 0)])
    if law == "log_normal":
        mu, sigma = signed(0, size(-5, 3), 700 * rng.random()), size(-20, 4)
        return (mu, sigma), math.exp(min(max(mu + sigma * z, -744), 709))
    (mu, sigma, lower, upper), _ = next(truncations)
    peak, width = min(max(mu, lower), upper), upper - lower
    spread = min(sigma / max(abs(peak - mu) / sigma, 1), width)
    near = min(spread, 1e300) * signed(size(-50, 0), size(-1000, 0))
    points = [lower + width * rng.random(), peak + spread * z, lower + near, upper + near]
    inside = [x for x in points if lower < x < upper]
    return (mu, sigma, lower, upper), rng.choice(inside or [math.nan])


def cases(seed: int) -> Iterator[Case]:
    """Every function of every distribution in turn."""
    rng, truncations = random.Random(seed), intervals(seed)
    size, signed = partial(size_of, rng), partial(signed_of, rng)
    while True:
        for law, function in product(LAWS, FUNCTIONS):
            parameters, x = (0.0,), math.nan
            while not math.isfinite(x) or (law == "exponential" and x == 0):
                parameters, x = draw(law, rng, truncations)
            if function.startswith("inverse"):
                tails = [size(-70, -2), size(-1074, -2), 1 - size(-53, -2)]
                x = rng.choice([rng.random(), rng.random(), 0.5 + signed(size(-53, -3)), *tails])
            yield Case(law, function, (x,), parameters)


def switch_cases(seed: int) -> Iterator[Case]:
    """Each function with more than one formula in turn, where a truncated Gaussian changes them."""
    rng = random.Random(seed)
    while True:
        for function in SWITCHING:
            x = math.nan
            while math.isnan(x):
                parameters, x = beside_a_switch(rng)
            if function.startswith("inverse"):
                tail = Case("truncated", function.removeprefix("inverse_"), (x,), parameters)
                x = min(float(exact(tail).value), 1 - EPSILON)
            yield Case("truncated", function, (x,), parameters)


def error_of(exact_of: Callable[[Case], Exact], case: Case, value: str) -> float:
    return exact_of(case).error(float(value))


def report(generated: Iterator[Case], exact_of: Callable[[Case], Exact], kinds: int) -> None:
    """Prints the worst error in each of the kinds of case, which come in turn."""
    tried = list(islice(generated, int(sys.argv[1]) if len(sys.argv) > 1 else 100_000))
    values = subprocess.check_output(EVALUATE.split(), input="\n".join(map(str, tried)), text=True)
    with Pool() as pool:
        pairs = zip(tried, values.split(), strict=True)
        errors = pool.starmap(partial(error_of, exact_of), pairs, 100)
    assert not any(map(math.isnan, errors))
    for first in range(kinds):
        worst = max(range(first, len(tried), kinds), key=errors.__getitem__)
        print(f"{errors[worst]:.2g} at {tried[worst]}")


if __name__ == "__main__":
    report(cases(seed=2), exact, KINDS)
    report(switch_cases(seed=2), exact, len(SWITCHING))
