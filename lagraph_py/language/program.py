"""A text of pseudocode, ready to be called, printed or typeset."""

import inspect
import linecache
import traceback
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from hashlib import sha256
from typing import Any

import numpy as np
import scipy.sparse
from graphblas import Matrix, Vector
from graphblas.exceptions import DimensionMismatch, GraphblasException, OutOfMemory

from ..errors import ArgumentError, LAGraphError, PseudocodeError
from ..graph import Graph
from ..results import EdgeMap, PairMap, VertexMap
from . import tree as t
from .blocks import parse
from .html import Html
from .latex import Latex
from .spelling import Ascii, Notation
from .translation import translate
from .values import List, Misuse, argument_casts, copy, described, is_object, stored, widened


class Program:
    """What `pseudocode` returns. Calling it calls the text's last function."""

    def __init__(self, source: str, helpers: Mapping[str, Callable[..., Any]]) -> None:
        self.source, self.helpers = source, dict(helpers)
        self.lines = parse(source)
        self._translation = translate(self.lines, helpers)
        headers = [line.statement for line in self.lines]
        self.names = [header.name for header in headers if isinstance(header, t.Function)]
        self.name = self.__name__ = self.names[-1]
        self._file = f"<pseudocode {sha256(self.python.encode()).hexdigest()[:12]}>"
        self._module = {self._translation.names[name]: f for name, f in helpers.items()}
        exec(compile(self.python, self._file, "exec"), self._module)
        # So that traces, debuggers and profilers can show the lines.
        linecache.cache[self._file] = 0, None, self.python.splitlines(True), self._file

    @property
    def python(self) -> str:
        """A module that defines each function under its name, in python-graphblas."""
        return self._translation.python

    @property
    def arithmetic(self) -> set[int]:
        """The ids of the nodes in `lines` that are printed with plain signs, as n - 1 is."""
        return self._translation.arithmetic

    @cached_property
    def text(self) -> str:
        """The text in the paper's signs."""
        return Notation(self.arithmetic).text(self.lines)

    @cached_property
    def ascii(self) -> str:
        """The text in the signs of a keyboard. Names and comments stay as they are."""
        return Ascii().text(self.lines)

    @cached_property
    def latex(self) -> str:
        """An `algorithmic` block, which needs the packages amsmath, amssymb and algpseudocode."""
        return Latex(self.arithmetic).text(self.lines)

    def _repr_html_(self) -> str:
        return Html(self.arithmetic).text(self.lines)

    def __str__(self) -> str:
        return self.text

    __repr__ = __str__

    def __reduce__(self) -> tuple[Any, ...]:
        used = {node.text for x in self.lines for node in t.walk(x) if isinstance(node, t.Name)}
        called = used.difference(self.names)  # a notebook offers every function that it has
        helpers = {name: helper for name, helper in self.helpers.items() if name in called}
        return partial(self._restored, self.name), (self.source, helpers)

    @classmethod
    def _restored(cls, name: str, source: str, helpers: Mapping[str, Any]) -> "Program":
        return cls(source, helpers)[name]

    def __getitem__(self, name: str) -> "Program":
        """The same text, but calling it calls the function of that name."""
        if name not in self.names:
            raise ArgumentError(f"the text has no function {name}, only {', '.join(self.names)}")
        other = object.__new__(type(self))
        vars(other).update(vars(self), name=name, __name__=name)
        return other

    @property
    def _function(self) -> Callable[..., Any]:
        return self._module[self._translation.names[self.name]]

    @property
    def __signature__(self) -> inspect.Signature:
        return inspect.signature(self._function)

    def __call__(self, /, *arguments: Any, **named: Any) -> Any:
        try:
            given = self.__signature__.bind(*arguments, **named).arguments
        except TypeError as error:
            line = next(x for x in self.lines if getattr(x.statement, "name", "") == self.name)
            raise PseudocodeError(line.number, line.source, f"{self.name}: {error}") from None
        parameters = self.__signature__.parameters
        given = {
            name: _argument(name, value)
            for name, value in given.items()
            if not (value is None and is_object(parameters[name].default))  # None stands for ∅
        }
        held = [x for value in given.values() for x in (value if type(value) is List else [value])]
        token = argument_casts.set({id(x): {} for x in held})
        try:
            return _result(self._function(**given))
        except Exception as error:
            raise self._explained(error) from (error if self._is_a_helpers(error) else None)
        finally:
            argument_casts.reset(token)

    def _is_a_helpers(self, error: Exception) -> bool:
        """Whether the function that the program called on the way to the error is a user's."""
        modules = [f.f_globals for f, _ in traceback.walk_tb(error.__traceback__)][::-1]
        inner = next((at for at, module in enumerate(modules) if module is self._module), 0)
        called = modules[inner - 1].get("__name__", "") if inner else "graphblas."
        return not called.startswith(("graphblas.", f"{__package__}."))

    def _explained(self, error: Exception) -> Exception:
        """The error in the text's own line and names."""
        frames = traceback.walk_tb(error.__traceback__)
        ours = [(frame, number) for frame, number in frames if frame.f_globals is self._module]
        if not ours:
            return error
        frame, number = ours[-1]
        line, names = self._translation.origins[number - 1], self._translation.names
        if isinstance(error, LAGraphError) and not isinstance(error, Misuse):
            error.add_note(f"in line {line.number} of the pseudocode: {line.source.strip()}")
            return error.with_traceback(None)
        used = dict.fromkeys(node.text for node in t.walk(line) if isinstance(node, t.Name))
        values = {name: frame.f_locals.get(names[name]) for name in used}
        facts = [f"{name} is {described(x)}" for name, x in values.items() if x is not None]
        if self._is_a_helpers(error):
            cause = f"a helper raised {type(error).__name__}: {error}"
        elif isinstance(error, UnboundLocalError):
            unset = [name for name in used if f"'{names[name]}'" in str(error)]
            cause = f"{', '.join(unset)} has no value yet"
        else:
            cause = _cause(error)
        return PseudocodeError(
            line.number, line.source, cause + f" ({', '.join(facts)})" * bool(facts)
        )


