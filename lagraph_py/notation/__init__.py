"""The papers' algorithms, one statement per line of pseudocode: GraphBLAS objects in and out.

The comment beside each statement is that line in the LAGraph notation, corrected where the source
slips. Functions do not check their input or change it. Vertices are the indices 0..n-1.
"""

from pkgutil import iter_modules

import lazy_loader

# Each module of this folder is imported on first use, as in `lg.notation.bfs`.
__getattr__, __dir__, __all__ = lazy_loader.attach(
    __name__, submodules=[module.name for module in iter_modules(__path__)]
)
