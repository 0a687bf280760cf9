"""Records that make their own Graph."""

from ..graph import Graph
from ..tables import records


class Records(records.Records):
    def to_graph(self) -> Graph:
        return Graph.from_records(self)
