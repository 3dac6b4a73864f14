"""Best rational approximation in the maximum norm, by Remez exchange on a grid."""

from collections.abc import Callable
from dataclasses import dataclass

from mpmath import cospi, lu_solve, matrix, mpf

GRID_POINTS = 600
EXCHANGES = 12


@dataclass
class Fit:
    """Coefficients from the constant term up, and the largest weighted error."""

    numerator: list[mpf]
    denominator: list[mpf]
    error: mpf


def evaluate(coefficients: list[mpf], x: mpf) -> mpf:
    return sum(c * x**power for power, c in enumerate(coefficients))


def alternating_peaks(errors: list[mpf], count: int) -> list[int]:
    """The index of the largest error in each run of one sign."""
    peaks = [0]
    for index, error in enumerate(errors):
        if (error > 0) != (errors[peaks[-1]] > 0):
            peaks.append(index)
        elif abs(error) > abs(errors[peaks[-1]]):
            peaks[-1] = index
    while len(peaks) > count:
        peaks.pop(0 if abs(errors[peaks[0]]) < abs(errors[peaks[-1]]) else -1)
    return peaks


def fit(
    target: Callable[[mpf], mpf],
    weight: Callable[[mpf], mpf],
    interval: tuple[mpf, mpf],
    numerator_terms: int,
    denominator_terms: int = 1,
) -> Fit:
    """Minimises max |weight * (P / Q - target)|, with Q(0) = 1."""
    low, high = interval
    # Chebyshev points leave out the ends, where some targets are 0 / 0.
    xs = [
        low + (high - low) * (1 - cospi(mpf(2 * i + 1) / (2 * GRID_POINTS))) / 2
        for i in range(GRID_POINTS)
    ]
    ys = [target(x) for x in xs]
    weights = [weight(x) for x in xs]
    count = numerator_terms + denominator_terms
    peaks = [(2 * k + 1) * GRID_POINTS // (2 * count) for k in range(count)]
    denominator = [mpf(1)]
    for _ in range(EXCHANGES):
        # P - y Q = +-E Q / weight is linear once the last round's Q stands on the right.
        rows = [
            [xs[i] ** power for power in range(numerator_terms)]
            + [-ys[i] * xs[i] ** power for power in range(1, denominator_terms)]
            + [(-1) ** k * evaluate(denominator, xs[i]) / weights[i]]
            for k, i in enumerate(peaks)
        ]
        solution = list(lu_solve(matrix(rows), matrix([ys[i] for i in peaks])))
        numerator = solution[:numerator_terms]
        denominator = [mpf(1), *solution[numerator_terms:-1]]
        errors = [
            w * (evaluate(numerator, x) / evaluate(denominator, x) - y)
            for x, y, w in zip(xs, ys, weights, strict=True)
        ]
        peaks = alternating_peaks(errors, count)
    return Fit(numerator, denominator, max(abs(error) for error in errors))
