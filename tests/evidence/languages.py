"""Runs the programs that the manual's table matches, and writes tests/data/languages.txt.

Usage: .ci/py tests/evidence/languages.py. It needs a JDK, g++, and clang++ with libc++.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

DRAWS = 100_000
KEPT = [0, 1, 2, 1001, DRAWS - 1]
SEEDS = [0, 1, 2024, 2**32 - 1]
# Python makes a key of two words from these.
LONG_SEEDS = [2**32, 123456789012]

JAVA = """
class Draws {
    public static void main(String[] args) {
        var random = new java.util.Random(Long.parseLong(args[0]));
        for (int i = 0; i < Integer.parseInt(args[1]); i++) System.out.println(random.nextGaussian());
    }
}
"""
CXX = """
#include <cstdio>
#include <random>
#include <string>

int main(int, char** args) {
    std::ENGINE generator(std::stoull(args[1]));
    std::normal_distribution<double> normal;
    for (int i = 0; i < std::stoi(args[2]); i++) std::printf("%.17g\\n", normal(generator));
}
"""


def python(generator: str, draw: str) -> list[str]:
    code = f"import numpy, random, sys; g = {generator}(int(sys.argv[1]))\n"
    return [sys.executable, "-c", code + f"for _ in range(int(sys.argv[2])): print(g.{draw})"]


# Each takes a seed and a count, and prints that many values.
PROGRAMS = {
    "java": ["java", "Draws.java"],
    "numpy": python("numpy.random.RandomState", "randn()"),
    "libstdc++": ["./libstdc++"],
    "gauss": python("random.Random", "gauss(0, 1)"),
    "expovariate": python("random.Random", "expovariate(0.3)"),
    "libstdc++32": ["./libstdc++32"],
    "libc++": ["./libc++"],
    "libc++32": ["./libc++32"],
}
COMPILERS = {"libstdc++": ["g++"], "libc++": ["clang++", "-stdlib=libc++"]}
VERSIONS = [
    ["java", "--version"],
    ["g++", "--version"],
    ["clang++", "--version"],
    [sys.executable, "--version"],
    [sys.executable, "-c", "import numpy; print('NumPy', numpy.__version__)"],
]


def main() -> None:
    with TemporaryDirectory() as folder:

        def run(*command: str) -> list[str]:
            return subprocess.check_output(command, cwd=folder, text=True).splitlines()

        Path(folder, "Draws.java").write_text(JAVA)
        Path(folder, "draws.cpp").write_text(CXX)
        for library, compiler in COMPILERS.items():
            run(*compiler, "-DENGINE=mt19937_64", "-o", library, "draws.cpp")
            run(*compiler, "-DENGINE=mt19937", "-o", f"{library}32", "draws.cpp")
        lines = [
            "# Written by `.ci/py tests/evidence/languages.py`, which holds each program, with:",
            *(f"#   {run(*command)[0]}" for command in VERSIONS),
            f"# program, seed, the values at {KEPT}, then the sum of (1 + i % 7) times value i",
        ]
        for name, command in PROGRAMS.items():
            for seed in SEEDS + (LONG_SEEDS if name == "gauss" else []):
                values = [float(line) for line in run(*command, str(seed), str(DRAWS))]
                weighted = sum((1 + i % 7) * value for i, value in enumerate(values))
                lines.append(" ".join(map(str, [name, seed, *(values[i] for i in KEPT), weighted])))
    (Path(__file__).parents[1] / "data/languages.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
