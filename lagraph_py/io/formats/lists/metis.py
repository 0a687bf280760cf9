"""METIS graphs, as in the 10th DIMACS challenge: a size line, then a line for each vertex."""

import re
from itertools import islice

import numpy as np
import pyarrow as pa

from ....errors import ArgumentError
from ....graph import Graph
from ....graph.labels import Labels, require_room
from ....tables.arrays import to_numbers
from ...options import Options
from ...text.decoding import Text
from ...text.numbers import parse_indices, parse_numbers
from ...text.table import from_strings, is_comment

_SIZE = re.compile(r"\s*([0-9]{1,30})\s+([0-9]{1,30})(?:\s+([01]{1,3})(?:\s+([0-9]{1,4}))?)?\s*")
_SAMPLE = 200  # lines that tell the format
_OTHERWISE = "if this is an edge list, pass format='edgelist'"


def _columns(size: re.Match[str]) -> tuple[int, int]:
    """The numbers before a line's first neighbour, and the numbers for each neighbour."""
    has_size, has_vertex_weights, has_weights = map(int, (size[3] or "").zfill(3))
    return has_size + has_vertex_weights * max(int(size[4] or 1), 1), 1 + has_weights


def detect(text: Text, options: Options) -> bool:
    """Whether the start fits, and either the name or the ragged rows speak against an edge list."""
    if options.describes_a_table:
        return False
    filled = (line for _, line in text.lines() if line.strip() and not is_comment(line))
    lines = list(islice(filled, _SAMPLE))
    if not lines or not (size := _SIZE.fullmatch(lines[0])):
        return False
    skipped, step = _columns(size)
    rows = [line.split() for line in lines[1:]]
    named = text.source.suffix in (".graph", ".metis")
    widths = [len(line.split()) for line in lines]
    fits = len(rows) <= int(size[1]) and all(
        re.fullmatch("[0-9]{1,30}", word) and 0 < int(word) <= int(size[1])
        for row in rows
        for word in row[skipped::step]
    )
    if not fits:
        return named and len(set(widths)) > 1
    return named or len(set(widths[:-1])) > 1 or (bool(size[3]) and _is_regular(rows, size))


def _is_regular(rows: list[list[str]], size: re.Match[str]) -> bool:
    """Whether rows of one length give the promised number of edges, each listed at both ends."""
    vertices, edges = int(size[1]), int(size[2])
    skipped, step = _columns(size)
    if not rows or len(rows) < min(vertices, _SAMPLE - 1):
        return False
    if (len(rows[0]) - skipped) * vertices != 2 * edges * step:
        return False
    arcs = {(u, int(v)) for u, row in enumerate(rows, 1) for v in row[skipped::step]}
    return bool(arcs) and all(u != v and (v > len(rows) or (v, u) in arcs) for u, v in arcs)


def read(text: Text, options: Options) -> Graph:
    """The vertices' own sizes and weights are left out, as no file of edges could keep them."""
    start = (item for item in text.lines() if item[1].strip() and not is_comment(item[1]))
    line, first = next(start, (1, ""))
    if not (size := _SIZE.fullmatch(first)):
        raise text.error(line, f"expected the numbers of vertices and edges, not {first[:40]!r}")
    vertices, edges = int(size[1]), int(size[2])
    require_room(vertices)
    text.skip_to(line + 1)
    blocks = [_parse(text, first, block, size) for first, block in text.blocks()]
    blocks = blocks or [(np.zeros(0, np.int64),) * 4]
    widths, degrees, columns, weights = map(np.concatenate, zip(*blocks, strict=True))
    if widths[vertices:].any():  # then empty lines cannot all be isolated vertices
        degrees = degrees[widths > 0]
        if len(degrees) != vertices:
            cause = f"this line promises {vertices:,} vertices, and {len(widths):,} lines follow"
            raise text.error(line, f"{cause}; {_OTHERWISE}")
    rows = np.repeat(np.arange(len(degrees)), degrees)
    loops = np.count_nonzero(rows == columns)
    if 2 * edges not in (len(rows), len(rows) + loops) and not (
        options.directed and edges == len(rows)
    ):
        problem = "is truncated" if len(rows) < 2 * edges else "is too long"
        cause = f"this line promises {edges:,} edges, and the lines list {len(rows) / 2:,g}"
        raise text.error(line, f"the file {problem}: {cause}; {_OTHERWISE}")
    values = weights if _columns(size)[1] == 2 and not options.pattern else None
    if options.bipartite:
        raise ArgumentError("bipartite=True does not apply to a METIS graph")
    G = Graph.from_indices(
        Labels(vertices), rows, columns, values, directed=True, duplicates=options.duplicates
    )
    if options.directed:
        return G
    if not G.csr.equals(G.csr_transpose):
        cause = "some edges are not listed alike at both ends; to take them as arcs, pass"
        raise text.error(line, f"{cause} directed=True")
    return Graph.from_csr(G.csr, G.vertex_index, directed=False)


def _parse(text: Text, first: int, block: bytes, size: re.Match[str]) -> tuple[np.ndarray, ...]:
    """Each line's count of numbers and of neighbours, and all neighbours and weights."""
    import pyarrow.compute

    vertices = int(size[1])
    skipped, step = _columns(size)
    numbered = [
        (number, line.strip())
        for number, line in enumerate(block.decode().split("\n")[:-1], first)
        if not is_comment(line)
    ]
    filled = np.array([bool(line) for _, line in numbered], bool)
    widths = np.zeros(len(numbered), np.int64)
    if not filled.any():
        return widths, widths, widths[:0], widths[:0]
    words = pyarrow.compute.ascii_split_whitespace(from_strings([ln for _, ln in numbered if ln]))
    widths[filled] = np.diff(to_numbers(words.offsets))
    owner = np.repeat(np.arange(len(widths)), widths)
    values = parse_numbers(
        pa.chunked_array([words.flatten()]),
        " ",
        ".",
        lambda word, cause: text.error(numbered[owner[word]][0], cause),
    )
    degrees, odd = np.divmod(np.where(filled, widths - skipped, 0), step)
    if (ragged := (odd != 0) | (degrees < 0)).any():
        raise text.error(
            numbered[ragged.argmax()][0], "a weight that the header promises is missing"
        )
    place = np.arange(len(owner)) - (np.cumsum(widths) - widths)[owner] - skipped
    at = np.flatnonzero((place >= 0) & (place % step == 0))
    neighbours = parse_indices(
        values[at], vertices, lambda i, cause: text.error(numbered[owner[at[i]]][0], cause)
    )
    return widths, degrees, neighbours.astype(np.int64), values[at + step - 1]
