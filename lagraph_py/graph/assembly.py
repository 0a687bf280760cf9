"""From a list of edges to sorted rows: the one place where repeated edges are merged."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..errors import ArgumentError, check_flag, warn
from ..resources import allocating
from .columns import as_weights
from .csr import CSR
from .edge_data import EdgeData, Merging
from .labels import Labels

DUPLICATE_RULES = ("sum", "count", "min", "max", "first", "last", "error")


@dataclass
class _SortedRecords:
    """The listed edges, sorted so that the records of one edge are adjacent."""

    rows: np.ndarray  # one per edge
    columns: np.ndarray
    starts: np.ndarray | None  # where each edge's records start; None if there are no repeats
    order: np.ndarray | None  # each record's position in the input, if asked for
    flipped: np.ndarray | None  # whether each record was listed as (column, row)


def matrix_rule(
    entries: int, weights: np.ndarray | None, duplicates: str | None
) -> tuple[np.ndarray | None, str | None]:
    """The weights and the rule with which to assemble a matrix, whose repeated entries add.

    A pattern stays a pattern unless it is counted, and an entry's mirror image is no repeat.
    """
    if duplicates == "count":
        return np.ones(entries, np.int64), "sum"
    if duplicates in (None, "sum"):
        return weights, None if weights is None else "sum"
    return weights, duplicates


@allocating("building the graph")
def assemble(
    labels: Labels,
    rows: np.ndarray,
    columns: np.ndarray,
    weights: np.ndarray | None,
    edge_data: Mapping[str, np.ndarray],
    directed: bool | None,
    duplicates: str | None,
    *,
    may_be_totals: bool = False,
) -> tuple[CSR, EdgeData]:
    """Build the adjacency matrix and edge data, in new arrays.

    `directed=None` is undirected, with a warning if the list looks directed. `may_be_totals` is
    for rows of a file or table, which `write` may have made.
    """
    check_flag("directed", directed)
    if duplicates is not None and duplicates not in DUPLICATE_RULES:
        raise ArgumentError(f"duplicates must be one of {DUPLICATE_RULES}, not {duplicates!r}")
    counting = duplicates == "count" or (duplicates == "sum" and weights is None)
    weights = None if counting else weights
    edges = _sort(
        len(labels), rows, columns, bool(directed), weights is not None or bool(edge_data)
    )
    if directed is None:
        _warn_if_partly_mutual(edges)
    order = edges.order
    starts = edges.starts
    listed = weights
    merging = None
    if order is not None and starts is None:
        weights = None if weights is None else weights[order]
    elif order is not None and starts is not None:
        shown = np.maximum.reduceat(order, starts) if duplicates != "first" else None
        if shown is None:
            shown = np.minimum.reduceat(order, starts)
        if weights is not None:
            weights, shown = _merge_weights(labels, edges, weights, shown, duplicates)
        starts = np.append(starts, len(order))
        if edge_data:
            order = _shown_last(order, starts, shown)
            rule = "last" if duplicates in (None, "error") else str(duplicates)
            needs_direction = rule == "sum" and not (directed or counting)
            flipped = rows > columns if needs_direction else None
            if listed is None or not (may_be_totals and _are_totals(edges, listed)):
                merging = Merging("count" if counting else rule, listed, flipped).take(order)
        del shown
    if counting:
        firsts = np.arange(len(rows)) if edges.starts is None else edges.starts
        weights = np.diff(firsts, append=len(rows))
    data = EdgeData({name: column[order] for name, column in edge_data.items()}, starts, merging)
    matrix = CSR.from_sorted(len(labels), edges.rows, edges.columns, weights)
    del edges, order, listed
    return matrix if directed else matrix.mirrored(), data


def _shown_last(order: np.ndarray, starts: np.ndarray, shown: np.ndarray) -> np.ndarray:
    """Each edge's records in the order of the input, but with the one that it shows at the end."""
    sizes = np.diff(starts)
    repeated = np.flatnonzero(sizes > 1)  # usually few, and sorting all would take much memory
    places = np.flatnonzero(np.repeat(sizes > 1, sizes))
    edge, records = np.repeat(repeated, sizes[repeated]), order[places]
    order = order.copy()
    order[places] = records[np.lexsort((records, records == shown[edge], edge))]
    return order


def _are_totals(edges: _SortedRecords, weights: np.ndarray) -> bool:
    """Whether every repeated arc has 0 on all its records but one, as `write` saves its weight."""
    assert edges.starts is not None
    starts = edges.starts
    if edges.flipped is not None:
        starts = np.union1d(starts, np.flatnonzero(np.diff(edges.flipped)) + 1)
    weighted = np.add.reduceat(weights[edges.order] != 0, starts, dtype=np.int64)
    return len(starts) < len(weights) and bool(weighted.max() <= 1)


