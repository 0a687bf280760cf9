"""The library's messages, which name Python arguments, in the words of the command line."""

import re

from ..algorithms.registry import DECLARED
from .flags import SHARED, flag_for, options_of
from .inputs import READING, VERTEX_TABLE

_ADVICE = {
    "take G.largest_component() first": "pass --largest-component",
    "write(G, path, vertex_table=path)": "lagraph convert --write-vertex-table FILE",
    "leave it out with G.subgraph": "leave it out of the file",
    "give the types as edge_data=, or ": "",
    ". to_undirected drops edge data": "",
    "make or read it with": "read it with",
}


def in_flags(message: str) -> str:
    """A message on one line, with the Python arguments that it names spelled as flags."""
    declared = {option.parameter for row in DECLARED.values() for option in options_of(row)}
    names = "|".join(sorted({*READING, *VERTEX_TABLE, *SHARED, *declared}))
    for advice, for_commands in _ADVICE.items():
        message = message.replace(advice, for_commands)
    return " ".join(re.sub(rf"\b({names})=(True|False)?", _as_flag, message).splitlines())


def _as_flag(argument: re.Match[str]) -> str:
    flag = flag_for(argument[1], False if argument[2] == "False" else None)
    following = argument.string[argument.end() :]
    return f"{flag}=" if re.match(r"['0-9]", following) else flag
