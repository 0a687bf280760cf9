"""The SuiteSparse Matrix Collection (Davis and Hu): download once, then read from the cache.

LAGRAPH_CACHE names the cache folder, and LAGRAPH_SUITESPARSE_URL the site.
"""

import csv
import difflib
import gzip
import http.client
import io
import os
import re
import sys
import tarfile
import urllib.error
import urllib.request
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import IO, Any

from ..errors import ArgumentError, DownloadError, warn
from ..graph import Graph
from ..io import read
from ..io.output import atomic_file
from ..resources import progress_bar

SITE = "https://sparse.tamu.edu"
PREFIX = "ss:"
_TIMEOUT = 30  # seconds without a byte
_NAME = re.compile(r"(?:(\w[\w.+-]*)/)?(\w[\w.+-]*)", re.ASCII)


@dataclass(frozen=True)
class Entry:
    """A matrix in the collection's index."""

    name: str  # Group/Name
    rows: int
    columns: int
    entries: int
    symmetric: bool
    kind: str


def suitesparse(
    name: str, *, refresh: bool = False, progress: bool | None = None, **reading: Any
) -> Graph:
    """The collection's matrix "Group/Name", or "Name", as a graph.

    It is downloaded once, or again with `refresh`; `progress` shows a bar, by default in terminals
    and notebooks. Other arguments are those of `read`.
    """
    return read(fetch(name, refresh, progress), **reading)


def fetch(name: str, refresh: bool = False, progress: bool | None = None) -> Path:
    """The matrix's archive in the cache."""
    found = _NAME.fullmatch(str(name).removeprefix(PREFIX))
    if found is None:
        raise ArgumentError(f"a matrix is named like 'DIMACS10/delaunay_n16', not {name!r}")
    if progress is None:
        progress = sys.stderr.isatty() or "ipykernel" in sys.modules
    try:
        return _archive(found[0] if found[1] else _full_name(found[0]), refresh, progress)
    except FileNotFoundError:
        return _archive(_full_name(found[0]), refresh, progress, missing=DownloadError)


def search_suitesparse(
    name: str = "",
    *,
    kind: str = "",
    min_rows: int = 0,
    max_rows: float = float("inf"),
    min_entries: int = 0,
    max_entries: float = float("inf"),
    refresh: bool = False,
) -> list[Entry]:
    """The matrices whose name and kind contain these words, in any letter case, smallest first."""
    matches = (
        entry
        for entry in _index(refresh)
        if name.lower() in entry.name.lower()
        and kind.lower() in entry.kind.lower()
        and min_rows <= entry.rows <= max_rows
        and min_entries <= entry.entries <= max_entries
    )
    return sorted(matches, key=lambda entry: entry.entries)


def load(graph: str | os.PathLike[str], **reading: Any) -> Graph:
    """Read a file, or "ss:Group/Name"."""
    is_named = str(graph).startswith(PREFIX)
    return suitesparse(str(graph), **reading) if is_named else read(graph, **reading)


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    chosen = os.environ.get("LAGRAPH_CACHE")
    return (Path(chosen).expanduser() if chosen else user_cache_path("lagraph_py")) / "suitesparse"


def is_pattern(name: str) -> bool:
    return any(sign in name for sign in "*?[")


def matching(pattern: str) -> list[str]:
    """The names that fit a shell pattern for "Group/Name" or "Name", smallest matrix first."""

    def fits(name: str) -> bool:
        part = name if "/" in pattern else name.partition("/")[2]
        return fnmatchcase(part.lower(), pattern.lower())

    try:
        names = [entry.name for entry in search_suitesparse() if fits(entry.name)]
    except DownloadError:
        if not (names := list(filter(fits, _cached_names()))):
            raise
        warn(f"the index could not be fetched, so {pattern!r} takes only cached matrices")
    if not names:
        raise ArgumentError(f"the collection has no matrix that fits {pattern!r}")
    return names


def _cached_names() -> list[str]:
    archives = sorted(cache_folder().glob("*/*.tar.gz"))
    return [f"{file.parent.name}/{file.name.removesuffix('.tar.gz')}" for file in archives]


