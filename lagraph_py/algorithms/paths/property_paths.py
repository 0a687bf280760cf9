"""From the text of a SPARQL property path to an automaton without empty moves.

Each mention of an edge type is a *position*, as in Glushkov's construction. Positions that have the
same future share a state, so `(a|b|c)*` has only one. Nothing here recurses.
"""

import re
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ...errors import ArgumentError

MOST_TYPES = 256  # mentions in one query; the automaton has at most one state more
LONGEST = 100_000  # characters

_GRAMMAR = r"""
?either: sequence ("|" sequence)*
?sequence: step ("/" step)*
?step: repeated | "^" repeated -> inverse
?repeated: atom | atom REPEAT
?atom: (BARE | QUOTED | IRI) -> name | "(" either ")"

REPEAT: "*" | "+" | "?"
BARE: /[^\s\/|*+?^()<>"'!{}]+/
QUOTED: /"(\\.|[^"\\])*"/s | /'(\\.|[^'\\])*'/s
IRI: /<[^<>]*>/
%ignore /\s+/
"""


class Step(NamedTuple):
    """An edge to follow."""

    name: str  # of its type, without quotes or angle brackets
    backward: bool


class Automaton(NamedTuple):
    """State 0 is the start."""

    steps: list[Step]  # distinct
    moves: np.ndarray  # moves[p, a, q]: whether steps[a] leads from state p to state q
    final: np.ndarray  # a Boolean for each state


class _Part(NamedTuple):
    """A part of a query. The arrays hold Booleans, by position."""

    steps: list[Step]
    first: np.ndarray
    last: np.ndarray
    follows: np.ndarray  # follows[i, j]: whether j may come right after i
    optional: bool  # whether a path without edges matches


class _Builder:
    """The parser calls these as it completes each rule of the grammar."""

    def name(self, tokens: list[Any]) -> _Part:
        text = str(tokens[0]) if tokens[0].type == "BARE" else tokens[0][1:-1]
        if tokens[0].type == "QUOTED":
            text = re.sub(r"""\\([\\"'])""", r"\1", text)
        only = np.ones(1, bool)
        return _Part([Step(text, False)], only, only, np.zeros((1, 1), bool), False)

    def inverse(self, parts: list[_Part]) -> _Part:
        steps, first, last, follows, optional = parts[0]
        turned = [Step(name, not backward) for name, backward in steps]
        return _Part(turned, last, first, follows.T, optional)

    def repeated(self, children: list[Any]) -> _Part:
        part, sign = children
        follows = part.follows if sign == "?" else part.follows | np.outer(part.last, part.first)
        return part._replace(follows=follows, optional=part.optional or sign != "+")

    def either(self, parts: list[_Part]) -> _Part:
        whole = parts[0]
        for part in parts[1:]:
            whole = _beside(whole, part)
        return whole

    def sequence(self, parts: list[_Part]) -> _Part:
        whole = parts[0]
        for part in parts[1:]:
            both, split = _beside(whole, part), len(whole.steps)
            both.follows[:split, split:] = np.outer(whole.last, part.first)
            both.first[split:] &= whole.optional
            both.last[:split] &= part.optional
            whole = both._replace(optional=whole.optional and part.optional)
        return whole


def _beside(left: _Part, right: _Part) -> _Part:
    """`left | right`, in new arrays."""
    steps, split = left.steps + right.steps, len(left.steps)
    if len(steps) > MOST_TYPES:
        raise ArgumentError(f"the query passes the limit of {MOST_TYPES} mentions of edge types")
    follows = np.zeros((len(steps), len(steps)), bool)
    follows[:split, :split], follows[split:, split:] = left.follows, right.follows
    first, last = np.append(left.first, right.first), np.append(left.last, right.last)
    return _Part(steps, first, last, follows, left.optional or right.optional)


@cache
def _parser() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, start="either", parser="lalr", transformer=_Builder())


def _parse(query: str) -> _Part:
    from lark import UnexpectedInput, UnexpectedToken

    if not isinstance(query, str):
        raise ArgumentError(f"the query must be text, such as 'knows+/likes', not {query!r:.60}")
    if len(query) > LONGEST:
        raise ArgumentError(f"the query passes the limit of {LONGEST:,} characters")
    try:
        return _parser().parse(query)
    except UnexpectedInput as error:
        at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        place = len(query) if at_end else error.pos_in_stream or 0
        shown = "…" * (place > 40) + query[max(place - 40, 0) : place + 20]
        shown += "…" * (place + 20 < len(query))
        raise ArgumentError(f"cannot read the query {shown!r}: {_fault(query, place)}") from None


def _fault(query: str, place: int) -> str:
    """Why the parser stopped at that place."""
    before, found = query[:place].rstrip()[-1:], query[place : place + 1]
    needs_type = before in ("", *"/|^(")
    if not found:
        return "it ends where an edge type should come" if needs_type else "a '(' is not closed"
    if found in "!{}":
        cause = "is not supported; the operators are / | * + ? ^ ( )"
    elif needs_type:
        cause = "is not closed" if found in "\"'<" else "stands where an edge type should"
    elif found == ")":
        cause = "closes nothing"
    elif found in "*+?":
        cause = "follows another of * + ?; put the first in brackets, as in (a+)?"
    else:
        cause = "needs / or | before it; put a type that has spaces or signs in quotes"
    return f"{found!r} at character {place + 1} {cause}"


def automaton(query: str) -> Automaton:
    """The automaton that accepts the paths which match the query."""
    whole = _parse(query)
    # For the start and each position: the positions that may come next, and whether it may end.
    futures = np.column_stack(
        [np.vstack([whole.first, whole.follows]), np.append(whole.optional, whole.last)]
    )
    numbers: dict[bytes, int] = {}
    state = np.array([numbers.setdefault(future.tobytes(), len(numbers)) for future in futures])
    steps = list(dict.fromkeys(whole.steps))
    step = np.array([steps.index(mention) for mention in whole.steps])
    moves = np.zeros((len(numbers), len(steps), len(numbers)), bool)
    before, position = np.nonzero(futures[:, :-1])
    moves[state[before], step[position], state[position + 1]] = True
    final = np.zeros(len(numbers), bool)
    final[state] = futures[:, -1]
    return Automaton(steps, moves, final)
