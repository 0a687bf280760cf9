"""From a file to each rank's share of the distinct edges."""

import re
from dataclasses import dataclass

import numpy as np

from ..errors import FormatError, warn
from ..graph import Graph
from ..graph.assembly import direction_doubt, matrix_rule
from ..graph.labels import Labels
from ..io.formats import edge_list, matrix_market
from ..io.options import Options
from ..io.reading import detect_format
from ..io.source import File, open_source
from ..io.text.decoding import Text
from .faults import agreed
from .files import read_share
from .group import Group
from .labels import SharedLabels, SplitLabels


@dataclass
class Share:
    labels: SharedLabels
    tails: np.ndarray  # indices
    heads: np.ndarray
    weights: np.ndarray | None
    directed: bool | None  # None for arcs, which are undirected edges if they are symmetric


def read_edges(group: Group, path: File, format: str | None, options: Options) -> Share:
    with agreed(group), open_source(path) as source:
        text = Text(source, options.encoding)
        text.skip_to(1 + options.skip_lines)
        format = format or detect_format(text, options)
        if format == "mtx":
            header = matrix_market.read_header(text, options)
        elif format in ("edgelist", "csv", "tsv"):
            layout, declared = edge_list.prepare(text, options)
        if format not in ("mtx", "edgelist", "csv", "tsv") or (
            format == "mtx" and header.storage == "array"
        ):
            cause = (
                "ranks share only edge lists and Matrix Market coordinates; convert it with write"
            )
            raise text.error(None, cause)
    if format == "mtx":
        return _matrix_market(group, path, text, header, options)
    table = read_share(group, path, text, layout.dialect)
    rows = group.total(table.rows)
    with agreed(group):
        edge_list.check_length(text, declared, rows)
        listed = edge_list.parse_records(table, layout, declared, options)
        seen = _integers(listed.labels, text.name)
    said = group.total(-1 if listed.directed is None else int(listed.directed), "max")
    ends = seen[listed.sources], seen[listed.targets]
    G = _merged(group, *ends, listed.weights, None if said < 0 else bool(said), listed.duplicates)
    labels, edges = SplitLabels(group, seen), G.edge_csr()
    index = labels.indices(G.labels)
    return Share(labels, index[edges.rows()], index[edges.indices], edges.values, G.directed)


def _integers(labels: Labels, name: str) -> np.ndarray:
    if labels.array.dtype != np.int64:
        texts = (v for v in labels.array.tolist() if not re.fullmatch("0|-?[1-9][0-9]*", str(v)))
        odd = next(texts, labels[len(labels) - 1])
        cause = f"ranks share an edge list only if its IDs are 64-bit integers, unlike {odd!r}"
        raise FormatError(name, None, cause)
    return labels.array


def _matrix_market(
    group: Group, path: File, text: Text, header: matrix_market.Header, options: Options
) -> Share:
    table = read_share(group, path, text, header.dialect)
    rows = group.total(table.rows)
    with agreed(group):
        matrix_market.check_length(text, header, rows)
        labels = matrix_market.vertex_labels(text, header, options)
        *ends, weights, directed = matrix_market.entries(table, header, options)
    tails, heads = (end.astype(np.int64) for end in ends)
    weights, rule = matrix_rule(len(tails), weights, options.duplicates)
    G = _merged(group, tails, heads, weights, directed is not False, rule)
    edges = G.edge_csr()
    tails, heads = G.labels[edges.rows()], G.labels[edges.indices]
    return Share(SharedLabels(labels), tails, heads, edges.values, directed)


def _merged(
    group: Group,
    tails: np.ndarray,
    heads: np.ndarray,
    weights: np.ndarray | None,
    directed: bool | None,
    duplicates: str | None,
) -> Graph:
    """Bring all records of a pair to one rank, in the file's order, and merge them there."""
    mixed = np.minimum(tails, heads) * 0x1E3779B97F4A7C15 + np.maximum(tails, heads)
    owners = (mixed * 0x3F58476D1CE4E5B9 >> 32) % group.size
    values = [] if weights is None else [weights.astype(np.float64)]
    tails, heads, *values = group.route(owners, tails, heads, *values)
    with agreed(group):
        G = Graph.from_edges(tails, heads, *values, directed=bool(directed), duplicates=duplicates)
    if directed is None:
        arcs = Graph.from_edges(tails, heads, directed=True).num_edges
        counts = group.allreduce([arcs - G.num_edges, G.num_edges - G.num_loops])
        if (doubt := direction_doubt(*counts.tolist())) and group.rank == 0:
            warn(doubt)
    return G
