"""Files that give each vertex's cluster."""

from collections.abc import Hashable

from ..graph import Graph
from .formats.matrices.matrix_market import BANNER
from .output import TEXT_MARK
from .source import File, open_source
from .text.decoding import Text
from .text.layout import choose_delimiter
from .text.table import split


def read_partition(path: File, G: Graph) -> dict[Hashable, str]:
    """Read rows of vertex and cluster, as `lagraph run` writes, or just the clusters in order."""
    with open_source(path) as source:
        text = Text(source)
        lines = [(number, line) for number, line in text.lines() if line.strip(' \t,;"')]
    is_matrix = bool(lines and BANNER.match(lines[0][1]))
    lines = [item for item in lines if not item[1].startswith(("#", "%"))][is_matrix:]
    delimiter = choose_delimiter([line for _, line in lines[:200]])
    rows = [(number, split(line, delimiter)) for number, line in lines]
    labels = G.labels.tolist()
    if len(rows) == len(labels) and all(len(cells) == 1 for _, cells in rows):
        return {label: cells[0] for label, (_, cells) in zip(labels, rows, strict=True)}
    label_of = {str(label): label for label in labels}
    label_of |= {TEXT_MARK + spelling: label for spelling, label in label_of.items()}
    clusters: dict[Hashable, str] = {}
    for position, (number, cells) in enumerate(rows):
        if len(cells) >= 2 and cells[0] in label_of:
            if clusters.setdefault(label_of[cells[0]], cells[1]) != cells[1]:
                raise text.error(number, f"vertex {cells[0]} is in two clusters")
        elif position > 0:  # else it is the header
            cause = f"expected a vertex of the graph and its cluster, not {' '.join(cells)[:60]!r}"
            raise text.error(number, cause)
    return clusters
