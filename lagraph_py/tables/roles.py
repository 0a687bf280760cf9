"""Which column of an edge list is the source, the target, the weight or named edge data."""

from collections.abc import Mapping, Sequence

from ..errors import ArgumentError
from .column_names import data_name, end_columns, is_index, is_weight, name_key
from .ends import Spelling, find_ends
from .spelling import MISSING, is_date, is_number

Columns = Sequence[str | None] | Mapping[str, str | int | None]

_SPELLING = Spelling(MISSING, is_number, is_date)


def assign_roles(
    names: list[str] | None, body: list[list[str]], width: int, columns: Columns | None
) -> list[str | None]:
    """`names` is the header, and `body` some rows as text. Raises `UnclearEnds` if in doubt."""
    is_open = columns is None or (
        isinstance(columns, Mapping) and not {"source", "target"} & set(columns)
    )
    roles: list[str | None] = [f"column{i + 1}" for i in range(width)]
    if names is None:
        third = [cells[2] for cells in body if len(cells) > 2 and cells[2].lower() not in MISSING]
        numbers = sum(is_number(cell) and not is_date(cell) for cell in third)
        weights = width > 2 and 2 * numbers > len(third)
        source, target = find_ends(_SPELLING, None, body) if is_open else (0, 1)
        special = {"source": source, "target": target} | ({"weight": 2} if weights else {})
    else:
        has_index = is_index(names[0]) and width > 2
        roles = [name or role for name, role in zip(names, roles, strict=True)]
        roles[0] = None if has_index else roles[0]
        first = int(has_index)
        source, target = end_columns(names) or (
            find_ends(_SPELLING, names, body, first) if is_open else (first, first + 1)
        )
        special = {"source": source, "target": target}
        for column, name in enumerate(names):
            if is_weight(name) and column not in special.values():
                special.setdefault("weight", column)
    if columns is not None and not isinstance(columns, Mapping):
        listed = list(columns)
        if not (names and all(name and name_key(name) in map(name_key, names) for name in listed)):
            if len(listed) > width or not {"source", "target"} <= set(listed):
                raise ArgumentError(
                    f"columns must name the file's {width} columns in order, with 'source' and "
                    f"'target' among them, not {listed}"
                )
            return distinct_roles(
                [name or None for name in listed] + [None] * (width - len(listed))
            )
        ends = end_columns([str(name) for name in listed]) or (0, 1)
        columns = dict(
            zip(("source", "target"), (listed[e] for e in ends if e < len(listed)), strict=False)
        )
        kept = {name_key(str(name)) for name in listed}
        roles = [role if role and name_key(role) in kept else None for role in roles]
        special = {role: column for role, column in special.items() if roles[column]}
    for role, which in (columns or {}).items():
        special.pop(role, None)
        if which is not None:
            column = _column_number(which, names, width)
            special = {r: c for r, c in special.items() if c != column} | {role: column}
    if not {"source", "target"} <= set(special):
        raise ArgumentError(
            f"columns must give both a 'source' and a 'target', among {names or width}"
        )
    roles = [role and data_name(role) for role in roles]
    for role, column in special.items():
        roles[column] = role
    return distinct_roles(roles)


def _column_number(which: str | int, names: list[str] | None, width: int) -> int:
    keys = list(map(name_key, names or []))
    if isinstance(which, str) and name_key(which) in keys:
        return keys.index(name_key(which))
    if str(which).isdecimal() and int(which) < width:
        return int(which)
    raise ArgumentError(f"the file has no column {which!r}, only {names or list(range(width))}")


def distinct_roles(roles: list[str | None]) -> list[str | None]:
    """Number the repeats of a name, so that no column hides another."""
    return [
        f"{role}_{column + 1}" if role is not None and role in roles[:column] else role
        for column, role in enumerate(roles)
    ]
