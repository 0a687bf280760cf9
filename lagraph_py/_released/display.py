"""How traces once named their objects."""

from collections.abc import Callable
from types import FrameType
from typing import Any

from ..display import names

Namer = Callable[[Any, bool], str | None]


def calling_frame() -> FrameType:
    """The innermost frame outside python-graphblas and `display`."""
    scope = names.Scope(names.Names())
    return scope._callers[1]


def name_of(thing: Any, frame: FrameType, is_output: bool = False) -> str | None:
    """Its own name if it was given one, else that of the variable that holds it or is about to."""
    scope = names.Scope(names.Names())
    scope._callers = scope._holders = [frame]
    return scope._held(thing) or (scope._destination(thing)[0] if is_output else None)
