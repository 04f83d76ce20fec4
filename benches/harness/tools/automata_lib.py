"""automata-lib, the library that students use. It reads no files, so its reading is building its NFAs."""

from functools import reduce

from automata.base import config
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

from harness.automaton import Automaton
from harness.model import Instance, Job, answer
from harness.tools import minterms

# The two switches that its manual recommends for speed.
config.should_validate_automata = False
config.allow_mutable_automata = True

Table = dict[int, dict[str, set[int]]]


class Solver:
    def __init__(self, instance: Instance) -> None:
        self.job = instance.job
        self.plain = minterms.read_together(instance.files)
        self.symbols = {str(symbol) for automaton in self.plain for _, symbol, _ in automaton.moves}
        self.tables = [_table(automaton) for automaton in self.plain]
        self.operands: list[NFA] = []

    def read(self) -> None:
        self.operands = [
            NFA(
                states=set(table),
                input_symbols=self.symbols,
                transitions=table,
                initial_state=automaton.initial[0] if len(automaton.initial) == 1 else automaton.size,
                final_states=set(automaton.final),
            )
            for automaton, table in zip(self.plain, self.tables, strict=True)
        ]

    def decide(self) -> str:
        first, last = self.operands[0], self.operands[-1]
        match self.job:
            case Job.INCLUDED:
                smaller = reduce(NFA.intersection, sorted(self.operands[:-1], key=lambda a: len(a.states)))
                # Only DFAs have an inclusion test. Equality of NFAs is on the fly, so it can stop early.
                return answer(smaller.union(last) == last)
            case Job.UNIVERSAL:
                return answer(first == NFA.from_dfa(DFA.universal_language(self.symbols)))
            case Job.EQUAL:
                return answer(first == last)
            case Job.MINIMAL_SIZE:
                minimal = DFA.from_nfa(first, minify=True)
                return answer(0 if minimal.isempty() else len(minimal.to_partial(minify=False).states))
            case job:
                raise NotImplementedError(job)


def _table(automaton: Automaton) -> Table:
    table: Table = {state: {} for state in range(automaton.size)}
    for source, symbol, target in automaton.moves:
        table[source].setdefault(str(symbol), set()).add(target)
    if len(automaton.initial) != 1:
        table[automaton.size] = {"": set(automaton.initial)}
    return table
