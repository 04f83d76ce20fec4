"""How often `aut` runs on an instance. It takes turns with a baseline, so that a slow spell hits both."""

import statistics
from dataclasses import replace
from pathlib import Path

from harness.model import Instance, Job, Limits, Measurement, Status, Tool
from harness.tools import aut

STARTUP_RUNS = 101
READING_RUNS = 21
BEST_OF = 3
SHORT_SECONDS = 1


def measure(binaries: dict[Tool, Path], instance: Instance, limits: Limits) -> dict[Tool, Measurement]:
    def one_round() -> dict[Tool, Measurement]:
        return {tool: aut.measure(binary, [], instance, limits) for tool, binary in binaries.items()}

    first = one_round()
    solved = {tool: binary for tool, binary in binaries.items() if first[tool].solved}
    if instance.job is Job.LOAD:
        # `reading_times` repeats these.
        return first
    if instance.job is Job.EXAMPLE:
        return with_times(first, _median_times(solved, [aut.script(instance)], STARTUP_RUNS)[0])
    if Tool.BASELINE in binaries and any(first[tool].total_seconds < SHORT_SECONDS for tool in solved):
        rounds = [first, *(one_round() for _ in range(BEST_OF - 1))]
        return {tool: _with_best([runs[tool] for runs in rounds]) for tool in binaries}
    return first


def reading_times(binaries: dict[Tool, Path], instances: list[Instance]) -> list[dict[Tool, float]]:
    """Without the start of the process. The files take turns too, since their speeds are compared."""
    starting, *loading = _median_times(binaries, ["", *map(aut.loads, instances)], READING_RUNS)
    return [{tool: max(0.0, times[tool] - starting[tool]) for tool in binaries} for times in loading]


def with_times(measurements: dict[Tool, Measurement], seconds: dict[Tool, float]) -> dict[Tool, Measurement]:
    return measurements | {
        tool: replace(measurements[tool], read_seconds=seconds[tool], decide_seconds=0.0)
        for tool in seconds
        if measurements[tool].solved
    }


def _median_times(binaries: dict[Tool, Path], scripts: list[str], runs: int) -> list[dict[Tool, float]]:
    times: list[dict[Tool, list[float]]] = [{tool: [] for tool in binaries} for _ in scripts]
    for _ in range(runs):
        for script, own in zip(scripts, times, strict=True):
            for tool, binary in binaries.items():
                own[tool].append(aut.wall_time(binary, script))
    return [{tool: statistics.median(own[tool]) for tool in binaries} for own in times]


def _with_best(runs: list[Measurement]) -> Measurement:
    """The first run stays the measurement, because the peers that it is held against run only once."""
    for run in runs:
        if run.status is Status.ERROR:
            return run
    solved = [run for run in runs if run.solved]
    if len({(run.answer, run.least_word_length) for run in solved}) > 1:
        return Measurement(Status.ERROR, message="repeated runs gave different answers")
    return replace(runs[0], best_seconds=min((run.total_seconds for run in solved), default=None))
