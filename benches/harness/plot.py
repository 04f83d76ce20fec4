"""A cactus plot as SVG: how many instances each tool solves within a given time apiece."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from harness.figures import DECIDING, END_TO_END, Phase, duration
from harness.model import Tool
from harness.results import Results, Row

WIDTH, HEIGHT = 960, 420
TOP, BOTTOM = 64, 364
PANEL_WIDTH = 390
COLOURS = {Tool.AUT: "#0072b2", Tool.MATA: "#d55e00", Tool.AUTOMATA_LIB: "#009e73"}
DASHES = {Tool.AUT: "none", Tool.MATA: "7 3", Tool.AUTOMATA_LIB: "2 3"}
SHORTEST_SECONDS = 1e-5


@dataclass(frozen=True)
class Axes:
    left: int
    decades: range
    instances: int

    def x(self, seconds: float) -> float:
        decade = math.log10(max(seconds, SHORTEST_SECONDS)) - self.decades.start
        return round(self.left + PANEL_WIDTH * decade / (len(self.decades) - 1), 1)

    def y(self, solved: int) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * solved / self.instances, 1)


def cactus(results: Results) -> str:
    # The curves can be compared only over the same instances, so a family needs all the tools shown.
    panels = [
        *_panel(results.rows, [Tool.AUT, Tool.MATA], END_TO_END, "Reading and deciding", 66),
        *_panel(results.rows, [Tool.AUT, Tool.MATA, Tool.AUTOMATA_LIB], DECIDING, "Deciding alone", 546),
    ]
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" '
            f'height="{HEIGHT}" font-family="sans-serif" font-size="12">',
            "<title>Instances solved against time</title>",
            f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
            *panels,
            "</svg>\n",
        ]
    )


def _panel(rows: list[Row], wanted: list[Tool], phase: Phase, title: str, left: int) -> Iterator[str]:
    tools = [tool for tool in wanted if any(tool in row.measurements for row in rows)]
    shared = [row.measurements for row in rows if row.measurements.keys() >= set(tools)]
    times = {tool: sorted(phase(row[tool]) for row in shared if row[tool].solved) for tool in tools}
    logs = [math.log10(max(time, SHORTEST_SECONDS)) for curve in times.values() for time in curve] or [0.0]
    axes = Axes(left, range(math.floor(min(logs)), math.floor(max(logs)) + 2), len(shared))

    yield f'<text x="{left}" y="24" font-size="14" font-weight="bold">{title}, {len(shared)} instances</text>'
    yield from _grid(axes)
    for position, (tool, curve) in enumerate(times.items()):
        stroke = f'fill="none" stroke="{COLOURS[tool]}" stroke-width="2" stroke-dasharray="{DASHES[tool]}"'
        steps = "".join(f"H{axes.x(time)}V{axes.y(solved)}" for solved, time in enumerate(curve, 1))
        yield f'<path d="M{left} {BOTTOM}{steps}H{left + PANEL_WIDTH}" {stroke}/>'
        key = left + 115 * position
        yield f'<path d="M{key} 43h24" {stroke}/><text x="{key + 30}" y="47">{tool}: {len(curve)}</text>'


def _grid(axes: Axes) -> Iterator[str]:
    for decade in axes.decades:
        x = axes.x(10**decade)
        yield f'<path d="M{x} {TOP}V{BOTTOM}" stroke="#ddd"/>'
        yield f'<text x="{x}" y="{BOTTOM + 18}" text-anchor="middle">{duration(10**decade)}</text>'
    steps = (digit * 10**power for power in range(6) for digit in (1, 2, 5))
    for solved in range(0, axes.instances + 1, next(step for step in steps if 8 * step >= axes.instances)):
        y = axes.y(solved)
        yield f'<path d="M{axes.left} {y}h{PANEL_WIDTH}" stroke="#ddd"/>'
        yield f'<text x="{axes.left - 8}" y="{y + 4}" text-anchor="end">{solved}</text>'
    middle = axes.left + PANEL_WIDTH // 2
    yield f'<text x="{middle}" y="{BOTTOM + 40}" text-anchor="middle">time for one instance</text>'
    upright = f"translate({axes.left - 44} {(TOP + BOTTOM) // 2}) rotate(-90)"
    yield f'<text transform="{upright}" text-anchor="middle">instances solved</text>'
