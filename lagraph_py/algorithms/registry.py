"""The one place where an algorithm is declared: a decorator on its public function.

The command line, the manual's table, the tests of the shared rules and the benchmark's list of
methods all read these declarations, by way of `catalog`.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, ParamSpec, Protocol, TypeVar, cast

from ..resources import allocating
from .checks import check_call

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Given = TypeVar("Given", covariant=True)

DECLARED: dict[str, "Algorithm"] = {}
TUNED = ("graphblas", "compiled", "scipy", "stored")  # any other method is a paper's literal form


class Declared(Protocol[Arguments, Given]):
    """A public function. `columns` names those of a result that cannot carry the names itself."""

    __name__: str
    columns: tuple[str, ...]

    def __call__(self, *arguments: Arguments.args, **keywords: Arguments.kwargs) -> Given: ...


@dataclass(frozen=True)
class Algorithm:
    """A public function, and what the rest of the package needs to know about it."""

    call: Callable[..., Any]
    about: str  # what it gives, in a few words
    cost: str  # for n vertices, m edges, and k sources or clusters
    methods: tuple[str, ...]  # besides "auto"
    options: Mapping[str, str] = field(default_factory=dict)  # help on parameters of its own
    columns: tuple[str, ...] = ()  # of a tuple, an array, a dict, or a Counter's keys
    parts: Mapping[str, type] = field(default_factory=dict)  # attributes of the result, for --only

    @property
    def function(self) -> str:
        return self.call.__name__

    @property
    def command(self) -> str:
        return self.function.replace("_", "-")

    @property
    def family(self) -> str:
        """The folder of `algorithms/` that it is in; empty if it is declared elsewhere."""
        inner = self.call.__module__.removeprefix(f"{__package__}.")
        return "" if inner == self.call.__module__ else inner.partition(".")[0]

    @property
    def literal(self) -> tuple[str, ...]:
        """The methods that follow a paper line for line."""
        return tuple(method for method in self.methods if method not in TUNED)

    @property
    def parameters(self) -> Mapping[str, inspect.Parameter]:
        return inspect.signature(self.call).parameters

    @property
    def result(self) -> Any:
        """The type that it returns."""
        return inspect.signature(self.call).return_annotation


def algorithm(
    about: str,
    *,
    cost: str,
    methods: tuple[str, ...] = ("graphblas",),
    options: Mapping[str, str] | None = None,
    columns: tuple[str, ...] = (),
    parts: Mapping[str, type] | None = None,
) -> Callable[[Callable[Arguments, Result]], Declared[Arguments, Result]]:
    """Declare a public function. Each call is checked for a Graph `G` and a known `method`."""

    def declare(function: Callable[Arguments, Result]) -> Declared[Arguments, Result]:
        @wraps(function)
        def checked(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
            if arguments or "G" in keywords:
                G: Any = arguments[0] if arguments else keywords["G"]
                method: Any = keywords.get("method", "auto")
                check_call(G, method, *methods)
            try:
                return function(*arguments, **keywords)
            except Exception:
                with allocating(function.__name__):  # entered only now, to keep small calls quick
                    raise

        row = Algorithm(checked, about, cost, methods, options or {}, columns, parts or {})
        DECLARED[row.function] = row
        declared = cast(Declared[Arguments, Result], checked)
        declared.columns = columns
        return declared

    return declare
