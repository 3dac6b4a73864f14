"""Writes the expected values in tests/data. With --check, compares them and writes nothing."""

import sys
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import intervals
import laws
from exact import KERNELS, WORDS, inputs
from randomgen import ThreeFry
from truncated import cases, exact_quantile

INPUTS_A_KERNEL = 200
TRUNCATED_CASES = 400
CASES_A_FUNCTION = 40
SWITCH_CASES = 400
LANES = 8


def kernel_lines() -> Iterator[str]:
    yield "# kernel, two inputs, unit of error, then each value and its remainder in units"
    for kernel, function in KERNELS.items():
        for pair in islice(inputs(kernel, seed=1), INPUTS_A_KERNEL):
            exact = function(*pair)
            values = [
                f"{float(value)!r} {float((value - float(value)) / exact.unit):.2f}"
                for value in (exact.first, exact.second)
            ]
            yield f"{kernel} {pair[0]:x} {pair[1]:x} {exact.unit!r} {' '.join(values)}"


def threefry_lines() -> Iterator[str]:
    yield "# seed, id, block, then randomgen's Threefry-4x64-20 output for each lane"
    last = WORDS - 1
    for seed, stream_id, block in [(0, 0, 0), (42, 7, 1), (last, last - 1, last >> 12)]:
        words = [seed, stream_id, block]
        for lane in range(LANES):
            # randomgen steps its counter before each output.
            counter = (block + lane * WORDS - 1) % WORDS**4
            generator = ThreeFry(key=seed + stream_id * WORDS, counter=counter)
            words += generator.random_raw(4).tolist()
        yield " ".join(f"{word:x}" for word in words)


def truncated_lines() -> Iterator[str]:
    yield "# mu, sigma, lower, upper, word, then the quantile and the size that its error is against"
    for parameters, word in islice(cases(seed=1), TRUNCATED_CASES):
        value, size = exact_quantile(parameters, word)
        yield f"{' '.join(map(repr, parameters))} {word:x} {float(value)!r} {float(size):.3g}"


def law_lines(
    generated: Iterator[laws.Case], exact: Callable[[laws.Case], laws.Exact], count: int
) -> Iterator[str]:
    yield "# law, function, argument and parameters = value, its remainder, unit of error, slack"
    for case in islice(generated, count):
        it = exact(case)
        remainder, slack = (it.value - float(it.value)) / it.unit, it.slack / it.unit
        sizes = " ".join(f"{float(size):.3g}" for size in (remainder, it.unit, slack))
        yield f"{case} = {float(it.value)!r} {sizes}"


def main() -> None:
    files = {
        "kernels.txt": kernel_lines(),
        "intervals.txt": law_lines(
            intervals.cases(seed=1), intervals.exact, CASES_A_FUNCTION * intervals.KINDS
        ),
        "law.txt": law_lines(laws.cases(seed=1), laws.exact, CASES_A_FUNCTION * laws.KINDS),
        "switches.txt": law_lines(laws.switch_cases(seed=1), laws.exact, SWITCH_CASES),
        "threefry.txt": threefry_lines(),
        "truncated.txt": truncated_lines(),
    }
    for name, lines in files.items():
        path, text = Path(__file__).parents[1] / "data" / name, "\n".join(lines) + "\n"
        if "--check" not in sys.argv:
            path.write_text(text)
        elif path.read_text() != text:
            sys.exit(f"{path} differs from what reference.py writes")


if __name__ == "__main__":
    main()
