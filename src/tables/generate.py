"""Writes the Rust files in this folder. With --check, compares them and writes nothing."""

import sys
import textwrap
from itertools import pairwise
from pathlib import Path

import layers
from mpmath import (
    atanh,
    binomial,
    cospi,
    erfinv,
    exp,
    expm1,
    legendre,
    log,
    mp,
    mpf,
    ncdf,
    npdf,
    nstr,
    pi,
    sinpi,
    sqrt,
)
from remez import Fit, fit

HEADER = "// Written by generate.py. Change that script, not this file.\n"
# The quantile's tail formula takes over below this probability.
TAIL_PROBABILITY = mpf(2) ** -10
# The tables of `exp` and `ln` have this many entries, which cover a factor of 2.
ENTRIES = 128
LEGENDRE_POINTS = 32


def array(declaration: str, element: str, items: list[str]) -> str:
    body = textwrap.fill(
        ", ".join(items) + ",",
        100,
        initial_indent="    ",
        subsequent_indent="    ",
        break_on_hyphens=False,
    )
    return f"pub(crate) {declaration}: [{element}; {len(items)}] = [\n{body}\n];\n"


def doubles(values: list[mpf]) -> list[str]:
    return [repr(float(value)) for value in values]


def constants(name: str, identity: str, best: Fit) -> str:
    text = f"\n/// `{identity}`, within {nstr(best.error, 2)} relative.\n"
    text += array(f"const {name}_P", "f64", doubles(best.numerator))
    if len(best.denominator) > 1:
        text += array(f"const {name}_Q", "f64", doubles(best.denominator))
    return text


def quantile_centre() -> Fit:
    def ratio(t: mpf) -> mpf:
        q = sqrt(mpf(1) / 4 - t * t)
        return sqrt(2) * erfinv(2 * q) / q

    half = mpf(1) / 2
    best = fit(
        lambda t: (ratio(t) - sqrt(2 * pi)) / (half - t),
        lambda t: (mpf("0.525") - t) / ratio(t),
        (sqrt(TAIL_PROBABILITY * (1 - TAIL_PROBABILITY)), half),
        10,
        11,
    )
    # A leading 1 saves a multiplication.
    lead = best.denominator[-1]
    numerator, denominator = ([c / lead for c in cs] for cs in (best.numerator, best.denominator))
    return Fit(numerator, denominator, best.error)


def quantile_tail() -> Fit:
    def upper_quantile(t: mpf) -> mpf:
        return sqrt(2) * erfinv(1 - 2 * exp(-t * t / 2))

    # In t - 3 the coefficients are positive, so the sums do not cancel.
    ends = (sqrt(-2 * log(TAIL_PROBABILITY)) - 3, sqrt(130 * log(2)) - 3)
    return fit(
        lambda x: x + 3 - upper_quantile(x + 3), lambda x: 1 / upper_quantile(x + 3), ends, 7, 7
    )


def hazard() -> Fit:
    """Fitted in s = x / (x + 4), which brings infinity in to 1, then multiplied out in x."""

    def point(s: mpf) -> mpf:
        return 4 * s / (1 - s)

    def height(s: mpf) -> mpf:
        return npdf(point(s)) / ncdf(-point(s))

    def in_x(cs: list[mpf]) -> list[mpf]:
        n = len(cs) - 1
        return [
            sum(cs[k] * binomial(n - k, j - k) * 4 ** (n - j) for k in range(j + 1))
            for j in range(n + 1)
        ]

    best = fit(
        lambda s: (height(s) - point(s)) / (1 - s),
        lambda s: (1 - s) / height(s) + mpf("0.01"),
        (mpf(0), mpf(1)),
        10,
        11,
    )
    numerator, denominator = in_x(best.numerator), in_x(best.denominator)
    lead = denominator[-1]
    return Fit([4 * c / lead for c in numerator], [c / lead for c in denominator], best.error)


def parts(value: mpf) -> list[str]:
    """A sum whose first term is a multiple of 2^-40."""
    high = mpf(int(value * 2**40)) / 2**40
    return doubles([high, value - high])


def gauss_legendre() -> str:
    """The rule on [0, 1]. Its nodes are the roots of a Legendre polynomial, by Newton's method."""
    n, nodes, weights = LEGENDRE_POINTS, [], []
    for index in range(n):
        x = -cospi((index + mpf(3) / 4) / (n + mpf(1) / 2))
        for _ in range(8):
            slope = n * (x * legendre(n, x) - legendre(n - 1, x)) / (x * x - 1)
            x -= legendre(n, x) / slope
        nodes.append((1 + x) / 2)
        weights.append(1 / ((1 - x * x) * slope * slope))
    return (
        f"\n/// Gauss-Legendre quadrature on [0, 1] with {n} points.\n"
        + array("const LEGENDRE_NODES", "f64", doubles(nodes))
        + array("const LEGENDRE_WEIGHTS", "f64", doubles(weights))
    )


