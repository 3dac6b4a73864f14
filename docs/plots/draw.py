"""Draws the plots in this folder from real output, and from the published tables `scalar`.

Arguments choose among `speed`, `cdf`, `paths`, `ziggurat` and `samples`.
"""

import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure
from mpmath import ncdf, workdps
from numpy.typing import NDArray
from scipy.optimize import brentq, minimize_scalar
from scipy.stats import expon, norm

HERE = Path(__file__).parent
EMIT = "cargo run --quiet --release -p evidence --bin emit"
EVALUATE = "cargo run --quiet --release -p evidence --bin evaluate law"
STATRS = "cargo run --quiet --release -p benches --bin law"
ASIAN_OPTION = "cargo run --quiet --release --example asian_option"
BATCH, BATCHES = 50_000, 20_000
BINS_A_UNIT = 16
EDGES = np.arange(-64 * BINS_A_UNIT, 64 * BINS_A_UNIT + 1) / BINS_A_UNIT
GAUSSIAN = ["Ziggurat", "BoxMuller", "Polar", "InverseCdf"]
EXPONENTIAL = ["exp-Ziggurat", "exp-InverseCdf"]

Counts = NDArray[np.int64]


def histogram(kind: str, seed: int) -> Counts:
    counts = np.zeros(len(EDGES) - 1, np.int64)
    with subprocess.Popen([*EMIT.split(), kind, str(seed)], stdout=subprocess.PIPE) as emit:
        assert emit.stdout
        for _ in range(BATCHES):
            values = np.frombuffer(emit.stdout.read(8 * BATCH))
            bins = ((values - EDGES[0]) * BINS_A_UNIT).astype(np.intp)
            counts += np.bincount(bins, minlength=len(counts))
    return counts


def save(figure: Figure, name: str) -> None:
    figure.tight_layout()
    figure.savefig(HERE / name, dpi=100)


def draw_histograms(counts: dict[str, Counts]) -> None:
    figure, (top, bottom) = plt.subplots(2, 4, figsize=(10, 4.6), sharex=True, sharey="row")
    centres = (EDGES[1:] + EDGES[:-1]) / 2
    shown = abs(centres) < 4.5
    x, expected = centres[shown], np.diff(norm.cdf(EDGES))[shown] * BATCH * BATCHES
    for kind, above, below in zip(GAUSSIAN, top, bottom, strict=True):
        observed = counts[kind][shown]
        density = observed * BINS_A_UNIT / (BATCH * BATCHES)
        above.fill_between(x, density, step="mid", color="#9ecae1", label="samples")
        above.plot(x, norm.pdf(x), "k", linewidth=1, label="exact")
        above.set_title(kind)
        below.axhspan(-2, 2, color="0.92")
        below.plot(x, (observed - expected) / np.sqrt(expected), ".", markersize=3)
        below.set(xlabel="z", ylim=(-4.5, 4.5))
    top[0].set_ylabel("density")
    top[0].legend(fontsize=7, loc="upper left")
    bottom[0].set_ylabel("misfit, standard errors")
    save(figure, "histograms.png")


