"""The project's speed targets, each judged against one run."""

from dataclasses import dataclass

from harness.figures import DECIDING, END_TO_END, Phase, duration, megabytes, number, speedup, total
from harness.model import Family, Tool
from harness.results import Results, Row


@dataclass(frozen=True)
class Verdict:
    met: bool
    measured: str


def judge(results: Results) -> dict[str, Verdict | None]:
    """Each target with its verdict, or with None if the run left out what it needs."""

    def against_mata(family: Family, ours: Tool, phase: Phase, factor: float) -> Verdict | None:
        return _faster(results.rows_of(family, ours, Tool.MATA), ours, Tool.MATA, phase, factor)

    def within(family: Family, ours: Tool, phase: Phase, seconds: float) -> Verdict | None:
        return _each_within(results.rows_of(family, ours), ours, phase, seconds)

    check_alone = "`inclusion`, the check alone, `--witness any`"
    return {
        "`inclusion`, end to end, least word included: 30× Mata": against_mata(
            Family.INCLUSION, Tool.AUT, END_TO_END, 30
        ),
        f"{check_alone}: 10× Mata": against_mata(Family.INCLUSION, Tool.AUT_ANY, DECIDING, 10),
        f"{check_alone}: no pair over 5 ms where Mata is faster": _no_loss_over(
            results.rows_of(Family.INCLUSION, Tool.AUT_ANY, Tool.MATA), 0.005
        ),
        f"{check_alone}: none over 0.25 s": within(Family.INCLUSION, Tool.AUT_ANY, DECIDING, 0.25),
        "`email`, the check alone: 5× Mata": against_mata(Family.EMAIL, Tool.AUT, DECIDING, 5),
        **{
            f"`{family}`, end to end: each within 1 s": within(family, Tool.AUT, END_TO_END, 1)
            for family in (Family.COX, Family.PRODUCTS, Family.PRESBURGER)
        },
        **{
            f"`{family}`, the check alone: 10× Mata": against_mata(family, Tool.AUT, DECIDING, 10)
            for family in (Family.UNIVERSALITY, Family.EQUALITY)
        },
        "`blowup`, end to end: 4× foma": _faster(
            results.rows_of(Family.BLOWUP, Tool.AUT, Tool.FOMA), Tool.AUT, Tool.FOMA, END_TO_END, 4
        ),
        "`blowup`: under 150 MB": _memory_under(results.rows_of(Family.BLOWUP, Tool.AUT), 150e6),
        "`dfa`: time and memory at a million states within 15× of those at 100,000": _scales_within(
            results.rows_of(Family.DFA, Tool.AUT), 15
        ),
        "`startup`: under 5 ms": within(Family.STARTUP, Tool.AUT, END_TO_END, 0.005),
    }


def _faster(rows: list[Row], ours: Tool, theirs: Tool, phase: Phase, factor: float) -> Verdict | None:
    if not rows:
        return None
    ratio = speedup(rows, ours, theirs, phase)
    measured = f"{ratio} ({ratio.ours} against {ratio.theirs})"
    # One time-out can outweigh all the rest, so say what remains without those.
    both = [row for row in rows if row.measurements[ours].solved and row.measurements[theirs].solved]
    if 0 < len(both) < len(rows):
        measured += f"; {speedup(both, ours, theirs, phase)} on the {len(both)} that both solve"
    return Verdict(ratio.reaches(factor), measured)


def _each_within(rows: list[Row], ours: Tool, phase: Phase, seconds: float) -> Verdict | None:
    if not rows:
        return None
    times = {row.name: total([row], ours, phase) for row in rows}
    over = sum(not time.exact or time.seconds > seconds for time in times.values())
    slowest = max(times, key=lambda name: times[name].seconds)
    return Verdict(not over, f"{over} of {len(rows)} over; slowest `{slowest}`, {times[slowest]}")


def _no_loss_over(rows: list[Row], seconds: float) -> Verdict | None:
    if not rows:
        return None
    lost = [row for row in rows if is_loss(row, Tool.AUT_ANY, Tool.MATA, seconds)]
    return Verdict(not lost, f"{len(lost)} of {len(rows)}")


def is_loss(row: Row, ours: Tool, theirs: Tool, floor_seconds: float) -> bool:
    """Whether the peer decided this instance sooner, and `aut` took longer than the floor."""
    we, they = row.measurements[ours], row.measurements[theirs]
    return they.solved and (not we.solved or we.decide_seconds > max(floor_seconds, they.decide_seconds))


def _memory_under(rows: list[Row], size: float) -> Verdict | None:
    if not rows:
        return None
    ours = rows[0].measurements[Tool.AUT]
    if not ours.solved:
        return Verdict(False, ours.status)
    return Verdict(ours.peak_bytes < size, megabytes(ours.peak_bytes))


def _scales_within(rows: list[Row], factor: float) -> Verdict | None:
    if not rows:
        return None
    small, large = (row.measurements[Tool.AUT] for row in rows)
    if not (small.solved and large.solved):
        return Verdict(False, f"{small.status}, then {large.status}")
    time, memory = large.total_seconds / small.total_seconds, large.peak_bytes / small.peak_bytes
    return Verdict(
        max(time, memory) <= factor,
        f"time {number(time)}× ({duration(large.total_seconds)}), "
        f"memory {number(memory)}× ({megabytes(large.peak_bytes)})",
    )
