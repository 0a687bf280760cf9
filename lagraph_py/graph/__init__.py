"""The Graph, its labels, arrays and data, what it caches, and conversions."""

from .graph import Graph

__all__ = ["Graph"]
