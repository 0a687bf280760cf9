"""A user's functions: taken from files, sent to a worker, and recognised when a sweep resumes."""

import ast
import hashlib
import io
import linecache
import marshal
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle
import numpy as np

from ..errors import ArgumentError
from ..language.files import read_text
from ..language.program import Program


@dataclass(frozen=True)
class InFile:
    """A function of a Python file. The file runs in the process that unpickles or calls this."""

    path: Path
    source: bytes
    name: str

    def __call__(self, *arguments: Any) -> Any:
        return _defined(self.path, self.source, self.name)(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return _defined, (self.path, self.source, self.name)


def _defined(path: Path, source: bytes, name: str) -> Callable[..., Any]:
    module_name = f"contender_{hashlib.sha256(source).hexdigest()[:12]}"
    if module_name not in sys.modules:
        module = sys.modules[module_name] = ModuleType(module_name)
        module.__file__ = str(path)
        sys.path.append(str(path.parent))  # for the modules beside it
        try:
            exec(compile(source, path, "exec"), vars(module))
        except BaseException:
            del sys.modules[module_name]
            raise
    if not hasattr(sys.modules[module_name], name):
        raise ArgumentError(f"{path.name} has no function {name}")
    return getattr(sys.modules[module_name], name)


def from_file(spec: str) -> InFile | Program:
    """The function "FILE:FUNCTION", or the file's last. A file not named .py is pseudocode."""
    file, _, name = spec.rpartition(":")
    if not (file and name.isidentifier()) or Path(spec).exists():
        file, name = spec, ""
    path = Path(file).expanduser()
    if path.suffix.lower() != ".py":
        program = Program(read_text(path), {})
        return program[name] if name else program
    source = path.read_bytes()
    try:
        statements = ast.parse(source).body
    except SyntaxError as error:
        raise ArgumentError(f"{file}, line {error.lineno}: {error.msg}") from None
    functions = [each.name for each in statements if isinstance(each, ast.FunctionDef)]
    public = [function for function in functions if not function.startswith("_")]
    if not (name or public):
        raise ArgumentError(f"{file} defines no function; name one as {file}:FUNCTION")
    return InFile(path.resolve(), source, name or public[-1])


class _Pickler(cloudpickle.Pickler):
    """Keeps the names and lines of files and notebook cells, which a traceback shows."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CodeType):
            return _code_with_lines, (marshal.dumps(value), linecache.getlines(value.co_filename))
        return super().reducer_override(value)


def _code_with_lines(marshalled: bytes, lines: list[str]) -> CodeType:
    code = marshal.loads(marshalled)
    linecache.cache[code.co_filename] = 0, None, lines, code.co_filename
    return code


def pickled_with_source(function: Callable[..., Any]) -> bytes:
    stream = io.BytesIO()
    _Pickler(stream).dump(function)
    return stream.getvalue()


def fingerprint(function: Callable[..., Any]) -> str:
    """A digest that changes with a function's code, its constants and its module's helpers.

    A pickle will not do: it holds the name of a notebook's cell, which differs after a restart.
    """
    return hashlib.sha256(repr(list(_parts(function, set()))).encode()).hexdigest()[:16]


def _parts(value: Any, seen: set[int]) -> Iterator[Any]:
    inner: Any = ()
    if isinstance(value, str | bytes | int | float | np.generic | None):
        yield value
    elif isinstance(value, tuple):
        inner = value
    elif isinstance(value, InFile):
        inner = value.source, value.name
    elif isinstance(value, Program):
        inner = value.source, value.name, *value.__reduce__()[1][1].values()  # the helpers it calls
    elif isinstance(value, partial):
        inner = value.func, value.args, *value.keywords.items()
    elif isinstance(value, CodeType):
        inner = value.co_code, value.co_names, value.co_consts
    elif isinstance(value, FunctionType) and id(value) not in seen:
        seen.add(id(value))
        inner = value.__code__, value.__defaults__, *(value.__kwdefaults__ or {}).items()
        inner += tuple(_used_by(value))
    elif hasattr(value, "__wrapped__") and id(value) not in seen:
        seen.add(id(value))
        inner = (value.__wrapped__,)
    else:
        yield type(value).__name__
    for part in inner:
        yield from _parts(part, seen)


def _used_by(function: FunctionType) -> Iterator[Any]:
    """The values of its closure and the globals that it names, without other modules' functions."""
    for cell in function.__closure__ or ():
        try:
            yield cell.cell_contents
        except ValueError:  # not yet assigned
            continue
    codes = [function.__code__]
    for code in codes:
        codes += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
        for name in code.co_names:
            value = function.__globals__.get(name)
            if not isinstance(value, FunctionType) or value.__module__ == function.__module__:
                yield value
