"""Files that give each vertex's cluster."""

from collections.abc import Hashable

from ..graph import Graph
from ..tables.values import to_values
from .formats.matrices.matrix_market import BANNER
from .formats.tabular import parquet
from .options import Options
from .output import TEXT_MARK
from .source import File, open_source
from .text.decoding import Text
from .text.layout import choose_delimiter
from .text.table import split


def read_partition(path: File, G: Graph) -> dict[Hashable, str]:
    """Read rows of vertex and cluster, as `lagraph run` writes, or just the clusters in order."""
    with open_source(path) as source:
        text = Text(source)
        if parquet.detect(text, Options()):
            return _from_parquet(text, G)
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


def _from_parquet(text: Text, G: Graph) -> dict[Hashable, str]:
    table = parquet.load_table(text)
    if len(table.columns) < 2:
        raise text.error(
            None, f"expected a vertex and its cluster, but the columns are {table.names}"
        )
    vertices, found = (to_values(c, keep_integers=True).tolist() for c in table.columns[:2])
    clusters: dict[Hashable, str] = {}
    for row, (vertex, cluster) in enumerate(zip(vertices, found, strict=True)):
        if vertex not in G or cluster is None:
            raise text.error(None, f"row {row}: expected a vertex of the graph and its cluster")
        if clusters.setdefault(vertex, str(cluster)) != str(cluster):
            raise text.error(None, f"row {row}: vertex {vertex} is in two clusters")
    return clusters
