"""The records of repeated edges: merging some of them again, and noticing a mask blind to them."""

from collections.abc import Mapping

import numpy as np

from ..errors import ArgumentError, warn
from .assembly import assemble
from .columns import missing
from .csr import CSR
from .edge_data import EdgeData, Merging
from .labels import Labels


def column_named(data: EdgeData, name: str) -> str:
    """The column of that name, or else the only one that differs from it in case alone."""
    alike = [column for column in data if str(column).casefold() == str(name).casefold()]
    if name in data or len(alike) == 1:
        return name if name in data else alike[0]
    if data:
        raise ArgumentError(f"the graph has no edge column {name!r}; pass by= one of {list(data)}")
    raise ArgumentError(
        f"the graph has no edge column {name!r}, nor any other; name a file's columns with "
        "columns=, and call between before to_undirected, which drops edge data"
    )


def merged_again(
    labels: Labels, edges: CSR, data: EdgeData, directed: bool, keep: np.ndarray
) -> tuple[CSR, EdgeData]:
    """The adjacency matrix and the data of the records where `keep` is true."""
    assert data.starts is not None
    merging = data.merging or Merging("last", None, None)
    if edges.values is None:
        merging = Merging("first" if merging.rule == "first" else "last", None, None)
    elif data.merging is None:
        raise ArgumentError(
            "the window cuts through repeated edges, and their records' own weights are not "
            "known: only each edge's merged weight is, as in a file that `write` made or an older "
            "pickle. Call between on the graph of the original rows; or read the file with "
            "duplicates='count' to count records, or with pattern=True for no weights"
        )
    order = np.arange(len(keep))
    if merging.rule == "first":  # the record shown is stored last, but was listed first
        order -= 1
        order[data.starts[:-1]] = data.starts[1:] - 1
    kept = order[keep[order]]
    rule, weights, flipped = merging.take(kept)
    rows, columns = (data.per_record(end)[kept] for end in (edges.rows(), edges.indices))
    if flipped is not None:
        rows, columns = np.where(flipped, columns, rows), np.where(flipped, rows, columns)
    records = {name: column[kept] for name, column in data.records.items()}
    return assemble(labels, rows, columns, weights, records, directed, rule)


def warn_if_blind(keep: np.ndarray, weights: np.ndarray | None, data: EdgeData) -> None:
    """Warn if a mask looks like a condition on edge data that other records answer otherwise.

    A mask does not say where it came from. It is taken for a condition on a column if it keeps, or
    drops, just the edges in a range of that column, perhaps together with ranges of the others.
    """
    if data.starts is None or keep.all():
        return
    ranks = {name: _ranks(column) for name, column in data.records.items()}
    ordered = {name: column for name, column in ranks.items() if column is not None}
    for chosen in (keep, ~keep) if keep.any() else (keep,):
        for name in _conditions(chosen, weights, ordered, data.starts):
            if count := _count_divided(chosen, ordered[name], data):
                warn(
                    f"the mask sees one record of each edge, but {count:,} of the edges have other "
                    f"records whose {name!r} may answer it otherwise; "
                    f"G.between(start, end, by={name!r}) looks at every record"
                )
                return


def _ranks(column: np.ndarray) -> np.ndarray | None:
    """Numbers in the order of the values, NaN for a missing one. None if there is no order."""
    known = ~missing(column)
    ranks = np.full(len(column), np.nan)
    try:
        is_typed = column.dtype.kind in "biufMm"  # these need no sorting
        ranks[known] = (
            column[known].astype(float) if is_typed else Labels.encode(column[known])[1][0]
        )
    except (TypeError, ValueError):
        return None
    return ranks


def _conditions(
    chosen: np.ndarray,
    weights: np.ndarray | None,
    ranks: Mapping[str, np.ndarray],
    starts: np.ndarray,
) -> list[str]:
    """The columns whose ranges give exactly the chosen edges."""
    within = {name: _in_range(column[starts[1:] - 1], chosen) for name, column in ranks.items()}
    if alone := [name for name in within if np.array_equal(within[name], chosen)]:
        return alone
    by_weight = np.ones(len(chosen), bool) if weights is None else _in_range(weights, chosen)
    together = np.logical_and.reduce([by_weight, *within.values()])
    if np.array_equal(together, chosen) and not np.array_equal(by_weight, chosen):
        return list(within)
    return []


def _in_range(values: np.ndarray, chosen: np.ndarray) -> np.ndarray:
    """Whether each value lies between the least and the greatest chosen one."""
    if not chosen.any():
        return chosen
    return ~((values < values[chosen].min()) | (values > values[chosen].max()) | missing(values))


def _count_divided(chosen: np.ndarray, ranks: np.ndarray, data: EdgeData) -> int:
    """How many edges have a record that may lie across the condition's bounds from the shown."""
    assert data.starts is not None
    shown = ranks[data.starts[1:] - 1]
    known = shown[~np.isnan(shown)]
    if not len(known):
        return 0
    if not chosen.any():
        return int(data.on_any_record((ranks < known.min()) | (ranks > known.max())).sum())
    low, high = shown[chosen].min(), shown[chosen].max()
    # Each bound lies somewhere between a chosen value and the nearest that was not chosen.
    below = known[known < low].max(initial=-np.inf)
    above = known[known > high].min(initial=np.inf)
    may_pass = (ranks > below) & (ranks < above)
    may_fail = ((ranks < low) & np.isfinite(below)) | ((ranks > high) & np.isfinite(above))
    differs = np.where(data.per_record(chosen), may_fail, may_pass)
    return int(data.on_any_record(differs & (ranks != data.per_record(shown))).sum())
