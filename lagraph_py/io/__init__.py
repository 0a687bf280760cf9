"""Graph files. `read` tells the format from the content; each format has a module."""

from .reading import read

__all__ = ["read"]
