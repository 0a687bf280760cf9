"""The operators that a text may name: those that are built into GraphBLAS."""

from collections.abc import Iterable
from difflib import get_close_matches

import graphblas as gb
from graphblas.core.operator import BinaryOp, IndexUnaryOp, Monoid, SelectOp, Semiring, UnaryOp

from .parsing import Slip

SIGNS = {"+": "plus", "-": "minus", "*": "times", "/": "truediv"}
RELATIONS = {"==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
_OF_NUMBERS = {"plus", "times", "min", "max", "any"}  # the other monoids take Booleans or bits
# Left out, so that what a text may name does not depend on what else has run.
_MADE_ON_FIRST_USE = ("rfloordiv", "absfirst", "abssecond", "rpow", "binom", "truediv", "_floordiv")


def _paths(module: str, kind: type) -> dict[str, str]:
    """Each operator's name, and how Python reaches it, such as `binary.ss.firstj`."""
    found = {}
    for path, holder in [(module, getattr(gb, module)), (f"{module}.ss", getattr(gb, module).ss)]:
        for name, operator in list(vars(holder).items()):
            if isinstance(operator, kind) and not name.endswith(_MADE_ON_FIRST_USE):
                found[name] = f"{path}.{name}"
    return found


UNARY, BINARY = _paths("unary", UnaryOp), _paths("binary", BinaryOp)
MONOIDS, SEMIRINGS = _paths("monoid", Monoid), _paths("semiring", Semiring)
SELECTS, INDEXED = _paths("select", SelectOp), _paths("indexunary", IndexUnaryOp)
BINARY |= {"div": "binary.truediv", "truediv": "binary.truediv", "rtruediv": "binary.rtruediv"}


def unknown(what: str, name: str, known: Iterable[str]) -> Slip:
    by_lower = {other.lower(): other for other in sorted(known)}
    nearest = get_close_matches(name.lower(), by_lower, 1, 0.4)
    hint = f"; did you mean {by_lower[nearest[0]]}?" if nearest else ""
    return Slip(f"unknown {what} {name}{hint}")


def find(table: dict[str, str], operator: str, what: str = "operator") -> str:
    name = SIGNS.get(operator) or RELATIONS.get(operator, operator)
    if name not in table:
        raise unknown(what, operator, table)
    return table[name]


def semiring(add: str, multiply: str) -> str | None:
    """Its path, or None if it is sound but has no name of its own."""
    add, multiply = SIGNS.get(add, add), SIGNS.get(multiply, multiply)
    if add not in MONOIDS or multiply not in BINARY:
        known = [name.replace("_", ".") for name in SEMIRINGS]
        raise unknown("semiring", f"{add}.{multiply}", known)
    multiply = BINARY[multiply].rpartition(".")[2]
    spellings = [multiply, f"is{multiply}", multiply.removeprefix("is")]  # for true they give 1
    paths = [SEMIRINGS[name] for x in spellings if (name := f"{add}_{x}") in SEMIRINGS]
    if not paths and (add not in _OF_NUMBERS or multiply == "lxnor"):
        raise Slip(f"{add}.{multiply} is no semiring: {add} does not take what {multiply} gives")
    return paths[0] if paths else None
