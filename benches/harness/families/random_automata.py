"""Random automata over two symbols, and copies of them that are equal or nearly so."""

from dataclasses import replace
from random import Random

from harness.automaton import Automaton

SYMBOLS = (0, 1)


def tabakov_vardi(rng: Random, size: int, move_density: float, final_density: float) -> Automaton:
    """Each symbol has `move_density * size` moves, and `final_density * size` states are final.

    The initial state is final and reads each symbol, so that fewer instances end at the first step.
    """
    moves = []
    for symbol in SYMBOLS:
        edges = {(0, rng.randrange(size))}
        while len(edges) < round(move_density * size):
            edges.add((rng.randrange(size), rng.randrange(size)))
        moves += [(source, symbol, target) for source, target in edges]
    final = [0, *rng.sample(range(1, size), round(final_density * size) - 1)]
    return Automaton(size, [0], sorted(final), sorted(moves))


def random_dfa(rng: Random, size: int) -> Automaton:
    """A complete DFA in which every state is reachable, since symbol 0 leads round one long cycle."""
    cycle = rng.sample(range(size), size)
    successor = dict(zip(cycle, cycle[1:] + cycle[:1], strict=True))
    moves = []
    for state in range(size):
        moves += [(state, 0, successor[state]), (state, 1, rng.randrange(size))]
    return Automaton(size, [0], sorted(rng.sample(range(size), size // 2)), moves)


def renamed(rng: Random, original: Automaton) -> Automaton:
    name = rng.sample(range(original.size), original.size)
    return Automaton(
        original.size,
        sorted(name[state] for state in original.initial),
        sorted(name[state] for state in original.final),
        sorted((name[source], symbol, name[target]) for source, symbol, target in original.moves),
    )


def with_split_states(rng: Random, original: Automaton) -> Automaton:
    """The same language: a tenth of the states share their outgoing moves with a new twin.

    Whatever entered the state now enters both. A half accepts less than the whole did, so merging
    states of equal language does not undo the change.
    """
    split = rng.sample(range(original.size), original.size // 10)
    twin = {state: original.size + number for number, state in enumerate(split)}

    def halves(state: int) -> list[int]:
        return [state, twin[state]] if state in twin else [state]

    moves = []
    for source, symbol, target in original.moves:
        owner = rng.choice(halves(source))
        moves += [(owner, symbol, half) for half in halves(target)]
    return Automaton(
        original.size + len(twin),
        [half for state in original.initial for half in halves(state)],
        [half for state in original.final for half in halves(state)],
        moves,
    )


def with_one_move_changed(rng: Random, original: Automaton) -> Automaton:
    moves = list(original.moves)
    source, symbol, _ = moves.pop(rng.randrange(len(moves)))
    return replace(original, moves=sorted({*moves, (source, symbol, rng.randrange(original.size))}))
