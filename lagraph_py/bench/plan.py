"""What a benchmark measures on each graph: its arguments, checked."""

import importlib.util
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import ArgumentError, import_extra
from .cases import CASES, Case, own_case
from .peers import LIBRARIES, OURS

DEFAULT_METHODS = ("auto", "graphblas")


@dataclass
class Plan:
    cases: list[Case]
    methods: list[str]
    libraries: list[str]
    peers_are_named: bool  # if so, they take part however large the graph is
    contenders: Mapping[str, Callable[..., Any]]
    threads: list[int]
    repeats: int
    time_limit: float
    memory_limit: float

    def sides(self, edges: int) -> Iterator[tuple[str, list[tuple[Case, str]]]]:
        """Each library and contender that takes part, with its cases and methods."""
        for library in self.libraries:
            fits = self.peers_are_named or edges <= LIBRARIES[library].max_edges
            if fits and (tasks := list(self._tasks(library))):
                yield library, tasks
        for name in self.contenders:
            yield name, [(case, "") for case in self.cases]

    def _tasks(self, library: str) -> Iterator[tuple[Case, str]]:
        for case in self.cases:
            if case.name not in CASES:
                continue
            if library == OURS:
                for method in ("auto", *case.methods):
                    if method in self.methods or "all" in self.methods:
                        yield case, method
            elif library in case.peers or LIBRARIES[library].may_have(case.name):
                yield case, ""


def listed(given: Any, *single: type) -> list[Any]:
    """One name, or one value of these types, stands for a list of it."""
    if given is None:
        return []
    is_one = isinstance(given, (str, *single)) or not isinstance(given, Iterable)
    return [given] if is_one else list(given)


def chosen_cases(names: list[str], check: Callable[..., Any] | None, contended: bool) -> list[Case]:
    if check is not None:
        if not callable(check) or not contended:
            raise ArgumentError("check must be a function, and needs contenders to check")
        if ours := [name for name in names if name in CASES]:
            raise ArgumentError(f"{ours[0]} has its own check; give your problem another name")
        return [own_case(name, check) for name in dict.fromkeys(names or ["own"])]
    if contended and not names:
        raise ArgumentError("name the algorithm that the contenders compute, or give a check")
    cases = [CASES[name] for name in _among(names, CASES, "algorithm")]
    return cases or [case for case in CASES.values() if case.default]


def chosen_methods(names: list[str], cases: list[Case]) -> list[str]:
    own = (method for case in cases for method in case.methods)
    return _among(names, dict.fromkeys([*DEFAULT_METHODS, "all", *own]), "method")


def chosen_libraries(peers: list[str] | None) -> list[str]:
    def installed(name: str) -> bool:
        module = LIBRARIES[name].module.rstrip("_")
        return name == OURS or importlib.util.find_spec(module) is not None

    if peers is None:
        return list(filter(installed, LIBRARIES))
    for name in _among(peers, LIBRARIES, "peer"):
        if not installed(name):
            import_extra(LIBRARIES[name].module.rstrip("_"), "bench")
    return list(dict.fromkeys([OURS, *peers]))


def check_contenders(contenders: Any) -> None:
    if not isinstance(contenders, Mapping):
        raise ArgumentError('contenders maps names to functions, as in {"mine": f}')
    for name, function in contenders.items():
        if not isinstance(name, str) or not name or name in LIBRARIES:
            raise ArgumentError(f"a contender needs a name that no library has, not {name!r}")
        if not callable(function):
            raise ArgumentError(f"the contender {name} is no function; for a text, use pseudocode")


def _among(names: Sequence[str], choices: Collection[str], kind: str) -> list[str]:
    for name in names:
        if name not in choices:
            raise ArgumentError(f"unknown {kind} {name!r}; choose from {', '.join(choices)}")
    return list(dict.fromkeys(names))
