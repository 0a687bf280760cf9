"""Pictures of graphs and results. Each function returns Matplotlib axes.

This needs the `plot` extra. Labels are drawn as plain text, never as mathematics.
"""

from .clusters import overview
from .drawing import graph
from .figures import save
from .heat_map import survey
from .matrix import sparsity
from .panels import steps
from .placement import MAX_LAYOUT, layout
from .speedups import benchmark
from .timings import profile, scaling

__all__ = [
    "MAX_LAYOUT",
    "benchmark",
    "graph",
    "layout",
    "overview",
    "profile",
    "save",
    "scaling",
    "sparsity",
    "steps",
    "survey",
]
