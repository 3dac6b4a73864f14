"""Writes tables into the pages that publish them.

A table goes to docs/performance.md if that page has a place for it, and otherwise to
benches/results.md. Tables that were not measured again stay as they are.
"""

import re
from dataclasses import dataclass
from inspect import cleandoc
from pathlib import Path

ROOT = Path(__file__).parents[2]
GUIDE, RESULTS = ROOT / "docs/performance.md", ROOT / "benches/results.md"
HEADER = """# Benchmark results

`benches/compare/run` writes this file. [The guide](../docs/performance.md) says what to call, and
has a few more tables.

The CPUs are {cpus}. The line under each table says which one it is from.
Each had two virtual cores of a shared host, Rust 1.95 and no `target-cpu` flag. There are no
figures for an Intel or an ARM CPU.

We and the peers take turns on one core for many rounds. A time is the median over the rounds. A
speed-up is the median of each round's ratio of the peer's time to ours, so it need not equal the
ratio of two times shown, and below 1x is a loss. Between runs a time can move by a factor of two. A
ratio can move by about 20%, or by more for truncated and correlated draws.

Unless a table says otherwise, times are in nanoseconds for each value, the profile is the default
release one, and one thread fills 16,384 elements. Each peer is run at its best:

- **MKL** uses the faster of its generators SFMT19937 and ARS5, and the faster of its methods ICDF
  and BoxMuller2. On AMD it normally runs generic code, which is up to three times slower. We use
  version 2024.2.2, in which `vector_mkl.c` unlocks the vector code. The benchmark stops unless the
  code for our level was loaded.
- **MKL, Randompack and NumPy** write their samples to memory that starts on a cache line. We write
  to a plain `Vec`. Randompack and NumPy are not held to AVX2.
- **`stochastic-rs`** and **libstdc++** are compiled for our level, the first with fat LTO. The
  matrix product of **ndarray** is held to our level.
"""


@dataclass
class Table:
    name: str
    level: str
    cpu: str
    runs: int
    # A title, and then a description.
    text: str
    rows: list[list[str]]

    def command(self) -> str:
        return ("" if self.level == "avx2" else f"LEVEL={self.level} ") + f"run {self.name}"

    def markdown(self) -> str:
        header, *rows = ("| " + " | ".join(row) + " |\n" for row in self.rows)
        table = "".join([header, "|" + "---|" * len(self.rows[0]) + "\n", *rows])
        stamp = f"{self.cpu}, {self.level}, median of {self.runs} runs"
        return f"{table}\n*{stamp}: `{self.command()}`*\n"


def publish(table: Table) -> None:
    stamp = rf"\*[^\n]*: `{table.command()}`\*\n"
    guide, count = re.subn(rf"(?m)(^\|.*\n)+\n{stamp}", table.markdown(), GUIDE.read_text())
    if count:
        GUIDE.write_text(guide)
        return

    title, _, description = cleandoc(table.text).partition("\n\n")
    title += "" if table.level == "avx2" else f", at the level {table.level}"
    section = f"{title}\n\n{description}\n\n{table.markdown()}"
    sections = RESULTS.read_text().split("\n## ")[1:]
    places = [index for index, old in enumerate(sections) if re.search(stamp, old)]
    place = places[0] if places else len(sections)
    sections[place : place + 1] = [section]
    cpus = sorted(set(re.findall(r"(?m)^\*(.*), \w+, median of", "".join(sections))))
    RESULTS.write_text("\n## ".join([HEADER.format(cpus=" and ".join(cpus)), *sections]))
