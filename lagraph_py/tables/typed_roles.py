"""The roles of a typed table's columns: those that its cells would have as text in CSV."""

from collections.abc import Hashable, Mapping
from typing import Any

from ..errors import ArgumentError
from ..graph.columns import is_missing
from .arrays import Column
from .column_names import end_columns, is_index, is_weight
from .ends import UnclearEnds, ends_in_index
from .roles import Columns, assign_roles
from .sources import Table
from .values import to_values

_SAMPLE = 1000  # rows
_ENDS = ("source", "target")


def by_columns(table: Table, columns: Columns | None) -> dict[Any, Column]:
    """Take the columns out of a table, by role. `columns` is the argument of `read`."""
    is_open = columns is None or (isinstance(columns, Mapping) and not set(_ENDS) & set(columns))
    order = _ends_first(table, list(range(len(table.names))), is_open)
    return _take(table, order, _roles(table, order, columns, is_open))


def by_names(
    table: Table, source: Hashable | None, target: Hashable | None, weight: Hashable | None
) -> dict[Any, Column]:
    """As `by_columns`, for the exact names of some columns. None leaves one to be found."""
    names = table.names
    if len(names) < 2 or len(set(names)) < len(names):
        raise ArgumentError(f"an edge table needs two or more distinct columns, not {names}")
    chosen: dict[str, int] = {}
    for role, name in (("source", source), ("target", target), ("weight", weight)):
        if name is not None:
            if name not in names or names.index(name) in chosen.values():
                raise ArgumentError(f"no column {name!r} is left among {names}")
            chosen[role] = names.index(name)
    free = [i for i in range(len(names)) if i not in chosen.values()]
    free = [i for i in free if not (i == table.index and is_index(names[i]) and len(names) > 2)]
    weights = [i for i in free if is_weight(str(names[i]))]
    if weight is None and weights:
        chosen["weight"] = weights[0]
        free.remove(weights[0])
    if len(free) < [source, target].count(None):
        raise ArgumentError(f"pass source= and target= to choose among {names}")
    try:
        chosen |= _other_ends(table, free, chosen)
    except UnclearEnds as error:
        cause = str(error).rpartition("; ")[0]
        raise ArgumentError(f"{cause}; choose with source= and target=") from None
    order = _index_last(table, sorted({*free, *chosen.values()}))
    places = {role: order.index(column) for role, column in chosen.items()}
    return _take(table, order, _roles(table, order, places, False))


def _other_ends(table: Table, free: list[int], chosen: dict[str, int]) -> dict[str, int]:
    lacking = [end for end in _ENDS if end not in chosen]
    if len(lacking) == 2:
        order = _ends_first(table, free, True)
        roles = _roles(table, order, None, True)
        return {end: order[roles.index(end)] for end in _ENDS}
    named = dict(zip(_ENDS, end_columns(list(map(str, table.names))) or (), strict=False))
    is_in_index = any(chosen.get(end, table.index) < table.index for end in _ENDS)
    order = free if is_in_index else _index_last(table, free)
    return {end: named[end] if named.get(end) in free else order[0] for end in lacking}


def _index_last(table: Table, order: list[int]) -> list[int]:
    return sorted(order, key=lambda column: column < table.index)


def _ends_first(table: Table, order: list[int], is_open: bool) -> list[int]:
    """The columns, of which those from the index come last unless they hold ends."""
    names = [str(table.names[i]) for i in order]
    index = sum(column < table.index for column in order)
    if not index or not is_open or end_columns(names[index:]):
        return _index_last(table, order)
    if end_columns(names):
        return order
    is_grouped = table.row_names is not None and index > 1
    levels = [order[i] for i in ends_in_index(names, _sample(table, order), index, is_grouped)]
    return levels[:2] + _index_last(table, [column for column in order if column not in levels[:2]])


def _roles(table: Table, order: list[int], columns: Columns | None, is_open: bool) -> list[Any]:
    names = [str(table.names[i]) for i in order]
    body = _sample(table, order) if is_open and not end_columns(names) else []
    roles = assign_roles(names, body, len(names), columns)
    # A frame's names need not be text.
    return [
        table.names[i] if role == name else role
        for i, role, name in zip(order, roles, names, strict=True)
    ]


def _sample(table: Table, order: list[int]) -> list[list[str]]:
    columns = (to_values(table.columns[i][:_SAMPLE]) for i in order)
    rows = zip(*columns, strict=True)
    return [["" if is_missing(cell) else str(cell) for cell in row] for row in rows]


def _take(table: Table, order: list[int], roles: list[Any]) -> dict[Any, Column]:
    taken = {r: table.columns[i] for i, r in zip(order, roles, strict=True) if r is not None}
    table.columns.clear()
    return taken
