"""The Python name of each name in a text, and of each thing that its translation imports."""

import builtins
import keyword
from collections.abc import Collection, Sequence
from unicodedata import normalize

from . import tree as t

_HOMES = {
    "inf": "math",
    **dict.fromkeys(["Matrix", "Vector", "binary", "indexunary", "monoid"], "graphblas"),
    **dict.fromkeys(["select", "semiring", "unary"], "graphblas"),
    "get_semiring": "graphblas.core.operator",
}
_RUNTIME = "lagraph_py.language.runtime"


class Names:
    """The text's own names are kept where Python allows, and an import gives way to them."""

    def __init__(self, lines: Sequence[t.Line], helpers: Collection[str]) -> None:
        nodes = [node for line in lines for node in t.walk(line)]
        headers = [node for node in nodes if isinstance(node, t.Function)]
        self.helpers = set(helpers) - {header.name for header in headers}
        self.functions = dict.fromkeys(self.helpers, (0, 255))  # the least and most arguments
        used = {node.text for node in nodes if isinstance(node, t.Name)} | self.helpers
        used |= {node.name for node in nodes if isinstance(node, t.For | t.Function)}
        used |= {name for node in nodes if isinstance(node, t.Let) for name in node.names}
        for header in headers:
            defaults = [default for _, default in header.parameters]
            self.functions[header.name] = defaults.count(None), len(defaults)
            used |= {name for name, _ in header.parameters}
        called = {node.base for node in nodes if isinstance(node, t.Apply)}
        self._called_helpers = sorted(name for name in self.helpers if t.Name(name) in called)
        self._taken: set[str] = set()
        self._imports: dict[str, str] = {}
        in_order = sorted(used, key=lambda name: (_identifier(name) != name, name))
        self._own = {name: self._free(_identifier(name)) for name in in_order}
        variables = {name for node in nodes for name in t.given(node)}
        variables |= {name for header in headers for name, _ in header.parameters}
        # In Python, degree = degree(A) would hide the function before it is called.
        hiding = sorted(name for name in variables & {*self.functions} if t.Name(name) in called)
        self._variables = {name: self._free(self[name]) for name in hiding}

    def __getitem__(self, name: str) -> str:
        return self._own[name]

    def variable(self, name: str) -> str:
        return self._variables.get(name) or self[name]

    def _free(self, name: str) -> str:
        while name in self._taken or keyword.iskeyword(name):
            name += "_"
        self._taken.add(name)
        return name

    def imported(self, path: str) -> str:
        """How to write something such as `binary.plus`, `range` or `product`."""
        name, dot, rest = path.partition(".")
        if name not in self._imports:
            self._imports[name] = self._free(name)
        return self._imports[name] + dot + rest

    def forget_imports(self) -> None:
        self._taken -= set(self._imports.values())
        self._imports.clear()

    def preamble(self) -> list[str]:
        homes: dict[str, list[str]] = {}
        for name, alias in sorted(self._imports.items()):
            home = "builtins" if hasattr(builtins, name) else _HOMES.get(name, _RUNTIME)
            if home != "builtins" or alias != name:
                homes.setdefault(home, []).append(name if alias == name else f"{name} as {alias}")
        lines = [f"from {home} import {', '.join(homes[home])}" for home in sorted(homes)]
        if self._called_helpers:
            wanted = ", ".join(self[name] for name in self._called_helpers)
            lines += ["", f"# Define or import these before a call: {wanted}"]
        return lines


def _identifier(name: str) -> str:
    plain = normalize("NFKC", name.replace("'", "_prime"))
    plain = "".join(c if f"_{c}".isidentifier() else "_" for c in plain)
    return plain if plain.isidentifier() and not plain.startswith("__") else f"v{plain}"
