"""What a GraphBLAS object is called in the code that is using it."""

import dis
import linecache
import os
import re
import sys
from collections.abc import Iterator
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

import graphblas

from ..graph import frozen
from ..notation.tuned import interrupts

_INNER = tuple(os.path.dirname(file) + os.sep for file in (graphblas.__file__, __file__))
_INNER += (frozen.__file__, interrupts.__file__)  # these wrap methods of python-graphblas
_AUTOMATIC = re.compile(r"([vMs]_(\d+|temp))?")  # the names that python-graphblas makes up


def calling_frame() -> FrameType:
    """The innermost frame outside python-graphblas, our wrappers of it, and this folder."""
    frame = sys._getframe()
    while frame.f_back and frame.f_code.co_filename.startswith(_INNER):
        frame = frame.f_back
    return frame


def name_of(thing: Any, frame: FrameType, is_output: bool = False) -> str | None:
    """Its own name if it was given one, else that of the variable that holds it or is about to."""
    if not _AUTOMATIC.fullmatch(thing.name or ""):
        return str(thing.name)
    names = [name for name, value in _variables(frame) if value is thing and name[0] != "_"]
    if len(names) > 1:  # such as A and AT of an undirected graph: take the one that is written
        line = linecache.getline(frame.f_code.co_filename, frame.f_lineno).partition("#")[0]
        written = re.findall(r"\w+", line)
        names.sort(key=lambda name: name not in written)
    if names:
        return names[0]
    return _assigned_next(frame.f_code, frame.f_lasti) if is_output else None


def _variables(frame: FrameType) -> Iterator[tuple[str, Any]]:
    """The frame's variables, then the fields of its named tuples and graphs, then its globals."""
    own = list(frame.f_locals.items())
    yield from own
    for _, holder in own:
        if isinstance(holder, tuple) and hasattr(holder, "_fields"):
            yield from zip(holder._fields, holder, strict=True)
        elif type(holder).__module__ == "lagraph_py.graph.graph":
            yield from list(vars(holder).items())
    yield from list(frame.f_globals.items())


@lru_cache(maxsize=512)
def _assigned_next(code: CodeType, offset: int) -> str | None:
    """The variable in which the running call's result will be stored, if it is."""
    for instruction in dis.get_instructions(code):
        if instruction.offset > offset and instruction.opname not in ("COPY", "EXTENDED_ARG"):
            if not instruction.opname.startswith(
                ("STORE_FAST", "STORE_NAME", "STORE_GLOBAL", "STORE_DEREF")
            ):
                return None
            name = instruction.argval
            return str(name[0] if isinstance(name, tuple) else name)
    return None
