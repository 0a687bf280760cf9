"""Find the graph in a tar or zip archive, without unpacking it."""

import tarfile
import zipfile
from contextlib import ExitStack
from pathlib import PurePosixPath
from typing import IO, Any

from ..errors import FormatError


def graph_in_tar(stack: ExitStack, stream: IO[bytes], name: str) -> tuple[str, Any]:
    """The collection's matrix is exactly Name/Name.mtx; KONECT's graph is out.name."""
    others = []
    archive = stack.enter_context(tarfile.open(fileobj=stream, mode="r|"))  # noqa: SIM115
    for member in archive:
        inner = PurePosixPath(member.name)
        wanted = inner.name == f"{inner.parent.name}.mtx" or inner.name.startswith("out.")
        if wanted and member.isfile():
            return member.name, archive.extractfile(member)
        others.append(member.name)
    raise FormatError(
        name, None, f"the archive has no Name/Name.mtx or out.name, only {others[:5]}; unpack it"
    )


def graph_in_zip(archive: zipfile.ZipFile, name: str) -> tuple[str, Any]:
    """The one file that is not a read-me, as in Network Repository's downloads."""
    names = archive.namelist()
    if {"[Content_Types].xml", "content.xml"} & set(names):
        raise FormatError(name, None, "this is a spreadsheet or a document; save the sheet as CSV")
    paths = [PurePosixPath(inner) for inner in names if not inner.endswith("/")]
    files = [str(p) for p in paths if not p.name.lower().startswith((".", "readme", "licen"))]
    if len(files) != 1:
        raise FormatError(
            name, None, f"the archive should hold one graph, not {files[:5]}; unpack it"
        )
    return files[0], archive.open(files[0])
