"""What `networkx.write_edgelist` writes by default, with any delimiter: `u v {'weight': 4}`."""

import ast
import re
from functools import lru_cache
from typing import Any

from ....errors import ArgumentError
from ....graph import Graph
from ....graph.columns import as_column, as_weights
from ...options import Options
from ...text.decoding import Text
from ...text.table import is_comment
from .named_rows import NamedRows, filled_lines

_DICT = re.compile(r"(?<=[\W_])\{(?:'|\d+: |\}$)")
_MARKS = re.compile(r"[^\w()\[\]'\"]{1,8}$|_{1,8}$")  # what a delimiter is made of


def _parts(line: str) -> tuple[str, str] | None:
    """The text before the dict, and the dict."""
    line = line.strip()
    found = _DICT.search(line) if line.endswith("}") else None
    return found and (line[: found.start()], line[found.start() :])


def detect(text: Text, options: Options) -> bool:
    if options.describes_a_table:
        return False
    lines = text.first_lines(200)
    rows = [line for line in lines if not is_comment(line)] or lines[-1:]
    return bool(rows and _parts(rows[0]))


def _ends(start: str, delimiter: str) -> list[str] | None:
    """The two names in the text before a dict."""
    if not start.endswith(delimiter):
        return None
    start = start.removesuffix(delimiter)
    names = start.split(delimiter if delimiter != " " else None)
    if len(names) != 2 and start.startswith("(") and start.count(f"){delimiter}(") == 1:
        names = start.replace(f"){delimiter}(", ")\n(").split("\n")  # tuples, as in a grid
    return names if len(names) == 2 and all(map(str.strip, names)) else None


def _delimiter(text: Text) -> str:
    """The mark before the dict that parts the most rows in two; of equals, the longest."""
    starts = [parts[0] for line in text.first_lines(200) if (parts := _parts(line))]
    runs = {found[0] for start in starts if (found := _MARKS.search(start[-8:]))}
    marks = sorted({run[cut:] for run in runs for cut in range(len(run))})

    def merit(mark: str) -> tuple[int, bool, int]:
        is_tail_of_names = mark[0] in "+#.!?*%" and mark[-1] in " \t,;"  # as in `C++ g++ {}`
        return sum(bool(_ends(start, mark)) for start in starts), not is_tail_of_names, len(mark)

    return max(marks, key=merit, default=" ")


class _Numbers(ast.NodeTransformer):
    """Make literals of `nan`, `inf`, `np.True_` and `np.float64(2.5)`."""

    def visit_Name(self, node: ast.Name) -> ast.AST:
        return ast.Constant(float(node.id)) if node.id in ("nan", "inf") else node

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        return ast.Constant(node.attr == "True_") if node.attr in ("True_", "False_") else node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        is_scalar = re.fullmatch(r"np\.((float|u?int)\d+|str_)", ast.unparse(node.func))
        return self.visit(node.args[0]) if is_scalar and len(node.args) == 1 else node


@lru_cache(maxsize=1024)
def _attributes(written: str) -> Any:
    try:
        tree = ast.parse(written, mode="eval")
        is_plain = not re.search(r"np\.|nan|inf", written)
        return ast.literal_eval(tree if is_plain else _Numbers().visit(tree))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None


def read(text: Text, options: Options) -> Graph:
    """A line that has two names and a dict is an edge, even if it starts like a comment."""
    delimiter = options.delimiter or _delimiter(text)
    rows = NamedRows(text)
    attributes = []
    for number, line in filled_lines(text):
        parts = _parts(line)
        ends = parts and _ends(parts[0], delimiter)
        if not parts or not ends:
            if is_comment(line) and (not parts or line.split()[0] in ("#", "%")):
                continue
            cause = f"expected two vertices and a dict, not {line[:60]!r}"
            raise text.error(number, f"{cause}; write it with a delimiter that no name contains")
        if not isinstance(data := _attributes(parts[1]), dict):
            raise text.error(number, f"{parts[1][:60]} is not a dict of plain values")
        rows.add(number, *ends)
        attributes.append(data)
    listed = rows.records(options)
    names = dict.fromkeys(name for data in attributes for name in data)
    if "weight" in names and not options.pattern:
        try:
            listed.weights = as_weights([data.get("weight", 1) for data in attributes])
        except ArgumentError as error:
            raise text.error(None, f"{error}, or pass pattern=True") from None
    listed.data = {
        f"{name}_data" if name in ("source", "target") else str(name): as_column(
            [data.get(name) for data in attributes], "an attribute"
        )
        for name in names
        if name != "weight"
    }
    return Graph.from_records(listed)
