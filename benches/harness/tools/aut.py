"""`aut`, as a whole process. Deciding is what its results report; all the rest counts as reading."""

import json
import subprocess
import time
from dataclasses import replace
from pathlib import Path

from harness.model import Instance, Limits, Measurement, Script, Status, answer, load, statement
from harness.tools import process

LIMIT_REACHED = 3
# Below this, GNU time would be a noticeable part of a run.
SHORT_SECONDS = 0.1


def measure(binary: Path, flags: list[str], instance: Instance, limits: Limits) -> Measurement:
    bounds = ["--timeout", str(limits.seconds), "--max-memory", str(limits.memory_mib)]
    # `aut` keeps its own limits. This one is for the day it fails to.
    backstop = 2 * limits.seconds + 1
    command = [str(binary), "--json", "--stats", *bounds, *flags, "-e", script(instance)]
    finished = process.run(command, backstop)
    if finished and finished.seconds < SHORT_SECONDS:
        # The Python peers are timed without GNU time too.
        bare = process.run(command, backstop, with_peak=False)
        finished = bare and replace(bare, peak_bytes=finished.peak_bytes)
    if finished is None:
        return Measurement(Status.TIMEOUT, decide_seconds=limits.seconds)
    return _interpret(finished, limits, least_wanted=not flags)


def script(instance: Instance) -> str:
    if isinstance(instance.job, Script):
        return instance.job.text
    return loads(instance) + statement(instance.job, len(instance.files))


def loads(instance: Instance) -> str:
    return "".join(f"let A{i} = {load(file)}; " for i, file in enumerate(instance.files))


def _interpret(finished: process.Finished, limits: Limits, least_wanted: bool) -> Measurement:
    if finished.status not in (0, 1, LIMIT_REACHED):
        output = (finished.stdout + finished.stderr).strip()
        return Measurement(Status.ERROR, message=f"exit status {finished.status}: {output}")
    records = [json.loads(line) for line in finished.stdout.splitlines()]
    results = [record for record in records if record["kind"] in ("check", "print")]

    # A verdict whose least word ran into a limit is not the whole job.
    cut_short = least_wanted and any(result.get("least") is False for result in results)
    if finished.status == LIMIT_REACHED or cut_short:
        status = Status.TIMEOUT if finished.seconds >= limits.seconds else Status.MEMORY
        return Measurement(status, 0.0, min(finished.seconds, limits.seconds), finished.peak_bytes)
    if not results:
        return Measurement(Status.ERROR, message=f"no result: {finished.stderr.strip()}")

    deciding = sum(result["seconds"] for result in results)
    return Measurement(
        Status.SOLVED,
        finished.seconds - deciding,
        deciding,
        finished.peak_bytes,
        answer(*(result["holds"] if "holds" in result else result["values"][0] for result in results)),
        len(results[-1]["word"]) if results[-1].get("least") else None,
    )


def wall_time(binary: Path, text: str) -> float:
    """Of the bare program: GNU time would be a large part of so short a run."""
    nothing = subprocess.DEVNULL
    started = time.perf_counter()
    subprocess.run([binary, "-e", text], stdin=nothing, stdout=nothing, stderr=nothing, check=False)
    return time.perf_counter() - started
