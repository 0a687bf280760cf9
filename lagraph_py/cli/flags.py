"""From an algorithm's signature to its options on the command line.

A parameter of type int, float, str or bool, or a sequence of floats, becomes an option of the same
name. Its help is in the algorithm's declaration (`options=`), or else in `SHARED`. A Boolean's flag
turns its default round, and its help says what the flag does.
"""

from argparse import ArgumentTypeError, BooleanOptionalAction
from dataclasses import dataclass
from inspect import Parameter
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin

from ..algorithms.registry import Algorithm

SHARED = {
    "source": "the vertex to start from",
    "sources": "a vertex to start from; repeat it for several",
    "target": "the vertex to end at",
    "targets": "a vertex to end at; repeat it for several",
    "vertices": "a vertex to give the result for; repeat it for several (default: all)",
    "pairs": "a file with a pair of vertices in each row (default: the edges)",
    "partition": "a file with rows of vertex and cluster, or a column of the vertex data",
    "weighted": "use the weights",
    "directed": "let the directions of the edges count",
    "seed": "the seed of its random choices",
    "resolution": "a higher one gives smaller communities",
    "iterations": "run exactly this many rounds",
    "max_iter": "give up after this many rounds",
    "edge_data": "the column of edge data that the sides of triangles carry",
    "keep": "min or max: which value a repeated edge carries",
    "batch_size": "the number of triangles held at a time",
}

# Parameters that name vertices, and their flags. The plural ones take a list.
VERTICES = {
    "source": "--source",
    "sources": "--source",
    "target": "--target",
    "targets": "--target",
    "vertices": "--vertex",
}

# Parameters that are given as the name of a file.
FILES = ("partition", "pairs")

# An algorithm's `directed` needs a flag of its own, since --directed says how to read the file.
USE_DIRECTIONS = "--use-directions"

_PLACEHOLDERS = {
    **dict.fromkeys(FILES, "FILE"),
    **dict.fromkeys(("edge_data", "by"), "COLUMN"),
    **dict.fromkeys(("x", "y"), "DIRECTION"),
    "keep": "RULE",
}


@dataclass(frozen=True)
class Option:
    parameter: str
    flag: str
    required: bool
    settings: dict[str, Any]  # for `add_argument`

    @property
    def takes_value(self) -> bool:
        return "metavar" in self.settings


def flag_for(parameter: str, value: bool | None = None) -> str:
    """The flag that sets a parameter, or that sets a Boolean one to `value`."""
    if parameter in VERTICES:
        return VERTICES[parameter]
    name = parameter.replace("_", "-")
    if value is False:
        return "--unweighted" if parameter == "weighted" else f"--no-{name}"
    return f"-{name}" if len(name) == 1 else f"--{name}"


def options_of(row: Algorithm) -> list[Option]:
    """An option for each parameter that can be typed. Progress is shown in any terminal."""
    options = (_option(row, p) for p in _after_the_graph(row) if p.name != "progress")
    return [option for option in options if option is not None]


def has_command(row: Algorithm) -> bool:
    """False if the function requires something that cannot be typed, such as a function."""
    required = {p.name for p in _after_the_graph(row) if p.default is p.empty}
    return required <= {option.parameter for option in options_of(row)}


def _after_the_graph(row: Algorithm) -> list[Parameter]:
    return list(row.parameters.values())[1:]


def _option(row: Algorithm, parameter: Parameter) -> Option | None:
    name = parameter.name
    flag = flag_for(name)
    kind = str if name in FILES else _plain_type(parameter.annotation)
    settings: dict[str, Any]
    if name in VERTICES:
        settings = {"action": "append", "metavar": "VERTEX"}
    elif name == "directed":
        flag = USE_DIRECTIONS
        settings = {"action": "store_const", "const": True}
    elif get_args(parameter.annotation)[:1] == (float,) and isinstance(parameter.default, tuple):
        settings = {"type": _numbers, "metavar": "X,Y"}
    elif kind is bool and isinstance(parameter.default, bool):
        flag = flag_for(name, not parameter.default)
        settings = {"action": "store_const", "const": not parameter.default}
    elif kind is bool:
        settings = {"action": BooleanOptionalAction}
    elif kind is not None:
        placeholder = {int: "N", float: "X", str: name.upper()}[kind]
        settings = {"type": kind, "metavar": _PLACEHOLDERS.get(name, placeholder)}
    else:
        return None
    settings["help"] = _help(row, parameter).replace("%", "%%")
    return Option(name, flag, parameter.default is parameter.empty, settings)


def _numbers(typed: str) -> tuple[float, ...]:
    try:
        return tuple(map(float, typed.split(",")))
    except ValueError:
        raise ArgumentTypeError(f"expected numbers with commas between, not {typed!r}") from None


def _plain_type(annotation: Any) -> type | None:
    """The type to read a word as, if the annotation allows one. `float | None` gives float."""
    if get_origin(annotation) is Literal:
        allowed = [type(value) for value in get_args(annotation)]
    elif get_origin(annotation) in (Union, UnionType):
        allowed = list(get_args(annotation))
    else:
        allowed = [annotation]
    return next((kind for kind in (float, int, bool, str) if kind in allowed), None)


def _help(row: Algorithm, parameter: Parameter) -> str:
    name = parameter.name
    default = parameter.default
    if name in row.options:
        about = row.options[name]
    elif name == "method":
        about = f"one of {', '.join(('auto', *row.methods))}"
    elif name == "weighted" and default is True:
        about = "ignore the weights"
    else:
        about = SHARED.get(name, "")
    if default is parameter.empty:
        return f"{about} (required)".lstrip()
    if default is None or isinstance(default, bool):
        return about
    if isinstance(default, tuple):
        default = ",".join(map(str, default))
    return f"{about} (default: {default})".lstrip()
