"""foma, as a whole process. It determinises and minimises every expression that it compiles."""

import re

from harness.model import BLOWUP_TAIL, Limits, Measurement, Status, answer
from harness.tools import process


def measure_blowup(limits: Limits) -> Measurement:
    finished = process.run(["foma", "-e", f"regex [a|b]* a [a|b]^{BLOWUP_TAIL};", "-s"], limits.seconds)
    if finished is None:
        return Measurement(Status.TIMEOUT, decide_seconds=limits.seconds)
    states = re.search(r"(\d+) states", finished.stdout)
    if states is None:
        return Measurement(Status.ERROR, message=(finished.stdout + finished.stderr).strip())
    return Measurement(Status.SOLVED, 0.0, finished.seconds, finished.peak_bytes, answer(states[1]))
