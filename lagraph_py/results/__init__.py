"""What algorithms return: read-only mappings that speak in vertex labels."""

from .edge_map import EdgeMap
from .pair_map import PairMap
from .values import dense
from .vertex_map import Partition, VertexMap

__all__ = ["EdgeMap", "PairMap", "Partition", "VertexMap", "dense"]
