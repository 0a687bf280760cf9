"""Our side of the benchmark, as a function `(problem, method)` of each case's name."""

from ..bench.cases import CASES

globals().update({name.replace("-", "_"): case.trial for name, case in CASES.items()})
