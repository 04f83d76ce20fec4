"""Times a Python library inside a child process, one child to an instance.

The children are forked from a server that has imported the library, since importing takes longer than
most instances. Neither the interpreter's start nor its memory is charged to the peer.
"""

import multiprocessing
import pkgutil
import re
import resource
import signal
import time
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Protocol

from harness.model import Instance, Limits, Measurement, Status

# By name, so that this process never imports a peer and runs without those that are left out.
MATA = "harness.tools.mata:Solver"
MATA_DETERMINIZING = "harness.tools.mata:DeterminizingSolver"
AUTOMATA_LIB = "harness.tools.automata_lib:Solver"
# The server skips those that are not installed.
LIBRARIES = ["libmata.nfa.nfa", "libmata.parser", "automata.fa.nfa"]

POLL_SECONDS = 0.05


class Solver(Protocol):
    """Making one is not timed; its two steps are."""

    def read(self) -> None: ...

    def decide(self) -> str: ...


def measure(solver_name: str, instance: Instance, limits: Limits) -> Measurement:
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(LIBRARIES)
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_solve, args=(solver_name, instance, limits, sender))
    child.start()
    sender.close()
    try:
        return _Watch(receiver, Path(f"/proc/{child.pid}/status"), limits).measurement()
    except EOFError:
        child.join()
        return Measurement(Status.ERROR, message=f"died with status {child.exitcode}")
    finally:
        child.kill()
        child.join()
        receiver.close()


def _solve(solver_name: str, instance: Instance, limits: Limits, sender: Connection) -> None:
    """In the child: sends its memory at rest, then the time and outcome of each step."""
    cap = limits.memory_mib << 20
    resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    # Mata overflows the usual stack when it reads half a million final states.
    _, most_stack = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (most_stack, most_stack))
    solver: Solver = pkgutil.resolve_name(solver_name)(instance)
    sender.send(_memory(Path("/proc/self/status"))["VmRSS"])
    for step in (solver.read, solver.decide):
        started = time.perf_counter()
        outcome = step()
        sender.send((time.perf_counter() - started, outcome))
    # The parent still has to read this process's peak, and then ends it.
    signal.pause()


class _Watch:
    """In the parent: follows the child's steps and its memory."""

    def __init__(self, receiver: Connection, status_file: Path, limits: Limits) -> None:
        self.receiver = receiver
        self.status_file = status_file
        self.limits = limits
        self.memory: dict[str, int] = {}

    def measurement(self) -> Measurement:
        at_rest: int = self.receiver.recv()
        status, reading, outcome = self._step()
        deciding = 0.0
        if status is Status.SOLVED:
            status, deciding, outcome = self._step()
        return Measurement(status, reading, deciding, max(0, self.memory["VmHWM"] - at_rest), outcome)

    def _step(self) -> tuple[Status, float, str | None]:
        started = time.perf_counter()
        while (elapsed := time.perf_counter() - started) < self.limits.seconds:
            ready = self.receiver.poll(min(POLL_SECONDS, self.limits.seconds - elapsed))
            self.memory |= _memory(self.status_file)
            if ready:
                try:
                    seconds, outcome = self.receiver.recv()
                except EOFError:
                    # Mata aborts or crashes when it is refused memory, which a doubling array can be
                    # from half of the cap on.
                    if 2 * self.memory.get("VmPeak", 0) < self.limits.memory_mib << 20:
                        raise
                    return Status.MEMORY, elapsed, None
                return Status.SOLVED, seconds, outcome
        return Status.TIMEOUT, self.limits.seconds, None


def _memory(status_file: Path) -> dict[str, int]:
    """The kernel's figures in bytes. It has none for a process that has ended."""
    try:
        status = status_file.read_text(encoding="utf-8")
    except (FileNotFoundError, ProcessLookupError):
        return {}
    return {field: int(size) * 1024 for field, size in re.findall(r"(Vm\w+):\s*(\d+) kB", status)}
