"""What a GraphBLAS object is called in the code that is using it."""

import dis
import linecache
import os
import re
import sys
import weakref
from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from types import CodeType, FrameType
from typing import Any

import graphblas
import numpy as np
from graphblas import Matrix, Scalar, Vector

from .. import language
from ..graph import frozen
from ..language.parsing import Slip, parse_line
from ..notation.tuned import arrays, interrupts

_GRAPHBLAS, _LANGUAGE, _DISPLAY = (
    os.path.dirname(file) + os.sep for file in (graphblas.__file__, language.__file__, __file__)
)
_WRAPPED = _GRAPHBLAS, _DISPLAY, frozen.__file__, interrupts.__file__  # the last two wrap methods
_HELPERS = _LANGUAGE, arrays.__file__  # whose variables say less than those of their callers
_AUTOMATIC = re.compile(r"([vMs]_(\d+|temp))?")  # the names that python-graphblas makes up
_EXPORTS = "_export", "_unpack"  # after v or M, the names of the copies that it takes apart
_STORES = "STORE_FAST", "STORE_NAME", "STORE_GLOBAL", "STORE_DEREF"
_LONGEST_LIST = 1000  # that is searched for an object
_RETURNED = "return"  # in place of a variable's name


def underlying(thing: Any) -> Any:
    """The object of which this is a view: a transpose, or a vector that stands for a matrix."""
    thing = getattr(thing, "_matrix", thing)
    while isinstance(thing, Matrix | Vector) and thing._parent is not None:
        thing = thing._parent
    return thing


def stack(frame: FrameType | None) -> Iterator[FrameType]:
    while frame:
        yield frame
        frame = frame.f_back


class Names:
    """What one trace has called each object that still exists."""

    def __init__(self) -> None:
        self.used: set[str] = set()
        self.of_places: dict[tuple[Any, ...], str] = {}  # for what the code does not name
        self._known: dict[int, tuple[weakref.ref[Any], str]] = {}

    def recall(self, thing: Any) -> str | None:
        reference, name = self._known.get(id(thing), (None, None))
        return name if reference and reference() is thing else None

    def remember(self, thing: Any, name: str) -> str:
        known, key = self._known, id(thing)
        known[key] = weakref.ref(thing, lambda _: known.pop(key, None)), name
        self.used.add(name)
        return name


class Scope:
    """Names the objects of one call."""

    def __init__(self, names: Names) -> None:
        self.names = names
        frames = list(stack(sys._getframe(1)))
        self._callers = [f for f in frames if not f.f_code.co_filename.startswith(_WRAPPED)]
        self.caller = self._callers[0]
        inner = [frame.f_code for frame in frames[: frames.index(self.caller)]]
        self._inner = [code for code in inner if code.co_filename.startswith(_GRAPHBLAS)]
        self._holders = [f for f in self._callers if not f.f_code.co_filename.startswith(_HELPERS)]
        self._taken: dict[str, Any] = {}
        self.is_aside = False  # whether the output is only a means of python-graphblas or a helper

    def operand(self, thing: Any) -> str:
        name = self._held(thing) or self._temporary(thing, "operand")
        while self._taken.setdefault(name, thing) is not thing:
            name += "'"
        return self.names.remember(thing, name)

    def output(self, thing: Any, stem: str) -> tuple[str, bool]:
        """Its name, and whether it is a new object that takes that name from an older one.

        If the code gives it no name, it goes by the function that returns it, or else by `stem`.
        """
        if self._held(thing):
            return self.operand(thing), False
        name, giver = self._destination(thing)
        is_a_helpers = self.caller.f_code.co_filename.startswith(_LANGUAGE)
        self.is_aside = name is None and (is_a_helpers or self._is_internal(thing))
        name = name or self._temporary(thing, giver or stem)
        is_reused = name in self.names.used or name in self.caller.f_locals
        return self.names.remember(thing, name), is_reused

    def indices(self, array: np.ndarray) -> str:
        """The variable that has these indices, or else I or J."""
        frame = self._holders[0]
        variables = {**frame.f_globals, **frame.f_locals}
        for name in [*_words(frame), *frame.f_locals]:
            if name[0] != "_" and _lists(variables.get(name), array):
                return _spelled(name, frame)
        letters = (letter + "'" * primes for primes in count() for letter in "IJ")
        free = (name for name in letters if name not in variables)
        return next(name for name in free if self._taken.setdefault(name, array) is array)

    def _held(self, thing: Any) -> str | None:
        """Its own name if it was given one, else that of a variable, else what it was called."""
        own = thing.name or ""
        if not (_AUTOMATIC.fullmatch(own) or self._is_internal(thing)):
            return _spelled(own)
        for frame in self._holders:
            names = [name for name, value in _variables(frame) if value is thing and name[0] != "_"]
            if names:  # of A and AT of an undirected graph, take the one that is written
                written = _words(frame)
                return _spelled(min(names, key=lambda name: name not in written), frame)
            if known := self.names.recall(thing):
                return known
        return None

    def _is_internal(self, thing: Any) -> bool:
        """Whether a method of python-graphblas made it for its own use, as `isequal` does."""
        constants = [x for code in self._inner for x in code.co_consts if isinstance(x, str)]
        return bool(thing.name) and (thing.name in constants or thing.name[1:] in _EXPORTS)

    def _destination(self, thing: Any) -> tuple[str | None, str | None]:
        """The variable that is about to hold a new object, and the function that returns it."""
        is_operand = any(code.co_name == "_get_value" for code in self._inner)  # computed on demand
        if (is_operand or self._is_internal(thing)) and not isinstance(thing, Scalar):
            return None, None
        giver = None
        for frame in self._callers:
            if frame.f_code.co_filename == arrays.__file__:  # it returns the matrix that it makes
                continue
            name = _assigned_next(frame.f_code, frame.f_lasti)
            if name != _RETURNED:
                is_named = name and name[0] != "_" and frame in self._holders
                return _spelled(name, frame) if name and is_named else None, giver
            if frame in self._holders and frame.f_code.co_name.isidentifier():
                giver = frame.f_code.co_name.strip("_")
        return None, giver

    def _temporary(self, thing: Any, stem: str) -> str:
        """A name for what the code does not name. Each place in the code keeps its own."""
        if isinstance(thing, Scalar):
            return "number"  # which is shown by its value wherever it is read
        stem = _legal(stem[:1].upper() + stem[1:] if isinstance(thing, Matrix) else stem)
        nearest = self._callers[: self._callers.index(self._holders[0]) + 2]
        place = stem, *self._inner, *((frame.f_code, frame.f_lasti) for frame in nearest)
        if place not in self.names.of_places:
            taken = self.names.used | {*self._holders[0].f_locals}
            names = (f"{stem}{number}" if number > 1 else stem for number in count(1))
            self.names.of_places[place] = next(name for name in names if name not in taken)
        return self.names.of_places[place]


