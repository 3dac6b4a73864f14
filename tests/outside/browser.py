"""Fails unless the manual's program for the browser gives the same bits under node as on this CPU.

Usage: browser.py LIBRARY WASM
"""

import ctypes
import json
import subprocess
import sys

SEED, FRAMES = 4_000_000_000, 10_000
# The module is given no imports, so it fails to load if it needs anything from its host.
SCRIPT = f"""
const module = new WebAssembly.Module(require("fs").readFileSync(process.argv[1]));
const {{ wobble }} = new WebAssembly.Instance(module).exports;
JSON.stringify(Array.from({{ length: {FRAMES} }}, (_, frame) => wobble({SEED}, frame)));
"""


def main() -> None:
    library, wasm = sys.argv[1:]
    wobble = ctypes.CDLL(library).wobble
    wobble.argtypes, wobble.restype = [ctypes.c_uint32] * 2, ctypes.c_double
    printed = json.loads(subprocess.check_output(["node", "--print", SCRIPT, wasm]))
    if printed != [wobble(SEED, frame) for frame in range(FRAMES)]:
        sys.exit("the browser's values differ from this CPU's")
    print(f"{len(set(printed))} distinct values have the same bits in the browser's build")


if __name__ == "__main__":
    main()
