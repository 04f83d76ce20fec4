"""Mata, by the fastest of its routines for each job."""

from pathlib import Path

from libmata import alphabets, parser
from libmata.nfa import nfa

from harness.model import BLOWUP_TAIL, Instance, Job, answer

ANTICHAINS = {"algorithm": "antichains"}


class Solver:
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.alphabet = alphabets.OnTheFlyAlphabet()
        self.operands: list[nfa.Nfa] = []
        # A fresh child faults the library's code in again, which would double the shortest timings.
        small = parser.from_regex("a*b")
        nfa.is_included(_intersection([small, small]), nfa.minimize(small))

    def read(self) -> None:
        files = [str(file) for file in self.instance.files]
        if self.instance.job is Job.BLOWUP:
            self.operands = [parser.from_regex(f"[ab]*a[ab]{{{BLOWUP_TAIL}}}")]
        elif _has_guards(self.instance.files[0]):
            # Given in one call, the files have their guards split into one set of minterms.
            self.operands = parser.from_mata(files, self.alphabet)
        else:
            # One file at a time takes half the memory.
            self.operands = [parser.from_mata(file, self.alphabet) for file in files]

    def decide(self) -> str:
        first, last = self.operands[0], self.operands[-1]
        match self.instance.job:
            case Job.INCLUDED | Job.DIFFERENCE_EMPTY:
                smaller = _intersection(self.operands[:-1])
                return answer(nfa.is_included(smaller, last, self.alphabet, ANTICHAINS))
            case Job.INTERSECTION_EMPTY:
                return answer(_intersection(self.operands).is_lang_empty())
            case Job.UNIVERSAL:
                # On hard instances this takes a third less time than `is_universal`.
                return answer(nfa.is_included(self._all_words(), first, self.alphabet, ANTICHAINS))
            case Job.EQUAL:
                return answer(nfa.equivalence_check(first, last, self.alphabet, ANTICHAINS))
            case Job.MINIMAL_SIZE | Job.BLOWUP:
                return answer(nfa.minimize(first, {"algorithm": "brzozowski"}).trim().num_of_states())
            case Job.MINIMIZE_AND_COMPARE:
                minimal = nfa.minimize(first.trim(), {"algorithm": "hopcroft"})
                equal = nfa.equivalence_check(minimal, last, self.alphabet, ANTICHAINS)
                return answer(minimal.num_of_states(), equal)
            case job:
                raise NotImplementedError(job)

    def _all_words(self) -> nfa.Nfa:
        automaton = nfa.Nfa(1)
        automaton.make_initial_state(0)
        automaton.make_final_state(0)
        for symbol in self.alphabet.get_alphabet_symbols():
            automaton.add_transition(0, symbol, 0)
        return automaton


class DeterminizingSolver(Solver):
    """On dense random NFAs, determinising first is far faster than antichains alone."""

    def decide(self) -> str:
        self.operands = [nfa.determinize(operand) for operand in self.operands]
        return super().decide()


def _has_guards(file: Path) -> bool:
    with file.open(encoding="utf-8") as lines:
        return next(line for line in lines if line.startswith("@")).startswith("@NFA-bits")


def _intersection(operands: list[nfa.Nfa]) -> nfa.Nfa:
    """Mata has only binary products. Smallest first and trimmed is several times faster than as given."""
    product, *others = sorted(operands, key=nfa.Nfa.num_of_states)
    for other in others:
        product = nfa.intersection(product, other).trim()
    return product
