"""The operands of nfa-bench's `exppaths2`, up to the names of states and symbols.

Operand i of n is `.+ x 0 (.{p})+`, where x is any of the first n letters but the i-th, and p is the
i-th prime from 31 on. The published guards split the characters into those letters, `0` and the rest;
here each of these classes is one symbol.
"""

from itertools import count, islice

from harness.automaton import Automaton

OTHER, ZERO, FIRST_LETTER = 0, 1, 2


def operands(size: int) -> list[Automaton]:
    primes = (n for n in count(31) if all(n % divisor for divisor in range(2, n)))
    return [_operand(size, index, period) for index, period in enumerate(islice(primes, size))]


def _operand(size: int, index: int, period: int) -> Automaton:
    letters = [FIRST_LETTER + i for i in range(size) if i != index]
    start, entered, waiting = 0, 1, 2
    after_letter = range(3, 3 + len(letters))
    # As published, the first turn of the cycle is unrolled.
    chain = range(after_letter.stop, after_letter.stop + 2 * period + 1)
    final = [chain[period], chain[-1]]

    on_any = [(start, entered), (entered, waiting), (waiting, waiting), (chain[-1], chain[period + 1])]
    on_any += [(state, state + 1) for state in chain[:-1]]
    symbols = [OTHER, ZERO, *range(FIRST_LETTER, FIRST_LETTER + size)]
    moves = [(source, symbol, target) for source, target in on_any for symbol in symbols]
    for letter, state in zip(letters, after_letter, strict=True):
        moves += [(entered, letter, state), (waiting, letter, state), (state, ZERO, chain[0])]
    return Automaton(chain.stop, [start], final, sorted(moves))
