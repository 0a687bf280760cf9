"""Every declared algorithm. Importing this module imports them all."""

from importlib import import_module
from pkgutil import iter_modules

from .registry import DECLARED, Algorithm

FAMILIES = ("paths", "centrality", "structure", "triangles", "communities")


def _gather() -> tuple[Algorithm, ...]:
    for family in FAMILIES:
        package = import_module(f"{__package__}.{family}")
        for module in iter_modules(package.__path__):
            import_module(f"{package.__name__}.{module.name}")

    def place(row: Algorithm) -> tuple[int, str]:
        return FAMILIES.index(row.family), row.call.__module__

    return tuple(sorted(DECLARED.values(), key=place))


ALGORITHMS = _gather()