def _variables(frame: FrameType) -> Iterator[tuple[str, Any]]:
    """The frame's variables, then the fields and the items that they hold, then its globals."""
    own = list(frame.f_locals.items())
    yield from own
    for name, holder in own:
        if isinstance(holder, tuple) and hasattr(holder, "_fields"):
            yield from zip(holder._fields, holder, strict=True)
        elif isinstance(holder, list | tuple) and len(holder) <= _LONGEST_LIST:
            items = [(at, x) for at, x in enumerate(holder) if isinstance(x, Matrix | Vector)]
            yield from ((f"{name}[{at}]", x) for at, x in items)
        elif type(holder).__module__.startswith("lagraph_py."):
            yield from list(getattr(holder, "__dict__", {}).items())
    yield from list(frame.f_globals.items())


def _words(frame: FrameType) -> list[str]:
    line = linecache.getline(frame.f_code.co_filename, frame.f_lineno).partition("#")[0]
    return re.findall(r"\w+", line)


def _lists(value: Any, indices: np.ndarray) -> bool:
    """Whether a value is that list of indices."""
    if type(value) is list:
        is_alike = len(value) == len(indices) and isinstance(value[0], int | np.integer)
        return is_alike and np.array_equal(value, indices)
    owner = value
    while isinstance(owner, np.ndarray) and owner.base is not None:
        owner = owner.base
    # An array that was handed to GraphBLAS no longer owns its memory, which may have been freed.
    is_readable = isinstance(owner, np.ndarray) and owner.flags.owndata
    return is_readable and value.dtype.kind in "iu" and np.array_equal(value, indices)


def _spelled(name: str, frame: FrameType | None = None) -> str:
    if frame and frame.f_code.co_filename.startswith("<pseudocode"):
        name = name.rstrip("_").replace("_prime", "'")  # as the text has it
    return _legal(name[:80])


@lru_cache(maxsize=512)
def _legal(name: str) -> str:
    """The name, or the nearest one that the language reads as a name."""
    plain = re.sub(r"\W+", "_", name).strip("_")
    for candidate in (name, plain, f"{plain}'", f"x{plain}"):
        try:
            if re.fullmatch(r"\w+'*(\[\d+])?", candidate) and parse_line(f"{candidate} = 0"):
                return candidate
        except Slip:
            continue
    return "unnamed"


@lru_cache(maxsize=512)
def _assigned_next(code: CodeType, offset: int) -> str | None:
    """The variable in which the running call's result will be stored, if it is; or `_RETURNED`."""
    skipped = {"COPY", "EXTENDED_ARG"}
    instructions = list(dis.get_instructions(code))
    running = [instruction for instruction in instructions if instruction.offset <= offset][-1]
    if running.argval == "get":  # a reduction runs when its .get(0) is looked up
        skipped |= {"LOAD_CONST", "PRECALL", "CALL"}
    elif running.opname == "PRECALL":
        skipped |= {"CALL"}
    for instruction in instructions:
        if instruction.offset <= offset or instruction.opname in skipped:
            continue
        if instruction.opname == "JUMP_FORWARD":  # past the other side of `x if c else y`
            offset = instruction.argval - 1
        elif instruction.opname.startswith(_STORES):
            name = instruction.argval
            return str(name[0] if isinstance(name, tuple) else name)
        else:
            return _RETURNED if instruction.opname == "RETURN_VALUE" else None
    return None
