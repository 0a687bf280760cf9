"""Graph files. `read` tells the format from the content; each format has a module."""

from .partitions import read_partition
from .reading import read
from .writing import write

__all__ = ["read", "read_partition", "write"]
