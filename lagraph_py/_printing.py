"""Let GraphBLAS objects print under pandas 3.

python-graphblas 2025.2.0 fills a table by assigning to `DataFrame.values`, which is now read-only.
Its two functions that do so are wrapped when it first loads them, so pandas is not imported early.
The wrapper steps in only if the assignment fails.
"""

import sys
from collections.abc import Callable
from functools import wraps
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType, SimpleNamespace
from typing import Any

_MODULE = "graphblas.core.formatting"


def _through_a_copy(fill: Callable[..., None]) -> Callable[..., None]:
    @wraps(fill)
    def repaired(frame: Any, *arguments: Any, **options: Any) -> None:
        try:
            fill(frame, *arguments, **options)
        except ValueError as error:
            if "read-only" not in str(error):
                raise
            copy = SimpleNamespace(values=frame.to_numpy(object, copy=True))
            fill(copy, *arguments, **options)
            frame.iloc[:, :] = copy.values

    return repaired


def _repair(formatting: ModuleType) -> None:
    for name in ("_update_matrix_dataframe", "_update_vector_dataframe"):
        if hasattr(formatting, name):
            setattr(formatting, name, _through_a_copy(getattr(formatting, name)))


class _Importer:
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name == _MODULE else None
        if spec is not None:
            loader: Any = spec.loader
            load = loader.exec_module

            def load_and_repair(module: ModuleType) -> None:
                load(module)
                _repair(module)

            loader.exec_module = load_and_repair
        return spec


def install() -> None:
    if _MODULE in sys.modules:
        _repair(sys.modules[_MODULE])
    else:
        sys.meta_path.insert(0, _Importer())
