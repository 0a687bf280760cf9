"""Every declared algorithm. Importing this module imports them all."""

from importlib import import_module
from pkgutil import iter_modules

from .registry import DECLARED, Algorithm

FAMILIES = ("paths", "centrality", "structure", "triangles", "communities")
_TABLE_START, _TABLE_END = "<!-- table of functions -->", "<!-- end of table -->"


def _gather() -> tuple[Algorithm, ...]:
    for family in FAMILIES:
        package = import_module(f"{__package__}.{family}")
        for module in iter_modules(package.__path__):
            import_module(f"{package.__name__}.{module.name}")

    def place(row: Algorithm) -> tuple[int, str]:
        return FAMILIES.index(row.family), row.call.__module__

    return tuple(sorted((row for row in DECLARED.values() if row.family), key=place))


ALGORITHMS = _gather()


def with_table(page: str) -> str:
    """The manual's page, with the current table of functions between its two marks."""
    lines = ["| Function | Gives | Cost | Methods besides `graphblas` |", "|---|---|---|---|"]
    for family in FAMILIES:
        lines.append(f"| **{family.capitalize()}** | | | |")
        for row in (row for row in ALGORITHMS if row.family == family):
            methods = ", ".join(f"`{name}`" for name in row.methods if name != "graphblas")
            lines.append(f"| `{row.function}` | {row.about} | {row.cost} | {methods} |")
    before, _, rest = page.partition(_TABLE_START)
    return "\n".join([before + _TABLE_START, "", *lines, "", rest[rest.index(_TABLE_END) :]])
