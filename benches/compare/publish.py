"""Writes tables into the pages that publish them, and reads them back.

A table replaces the one from the same command and CPU, in docs/performance.md or in
benches/results.md. If there is none, it joins the latter. Other tables stay as they are.
"""

import re
from dataclasses import dataclass
from inspect import cleandoc
from pathlib import Path

ROOT = Path(__file__).parents[2]
GUIDE, RESULTS = ROOT / "docs/performance.md", ROOT / "benches/results.md"
# A measured table ends with a line that names its CPU, its method and its command.
MEASURED = re.compile(
    r"(?m)(?P<rows>(?:^\|.*\n)+)\n\*(?P<cpu>[^,\n]+), .*median of.*: `(?P<command>.*)`\*\n"
)


@dataclass
class Table:
    name: str
    level: str
    cpu: str
    # The cores and the compiler.
    host: str
    runs: int
    # A title, and then a description.
    text: str
    rows: list[list[str]]

    def command(self) -> str:
        return ("" if self.level == "avx2" else f"LEVEL={self.level} ") + f"run {self.name}"

    def markdown(self) -> str:
        header, *rows = ("| " + " | ".join(row) + " |\n" for row in self.rows)
        table = "".join([header, "|" + "---|" * len(self.rows[0]) + "\n", *rows])
        stamp = f"{self.cpu}, {self.host}, {self.level}, median of {self.runs} runs"
        return f"{table}\n*{stamp}: `{self.command()}`*\n"


def versions(name: str, page: str) -> list[re.Match[str]]:
    """The tables of this name, from any CPU and level."""
    return [it for it in MEASURED.finditer(page) if it["command"].endswith(f"run {name}")]


def speed_ups_with_lto() -> dict[str, dict[str, float]]:
    """The last column of each CPU's table `scalar`, in which `rand_distr` is at its best."""
    found = {}
    for table in versions("scalar", GUIDE.read_text() + RESULTS.read_text()):
        rows = [line.strip("| ").split(" | ") for line in table["rows"].splitlines()[2:]]
        found[table["cpu"]] = {row[0]: float(row[-1].removesuffix("x")) for row in rows}
    return found


def publish(table: Table) -> None:
    for path in (GUIDE, RESULTS):
        page = path.read_text()
        for old in versions(table.name, page):
            if (old["cpu"], old["command"]) == (table.cpu, table.command()):
                path.write_text(page[: old.start()] + table.markdown() + page[old.end() :])
                return

    page = RESULTS.read_text()
    others = versions(table.name, page)
    end = others[-1].end() if others else len(page)
    heading = "" if others else f"\n## {cleandoc(table.text)}\n"
    RESULTS.write_text(f"{page[:end]}{heading}\n{table.markdown()}{page[end:]}")
