"""The forms that `method="graphblas"` runs, where the papers' literal ones are slow.

Every pass over the edges is still a GraphBLAS call, with its algebra as its comment. NumPy keeps
the books between those calls, and `arrays` hands its memory to GraphBLAS and back.
"""

from pkgutil import iter_modules

import lazy_loader

# Each module is imported on first use, as in `lg.notation.tuned.bfs`.
__getattr__, __dir__, __all__ = lazy_loader.attach(
    __name__, submodules=[module.name for module in iter_modules(__path__)]
)
