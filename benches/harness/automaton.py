"""A plain NFA, for generating instances and for converting them."""

from dataclasses import dataclass
from pathlib import Path

Move = tuple[int, int, int]  # source, symbol, target


@dataclass(frozen=True)
class Automaton:
    size: int
    initial: list[int]
    final: list[int]
    moves: list[Move]

    def write(self, path: Path) -> Path:
        with path.open("w", encoding="ascii") as file:
            print("@NFA-explicit\n%Alphabet-auto", file=file)
            print("%Initial", *(f"q{state}" for state in self.initial), file=file)
            print("%Final", *(f"q{state}" for state in self.final), file=file)
            file.writelines(f"q{source} {symbol} q{target}\n" for source, symbol, target in self.moves)
        return path
