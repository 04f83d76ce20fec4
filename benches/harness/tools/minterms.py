"""Reads .mata files into plain automata over one alphabet, for a peer that knows no guards.

A guard's value is its truth table, held as the bits of one integer. That is quick up to some twenty
variables. Only what the benchmark's files use of the format is understood.
"""

import re
from collections import defaultdict, deque
from collections.abc import Sequence
from itertools import count
from pathlib import Path

from harness.automaton import Automaton


def read_together(files: Sequence[Path]) -> list[Automaton]:
    texts = [file.read_text(encoding="utf-8") for file in files]
    rows = [[line.split() for line in text.splitlines() if line.strip()] for text in texts]
    labels = sorted({_label(row) for file in rows for row in file if _is_move(row)})
    if "@NFA-bits" in texts[0]:
        symbols = _minterms(labels)
    else:
        symbols = {label: [number] for number, label in enumerate(labels)}
    return [_automaton(file, symbols) for file in rows]


def _is_move(row: list[str]) -> bool:
    return row[0][0] not in "@%#"


def _label(row: list[str]) -> str:
    return " ".join(row[1:-1])


def _automaton(rows: list[list[str]], symbols: dict[str, list[int]]) -> Automaton:
    number: dict[str, int] = defaultdict(count().__next__)
    initial = [number[name] for row in rows if row[0] == "%Initial" for name in row[1:]]
    final = [number[name] for row in rows if row[0] == "%Final" for name in row[1:]]
    moves = [
        (number[row[0]], symbol, number[row[-1]])
        for row in filter(_is_move, rows)
        for symbol in symbols[_label(row)]
    ]
    return Automaton(len(number), initial, final, moves)


def _minterms(guards: list[str]) -> dict[str, list[int]]:
    """For each guard, the numbers of the classes of letters that it admits."""
    variables = sorted({name for guard in guards for name in re.findall(r"a\d+", guard)})
    atoms: dict[str, int] = {}
    width = 1
    for variable in variables:
        atoms = {name: table << width | table for name, table in atoms.items()}
        atoms[variable] = ((1 << width) - 1) << width
        width *= 2
    everything = (1 << width) - 1
    atoms |= {"true": everything, "false": 0}

    tables = {guard: _disjunction(deque(re.findall(r"\w+|[()&|!]", guard)), atoms) for guard in guards}
    classes = [everything]
    for table in tables.values():
        classes = [part for whole in classes for part in (whole & table, whole & ~table) if part]
    return {guard: [i for i, part in enumerate(classes) if part & table] for guard, table in tables.items()}


def _disjunction(tokens: deque[str], atoms: dict[str, int]) -> int:
    finished, term = 0, _factor(tokens, atoms)
    while tokens and (operator := tokens.popleft()) != ")":
        if operator == "&":
            term &= _factor(tokens, atoms)
        else:
            finished, term = finished | term, _factor(tokens, atoms)
    return finished | term


def _factor(tokens: deque[str], atoms: dict[str, int]) -> int:
    match tokens.popleft():
        case "!":
            return atoms["true"] ^ _factor(tokens, atoms)
        case "(":
            return _disjunction(tokens, atoms)
        case name:
            return atoms[name]