def _sort(
    size: int, rows: np.ndarray, columns: np.ndarray, directed: bool, with_order: bool
) -> _SortedRecords:
    """Sort by packing row, column, direction and, if it fits, position into one integer."""
    count = len(rows)
    width = max(size - 1, 1).bit_length()
    ordered = (rows, columns) if directed else _upper_triangle(rows, columns)
    if _ascend(*ordered):  # as in most files
        positions = np.arange(count, dtype=np.min_scalar_type(count)) if with_order else None
        tails, heads = (end.astype(np.uint32, copy=directed) for end in ordered)
        return _SortedRecords(tails, heads, None, positions, None)
    keys = ordered[0].astype(np.uint64)

    def append(field: np.ndarray, bits: int) -> None:
        np.left_shift(keys, bits, out=keys)
        np.bitwise_or(keys, field, out=keys, dtype=np.uint64, casting="unsafe")

    def pop(packed: np.ndarray, bits: int, dtype: type) -> np.ndarray:
        field: np.ndarray = np.empty(len(packed), dtype)
        np.bitwise_and(packed, (1 << bits) - 1, out=field, casting="unsafe")
        packed >>= bits
        return field

    append(ordered[1], width)
    del ordered
    append(np.zeros(1, bool) if directed else rows > columns, 1)
    order = None
    spare = count.bit_length()
    if (keys[1:] >= keys[:-1]).all():
        order = (
            np.arange(count, dtype=np.uint32 if spare <= 32 else np.int64) if with_order else None
        )
    elif not with_order:
        keys.sort()
    elif 2 * width + 1 + spare <= 64:
        append(np.arange(count, dtype=np.min_scalar_type(count)), spare)
        keys.sort()
        order = pop(keys, spare, np.uint32 if spare <= 32 else np.int64)
    else:
        order = np.argsort(keys, kind="stable")
        keys = keys[order]
    flipped = pop(keys, 1, bool)
    first = np.ones(count, dtype=bool)
    np.not_equal(keys[1:], keys[:-1], out=first[1:])
    starts = None
    if not first.all():
        keys = keys[first]
        starts = np.flatnonzero(first)
    edge_columns = pop(keys, width, np.uint32)
    return _SortedRecords(
        keys.astype(np.uint32), edge_columns, starts, order, None if directed else flipped
    )


def _upper_triangle(rows: np.ndarray, columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each edge's lower and higher end, in new arrays."""
    return (
        np.minimum(rows, columns, dtype=np.uint32, casting="unsafe"),
        np.maximum(rows, columns, dtype=np.uint32, casting="unsafe"),
    )


def _ascend(rows: np.ndarray, columns: np.ndarray) -> bool:
    """Whether the entries are distinct and in row-major order already."""
    if (rows[1:] < rows[:-1]).any():
        return False
    return bool(((rows[1:] > rows[:-1]) | (columns[1:] > columns[:-1])).all())


def _warn_if_partly_mutual(edges: _SortedRecords) -> None:
    if edges.starts is None or edges.flipped is None:
        return
    last = np.append(edges.flipped[edges.starts[1:] - 1], edges.flipped[-1])
    mutual = np.count_nonzero(last & ~edges.flipped[edges.starts])
    pairs = np.count_nonzero(edges.rows != edges.columns)
    if doubt := direction_doubt(int(mutual), int(pairs)):
        warn(doubt)


def direction_doubt(mutual: int, pairs: int) -> str | None:
    if not 0 < mutual < pairs:
        return None
    return (
        f"{mutual:,} of {pairs:,} edges are listed in both directions, so the graph may be "
        "directed, but it was read as undirected; pass directed=True or directed=False"
    )


def _merge_weights(
    labels: Labels, edges: _SortedRecords, weights: np.ndarray, shown: np.ndarray, rule: str | None
) -> tuple[np.ndarray, np.ndarray]:
    """Return each edge's weight, and the input position of the record that it shows."""
    order = edges.order
    starts = edges.starts
    assert order is not None and starts is not None
    listed = weights[order]
    counts = np.diff(starts, append=len(order))
    if rule == "sum":
        return _sum_weights(listed, starts, edges.flipped), shown
    if rule in ("min", "max"):
        best = (np.minimum if rule == "min" else np.maximum).reduceat(listed, starts)
        is_best = (listed == np.repeat(best, counts)) | (listed != listed)
        return best, np.maximum.reduceat(np.where(is_best, order, 0), starts)
    kept = weights[shown]
    if rule in (None, "error"):
        repeated = np.repeat(kept, counts)
        differs = (listed != repeated) & ((listed == listed) | (repeated == repeated))
        if differs.any():
            record = int(differs.argmax())
            edge = int(np.searchsorted(starts, record, side="right")) - 1
            ends = labels[edges.rows[edge]], labels[edges.columns[edge]]
            problem = f"edge {ends!r} is listed with weights {listed[record]} and {kept[edge]}"
            advice = "duplicates='sum', 'min', 'max', 'first' or 'last'"
            if rule == "error":
                raise ArgumentError(f"{problem}; pass {advice}")
            warn(f"{problem}; each repeated edge keeps its last weight, unless you pass {advice}")
    return kept, shown


def _sum_weights(listed: np.ndarray, starts: np.ndarray, flipped: np.ndarray | None) -> np.ndarray:
    """Add repeats. An undirected edge whose two directions agree is one edge, not twice it."""
    if listed.dtype.kind in "iu":
        bound = np.add.reduceat(abs(listed.astype(np.float64)), starts).max()
        if bound >= 2.0**62:  # Python's integers do not overflow
            return np.asarray(as_weights(_sum_weights(listed.astype(object), starts, flipped)))
    if flipped is None:
        return np.add.reduceat(listed, starts)
    forward = np.add.reduceat(np.where(flipped, 0, listed), starts)
    backward = np.add.reduceat(np.where(flipped, listed, 0), starts)
    agree = forward == backward
    if listed.dtype.kind == "f":  # as in a matrix that is symmetric but for rounding
        agree = np.isclose(forward, backward, rtol=1e-12, atol=0)
    return np.where(agree, forward, forward + backward)
