"""The steps of an algorithm, each drawn on the graph in a panel of its own."""

from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from graphblas import Vector
from graphblas.core.recorder import skip_record

from ..algorithms.checks import check_call, check_integer
from ..errors import ArgumentError, TooLargeError
from ..graph import Graph
from ..results import Partition
from .drawing import (
    GREY,
    SCALE,
    distinct_colours,
    dot_area,
    draw_edges,
    finish,
    line_width,
    values_of,
)
from .figures import PLAIN, matplotlib, pyplot
from .placement import places_of

MAX_PANELS = 60
_MAX_LABELLED = 40
_NOW, _EARLIER = "#ff7f0e", "#4c78a8"


class _Step(NamedTuple):
    rows: np.ndarray
    values: np.ndarray  # Booleans for a frontier, and strings for groups


def steps(
    G: Graph,
    vectors: Any,
    *,
    titles: Sequence[str] | None = None,
    positions: Mapping[Any, Sequence[float]] | np.ndarray | str | None = None,
    labels: bool | None = None,
    columns: int = 4,
) -> np.ndarray:
    """Draw each step on the graph, with the same positions, and return an array of the axes.

    `vectors` lists the steps: GraphBLAS Vectors over the graph's rows, mappings from vertex to
    value, or sets of vertices. Or it is one Vector or result of levels, with a step for each level.

    Sets and Booleans are frontiers: orange now, and blue afterwards. Numbers share one colour bar,
    and a group keeps its colour from panel to panel. A vertex without a value is grey.
    `positions` and `labels` are as in `graph`, and `columns` panels make a row.
    """
    check_call(G)
    check_integer("columns", columns, 1)
    if isinstance(vectors, Vector | Mapping):
        drawn, names = _by_level(G, vectors)
    else:
        drawn = _listed(G, vectors)
        names = [f"step {number}" for number in range(len(drawn))]
    if not drawn:
        raise ArgumentError("there are no steps to draw")
    if titles is not None and len(names := list(titles)) != len(drawn):
        raise ArgumentError(f"there are {len(names)} titles for {len(drawn)} steps")
    places = places_of(G, positions)
    axes = _panels(len(drawn), columns, places)
    areas = np.full(len(G), dot_area(G) / 3)
    kinds = {step.values.dtype.kind for step in drawn if len(step.rows)}
    draw_edges(axes, G, places, 0.6)
    for ax, name in zip(axes, names, strict=True):
        ax.set_title(str(name), size=10, **PLAIN)
    if kinds <= {"b"}:
        colours = _frontier_colours(G, drawn)
        _draw_crossings(axes, G, drawn, places)
    else:
        colours = _value_colours(G, drawn, axes, are_numbers=kinds <= set("biuf"))
    for ax, colour in zip(axes, colours, strict=True):
        ax.scatter(*places.T, s=areas, color=colour, linewidths=0, zorder=2, clip_on=False)
        finish(ax, G, places, areas, False if labels is None and len(G) > _MAX_LABELLED else labels)
    return axes


def _read(G: Graph, step: Any) -> _Step:
    if isinstance(step, Vector):
        if step.size != len(G):
            raise ArgumentError(f"a Vector of size {step.size:,} does not fit {len(G):,} vertices")
        with skip_record:
            rows, values = step.to_coo()
        return _Step(rows.astype(np.int64), values)
    if isinstance(step, Set):
        return _Step(G.vertex_index.indices(step), np.ones(len(step), bool))
    if not isinstance(step, Mapping):
        raise ArgumentError(
            f"a step is a Vector, a mapping or a set of vertices, not {type(step).__name__}"
        )
    rows, values = values_of(G, step, "a step")
    return _Step(rows, values.astype(str) if isinstance(step, Partition) else values)


