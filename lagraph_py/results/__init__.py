"""What algorithms return: read-only mappings that speak in vertex labels."""

from .pair_map import PairMap
from .values import dense
from .vertex_map import Partition, VertexMap

__all__ = ["PairMap", "Partition", "VertexMap", "dense"]
