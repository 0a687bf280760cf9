"""From a file to each rank's share of the distinct edges."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ..errors import FormatError, warn
from ..graph import Graph
from ..graph.assembly import direction_doubt, matrix_rule
from ..graph.labels import Labels
from ..io.formats.matrices import matrix_market
from ..io.formats.tabular import edge_list, graphalytics
from ..io.options import Options
from ..io.reading import detect_format
from ..io.source import File, open_source
from ..io.text import margins
from ..io.text.decoding import Text
from ..io.text.findings import Findings
from ..io.text.table import Table
from ..tables.records import Records
from .faults import agreed
from .files import parse_alike, read_share
from .group import Group
from .labels import SharedLabels, SplitLabels

_EDGE_LISTS = ("edgelist", "csv", "tsv")
_REFUSAL = (
    "ranks share only edge lists, Matrix Market coordinates and unpacked Graphalytics files; "
    "convert it with read and write"
)


@dataclass
class Share:
    labels: SharedLabels
    tails: np.ndarray  # indices
    heads: np.ndarray
    weights: np.ndarray | None
    directed: bool | None  # None for arcs, which are undirected edges if they are symmetric
    data: dict[str, np.ndarray] = field(default_factory=dict)  # a value for each record
    records: np.ndarray | None = None  # how many each edge has; None for one each


def read_edges(group: Group, path: File, format: str | None, options: Options) -> Share:
    with ExitStack() as stack:
        with agreed(group):
            text = Text(stack.enter_context(open_source(path)), options.encoding)
            text.skip_to(1 + options.skip_lines)
            format = format or detect_format(text, options)
            if options.sheet is not None and format != "xlsx":
                raise text.error(None, "this is not an .xlsx workbook, so it takes no sheet=")
            if format == "graphalytics" and not text.source.companions:
                files = graphalytics.open_files(stack, text, options)
            elif format not in ("mtx", *_EDGE_LISTS):
                raise text.error(None, _REFUSAL)
        if format == "graphalytics":
            return _graphalytics(group, files, options)
        reader = _matrix_market if format == "mtx" else _edge_list
        return reader(group, path, text, options)


def _edge_list(
    group: Group, path: File, text: Text, options: Options, vertices: np.ndarray | None = None
) -> Share:
    """`vertices` is this rank's part of a list of labels from another file."""
    with agreed(group):
        layout, declared = edge_list.prepare(text, options)
    table = read_share(group, path, text, layout.dialect)
    _skip_summaries(group, table, layout.ends)
    rows = group.total(table.rows)

    def parse(table: Table, findings: Findings) -> Records:
        edge_list.check_length(text, declared, rows)
        return edge_list.parse_records(table, layout, declared, options, findings)

    listed = parse_alike(group, table, parse, layout.ends)
    if vertices is not None:
        listed.add_vertices(vertices)
    labels, index = _split_labels(group, listed.labels, text.name)
    listed.sources, listed.targets = index[listed.sources], index[listed.targets]
    settle = partial(edge_list.settle_weights, layout=layout, declared=declared, options=options)
    return _merged(group, labels, listed, settle)


def _skip_summaries(group: Group, table: Table, ends: tuple[int, int]) -> None:
    """A share's last rows are the file's last if no later share has an edge."""
    count = margins.count_summaries(table, ends)
    has_edges = group.collect(count < table.rows)
    with agreed(group):  # a warning may be raised as an error
        margins.skip_summaries(table, 0 if any(has_edges[group.rank + 1 :]) else count)


def _split_labels(group: Group, seen: Labels, name: str) -> tuple[SplitLabels, np.ndarray]:
    """All ranks' labels, and the index among them of each that this rank has seen."""
    array = seen.array
    if array.dtype == np.uint64:  # so that they can meet negative ones
        array = array.astype(object)
    array = group.alike(array)
    kinds = {kind is str for kind in set(map(type, array))} if array.dtype.kind == "O" else set()
    if len(set().union(*group.collect(kinds))) > 1:
        raise FormatError(name, None, "ranks cannot share labels that mix integers and text")
    labels = SplitLabels(group, array)
    return labels, labels.indices(array)


