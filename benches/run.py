#!/usr/bin/env python3
"""Runs aut and its peers side by side, checks their answers, and judges the speed targets.

Needs Linux, Python 3.11, GNU time and the peers: foma, and requirements.txt in this Python.
The exit status is 1 if answers disagree or a tool fails, and 2 for a fault in the set-up.
A missed target is reported, but is no failure.
"""

import argparse
import math
import os
import platform
import re
import sys
from datetime import UTC, datetime
from pathlib import Path

from harness import plot, report, results, schedule
from harness.families import generated, nfa_bench
from harness.figures import duration
from harness.model import BenchmarkError, Family, Instance, Limits, Measurement, Tool
from harness.results import Results, Row

TARGET = Path(__file__).resolve().parent.parent / "target"
PLOT_NAME = "cactus.svg"

Reused = dict[tuple[Family, str], dict[Tool, Measurement]]


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add = parser.add_argument
    families, peers = [str(family) for family in Family], [str(peer) for peer in report.PEERS]
    add("checkout", type=Path, help="a checkout of VeriFIT/nfa-bench")
    add("--family", nargs="+", choices=families, metavar="NAME", help=f"only some of: {' '.join(families)}")
    add("--instances", type=Path, metavar="TSV", help="the checkout's instances and their known answers")
    add("--timeout", type=positive, default=10.0, metavar="S", help="for reading, and for deciding (10)")
    add("--max-memory", type=positive, default=8192, metavar="MIB", help="for aut and Python peers (8192)")
    add("--aut", type=Path, default=TARGET / "release/aut", metavar="PATH", help="(target/release/aut)")
    add("--out", type=Path, default=TARGET / "bench", metavar="DIR", help="for all output (target/bench)")
    add_source = parser.add_mutually_exclusive_group().add_argument
    add_source("--peers", nargs="*", choices=peers, default=peers, help="(all)")
    add_source("--reuse", type=Path, metavar="JSON", help="keep the peers' results from this earlier run")
    return parser.parse_args()


def collect(options: argparse.Namespace) -> list[Instance]:
    if options.instances:
        real = nfa_bench.from_table(options.checkout, options.instances)
    else:
        real = nfa_bench.discover(options.checkout)
    instances = []
    for family in Family:
        if options.family is None or family in options.family:
            found = [instance for instance in real if instance.family is family]
            found += generated.generate(family, options.out.resolve() / "instances")
            print(f"{family}: {len(found)} instances", file=sys.stderr)
            instances += found
    if not instances:
        raise BenchmarkError("there are no instances to run")
    return instances


def peer_measurements(earlier: Results, instances: list[Instance]) -> Reused:
    reused = {
        (row.family, row.name): {tool: m for tool, m in row.measurements.items() if tool.is_peer}
        for row in earlier.rows
    }
    for instance in instances:
        if (instance.family, instance.name) not in reused:
            raise BenchmarkError(f"the earlier run lacks {instance.family} {instance.name}")
    return reused


def machine() -> str:
    models = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return f"{models[0] if models else platform.machine()}, {os.cpu_count()} cores, {memory / 2**30:.0f} GiB"


def show_progress(position: str, row: Row) -> None:
    outcomes = (
        f"{tool} {duration(m.read_seconds)} + {duration(m.decide_seconds)}"
        if m.solved
        else f"{tool} {m.status}"
        for tool, m in row.measurements.items()
    )
    print(f"[{position}] {row.family} {row.name}: {'; '.join(outcomes)}", file=sys.stderr)
    for fault in row.faults():
        print(f"FAILURE: {fault}", file=sys.stderr)


def benchmark(options: argparse.Namespace) -> Results:
    date = datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC")
    binary = options.aut.resolve()
    limits = Limits(options.timeout, math.ceil(options.max_memory))
    earlier = results.load(options.reuse) if options.reuse else None
    if earlier and earlier.limits != limits:
        raise BenchmarkError(f"the earlier run had other limits: {earlier.limits}")
    tools = [tool for tool in Tool if not tool.is_peer or (not earlier and tool in options.peers)]
    versions = {tool: schedule.version(tool, binary) for tool in tools}
    instances = collect(options)
    reused = peer_measurements(earlier, instances) if earlier else {}

    rows = []
    for number, instance in enumerate(instances, 1):
        family, name = instance.family, instance.name
        # Otherwise the first tool to run would pay for the disk.
        for file in instance.files:
            file.read_bytes()
        measurements = {
            tool: schedule.measure(tool, binary, instance, limits)
            for tool in tools
            if family in schedule.FAMILIES_OF[tool]
        }
        measurements |= reused.get((family, name), {})
        rows.append(Row(family, name, instance.known_answer, instance.known_word_length, measurements))
        show_progress(f"{number}/{len(instances)}", rows[-1])

    if earlier is None:
        return Results(date, machine(), limits, versions, None, rows)
    peers_date = earlier.peers_date or earlier.date
    return Results(date, machine(), limits, earlier.versions | versions, peers_date, rows)


def main() -> int:
    options = arguments()
    stored = options.out / ("rerun.json" if options.reuse else "results.json")
    try:
        benchmark(options).save(stored)
    except (BenchmarkError, OSError) as fault:
        print(f"error: {fault}", file=sys.stderr)
        return 2
    outcome = results.load(stored)
    text = report.markdown(outcome, PLOT_NAME)
    (options.out / "report.md").write_text(text, encoding="utf-8")
    (options.out / PLOT_NAME).write_text(plot.cactus(outcome), encoding="utf-8")
    print(text)
    print(f"Wrote {stored}, and report.md and {PLOT_NAME} beside it.", file=sys.stderr)
    if faults := outcome.faults():
        print("THIS RUN FAILED:", *faults, sep="\n  ", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
