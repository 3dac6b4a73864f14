"""The geometry of a ziggurat whose layers lie wholly under a falling density."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from mpmath import ceil, erfc, exp, floor, inf, log10, mpf, pi, sqrt

SLOT_BITS = 11
SLOTS = 1 << SLOT_BITS


@dataclass
class Curve:
    """A density on x >= 0 with height 1 at 0, its slope, and its area beyond x."""

    height: Callable[[mpf], mpf]
    slope: Callable[[mpf], mpf]
    area_beyond: Callable[[mpf], mpf]


GAUSSIAN = Curve(
    lambda x: exp(-x * x / 2),
    lambda x: -x * exp(-x * x / 2),
    lambda x: sqrt(pi / 2) * erfc(x / sqrt(2)),
)
EXPONENTIAL = Curve(lambda x: exp(-x), lambda x: -exp(-x), lambda x: exp(-x))


def last_true(holds: Callable[[mpf], bool], low: mpf, high: mpf) -> mpf:
    for _ in range(110):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def next_edge(curve: Curve, below: mpf) -> mpf:
    """The widest rectangle of one slot's area on the layer below; 0 if none fits."""
    base = curve.height(below)
    area = curve.area_beyond(mpf(0)) / SLOTS
    limit = min(below, mpf(20))
    largest = last_true(lambda x: curve.height(x) - base + x * curve.slope(x) > 0, mpf(0), limit)

    def fits(x: mpf) -> bool:
        return bool(x * (curve.height(x) - base) >= area)

    return last_true(fits, largest, limit) if fits(largest) else mpf(0)


def edges(curve: Curve) -> list[mpf]:
    """Layer widths from the bottom up, closed by a 0."""
    found = [next_edge(curve, inf)]
    while found[-1] > 0:
        found.append(next_edge(curve, found[-1]))
    return found


def leftover_areas(curve: Curve, widths: list[mpf]) -> list[mpf]:
    """The tail's area, then that of each wedge."""
    return [curve.area_beyond(widths[0])] + [
        curve.area_beyond(inner) - curve.area_beyond(outer) - (outer - inner) * curve.height(outer)
        for outer, inner in pairwise(widths)
    ]


def alias_table(areas: list[mpf]) -> list[int]:
    """Walker's table: the chance of keeping a slot in the high bits, and its alias in the low."""
    total = sum(areas)
    fractions = [area * SLOTS / total for area in areas] + [mpf(0)] * (SLOTS - len(areas))
    table = list(range(SLOTS))
    short = [slot for slot in range(SLOTS) if fractions[slot] < 1]
    tall = [slot for slot in range(SLOTS) if fractions[slot] >= 1]
    while short and tall:
        slot, donor = short.pop(), tall[-1]
        table[slot] = int(fractions[slot] * 2 ** (64 - SLOT_BITS)) << SLOT_BITS | donor
        fractions[donor] -= 1 - fractions[slot]
        if fractions[donor] < 1:
            short.append(tall.pop())
    return table


def slack(curve: Curve, outer: mpf, inner: mpf) -> mpf:
    """A bound on the gap between a wedge's curve and its chord, in wedge heights."""
    top, base = curve.height(inner), curve.height(outer)
    points = [mpf(k) / 64 for k in range(65)]
    gap = max(
        abs((curve.height(inner + s * (outer - inner)) - base) / (top - base) - (1 - s))
        for s in points
    )
    # One percent more covers any peak between the points. Two digits keep the table short.
    unit = 10 ** (floor(log10(gap)) - 1)
    return ceil(gap * mpf("1.01") / unit) * unit
