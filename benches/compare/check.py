"""Fails if a published speed figure is rounded too far, or has no table to give its method."""

import re
import sys
from collections.abc import Iterator

from publish import GUIDE, RESULTS

RATIO = r"\b\d+\.\d+x"
CPU = r"Zen \d"


def flaws() -> Iterator[str]:
    guide = GUIDE.read_text()
    both = guide + RESULTS.read_text()
    # A measured table ends with a line that names its CPU and its command.
    tables = re.findall(r"(?m)(?:^\|.*\n)+\n\*.*median of.*\*\n", both)
    for ratio in re.findall(RATIO, "".join(tables)):
        if len(ratio.removesuffix("x").replace(".", "").lstrip("0")) < 2:
            yield f"{ratio} has fewer than two significant digits"
    for table in tables:
        guide = guide.replace(table, "")
    for ratio in re.findall(RATIO, guide):
        yield f"{GUIDE.name} has {ratio} outside a measured table"
    for cpu in set(re.findall(CPU, guide)) - set(re.findall(CPU, "".join(tables))):
        yield f"{GUIDE.name} speaks of {cpu}, which no table is from"


if __name__ == "__main__":
    sys.exit("\n".join(flaws()) or 0)
