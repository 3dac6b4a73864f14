"""`Law`'s intervals and moments against mpmath. Run, it prints the worst errors: intervals.py [CASES]"""

import math
import random
import sys
from collections.abc import Iterator
from itertools import product

from laws import EPSILON, LAWS, Case, Exact, at_point, draw, mass, report
from mpmath import exp, expm1, inf, log, log1p, mpf, npdf, workdps
from truncated import cases as truncations_of

FUNCTIONS = ["probability", "ln_probability", "mean", "variance"]
KINDS = len(LAWS) * len(FUNCTIONS)


def probability(law: str, lower: mpf, upper: mpf, parameters: list[mpf]) -> mpf:
    if law == "exponential":
        return exp(-parameters[0] * lower) * -expm1(-parameters[0] * (upper - lower))
    mu, sigma = parameters[:2]

    def between(a: mpf, b: mpf, width: mpf) -> mpf:
        return mass((a - mu) / sigma, (b - mu) / sigma, width / sigma)

    if law == "log_normal":
        return between(log(lower), log(upper), log1p((upper - lower) / lower))
    part = between(lower, upper, upper - lower)
    if law == "truncated":
        return part / between(*parameters[2:], parameters[3] - parameters[2])
    return part


@workdps(130)
def exact_interval(case: Case) -> Exact:
    """The slack is what rounding the ends can do, but at most 8 times that of the nearer tail."""
    ends, parameters = [mpf(it) for it in case.arguments], [mpf(it) for it in case.parameters]
    value = probability(case.law, *ends, parameters)
    (_, below, *first), (_, *second) = (at_point(case.law, end, parameters) for end in ends)
    tails = [(min(below, first[0]), first[1]), (min(second[:2]), second[2])]
    slack = min(sum(tail * moved for tail, moved in tails), 8 * max(tails)[1] * value)
    if case.function == "probability":
        return Exact(value, value, slack)
    ln = log(value) if value < 0.5 else log1p(-below - second[1])
    return Exact(ln, -ln, slack / value)


def truncated_moments(mu: mpf, sigma: mpf, lower: mpf, upper: mpf) -> tuple[Exact, Exact]:
    """By the textbook formulas, with enough digits for all that they cancel."""
    a, b = (lower - mu) / sigma, (upper - mu) / sigma
    whole = mass(a, b, inf)
    heights = [(0, 0) if abs(z) == inf else (npdf(z), z * npdf(z)) for z in (a, b)]
    shift = (heights[0][0] - heights[1][0]) / whole
    mean = mu + sigma * shift
    variance = sigma**2 * (1 + (heights[0][1] - heights[1][1]) / whole - shift**2)
    # A mean near 0 inside the interval is the peak plus an offset that cancels it.
    size = max(abs(mean), abs(min(max(mu, lower), upper)))
    slack = EPSILON * min(a * a, b * b, 1e4) * abs(sigma * shift) if a < 0 < b else 0
    return Exact(mean, size, slack), Exact(variance, variance, 0)


@workdps(350)
def exact_moment(case: Case) -> Exact:
    parameters = [mpf(it) for it in case.parameters]
    if case.law == "truncated":
        return truncated_moments(*parameters)[case.function == "variance"]
    if case.law == "exponential":
        mean, variance = 1 / parameters[0], 1 / parameters[0] ** 2
    elif case.law == "log_normal":
        mean = exp(parameters[0] + parameters[1] ** 2 / 2)
        variance = mean**2 * expm1(parameters[1] ** 2)
    else:
        mean, variance = parameters[0], parameters[1] ** 2
    value = mean if case.function == "mean" else variance
    return Exact(value, abs(value), mpf(0))


def exact(case: Case) -> Exact:
    it = exact_interval(case) if case.arguments else exact_moment(case)
    return Exact(it.value, max(it.unit, sys.float_info.min), it.slack)


def cases(seed: int) -> Iterator[Case]:
    """Intervals from one ulp wide to many sigma, in the bulk and far out."""
    rng, truncations = random.Random(seed), truncations_of(seed)

    def interval(law: str) -> tuple[tuple[float, ...], tuple[float, ...]]:
        while True:
            parameters, x = draw(law, rng, truncations)
            scale = 1 / parameters[0] if law == "exponential" else parameters[1]
            if law == "truncated":
                scale = min(scale, parameters[3] - parameters[2])
            width = scale * (x if law == "log_normal" else 1) * rng.choice([-1, 1])
            width *= rng.choice([4 * rng.random(), rng.random(), 2 ** rng.uniform(-50, 6)])
            ends = sorted([x, rng.choice([x + width] * 4 + [math.nextafter(x, math.inf)])])
            least = 0 if law in ("exponential", "log_normal") else -math.inf
            least, most = parameters[2:] or (least, math.inf)
            if least < ends[0] < ends[1] < most:
                return tuple(ends), parameters

    while True:
        for law, function in product(LAWS, FUNCTIONS):
            ends, parameters = interval(law)
            if function in ("mean", "variance"):
                ends = ()
                if law == "log_normal" and rng.random() < 0.5:
                    # Here mu cancels most of a large sigma^2.
                    sigma, weight = 2 ** rng.uniform(2, 25), 0.5 if function == "mean" else 1
                    parameters = (rng.uniform(-350, 350) - weight * sigma**2, sigma)
            yield Case(law, function, ends, parameters)


if __name__ == "__main__":
    report(cases(seed=2), exact, KINDS)
