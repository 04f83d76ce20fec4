"""Which tool runs on which family, and for how long."""

import importlib.metadata
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

from harness.model import BenchmarkError, Family, Instance, Limits, Measurement, Status, Tool
from harness.tools import aut, foma, python_peer

_WITH_WORDS = {Family.INCLUSION, Family.EMAIL, Family.UNIVERSALITY, Family.EQUALITY}
FAMILIES_OF = {
    Tool.AUT: set(Family),
    Tool.AUT_ANY: _WITH_WORDS | {Family.EXPPATHS2},
    Tool.MATA: set(Family) - {Family.STARTUP},
    Tool.FOMA: {Family.BLOWUP},
    # The other families are built to defeat the textbook constructions, which are all that it has.
    Tool.AUTOMATA_LIB: _WITH_WORDS | {Family.PRESBURGER},
}

# A million states take a peer longer than any hard search is worth waiting for.
LARGE_FAMILIES = (Family.BLOWUP, Family.DFA)
LARGE_FACTOR = 6
# automata-lib times out so often that the full wait would be most of the run.
AUTOMATA_LIB_DIVISOR = 10


def measure(tool: Tool, binary: Path, instance: Instance, limits: Limits) -> Measurement:
    if instance.family in LARGE_FAMILIES:
        limits = replace(limits, seconds=limits.seconds * LARGE_FACTOR)
    match tool:
        case Tool.AUT:
            return aut.measure(binary, [], instance, limits)
        case Tool.AUT_ANY:
            return aut.measure(binary, ["--witness", "any"], instance, limits)
        case Tool.MATA:
            return _mata(instance, limits)
        case Tool.FOMA:
            return foma.measure_blowup(limits)
        case Tool.AUTOMATA_LIB:
            limits = replace(limits, seconds=limits.seconds / AUTOMATA_LIB_DIVISOR)
            return python_peer.measure(python_peer.AUTOMATA_LIB, instance, limits)


def _mata(instance: Instance, limits: Limits) -> Measurement:
    """Neither of Mata's two ways to equality wins throughout, so it is credited with the better."""
    if instance.family is not Family.EQUALITY:
        return python_peer.measure(python_peer.MATA, instance, limits)
    first = python_peer.measure(python_peer.MATA_DETERMINIZING, instance, limits)
    if first.status is Status.ERROR:
        return first
    if first.solved:
        limits = replace(limits, seconds=first.total_seconds)
    second = python_peer.measure(python_peer.MATA, instance, limits)
    keep_first = first.solved and not (second.solved and second.decide_seconds < first.decide_seconds)
    return first if keep_first and second.status is not Status.ERROR else second


def version(tool: Tool, binary: Path) -> str:
    """Also shows that the tool is there, before anything is measured."""
    match tool:
        case Tool.AUT | Tool.AUT_ANY:
            _output(["time", "--version"], "install GNU time, which measures memory")
            return _output([str(binary), "--version"], "run `cargo build --release`, or give --aut")
        case Tool.FOMA:
            return _output(["foma", "-v"], "install it, or leave it out of --peers")
        case Tool.MATA | Tool.AUTOMATA_LIB:
            package = "libmata" if tool is Tool.MATA else "automata-lib"
            try:
                return f"{package} {importlib.metadata.version(package)}"
            except importlib.metadata.PackageNotFoundError:
                advice = "install benches/requirements.txt, or leave it out of --peers"
                raise BenchmarkError(f"this Python has no {package}: {advice}") from None


def _output(command: list[str], advice: str) -> str:
    if shutil.which(command[0]) is None:
        raise BenchmarkError(f"cannot run {command[0]}: {advice}")
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False).stdout.strip()
