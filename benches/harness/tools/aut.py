"""`aut`, as a whole process. Deciding is what its results report; all the rest counts as reading."""

import json
import statistics
import subprocess
import time
from dataclasses import replace
from pathlib import Path

from harness.model import Instance, Job, Limits, Measurement, Status, answer, statement
from harness.tools import process

LIMIT_REACHED = 3
STARTUP_RUNS = 101


def measure(binary: Path, flags: list[str], instance: Instance, limits: Limits) -> Measurement:
    loads = (f"let A{i} = load({_quoted(file)}); " for i, file in enumerate(instance.files))
    script = "".join(loads) + statement(instance.job, len(instance.files))
    bounds = ["--timeout", str(limits.seconds), "--max-memory", str(limits.memory_mib)]
    # `aut` keeps its own limits. This one is for the day it fails to.
    backstop = 2 * limits.seconds + 1
    finished = process.run([str(binary), "--json", "--stats", *bounds, *flags, "-e", script], backstop)
    if finished is None:
        return Measurement(Status.TIMEOUT, decide_seconds=limits.seconds)
    measurement = _interpret(finished, limits, least_wanted=not flags)
    if instance.job is Job.EXAMPLE and measurement.solved:
        seconds = statistics.median(_wall_time([str(binary), "-e", script]) for _ in range(STARTUP_RUNS))
        return replace(measurement, read_seconds=seconds, decide_seconds=0.0)
    return measurement


def _quoted(file: Path) -> str:
    return json.dumps(str(file), ensure_ascii=False)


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


def _wall_time(command: list[str]) -> float:
    """Of the bare program: GNU time would be a large part of so short a run."""
    started = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
    return time.perf_counter() - started
