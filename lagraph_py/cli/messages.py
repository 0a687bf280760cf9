"""The library's messages, which name Python arguments, in the words of the command line."""

import re

from ..algorithms.registry import DECLARED
from .flags import SHARED, flag_for, options_of
from .inputs import READING, VERTEX_TABLE


def in_flags(message: str) -> str:
    """A message on one line, with the Python arguments that it names spelled as flags."""
    declared = {option.parameter for row in DECLARED.values() for option in options_of(row)}
    names = "|".join(sorted({*READING, *VERTEX_TABLE, *SHARED, *declared}))
    message = message.replace("take G.largest_component() first", "pass --largest-component")
    message = message.replace(
        "write(G, path, vertex_table=path)", "lagraph convert --write-vertex-table FILE"
    )
    return " ".join(re.sub(rf"\b({names})=(True|False)?", _as_flag, message).splitlines())


def _as_flag(argument: re.Match[str]) -> str:
    flag = flag_for(argument[1], False if argument[2] == "False" else None)
    following = argument.string[argument.end() :]
    return f"{flag}=" if re.match(r"['0-9]", following) else flag
