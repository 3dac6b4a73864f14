"""Writes the link definitions with which each page of docs/ works in the API pages.

With --check it writes nothing. It fails if a definition is out of date, or if a link or a picture in
the manual's rendered pages leads nowhere. Run `cargo doc` first.
"""

import re
import sys
from base64 import b64encode
from pathlib import Path

HERE = Path(__file__).parent
DOCS = HERE.parent
RENDERED = DOCS.parent / "target/doc/rand_gauss/manual"
HEADER = "[//]: # (Written by links.py. Change that script or the page, not this file.)\n"


def folder_of(page: str) -> str:
    return page.removesuffix(".md").replace("-", "_")


def address(target: str) -> str:
    """rustdoc copies no picture to its output, so a picture is embedded in its address."""
    file, mark, heading = target.partition("#")
    if file.endswith(".png"):
        return "data:image/png;base64," + b64encode((DOCS / file).read_bytes()).decode()
    return f"../{folder_of(file)}/index.html{mark}{heading}"


def definitions(page: Path) -> str:
    found = re.findall(r"^(\[[^]]+\]): (\S+)$", page.read_text(), re.MULTILINE)
    return HEADER + "".join(f"{label}: {address(target)}\n" for label, target in found)


def broken_links(page: Path) -> list[str]:
    rendered = RENDERED / folder_of(page.name) / "index.html"
    text = rendered.read_text().partition('<div class="docblock">')[2]
    # A reference with no definition is left in the text as it was written.
    broken = re.findall(r"\]\[[^]]*\.(?:md|png)[^]]*\]", text)
    for target in re.findall(r'(?:href|src)="(?!data:)([^"]+)"', text):
        file, _, heading = target.partition("#")
        path = rendered.parent / file if file else rendered
        if not path.is_file() or (heading and f'id="{heading}"' not in path.read_text()):
            broken.append(target)
    return broken


def main() -> None:
    for page in sorted(DOCS.glob("*.md")):
        path = HERE / page.name
        if "--check" not in sys.argv:
            path.write_text(definitions(page))
        elif path.read_text() != definitions(page):
            sys.exit(f"{path} differs from what links.py writes")
        elif broken := broken_links(page):
            sys.exit(f"in the API pages, {page.name} has broken links: {broken}")


if __name__ == "__main__":
    main()
