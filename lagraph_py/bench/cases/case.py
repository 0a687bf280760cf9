"""What a case is, and how our function or a contender becomes a trial of it."""

import inspect
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from ...algorithms import catalog
from ...errors import ArgumentError
from ...graph import Graph
from ..peers import Trial
from ..problem import Problem
from ..verification import MISFITS, Check, Quality, WrongAnswer, require
from .forms import Call, finished, per_vertex

# Later runs keep the transpose and the degrees, but these are part of an algorithm's own work.
_REBUILT = ("dodgr", "dodgr_csr", "light_edges")


def on(*names: str) -> Callable[[Problem], tuple[Any, ...]]:
    """A case's inputs, as attributes of the Problem: `on("undirected", "k")`."""
    return lambda problem: tuple(getattr(problem, name) for name in names)


@dataclass(frozen=True)
class _Unreadable:
    """Stands for a result that is no answer, and carries the reason to the check."""

    reason: str


def _misfit(answer: Any, error: Exception) -> str:
    return f"an answer of type {type(answer).__name__} does not fit this case: {error}"


def _guarded(check: Check, problem: Problem, answer: Any) -> Quality:
    if isinstance(answer, _Unreadable):
        raise WrongAnswer(answer.reason)
    try:
        with np.errstate(all="ignore"):
            return check(problem, answer)
    except MISFITS as error:
        raise WrongAnswer(_misfit(answer, error)) from error


@dataclass(frozen=True, eq=False)
class Case:
    """One problem that is timed: its inputs, our function, and the check of an answer."""

    name: str
    check: Check
    function: str | None = None  # our algorithm, by its name in the registry
    per: str = "run"  # or "source", or "round": the answer then starts with the number of rounds
    default: bool = False
    variants: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # options, by a name
    _: KW_ONLY
    inputs: Callable[[Problem], tuple[Any, ...]] = field(default=on("graph"))  # a Graph first
    options: Mapping[str, Any] = field(default_factory=dict)
    # One run makes a call for each of these, with it as the last arguments.
    each: Callable[[Problem], Iterable[tuple[Any, ...]]] | None = None
    form: Callable[[Any, Call], Any] = per_vertex  # turns a call's result into what is checked
    join: Callable[[list[Any]], Any] = np.array  # makes one answer of those of `each`
    # For a result that is too large to keep: a run only calls this on each of its parts.
    streamed: Callable[[Any], Any] | None = None
    ran: Callable[[Graph, str], str] | None = None  # our method, if the result does not say
    build: Callable[[Problem], Trial] | None = None  # our side, if it is no declared algorithm
    peers: Mapping[str, Callable[[Problem], Trial | None]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        object.__setattr__(self, "check", partial(_guarded, self.check))

    @property
    def methods(self) -> tuple[str, ...]:
        """Ours, besides auto."""
        row = catalog.DECLARED.get(self.function or "")
        return (*row.methods, *self.variants) if row else ()

    def trial(self, problem: Problem, method: str = "auto") -> Trial | None:
        """Our side, or None if we have none. Its first run is on a Graph with nothing cached."""
        if self.function is None:
            return self.build(problem) if self.build else None
        chosen = self.variants.get(method, {"method": method})
        function = catalog.DECLARED[self.function].call
        trial, G = self._trial(problem, function, {**self.options, **chosen})
        ran = self.ran
        return replace(trial, ran=(lambda _: ran(G, method)) if ran else _method_of)

    def contender_trial(self, problem: Problem, function: Callable[..., Any]) -> Trial:
        """The same calls of a user's function, which gets only the options that it names."""
        if self.build:
            raise ArgumentError(f"the case {self.name} takes no contender")
        try:
            named = set(inspect.signature(function).parameters)
        except ValueError:  # a built-in function may have no signature
            named = set()
        options = {name: value for name, value in self.options.items() if name in named}
        return self._trial(problem, function, options)[0]

    def _trial(
        self, problem: Problem, function: Callable[..., Any], options: Mapping[str, Any]
    ) -> tuple[Trial, Graph]:
        inputs = self.inputs(problem)
        endings = self.each(problem) if self.each else [()]
        calls = [Call(problem, function, (*inputs, *ending), options) for ending in endings]

        def timed(call: Call) -> Any:
            result = call()
            if self.streamed and isinstance(result, Iterator):
                return deque(map(self.streamed, result), 0)
            return finished(result)

        G = inputs[0]
        G.clear_cache()
        trial = Trial(
            lambda: [timed(call) for call in calls],
            partial(self._answer, calls),
            lambda: G.clear_cache(*_REBUILT),
        )
        return trial, G

    def _answer(self, calls: list[Call], results: list[Any]) -> Any:
        try:
            if self.streamed:
                results = [call() for call in calls]
            answers = list(map(self.form, results, calls))
            return self.join(answers) if self.each else answers[0]
        except WrongAnswer as fault:
            return _Unreadable(str(fault))
        except MISFITS as error:
            return _Unreadable(_misfit(results[0], error))


def _method_of(results: list[Any]) -> str:
    first = results[0][0] if isinstance(results[0], tuple) else results[0]
    return getattr(first, "method", None) or ""


def own_case(name: str, check: Callable[[Graph, Any], Any]) -> Case:
    """A case for a problem that has none of ours.

    A contender is called as `f(G)`, on the graph with its own weights and direction and without
    loops. `check(G, result)` rejects what it returned by returning False, or by raising.
    """
    if not callable(check):
        raise ArgumentError(f"the check of {name} must be a function, not {type(check).__name__}")

    def verify(problem: Problem, answer: Any) -> None:
        try:
            verdict = check(problem.given, answer)
            accepted = verdict is None or bool(np.all(finished(verdict)))
        except WrongAnswer:
            raise
        except Exception as error:
            raise WrongAnswer(f"the check raised {error!r}") from error
        require(accepted, "the check returned False")

    return Case(name, verify, inputs=on("given"), form=lambda result, call: result)
