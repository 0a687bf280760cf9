"""What the names of an edge table's columns say, in a file or a DataFrame."""

import re

RESERVED = ("source", "target", "weight")

_NODE = r"(node|vertex)?(id|name|label)?"
_NAMES_OF_ENDS = (  # the surest first
    ("source", "target"),
    (
        rf"(source|src|from|origin|sender){_NODE}|(node|vertex|id)(id)?[1a]",
        rf"(target|tgt|dst|dest|destination|to|receiver|recipient){_NODE}|(node|vertex|id)(id)?[2b]",
    ),
    (f"start{_NODE}", f"end{_NODE}"),
)


def name_key(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


def end_columns(names: list[str]) -> tuple[int, int] | None:
    """The columns whose names say that they hold the edges' ends.

    After two other columns, a bare start and end are more likely times.
    """
    keys = list(map(name_key, names))
    for patterns in _NAMES_OF_ENDS:
        sources, targets = ([i for i, k in enumerate(keys) if re.fullmatch(p, k)] for p in patterns)
        if sources and targets and (keys[sources[0]] != "start" or sources[0] < 2):
            return sources[0], targets[0]
    return None


def is_index(name: object) -> bool:
    """Whether this is what pandas calls an index that was saved without a name."""
    return re.fullmatch(r"(unnamed: 0|__index_level_0__)?", str(name), re.IGNORECASE) is not None


def is_weight(name: str) -> bool:
    return name_key(name) in ("weight", "weights")


def data_name(name: str) -> str:
    """A name for edge data that cannot be taken for an end or the weight."""
    return f"{name}_data" if name in RESERVED else name
