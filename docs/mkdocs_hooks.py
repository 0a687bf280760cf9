"""Prepares the pages and the package's docstrings for the site. mkdocs.yml names this file."""

import re
from typing import Any

import griffe

_EXAMPLE = re.compile(r"^>>> .*(?:\n.+)*", re.MULTILINE)


def on_page_markdown(markdown: str, **_: Any) -> str:
    """The site holds only docs/, so a link to another file of the repository becomes its path."""
    return re.sub(r"\[([^\]]+)\]\(\.\./([^)]+)\)", r"\1 (`\2` in the repository)", markdown)


class Reference(griffe.Extension):
    def on_instance(self, *, obj: griffe.Object, **_: Any) -> None:
        """Show a doctest as code. Markdown would take it for a quotation."""
        if obj.docstring:
            obj.docstring.value = _EXAMPLE.sub(r"```pycon\n\g<0>\n```", obj.docstring.value)

    def on_package(self, *, pkg: griffe.Module, **_: Any) -> None:
        """The public names are those of __init__.pyi, which the package imports on first use."""
        pkg.exports = [name for name, path in pkg.imports.items() if path.startswith(pkg.name)]
        pkg["notation"].exports = None
