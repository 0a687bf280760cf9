"""From an algorithm's signature to its options on the command line.

A parameter of type int, float, str or bool becomes an option of the same name. Its help is in the
algorithm's declaration (`options=`), or in `SHARED` if many algorithms have that parameter.
"""

from argparse import BooleanOptionalAction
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
    "partition": "a file with rows of vertex and cluster, or a column of the vertex data",
    "weighted": "use the weights",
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
}

_PLACEHOLDERS = {"partition": "FILE", "edge_data": "COLUMN", "keep": "RULE"}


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
    kind = str if name == "partition" else _plain_type(parameter.annotation)
    settings: dict[str, Any]
    if name in VERTICES:
        settings = {"action": "append", "metavar": "VERTEX"}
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
    return f"{about} (default: {default})".lstrip()
