"""The benchmark's cases, in a module for each family.

A module here lists its cases as `CASES`, beside their references and checks, and is found by
itself. A library's module in `peers/` has a function of the case's name for each that it can run.
"""

from importlib import import_module
from pkgutil import iter_modules

from .case import Case, on, own_case
from .paths import traversed_edges

__all__ = ["CASES", "Case", "on", "own_case", "traversed_edges"]

# The order of a report. Other families follow, by name.
_FIRST = ("paths", "walks", "decompositions", "betweenness", "triangles", "communities")


def _gather() -> dict[str, Case]:
    cases: dict[str, Case] = {}
    for family in dict.fromkeys([*_FIRST, *(module.name for module in iter_modules(__path__))]):
        for case in getattr(import_module(f"{__name__}.{family}"), "CASES", ()):
            if cases.setdefault(case.name, case) is not case:
                raise RuntimeError(f"two cases of the benchmark are named {case.name}")
    return dict(sorted(cases.items(), key=lambda item: not item[1].default))


CASES = _gather()
