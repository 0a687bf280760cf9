"""A piece of Python, and what is known of its value before the program runs."""

from enum import Flag, auto
from typing import NamedTuple

from .spelling import POSTFIX


class Kind(Flag):
    """The kinds that a value may have. `kind in OBJECT` says that it can have no other."""

    NUMBER = auto()
    VECTOR = auto()
    MATRIX = auto()
    LIST = auto()


NUMBER, VECTOR, MATRIX, LIST = Kind
OBJECT, ANY = VECTOR | MATRIX, ~Kind(0)


class Code(NamedTuple):
    text: str
    kind: Kind
    state: str = "lazy"  # if it is an object: "lazy", or "shared" with a name, or "own"
    binding: int = POSTFIX

    def within(self, least: int) -> str:
        return f"({self.text})" if self.binding < least else self.text


def combined(*codes: Code) -> Kind:
    """The kind of an operation on entries: that of an operand which is surely an object."""
    kinds = [code.kind for code in codes]
    sure = [kind for kind in kinds if kind in OBJECT]
    return min(sure, key=len) if sure else Kind(0) | kinds[0] | kinds[-1]