def _cause(error: Exception) -> str:
    if isinstance(error, Misuse | ZeroDivisionError | OverflowError | IndexError):
        return str(error)
    signs = ("Mask object", "Vector mask", "pointer to same type")  # a vector masks a matrix
    is_of_a_mask = any(words in str(error) for words in signs)
    if isinstance(error, DimensionMismatch) or is_of_a_mask:
        return "the shapes do not fit"
    if isinstance(error, RecursionError):
        return "the function calls itself too deeply"
    if isinstance(error, MemoryError | OutOfMemory):
        return "there is not enough memory"
    if "__bool__" in str(error) or "truth value" in str(error):
        return "a condition needs a number, not a vector, a matrix or a list; try nvals"
    if isinstance(error, GraphblasException):
        return f"GraphBLAS refuses these values: {type(error).__name__}"
    return "this line cannot take values of these kinds"


def _argument(name: str, x: Any) -> Any:
    """A graph or a result as its GraphBLAS object, and an array as a list, vector or matrix."""
    if isinstance(x, Graph):
        return x.A
    if isinstance(x, VertexMap):
        return x.vector
    if isinstance(x, EdgeMap | PairMap):
        return x.matrix
    if scipy.sparse.issparse(x):
        rows = x.tocsr(copy=True)
        rows.sum_duplicates()
        return Matrix.from_csr(rows.indptr, rows.indices, rows.data, ncols=rows.shape[1])
    if isinstance(x, list | tuple | range):
        if not all(isinstance(part, int | float | np.number | np.bool_) for part in x):
            parts = List()  # unlike a plain list, it does not take 2 ⊗ W for a repetition
            parts.extend(_argument(name, part) for part in x)
            return parts
        return np.array(x, None if len(x) else np.int64)
    if isinstance(x, np.ndarray) and x.dtype.kind in "biuf" and 0 < x.ndim <= 2:
        if x.ndim == 2:
            return _argument(name, scipy.sparse.csr_array(x))
        return Vector.from_dense(x) if x.dtype.kind == "f" and len(x) else widened(x)
    if isinstance(x, str):
        raise ArgumentError(
            f"the argument {name} is the text {x!r}, but pseudocode takes a vertex by its index, "
            "which is its position in G.labels"
        )
    return stored(x) if is_object(x) else copy(x)


def _result(x: Any) -> Any:
    if isinstance(x, tuple):
        return tuple(map(_result, x))
    return [_result(part) for part in x] if isinstance(x, List) else x


def pseudocode(text: "str | Program", /, **helpers: Callable[..., Any]) -> Program:
    """Translate a text in the LAGraph notation, in either spelling, to a function that runs.

    The result calls the text's last function, for which a Graph stands for its matrix `A`. It has
    the translation as `.python`, and the text as `.text`, `.ascii` and `.latex`. `helpers` are
    Python functions that the text may call. A fault in the text raises `PseudocodeError`.

    >>> import lagraph_py as lg
    >>> triangles = pseudocode('''
    ...     function Sandia(A)
    ...         L = tril(A, -1)
    ...         C<s(L)> = L plus.pair L
    ...         return [+_ij C(i, j)]
    ... ''')
    >>> triangles(lg.Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))
    1
    """
    if isinstance(text, Program):
        return pseudocode(text.source, **text.helpers | helpers)[text.name]
    if not isinstance(text, str):
        raise ArgumentError(f"pseudocode takes a text, not {type(text).__name__}")
    for name, helper in helpers.items():
        if not callable(helper):
            raise ArgumentError(f"the helper {name} is no function; pass values as arguments")
    return Program(text, helpers)
