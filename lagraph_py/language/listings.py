"""The pseudocode that the comments beside a Python function spell out."""

import inspect
import io
import re
import tokenize
from collections import ChainMap
from collections.abc import Callable, Iterator
from numbers import Real
from typing import Any

from ..errors import ArgumentError
from . import tree as t
from .blocks import _UNFINISHED, parse
from .expressions import _FUNCTIONS
from .program import Program, pseudocode
from .values import is_object

_FOR_A_TOOL = re.compile(r"#\s*(noqa|type:|pragma:|fmt:).*")
_RETURN = re.compile(r"(^\s*|\b(then|else) )return\b")
_WORDS = {"None": "∅", "True": "true", "False": "false"}


def listing(function: Callable[..., Any], /, **helpers: Callable[..., Any]) -> Program:
    """The program that the comments beside a function's code spell out, from top to bottom.

    Its header is the function's signature, so it is called as the function is. Blocks follow the
    comments' own indentation, or the code's if they have none. A function that the comments call
    is looked up in `helpers` and then in the module; its own listing is included if it has one.
    A function whose comments never say `return` has no listing, and raises `ArgumentError`.

    >>> from lagraph_py.notation import triangles
    >>> print(listing(triangles.sandia), end="")
    function sandia(A)
        L = tril(A, -1)
        C⟨s(L)⟩ = L plus.pair L
        return [⊕ᵢⱼ C(i, j)]
    """
    name = getattr(function, "__name__", type(function).__name__)
    if not _body(function):
        raise ArgumentError(
            f"{name} has no listing: that takes a Python function whose source can be read, with "
            "a line of pseudocode beside each step, `return` included. The literal forms in "
            "lagraph_py.notation have one; the comments of a tuned form are only remarks"
        )
    texts, meanings, waiting = [], {name: function}, [name]
    for caller in waiting:
        texts.append("\n".join([_header(caller, meanings[caller]), *_body(meanings[caller])]))
        for called, meaning in _called(texts[-1], meanings[caller]):
            if called in helpers or called == caller:
                continue
            if called not in meanings and _body(meaning):
                waiting.append(called)
            if meanings.setdefault(called, meaning) is not meaning:
                raise ArgumentError(f"the listing of {name} calls two functions named {called}")
    in_python = {called: meaning for called, meaning in meanings.items() if called not in waiting}
    return pseudocode("\n\n".join(reversed(texts)), **in_python | helpers)


def _header(name: str, function: Callable[..., Any]) -> str:
    """It ends before an argument that pseudocode has no way to write."""
    parts = []
    for parameter in inspect.signature(function).parameters.values():
        default = parameter.default
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            break
        if default is parameter.empty:
            parts.append(parameter.name)
        elif default is None or isinstance(default, Real):
            parts.append(f"{parameter.name} = {_WORDS.get(str(default), default)}")
        else:
            break
    return f"function {name}({', '.join(parts)})"


def _body(function: Any) -> list[str]:
    """The indented lines of its listing, or none."""
    try:
        source = inspect.getsource(function) if inspect.isroutine(function) else ""
    except (OSError, TypeError):
        return []
    comments = list(_comments(source))
    if not any(_RETURN.search(text) for _, text in comments):
        return []
    margins = {len(text) - len(text.lstrip()) for margin, text in comments if margin is not None}
    lines: list[str] = []
    indent = ""
    for margin, text in comments:
        if margin is not None:
            indent = " " * (margin if len(margins) == 1 else 1)
        if lines and _UNFINISHED.search(lines[-1]) and "//" not in lines[-1]:
            lines[-1] += f" {text.lstrip()}"
        else:
            lines.append(f"  {indent}{text}")
    return lines


def _comments(source: str) -> Iterator[tuple[int | None, str]]:
    """Each comment beside the body, with its statement's margin if it is the first beside that.

    A comment on a line of its own counts only if it stands right under one that does.
    """
    margin: int | None = None
    is_in_body, is_new_statement, under = False, True, (0, 0)
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        row, column = token.start
        if token.type == tokenize.COMMENT:
            text = _FOR_A_TOOL.sub("", token.string)[1:].rstrip()
            if is_in_body and text and (token.line[:column].strip() or token.start == under):
                yield margin, text
                margin, under = None, (row + 1, column)
        elif token.type == tokenize.NEWLINE:
            margin, is_new_statement = None, True
        elif token.type == tokenize.INDENT:
            is_in_body |= row > 1
        elif token.string.strip() and is_new_statement:
            margin, is_new_statement = column, False


def _called(text: str, function: Callable[..., Any]) -> Iterator[tuple[str, Callable[..., Any]]]:
    """The functions that the text calls and that Python knows where `function` was defined."""
    function = inspect.unwrap(function)
    known = ChainMap(dict(inspect.getclosurevars(function).nonlocals), function.__globals__)
    nodes = [node for line in parse(text) for node in t.walk(line)]
    variables = {name for node in nodes for name in t.given(node)}
    variables |= set(inspect.signature(function).parameters)
    for node in nodes:
        match node:
            case t.Apply(t.Name(name)) if name in known and name not in variables:
                meaning = known[name]
                is_built_in = name in _FUNCTIONS and not _body(meaning)
                if callable(meaning) and not is_object(meaning) and not is_built_in:
                    yield name, meaning