def _full_name(wanted: str) -> str:
    """The name as the collection spells it. An exact match of case wins."""

    def among(names: list[str]) -> list[str]:
        exact = [n for n in names if wanted in (n, n.partition("/")[2])]
        alike = [n for n in names if wanted.lower() in (n.lower(), n.lower().partition("/")[2])]
        return exact or alike

    try:
        names = [entry.name for entry in _index(False)]
    except DownloadError:  # offline, and only the cached matrices are known
        names = _cached_names()
        if not among(names):
            raise
    if len(matches := among(names)) == 1:
        return matches[0]
    by_last_part = {name.lower().partition("/")[2]: name for name in names}
    near = difflib.get_close_matches(wanted.lower().rpartition("/")[2], by_last_part)
    advice = " or ".join(matches or [by_last_part[name] for name in near])
    raise ArgumentError(
        f"the collection has {'several matrices' if matches else 'no matrix'} named {wanted!r}"
        + (f"; did you mean {advice}?" if advice else "")
    )


def _archive(name: str, refresh: bool, progress: bool, missing: type = FileNotFoundError) -> Path:
    matrix = name.partition("/")[2]

    def check(stream: IO[bytes]) -> None:
        with gzip.open(stream) as unpacked, tarfile.open(fileobj=unpacked, mode="r|") as archive:
            if f"{matrix}/{matrix}.mtx" not in [member.name for member in archive]:
                raise ValueError(f"it lacks {matrix}.mtx")
            while unpacked.read(1 << 20):  # up to the checksum
                pass

    path = cache_folder() / f"{name}.tar.gz"
    if refresh or not path.is_file():
        _download(f"MM/{name}.tar.gz", path, check, progress, missing)
    return path


def _index(refresh: bool) -> list[Entry]:
    path = cache_folder() / "ssstats.csv"
    if not refresh and path.is_file():
        try:
            return _parse_index(io.BytesIO(path.read_bytes()))
        except ValueError:
            pass  # so it is fetched again
    _download("files/ssstats.csv", path, _parse_index, False, DownloadError)
    return _parse_index(io.BytesIO(path.read_bytes()))


def _parse_index(stream: IO[bytes]) -> list[Entry]:
    count, _, *lines = stream.read().decode().strip().splitlines()
    entries = [
        Entry(f"{group}/{name}", int(rows), int(columns), int(stored), float(symmetry) == 1, kind)
        for group, name, rows, columns, *_, symmetry, kind, stored in csv.reader(lines)
    ]
    if len(entries) != int(count) or not all(_NAME.fullmatch(entry.name) for entry in entries):
        raise ValueError(f"it does not list {count} matrices")
    return entries


def _download(
    address: str, path: Path, check: Callable[[IO[bytes]], object], progress: bool, missing: type
) -> None:
    """Fetch a file. It enters the cache only once `check` has read it all without an error."""
    url = f"{(os.environ.get('LAGRAPH_SUITESPARSE_URL') or SITE).rstrip('/')}/{address}"
    try:
        with urllib.request.urlopen(url, timeout=_TIMEOUT) as response:
            path.parent.mkdir(parents=True, exist_ok=True)
            size = getattr(response, "length", None)
            with (
                atomic_file(path) as draft,
                progress_bar(progress, path.name, size, "B") as advance,
            ):
                while chunk := response.read(1 << 16):
                    draft.write(chunk)
                    advance(len(chunk))
                draft.seek(0)
                check(draft)
    except urllib.error.HTTPError as error:
        error.close()
        raise (missing if error.code == 404 else DownloadError)(f"{url}: {error}") from None
    except (
        ValueError,
        EOFError,
        zlib.error,
        tarfile.TarError,
        gzip.BadGzipFile,
        csv.Error,
    ) as error:
        raise DownloadError(f"{url} did not give a whole, sound file ({error})") from None
    except (OSError, http.client.HTTPException) as error:
        raise DownloadError(f"could not fetch {url} into {path.parent} ({error})") from None