def draw_tails(counts: dict[str, Counts]) -> None:
    figure, panels = plt.subplots(1, 2, figsize=(10, 4))
    zero = len(EDGES) // 2
    x = EDGES[zero:-1]
    laws = [
        ("Gaussian", GAUSSIAN, 2 * norm.sf(x), 6.6, 8),
        ("Exponential", EXPONENTIAL, expon.sf(x), 24, 16),
    ]
    for axes, (title, kinds, exact, end, step) in zip(panels, laws, strict=True):
        axes.semilogy(x, exact, "k", linewidth=1, label="exact")
        for index, kind in enumerate(kinds):
            sizes = counts[kind][zero:] + counts[kind][zero - 1 :: -1]
            beyond = np.cumsum(sizes[::-1])[::-1] / (BATCH * BATCHES)
            # Staggered, so that the methods do not hide each other.
            marks = slice(index * step // len(kinds), np.count_nonzero(beyond), step)
            name = kind.removeprefix("exp-")
            axes.plot(x[marks], beyond[marks], "os^D"[index], markersize=4, label=name)
        axes.set(title=title, xlabel="x", xlim=(0, end), ylim=(1e-10, 2))
        axes.legend()
    panels[0].set_ylabel("fraction of samples larger in size than x")
    save(figure, "tails.png")


def draw_speed() -> None:
    sys.path.append(str(HERE.parents[1] / "benches/compare"))
    from publish import speed_ups_with_lto

    calls = {
        "`sample`": "rand_gauss, one call at a time",
        "`fill`": "rand_gauss, fill",
        "`fill` from a `Stream`": "rand_gauss, fill from a Stream",
        "the fastest peer": "the fastest peer, where measured",
    }
    figure, axes = plt.subplots(figsize=(8, 3.6))
    tables = speed_ups_with_lto()
    for index, (cpu, table) in enumerate(tables.items()):
        bars = {
            list(calls).index(key): x
            for row, x in table.items()
            if (key := row.split(":")[0]) in calls
        }
        height = 0.8 / len(tables)
        places = [place - 0.4 + (index + 0.5) * height for place in bars]
        axes.bar_label(
            axes.barh(places, list(bars.values()), height, label=cpu), fmt="%.1fx", padding=3
        )
    axes.axvline(1, color="0.4", linewidth=1, zorder=0)
    axes.set_yticks(range(len(calls)), list(calls.values()))
    axes.invert_yaxis()
    axes.margins(x=0.1)
    axes.spines[["top", "right"]].set_visible(False)
    axes.set_xlabel("speed of f64 Gaussians over rand_distr, from SmallRng unless named")
    axes.legend(frameon=False, loc="upper right")
    save(figure, "speed.png")


def draw_cdf() -> None:
    """Down to where the value is the least normal double."""
    x = np.random.default_rng(1).uniform(-37.5, 5, 3000).tolist()
    figure, axes = plt.subplots(figsize=(8, 3.5))
    for name, command, request, colour in [
        ("statrs", STATRS, "value peer cdf 1 {}", "0.55"),
        ("rand_gauss", EVALUATE, "standard cdf {} 0 1", "C0"),
    ]:
        lines = "\n".join(map(request.format, x))
        values = subprocess.check_output(command.split(), input=lines, text=True).split()
        with workdps(40):
            errors = [float(abs(float(y) / ncdf(z) - 1)) for z, y in zip(x, values, strict=True)]
        axes.semilogy(x, errors, ".", markersize=2, color=colour, label=name)
        print(f"{name}: at most {max(errors):.1e}")
    axes.set(xlabel="x", ylabel="relative error of cdf(x)", ylim=(1e-18, 1e-8))
    axes.legend(loc="upper left", ncols=2, markerscale=5)
    save(figure, "cdf.png")


def draw_paths() -> None:
    _, header, *lines = subprocess.check_output(ASIAN_OPTION.split(), text=True).splitlines()
    paths, *errors = np.loadtxt(lines).T
    figure, axes = plt.subplots(figsize=(8, 3.5))
    for name, error, colour in zip(
        header.split("  ")[1:], errors, ["0.55", "C1", "C0"], strict=True
    ):
        axes.loglog(paths, error, "o-", color=colour, label=name)
    axes.set_xticks(paths, [f"{count:,.0f}" for count in paths])
    axes.set_xticks([], minor=True)
    axes.set(xlabel="paths", ylabel="root mean square error in the price")
    axes.legend()
    save(figure, "paths.png")


def ziggurat_edges(slots: int) -> list[float]:
    """The width of each layer from the bottom up, for the right half of the Gaussian."""
    edges: list[float] = []
    while True:
        floor = norm.pdf(edges[-1]) if edges else 0.0

        def shortfall(x: float, floor: float = floor) -> float:
            return float(0.5 / slots - x * (norm.pdf(x) - floor))

        largest = minimize_scalar(shortfall, bounds=(0, edges[-1] if edges else 5))
        if largest.fun > 0:
            return edges
        edges.append(brentq(shortfall, largest.x, 5))


def draw_ziggurat() -> None:
    edges, x = ziggurat_edges(8), np.linspace(0, 3.6, 721)
    heights = [0.0, *norm.pdf(edges)]
    figure, axes = plt.subplots(figsize=(8, 3.8))
    axes.fill_between(x, norm.pdf(x), color="#fdd0a2", label="wedges, sampled by rejection")
    axes.fill_between(
        x,
        norm.pdf(x),
        where=list(x >= edges[0]),
        color="#e6550d",
        label="tail, sampled by rejection",
    )
    label = "layers of equal area, sampled with no test"
    axes.barh(
        heights[:-1],
        edges,
        np.diff(heights),
        align="edge",
        color="#9ecae1",
        edgecolor="k",
        label=label,
    )
    for layer, (edge, bottom, top) in enumerate(zip(edges, heights, heights[1:], strict=False)):
        axes.text(edge / 2, (bottom + top) / 2, f"layer {layer}", ha="center", va="center")
    axes.plot(x, norm.pdf(x), "k")
    axes.set(xlabel="x", ylabel="density", xlim=(0, 3.6), ylim=(0, 0.42))
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(reverse=True, frameon=False)
    save(figure, "ziggurat.png")


def draw_samples() -> None:
    counts = {kind: histogram(kind, seed) for seed, kind in enumerate(GAUSSIAN + EXPONENTIAL)}
    draw_histograms(counts)
    draw_tails(counts)


def main() -> None:
    plots = {
        "speed": draw_speed,
        "cdf": draw_cdf,
        "paths": draw_paths,
        "ziggurat": draw_ziggurat,
        "samples": draw_samples,
    }
    for name in sys.argv[1:] or plots:
        plots[name]()


if __name__ == "__main__":
    main()
