"""The `lagraph` command. Results go to standard output, and all else to standard error.

`entry` starts it and `parser` reads its arguments. Each command has a module of its own name.
"""

from .entry import main

__all__ = ["main"]
