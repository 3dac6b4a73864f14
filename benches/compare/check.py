"""Fails if a published speed figure is rounded too far, or has no table to give its method."""

import re
import sys
from collections.abc import Iterator

from publish import GUIDE, MEASURED, RESULTS, ROOT, speed_ups_with_lto

RATIO = r"\b\d+\.\d+x"
CPU = r"Zen \d|\w+ Lake"


def flaws_in_tables() -> Iterator[str]:
    guide = GUIDE.read_text()
    tables = "".join(it[0] for it in MEASURED.finditer(guide + RESULTS.read_text()))
    for ratio in re.findall(RATIO, tables):
        if len(ratio.removesuffix("x").replace(".", "").lstrip("0")) < 2:
            yield f"{ratio} has fewer than two significant digits"
    if re.search(r"MKL(?! \d{4}\.)", tables):
        yield "a table names MKL without its version"
    prose = MEASURED.sub("", guide)
    for ratio in re.findall(RATIO, prose):
        yield f"{GUIDE.name} has {ratio} outside a measured table"
    for cpu in set(re.findall(CPU, prose)) - set(re.findall(CPU, tables)):
        yield f"{GUIDE.name} speaks of {cpu}, which no table is from"


def flaws_in_headline() -> Iterator[str]:
    """The README gives two rows of the tables `scalar`, as ranges over all their CPUs."""
    readme, tables = " ".join((ROOT / "README.md").read_text().split()), speed_ups_with_lto()
    rows = ([it[row] for it in tables.values()] for row in ("`sample`", "`fill` from a `Stream`"))
    ranges = [f"{min(row):.1f} to {max(row):.1f} times" for row in rows]
    if (given := re.findall(rf"[\d.]+ to [\d.]+ times|[\d.]+ times|{RATIO}", readme)) != ranges:
        yield f"the README has {given}, but the tables give {ranges}"
    if (named := set(re.findall(CPU, readme))) != set(re.findall(CPU, " ".join(tables))):
        yield f"the README names {named}, but the tables are from {list(tables)}"


if __name__ == "__main__":
    sys.exit("\n".join([*flaws_in_tables(), *flaws_in_headline()]) or 0)
