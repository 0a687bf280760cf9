"""The labels of a bipartite graph, which know each vertex's side and its name as written.

They are a kind of `Labels`, so every graph that shares its vertices with another has its sides.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .columns import as_column, read_only
from .labels import Labels

PREFIXES = "LR"  # keep a name on side 0 apart from the same name on side 1


class SidedLabels(Labels):
    """`labels`, with a side (0 or 1) and a name for each. Without `names`, they are the labels."""

    def __init__(self, labels: Labels, sides: np.ndarray, names: np.ndarray | None = None) -> None:
        vars(self).update(vars(labels))
        self.plain = labels
        self.sides = read_only(np.asarray(sides, np.int8))
        self.names = labels.array if names is None else read_only(names)

    def __reduce__(self) -> tuple[Any, ...]:
        return SidedLabels, (self.plain, self.sides, self.names)


def some_labels(labels: Labels, rows: np.ndarray) -> Labels:
    """The labels at some indices, with their sides and names if they have any."""
    taken = Labels(labels.take(rows))
    if isinstance(labels, SidedLabels):
        return SidedLabels(taken, labels.sides[rows], labels.names[rows])
    return taken


def rows_then_columns(
    labels: Labels, height: int, names: Sequence[Any] | np.ndarray | None = None
) -> SidedLabels:
    """The vertices of a two-mode table, of which the first `height` are its rows."""
    sides = np.arange(len(labels)) >= height
    return SidedLabels(labels, sides, None if names is None else as_column(names, "names"))


def numbered_sides(height: int, width: int) -> SidedLabels:
    """The vertices of a matrix without names. Each is named by its row or column, from 0."""
    labels = Labels(height + width)
    return rows_then_columns(labels, height, np.r_[np.arange(height), np.arange(width)])


def split_ends(
    labels: Labels,
    sources: np.ndarray,
    targets: np.ndarray,
    everyone: Sequence[Labels | None] = (None, None),
) -> tuple[SidedLabels, np.ndarray, np.ndarray]:
    """Put an edge list's sources on side 0, as L…, and its targets on side 1, as R….

    The ends are indices into `labels`, and come back as indices into the new labels. `everyone`
    may list more vertices for each side.
    """
    used = [np.flatnonzero(np.bincount(end, minlength=len(labels))) for end in (sources, targets)]
    groups = [(side, labels.take(rows)) for side, rows in enumerate(used)]
    groups += [(side, more.array) for side, more in enumerate(everyone) if more is not None]
    prefixed, places = Labels.encode(*(_prefixed(side, written) for side, written in groups))
    sides = np.empty(len(prefixed), np.int8)
    names = np.empty(len(prefixed), object)
    for (side, written), place in zip(groups, places, strict=True):
        sides[place] = side
        names[place] = written
    renumbered = np.zeros((2, len(labels)), np.uint32)
    for side, rows in enumerate(used):
        renumbered[side, rows] = places[side]
    sided = SidedLabels(prefixed, sides, as_column(names, "names"))
    return sided, renumbered[0][sources], renumbered[1][targets]


def _prefixed(side: int, names: np.ndarray) -> np.ndarray:
    return np.array([f"{PREFIXES[side]}{name}" for name in names.tolist()], object)


def sides_note(labels: Labels) -> dict[str, Any] | None:
    """What a file must keep, as JSON, for `with_noted_sides`. None if there are no sides.

    Where a rule gives the sides and names from the labels, the note is only that rule.
    """
    if not isinstance(labels, SidedLabels):
        return None
    sides = labels.sides.tolist()
    names = [name if type(name) is int else str(name) for name in labels.names.tolist()]
    numbered = [
        not isinstance(names[sides.index(side)], str) if side in sides else False for side in (0, 1)
    ]
    rules: list[dict[str, Any]] = [{"prefixed": numbered}]
    if labels.array.dtype.kind == "i" and 1 in sides and numbered[1]:
        rules.append({"rows": labels[sides.index(1)] - names[sides.index(1)]})
    for rule in rules:
        if _noted(labels, rule) == list(zip(sides, names, strict=True)):
            return rule
    return {"labels": labels.array.tolist(), "sides": sides, "names": names}


def with_noted_sides(labels: Labels, note: Any) -> Labels:
    """The labels with the sides of a `sides_note`; as they are, if it does not cover them."""
    found = _noted(labels, note) if isinstance(note, Mapping) else None
    if found is None:
        return labels
    sides = np.array([side == 1 for side, _ in found])
    return SidedLabels(labels, sides, as_column([name for _, name in found], "names"))


def _noted(labels: Labels, note: Mapping[str, Any]) -> list[tuple[int, Any]] | None:
    """Each label's side and name, or None if the note does not fit the labels."""
    listed = labels.array.tolist()
    try:
        if "rows" in note:  # a matrix's columns are numbered after its rows
            height = note["rows"]
            return [(0, label) if label < height else (1, label - height) for label in listed]
        if "prefixed" in note:  # it says of each side whether its names are integers
            types = [int if is_numbered else str for is_numbered in note["prefixed"]]
            sides = [PREFIXES.index(label[0]) for label in listed]
            return [
                (side, types[side](label[1:])) for side, label in zip(sides, listed, strict=True)
            ]
        rows = zip(note["labels"], note["sides"], note["names"], strict=True)
        known = {label: (side, name) for label, side, name in rows}
        return [known[label] for label in listed]
    except (LookupError, TypeError, ValueError):
        return None
