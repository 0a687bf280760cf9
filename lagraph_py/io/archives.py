"""Find the graph in a tar or zip archive, without unpacking it."""

import shutil
import tarfile
import zipfile
from contextlib import ExitStack
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any, NamedTuple

from ..errors import FormatError

GRAPHALYTICS_PARTS = (".e", ".v", ".properties")
_HELD_IN_MEMORY = 64 << 20


class Member(NamedTuple):
    name: str
    stream: Any


def graph_in_tar(stack: ExitStack, stream: IO[bytes], name: str) -> list[Member]:
    """The graph's file, then any that belong to it.

    The collection's matrix is exactly Name/Name.mtx, and KONECT's graph is out.name. The three
    files of Graphalytics come in any order, so they wait in temporary files.
    """
    names = []
    parts: dict[str, Any] = {}
    archive = stack.enter_context(tarfile.open(fileobj=stream, mode="r|"))  # noqa: SIM115
    for member in archive:
        inner = PurePosixPath(member.name)
        wanted = inner.name == f"{inner.parent.name}.mtx" or inner.name.startswith("out.")
        if wanted and member.isfile():
            return [Member(member.name, archive.extractfile(member))]
        names.append(member.name)
        if _is_part(member.name) and member.isfile() and not member.issparse():
            if len(parts) == 2 * len(GRAPHALYTICS_PARTS):
                raise FormatError(name, None, "the archive holds several graphs; unpack it")
            content: Any = archive.extractfile(member)
            copy = stack.enter_context(SpooledTemporaryFile(_HELD_IN_MEMORY))  # noqa: SIM115
            shutil.copyfileobj(content, copy)
            copy.seek(0)
            parts[member.name] = copy
    if chosen := _graphalytics(list(parts), name):
        return [Member(inner, parts[inner]) for inner in chosen]
    cause = f"the archive has no Name/Name.mtx or out.name, nor a name.e, only {names[:5]}"
    raise FormatError(name, None, f"{cause}; unpack it")


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def graph_in_zip(archive: zipfile.ZipFile, name: str) -> list[Member]:
    """The files of Graphalytics, or the one that is not a read-me, as in Network Repository."""
    names = archive.namelist()
    if {"[Content_Types].xml", "content.xml"} & set(names):
        cause = "this is a document, or a spreadsheet other than .xlsx; save the sheet as CSV"
        raise FormatError(name, None, cause)
    paths = [PurePosixPath(inner) for inner in names if not inner.endswith("/")]
    files = [str(p) for p in paths if not p.name.lower().startswith((".", "readme", "licen"))]
    chosen = _graphalytics(list(filter(_is_part, files)), name)
    if not chosen and len(files) != 1:
        raise FormatError(
            name, None, f"the archive should hold one graph, not {files[:5]}; unpack it"
        )
    return [Member(inner, archive.open(inner)) for inner in chosen or files]


def _is_part(name: str) -> bool:
    path = PurePosixPath(name)
    return path.suffix in GRAPHALYTICS_PARTS and not path.name.startswith(".")


def _graphalytics(names: list[str], archive: str) -> list[str]:
    """The edges' file and the others of its stem; none if there are no edges."""
    stems = [name.removesuffix(".e") for name in names if name.endswith(".e")]
    if len(stems) > 1:
        raise FormatError(archive, None, f"the archive holds the graphs {stems[:5]}; unpack it")
    return [stem + part for stem in stems for part in GRAPHALYTICS_PARTS if stem + part in names]
