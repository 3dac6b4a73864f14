"""Builds a crate outside the checkout for each set-up in docs/from-rand-distr.md, and runs it.

Usage: run.py CRATE SCRATCH, where CRATE is the folder of the rand_gauss to depend on.
"""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
PAGE = (ROOT / "docs/from-rand-distr.md").read_text()
NDARRAY_OF_NDARRAY_RAND = {"0.15": "0.16", "0.16": "0.17"}
# The first line of a block names the dependency that it needs, and the imports that it assumes.
OURS = "use rand_gauss::{Gaussian, StandardGaussian, StreamRng};"
KINDS = {
    "// Before": ("rand_distr", "use rand_distr::{Normal, StandardNormal};"),
    "// After": ("rand_gauss", OURS),
    "// After, with rand": ("rand", OURS),
    "// After, with ndarray-rand": ("ndarray-rand", OURS),
}
FOR_PATTERNS = 'half = "2"\nnum-complex = "0.4"\n'
FROM_FN_HINT = "`rng.sample(d)`, or pass `&mut rand_gauss::FromFn::unscrambled(|| rng.next_u64())`"
SCRAMBLED_HINT = "Scrambled::from_fn(|| rng.next())"
# Mistakes, and the cure that the compiler's error must name.
HINTS = {
    "Gaussian::new(0, 1)": "as in `Gaussian::new(0.0, 1.0)`",
    "Covariance::new(&[[1.0_f64; 2]; 2])": "as_flattened()",
    "it.sample(&mut || 0.5)": SCRAMBLED_HINT,
    "Scrambled::from_fn(|| 1_i32)": "`rand() as u32`",
    "it.with_method(InverseTransform::new(|u| u))": "`InverseCdf` for inverse transform",
    "Exponential::new(1.0).with_method(Polar)": "`InverseCdf` for inverse transform",
    "TruncatedGaussian::new(0.0, 1.0, 0.0, 1.0).with_method(Polar)": "`InverseCdf` for inverse",
}
GUARDS = [
    "std::sync::Mutex::new(Stream::new(1)).lock().unwrap()",
    "std::sync::RwLock::new(Stream::new(1)).write().unwrap()",
    "std::cell::RefCell::new(Stream::new(1)).borrow_mut()",
]


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def cargo(folder, command, code):
    (folder / "src/main.rs").write_text(f"#![allow(unused)]\nfn main() {{\n{code}\n}}\n")
    return subprocess.run(
        ["cargo", command, "--quiet"],
        cwd=folder,
        env=os.environ | {"CARGO_TARGET_DIR": str(ROOT / "target/outside")},
        capture_output=True,
        text=True,
        check=False,
    )


def assert_hint(folder, code, hint):
    errors = cargo(folder, "check", code).stderr
    if hint not in errors or "DerefMut" in errors:
        sys.exit(f"the compiler should suggest {hint}, but said:\n{errors}")


def assert_guards_come_first(folder):
    """A guard that is wrapped as a later note says compiles too, but gives other seeded values."""
    for guard in GUARDS:
        code = f"use rand_gauss::*; Gaussian::new(0.0, 1.0).sample(&mut {guard});"
        notes = re.findall(r"= note: (for .*)", cargo(folder, "check", code).stderr)
        if len(notes) != 4 or "`&mut *guard`" not in notes[0]:
            sys.exit(f"the first of four notes should be about a guard, but they are:\n{notes}")
        if errors := cargo(folder, "check", code.replace("&mut ", "&mut *")).stderr:
            sys.exit(errors)


def make_crate(commands, crate, folder):
    """Runs a set-up's commands in a crate that has ours already. Returns the dependencies."""
    manifest = folder / "Cargo.toml"
    (folder / "src").mkdir(parents=True)
    (folder / "src/main.rs").touch()
    manifest.write_text(
        '[package]\nname = "outside"\nedition = "2021"\n[dependencies]\n'
        f'rand_gauss = {{ path = "{crate}" }}\n{FOR_PATTERNS}'
    )
    for version in re.findall(r"ndarray-rand@(\S+)", commands):
        commands += f"cargo add ndarray@{NDARRAY_OF_NDARRAY_RAND[version]}\n"
    for command in commands.splitlines():
        subprocess.run([*command.split(), "--quiet"], cwd=folder, check=True)
    return tomllib.loads(manifest.read_text())["dependencies"]


def check(section, patterns, crate, folder):
    title, [commands], [set_up] = (
        section.split("\n")[0],
        *(blocks(section, x) for x in ("sh", "rust")),
    )
    versions = make_crate(commands, crate, folder)

    parts = []
    for block in patterns:
        dependency, imports = KINDS[block.split("\n")[0]]
        if dependency in versions:
            parts.append(imports + block)
    names = [name for name in ("rand_gauss", "rand", "ndarray-rand") if name in versions]
    parts += [f'include!("{HERE / name}.rs");' for name in names]
    result = cargo(folder, "run", "\n".join(f"{{\n{set_up}{{\n{part}}}\n}}" for part in parts))
    if result.returncode:
        sys.exit(f"{title}:\n{result.stderr}")

    for code, hint in HINTS.items():
        assert_hint(folder, f"use rand_gauss::*; let it = Gaussian::new(0.0, 1.0); {code};", hint)
    if "(|| rng." in set_up:
        misuse = "rand_gauss::Gaussian::new(0.0, 1.0).sample(&mut rng);"
        assert_hint(folder, set_up + misuse, FROM_FN_HINT if "rand" in versions else SCRAMBLED_HINT)
    else:
        misuse = "rand_gauss::Gaussian::new(0.0, 1.0).sample(&mut rand::rngs::SysRng);"
        assert_hint(folder, misuse, "`&mut rand::rand_core::UnwrapErr(rng)`")
        assert_guards_come_first(folder)
    print(f"{title}: {len(parts)} blocks ran, and the compiler gave its hints")


def main():
    crate, scratch = (Path(argument).resolve() for argument in sys.argv[1:])
    set_ups, patterns = PAGE.split("\n## Patterns\n")
    sections = set_ups.split("\n### ")[1:]
    assert len(sections) == 4
    for index, section in enumerate(sections):
        check(section, blocks(patterns, "rust"), crate, scratch / str(index))


if __name__ == "__main__":
    main()
