"""Runs a program, and measures its wall time and peak memory."""

import os
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Finished:
    status: int
    stdout: str
    stderr: str
    seconds: float
    peak_bytes: int


def run(command: list[str], timeout: float, with_peak: bool = True) -> Finished | None:
    """Gives None on a time-out. Without `with_peak`, the peak is 0.

    The peak comes from GNU time, at about a millisecond a run. `wait4` would be free, but Linux starts
    a child's peak at that of its parent, and this interpreter is larger than most runs of `aut`.
    """
    with tempfile.NamedTemporaryFile("r") as peak:
        wrapper = ["time", "--quiet", "--format=%M", f"--output={peak.name}"] if with_peak else []
        started = time.perf_counter()
        with subprocess.Popen(
            [*wrapper, *command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            process_group=0,
        ) as child:
            # `communicate(timeout=…)` polls for the exit with sleeps, which would be measured too.
            signal.signal(signal.SIGALRM, _expire)
            signal.setitimer(signal.ITIMER_REAL, timeout)
            try:
                stdout, stderr = child.communicate()
            except TimeoutError:
                return None
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
                if child.returncode is None:
                    os.killpg(child.pid, signal.SIGKILL)
        seconds = time.perf_counter() - started
        return Finished(child.returncode, stdout, stderr, seconds, int(peak.read() or 0) * 1024)


def _expire(*_: object) -> None:
    raise TimeoutError
