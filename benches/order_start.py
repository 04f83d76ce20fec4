#!/usr/bin/env python3
"""Writes src/start.order: the functions that small checks run, for the linker to put side by side.

Needs valgrind and a release build. A list that is out of date costs only speed.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HEAD = "# Written by benches/order_start.py, and read by build.rs.\n"
FLAGS = ["--json", "--stats", "--timeout", "100", "--max-memory", "1000"]
LOADS = "".join(f'let A{seed} = load("{seed}.mata"); ' for seed in range(5))
# What more runs share comes first.
RUNS = [
    ["-e", "let n = 1"],
    [*FLAGS, "-e", LOADS],
    [*FLAGS, "-e", LOADS + "check A0 & A1 & A2 & A3 <= A4; check A0 & A1 & A2 <= A1; check A1 <= A2"],
    [*FLAGS, "-e", LOADS + "check empty A0 & !A1; check empty A2 & A3 & A4"],
    ["-e", "let A = /(a|b)*abb/; check A == /[ab]*b/; check A <= /[ab]*/"],
]


def automaton(seed: int) -> str:
    """A small NFA over 8 bits, whose guards are unions of cubes."""

    def cube(letter: int) -> str:
        bits = (f"{'' if letter >> bit & 1 else '!'}a{bit}" for bit in reversed(range(8)))
        return f"({' & '.join(bits)})"

    moves = (
        f"q{p} ({cube(step)} | {cube(p * (seed + 2))} | (a7 & a{step})) q{(p * step + seed + 1) % 12}\n"
        for p in range(12)
        for step in range(4)
    )
    return f"@NFA-bits\n%Initial q0\n%Final q{seed + 1} q9\n" + "".join(moves)


def functions(binary: Path, arguments: list[str], folder: Path) -> list[str]:
    """The symbols of the Rust functions that a run enters."""
    trace = folder / "trace"
    options = ["--tool=callgrind", "--demangle=no", "--compress-strings=no", f"--callgrind-out-file={trace}"]
    subprocess.run(["valgrind", *options, binary, *arguments], cwd=folder, capture_output=True, check=False)
    return sorted(set(re.findall(r"^fn=((?:_ZN|_R)[\w$.]+)", trace.read_text(encoding="utf-8"), re.M)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("aut", type=Path, nargs="?", default=ROOT / "target/release/aut")
    binary = parser.parse_args().aut.resolve()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for seed in range(5):
            (folder / f"{seed}.mata").write_text(automaton(seed), encoding="utf-8")
        try:
            names = dict.fromkeys(found for run in RUNS for found in functions(binary, run, folder))
        except OSError as fault:
            print(f"error: {fault}\nhelp: install valgrind, and run `cargo build --release`", file=sys.stderr)
            return 2
    (ROOT / "src/start.order").write_text(HEAD + "".join(f"{found}\n" for found in names), encoding="utf-8")
    print(f"Wrote {len(names)} names to src/start.order.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