def extended() -> str:
    # Half the spacing of the table, and a margin for the low part of the argument.
    largest = log(2) / (2 * ENTRIES) + mpf(2) ** -13
    exponential = fit(lambda r: (expm1(r) - r) / r**2, lambda _: largest**2, (-largest, largest), 4)
    half = mpf(1) / (2 * ENTRIES)
    ln = fit(lambda r: (log(1 + r) - r) / r**2, lambda _: half, (-half, half), 5)
    powers = doubles([2 ** (mpf(j) / ENTRIES) for j in range(ENTRIES)])
    logarithms = [f"[{','.join(parts(log(1 + mpf(j) / ENTRIES)))}]" for j in range(ENTRIES)]
    return (
        HEADER
        + constants("EXP_REMAINDER", "exp(r) = 1 + r + r^2 P(r)", exponential)
        + constants("LN_REMAINDER", "ln(1 + r) = r + r^2 P(r)", ln)
        + f"\n/// `ln 2 / {ENTRIES}` as a sum whose first term has 33 bits.\n"
        + array("const SPACING_PARTS", "f64", parts(log(2) / ENTRIES))
        + f"\n/// `2^(j / {ENTRIES})`.\n"
        + array("static POWERS", "f64", powers)
        + f"\n/// `ln(1 + j / {ENTRIES})` as a sum whose first term is a multiple of 2^-40.\n"
        + array("static LOGARITHMS", "[f64; 2]", logarithms)
    )


def coefficients() -> str:
    # Each interval is a little wider than the reduced argument, which is rounded.
    half_ln2 = mpf("0.3466")
    ln = fit(
        lambda z: (2 * atanh(sqrt(z)) / sqrt(z) - 2) / z,
        lambda z: (z + mpf("0.001")) / 2,
        (mpf(0), mpf("0.02944")),
        7,
    )
    exponential = fit(
        lambda r: (expm1(r) - r) / r**2,
        lambda r: half_ln2**2 / exp(r),
        (-half_ln2, half_ln2),
        10,
    )
    quarter = (mpf(0), mpf("0.2501"))
    sine = fit(lambda z: sinpi(sqrt(z) / 2) / sqrt(z), lambda _: 2 / pi, quarter, 7)
    cosine = fit(lambda z: (cospi(sqrt(z) / 2) - 1) / z, lambda z: z + mpf("0.1"), quarter, 7)
    centre = "z / (u - 1/2) = sqrt(2 pi) + (1/2 - t) P(t) / Q(t), t^2 = u (1 - u)"
    tail = "-z = t - P(t - 3) / Q(t - 3), t = sqrt(-2 ln u)"
    return (
        HEADER
        + constants("LN", "ln((1 + s) / (1 - s)) = 2 s + s^3 P(s^2)", ln)
        + constants("EXP", "exp(r) = 1 + r + r^2 P(r)", exponential)
        + constants("SIN", "sin(r pi / 2) = r P(r^2)", sine)
        + constants("COS", "cos(r pi / 2) = 1 + r^2 P(r^2)", cosine)
        + constants("CENTRE", centre, quantile_centre())
        + constants("TAIL", tail, quantile_tail())
        + constants("HAZARD", "density(x) / mass above x = x + P(x) / Q(x)", hazard())
        + f"\npub(crate) const SQRT_TAU: f64 = {float(sqrt(2 * pi))!r};\n"
        + f"pub(crate) const LN_SQRT_TAU: f64 = {float(log(2 * pi) / 2)!r};\n"
        + "\n/// `ln 2` as a sum whose first term has 40 bits, so its small multiples are exact.\n"
        + array("const LN_2_PARTS", "f64", parts(log(2)))
        + gauss_legendre()
    )


def ziggurat(curve: layers.Curve) -> str:
    widths = layers.edges(curve)
    # The sign bit marks the slots that hold no layer.
    slots = doubles(widths[:-1]) + ["-0.0"] * (layers.SLOTS - len(widths) + 1)
    aliases = layers.alias_table(layers.leftover_areas(curve, widths))
    slacks = [layers.slack(curve, *pair) for pair in pairwise(widths)]
    return "\n".join(
        [
            HEADER,
            array("static EDGES", "f64", slots),
            array("static ALIASES", "u64", [f"{alias:#018x}" for alias in aliases]),
            array("static SLACKS", "f32", [f"{float(s):.1e}" for s in slacks]),
        ]
    )


def main() -> None:
    mp.dps = 70
    files = {
        "coefficients.rs": coefficients(),
        "extended.rs": extended(),
        "gaussian.rs": ziggurat(layers.GAUSSIAN),
        "exponential.rs": ziggurat(layers.EXPONENTIAL),
    }
    for name, text in files.items():
        path = Path(__file__).with_name(name)
        if "--check" not in sys.argv:
            path.write_text(text)
        elif path.read_text() != text:
            sys.exit(f"{path} differs from what generate.py writes")


if __name__ == "__main__":
    main()
