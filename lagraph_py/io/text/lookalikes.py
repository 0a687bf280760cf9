"""Rows that would pass for an edge list, but more likely mean something else."""

import re

from .dates import is_date
from .numbers import is_number

_INTERACTION = re.compile(  # Cytoscape's codes, and the usual verbs
    r"p[pdrm]|rc|cr|gl|mp|binds?|(activat|regulat|phosphorylat)es|inhibits|represses"
    r"|(interacts|in.complex)(.?with)?|controls-[a-z-]+",
    re.IGNORECASE,
)
_OTHERWISE = "or name an edge list's columns with columns="
TRIPLES = (
    f"the second column seems to name a relation, as in SIF; pass format='sif' if so, {_OTHERWISE}"
)
ADJACENCY_LIST = f"this may be an adjacency list; pass format='adjlist' if so, {_OTHERWISE}"


def are_triples(rows: list[list[str]]) -> bool:
    """Whether the rows read as `a binds b`."""
    rows = [cells for cells in rows if len(cells) > 1]
    full = [cells for cells in rows if len(cells) > 2 and all(cells[:3])]
    if 2 * len(full) <= len(rows):
        return False
    first, middle, last = ({cells[column] for cells in full} for column in range(3))
    if middle & (first | last) or any(is_number(cell) or is_date(cell) for cell in middle):
        return False
    if 2 * sum(bool(_INTERACTION.fullmatch(cells[1])) for cells in full) > len(full):
        return True
    if any(is_number(cell) or is_date(cell) for cell in last):  # more likely weights
        return len(middle) == 1 and bool(first & last)
    if first & last:
        return len(middle) <= max(3, len(first | last) // 2)
    return len(middle) == 1 and len(last) == len(full) > 1


def are_adjacency_lists(rows: list[list[str]]) -> bool:
    """Whether each row has its own first vertex, and the cells after the second are vertices."""
    lists = {cells[0]: [cell for cell in cells[1:] if cell] for cells in rows}
    if len(lists) < max(len(rows), 2) or any(len(set(row)) < len(row) for row in lists.values()):
        return False
    further = [cell for row in lists.values() for cell in row[1:]]
    known = {cell for cells in rows for cell in cells[:2]}
    if not further or 2 * sum(cell in known for cell in further) <= len(further):
        return False
    if len(set(map(len, rows))) > 1 or not any(map(is_number, further)):
        return True
    # Equal rows of numbers could as well have weights, unless every edge is listed from both ends.
    return all(u != v and u in lists.get(v, ()) for u, row in lists.items() for v in row)


def is_size_line(cells: list[str], body: list[list[str]], complete: bool) -> bool:
    """Whether two numbers fit as the counts of the vertices and edges in the sampled rows."""
    numbers = [*cells, *(cell for row in body for cell in row[:2])]
    if len(cells) != 2 or not all(cell.isdecimal() and len(cell) < 19 for cell in numbers):
        return False
    vertices, edges, *ids = map(int, numbers)
    return max(ids) <= vertices and (edges == len(body) if complete else edges >= len(body))
