"""Readable, fast graph algorithms on SuiteSparse:GraphBLAS.

>>> import lagraph_py as lg
>>> G = lg.Graph.from_edges(["a", "b", "c", "c"], ["b", "c", "a", "d"])
>>> lg.triangle_count(G), lg.bfs_levels(G, "a")["d"]
(1, 2)
"""

from typing import Any as _Any

import lazy_loader

from . import _moved, _printing

__version__ = "0.1.0"

# The public names are listed in __init__.pyi. Each is imported on first use, because starting
# GraphBLAS takes most of a second.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

# `from lagraph_py import *` must not replace a program's own `io` or `errors`.
__all__ = [name for name in __all__ if name not in ("io", "errors")]

_moved.install()
_printing.install()


def load_ipython_extension(shell: _Any) -> None:
    """`%load_ext lagraph_py` calls this, which adds the cell magic `%%pseudocode`."""
    from .language.magic import PseudocodeMagics

    shell.register_magics(PseudocodeMagics)
