"""The rounds of a layout, as progress through its vertices."""

from collections.abc import Iterator

from ..resources import Advance


def counted(rounds: int, vertices: int, advance: Advance) -> Iterator[int]:
    """`range(rounds)`, which advances a bar by `vertices` in all."""
    for number in range(rounds):
        yield number
        advance(vertices * (number + 1) // rounds - vertices * number // rounds)