def _listed(G: Graph, vectors: Any) -> list[_Step]:
    if not isinstance(vectors, Iterable):
        raise ArgumentError(f"pass a list of steps, or levels, not {type(vectors).__name__}")
    first, *rest = vectors if isinstance(vectors, Sequence) and vectors else [None]
    if isinstance(first, Vector) and rest and all(step is first for step in rest):
        raise ArgumentError("every step is the same Vector; keep a copy of each, with .dup()")
    drawn = [_read(G, step) for step in islice(vectors, MAX_PANELS + 1)]
    _check_count(len(drawn))
    return drawn


def _by_level(G: Graph, levels: Any) -> tuple[list[_Step], list[str]]:
    rows, values = _read(G, levels)
    if len(rows) and (values.dtype.kind not in "iu" or getattr(levels, "names_vertices", False)):
        raise ArgumentError(
            "a single result must hold integer levels, as that of bfs_levels does; put anything "
            "else in a list"
        )
    distinct = np.unique(values)
    _check_count(len(distinct))
    frontiers = [rows[values == level] for level in distinct]
    drawn = [_Step(frontier, np.ones(len(frontier), bool)) for frontier in frontiers]
    return drawn, [f"level {level}" for level in distinct]


def _check_count(count: int) -> None:
    if count > MAX_PANELS:
        raise TooLargeError(
            f"a picture takes {MAX_PANELS} steps at most; pass some of them, or colour the graph "
            "by level with plot.graph"
        )


def _panels(count: int, columns: int, places: np.ndarray) -> np.ndarray:
    columns = min(columns, count)
    rows = -(-count // columns)
    places = places[np.isfinite(places).all(axis=1)]
    across, down = np.ptp(places, axis=0) if len(places) else (0, 0)
    width = min(11 / columns, 3.6)
    height = width * np.clip(down / across if across else 1, 0.4, 1.2) + 0.4
    figure = pyplot.figure(figsize=(columns * width, rows * height), layout="constrained")
    return np.array([figure.add_subplot(rows, columns, number + 1) for number in range(count)])


def _all_grey(G: Graph) -> np.ndarray:
    return np.tile(matplotlib.colors.to_rgb(GREY), (len(G), 1))


def _members(step: _Step) -> np.ndarray:
    return step.rows[step.values.astype(bool)]


def _frontier_colours(G: Graph, drawn: list[_Step]) -> list[np.ndarray]:
    colours, so_far = [], _all_grey(G)
    for frontier in map(_members, drawn):
        so_far[frontier] = matplotlib.colors.to_rgb(_NOW)
        colours.append(so_far.copy())
        so_far[frontier] = matplotlib.colors.to_rgb(_EARLIER)
    return colours


def _draw_crossings(axes: np.ndarray, G: Graph, drawn: list[_Step], places: np.ndarray) -> None:
    """Mark the edges that lead from each frontier to the next."""
    tails, heads = G.csr.rows(), G.csr.indices
    for ax, before, now in zip(axes[1:], drawn, drawn[1:], strict=False):
        crossing = np.isin(tails, _members(before)) & np.isin(heads, _members(now))
        ends = np.stack([places[tails[crossing]], places[heads[crossing]]], axis=1)
        width = 1.1 * line_width(G)
        ax.add_collection(
            matplotlib.collections.LineCollection(ends, colors=_NOW, linewidths=width, zorder=1.5)
        )


def _value_colours(
    G: Graph, drawn: list[_Step], axes: np.ndarray, are_numbers: bool
) -> list[np.ndarray]:
    values = np.concatenate([step.values.astype(float if are_numbers else str) for step in drawn])
    if are_numbers:
        scale = matplotlib.cm.ScalarMappable(cmap=SCALE)
        scale.set_array(values)
        scale.autoscale()
        axes[0].figure.colorbar(scale, ax=list(axes), shrink=0.7)
        shades = scale.to_rgba(values)[:, :3]
        shades[~np.isfinite(values)] = matplotlib.colors.to_rgb(GREY)
    else:
        shades = distinct_colours(values)
    colours = [_all_grey(G) for _ in drawn]
    parts = np.split(shades, np.cumsum([len(step.rows) for step in drawn])[:-1])
    for colour, step, part in zip(colours, drawn, parts, strict=True):
        colour[step.rows] = part
    return colours
