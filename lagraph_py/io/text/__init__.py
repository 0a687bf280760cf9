"""From bytes to typed columns: decoding, telling the layout, numbers and dates."""

from .decoding import BLOCK, Text

__all__ = ["BLOCK", "Text"]
