#!/usr/bin/env python3
"""Runs aut and its peers side by side, checks their answers, and judges the speed targets.

Needs Linux, Python 3.11, GNU time and the peers: foma, and requirements.txt in this Python.
Without --family, it runs every family but those whose checkout is not given.
The exit status is 1 if answers disagree or a tool fails, and 2 for a fault in the set-up.
A missed target is reported, but is no failure.
"""

import argparse
import math
import os
import platform
import re
import sys
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from harness import plot, repeats, report, results, schedule
from harness.families import generated, nfa_bench, reading, walnut
from harness.figures import duration
from harness.model import BenchmarkError, Family, Instance, Job, Limits, Measurement, Tool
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
    add("checkout", type=Path, nargs="?", help="a checkout of VeriFIT/nfa-bench")
    add("--family", nargs="+", choices=families, metavar="NAME", help=f"only some of: {' '.join(families)}")
    add("--instances", type=Path, metavar="TSV", help="the checkout's instances and their known answers")
    add("--walnut", type=Path, metavar="PATH", help="a checkout of jn1z/OTF_benchmarks")
    add("--walnut-table", type=Path, metavar="TSV", help="its published file, states, seconds and method")
    add("--timeout", type=positive, default=10.0, metavar="S", help="for reading, and for deciding (10)")
    add("--max-memory", type=positive, default=8192, metavar="MIB", help="for aut and Python peers (8192)")
    add("--aut", type=Path, default=TARGET / "release/aut", metavar="PATH", help="(target/release/aut)")
    add("--baseline", type=Path, metavar="PATH", help="an earlier release of aut, to compare with")
    add("--out", type=Path, default=TARGET / "bench", metavar="DIR", help="for all output (target/bench)")
    add_source = parser.add_mutually_exclusive_group().add_argument
    add_source("--peers", nargs="*", choices=peers, default=peers, help="(all)")
    add_source("--reuse", type=Path, metavar="JSON", help="keep the peers' results from this earlier run")
    options = parser.parse_args()
    if options.instances and not options.checkout:
        parser.error("--instances needs the path of an nfa-bench checkout")
    if options.walnut_table and not options.walnut:
        parser.error("--walnut-table needs --walnut")
    for name in options.family or []:
        if lack := lacking(Family(name), options):
            parser.error(f"the family {name} needs {lack}")
    return options


def lacking(family: Family, options: argparse.Namespace) -> str | None:
    if family in nfa_bench.FAMILIES and not options.checkout:
        return "the path of an nfa-bench checkout"
    if family is Family.WALNUT and not options.walnut:
        return "--walnut"
    return None


def from_checkouts(options: argparse.Namespace) -> list[Instance]:
    real = []
    if options.instances:
        real += nfa_bench.from_table(options.checkout, options.instances)
    elif options.checkout:
        real += nfa_bench.discover(options.checkout)
    if options.walnut_table:
        real += walnut.from_table(options.walnut, options.walnut_table)
    elif options.walnut:
        real += walnut.discover(options.walnut)
    return [*real, *reading.whole_families(real)]


def collect(options: argparse.Namespace) -> list[Instance]:
    real = from_checkouts(options)
    instances = []
    for family in Family:
        if options.family is not None and family not in options.family:
            continue
        if lack := lacking(family, options):
            print(f"{family}: left out, since it needs {lack}", file=sys.stderr)
            continue
        found = generated.generate(family, options.out.resolve() / "instances")
        found += [instance for instance in real if instance.family is family]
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
        if instance.family not in schedule.WITHOUT_PEERS and (instance.family, instance.name) not in reused:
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
    binaries = {Tool.AUT: options.aut.resolve()}
    if options.baseline:
        binaries[Tool.BASELINE] = options.baseline.resolve()
    limits = Limits(options.timeout, math.ceil(options.max_memory))
    earlier = results.load(options.reuse) if options.reuse else None
    if earlier and earlier.limits != limits:
        raise BenchmarkError(f"the earlier run had other limits: {earlier.limits}")
    peers = [] if earlier else [peer for peer in report.PEERS if peer in options.peers]
    tools = [*binaries, Tool.AUT_ANY, Tool.PLAIN_READ, *peers]
    versions = {tool: schedule.version(tool, binaries) for tool in tools}
    instances = collect(options)
    reused = peer_measurements(earlier, instances) if earlier else {}

    rows = []
    for number, instance in enumerate(instances, 1):
        family, name = instance.family, instance.name
        # Otherwise the first tool to run would pay for the disk.
        size = sum(len(file.read_bytes()) for file in instance.files)
        measurements = schedule.measure(tools, binaries, instance, limits) | reused.get((family, name), {})
        known = instance.known_answer, instance.known_word_length
        rows.append(Row(family, name, *known, measurements, instance.published, size))
        show_progress(f"{number}/{len(instances)}", rows[-1])
    if loads := {at: instance for at, instance in enumerate(instances) if instance.job is Job.LOAD}:
        for at, seconds in zip(loads, repeats.reading_times(binaries, list(loads.values())), strict=True):
            rows[at] = replace(rows[at], measurements=repeats.with_times(rows[at].measurements, seconds))

    if earlier is None:
        return Results(date, machine(), limits, versions, None, rows)
    peers_date = earlier.peers_date or earlier.date
    versions |= {tool: version for tool, version in earlier.versions.items() if tool.is_peer}
    return Results(date, machine(), limits, versions, peers_date, rows)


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