def _graphalytics(group: Group, files: graphalytics.Files, options: Options) -> Share:
    with agreed(group):
        options, has_rows = files.options(options), files.has_rows()
    vertices = None
    if listing := files.vertices:
        table = read_share(group, str(listing.source.path), listing, graphalytics.VERTEX_ROWS)
        with agreed(group):
            vertices = Labels.encode(graphalytics.parse_vertices(table))[0]
        listed, _ = _split_labels(group, vertices, listing.name)
    if has_rows:
        path, given = str(files.edges.source.path), None if vertices is None else vertices.array
        share = _edge_list(group, path, files.edges, options, given)
    else:
        none = np.zeros(0, np.int64)
        share = Share(listed, none, none, None, bool(options.directed))
    if vertices is not None and share.labels.count > listed.count:
        used = share.labels.take(np.union1d(share.tails, share.heads))
        strays = used[~listed.contains(used)].tolist()
        with agreed(group):
            if strays:
                raise files.stray(strays[0])
    files.check_counts(share.labels.count, group.total(len(share.tails)), bool(share.directed))
    return share


def _matrix_market(group: Group, path: File, text: Text, options: Options) -> Share:
    with agreed(group):
        header = matrix_market.read_header(text, options)
        if header.storage == "array":
            raise text.error(None, _REFUSAL)
        labels = matrix_market.vertex_labels(text, header, options)
    table = read_share(group, path, text, header.dialect)
    rows = group.total(table.rows)

    def parse(table: Table, findings: Findings) -> Records:
        matrix_market.check_length(text, header, rows)
        tails, heads, weights, directed = matrix_market.entries(table, header, options, findings)
        weights, rule = matrix_rule(len(tails), weights, options.duplicates)
        return Records(labels, tails, heads, weights, {}, directed, rule)

    listed = parse_alike(group, table, parse)
    directed, listed.directed = listed.directed, listed.directed is not False
    share = _merged(group, SharedLabels(labels), listed)
    share.directed = directed
    return share


def _merged(
    group: Group, labels: SharedLabels, listed: Records, settle: Callable[..., None] | None = None
) -> Share:
    """Bring all records of a pair to one rank, in the file's order, and merge them there."""
    _route_by_pair(group, listed)
    if settle:
        _settle_alike(group, listed, settle)
    met, (listed.sources, listed.targets) = Labels.encode(listed.sources, listed.targets)
    may_conflict = listed.weights is not None and listed.duplicates in (None, "error")
    listed.labels = Labels(labels.take(met.array)) if may_conflict else met  # for the message
    is_doubtful, listed.directed = listed.directed is None, bool(listed.directed)
    with agreed(group):
        G = Graph.from_records(listed)
    if is_doubtful:
        arcs = np.sort(listed.sources.astype(np.int64) << 32 | listed.targets)
        mutual = np.count_nonzero(np.diff(arcs, prepend=-1)) - G.num_edges
        counts = group.allreduce([mutual, G.num_edges - G.num_loops])
        if (doubt := direction_doubt(*counts.tolist())) and group.rank == 0:
            warn(doubt)
    edges, data = G.edge_csr(), G.edge_data
    weights = None if edges.values is None else group.alike(edges.values)
    records = None if data.starts is None else np.diff(data.starts)
    tails, heads = met.take(edges.rows()), met.take(edges.indices)
    return Share(labels, tails, heads, weights, G.directed, data.records, records)


def _route_by_pair(group: Group, listed: Records) -> None:
    tails, heads = listed.sources.astype(np.uint32), listed.targets.astype(np.uint32)
    mixed = np.minimum(tails, heads).astype(np.int64) * 0x1E3779B97F4A7C15
    mixed += np.maximum(tails, heads)
    owners = (mixed * 0x3F58476D1CE4E5B9 >> 32) % group.size
    del mixed
    weights = [] if listed.weights is None else [listed.weights]
    columns = map(group.alike, (*listed.data.values(), *weights))
    listed.sources, listed.targets, *arrived = group.route(owners, tails, heads, *columns)
    listed.weights = arrived.pop() if weights else None
    listed.data = dict(zip(listed.data, arrived, strict=True))


def _settle_alike(group: Group, listed: Records, settle: Callable[..., None]) -> None:
    """A trial on a copy gives each rank's findings, by all of which the records are settled."""
    findings = Findings()
    settle(replace(listed), findings=findings)
    settle(listed, findings=Findings(set().union(*group.collect(findings.seen))))
