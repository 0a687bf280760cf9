"""What every writer needs: files that appear whole or not at all, and CSV that stays text."""

import bz2
import csv
import gzip
import io
import lzma
import os
import re
import secrets
import shutil
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from typing import IO, Any

import numpy as np
from backports import zstd

from ..errors import ArgumentError
from ..graph.columns import missing

TEXT_MARK = "'"  # in the CSV that we write, as in a spreadsheet: the rest of the cell is text
COMPRESSORS: dict[str, Callable[..., Any]] = {
    ".gz": gzip.open,
    ".bz2": bz2.open,
    ".xz": lzma.open,
    ".zst": zstd.open,
}

# These promise a format. Any other suffix, such as .txt or .out, leaves the choice to the writer.
_FORMAT_SUFFIXES = (
    ".csv .tsv .parquet .pq .arrow .feather .ipc .orc .avro .xlsx .xlsm .xls .ods .db .sqlite "
    ".duckdb .json .jsonl .ndjson .yaml .yml .xml .pkl .pickle .npy .npz .mat .h5 .hdf5 .rds "
    ".mtx .mm .mmio .graphml .gexf .gml .net .paj .dot .gv .gdf .sif .tgf .adjlist .metis .dimacs "
    ".html .htm .md .tex .docx .pdf .png .jpg .jpeg .gif .svg .eps .zip .tar .tgz .7z .rar .lz4"
)

# Text that a spreadsheet would run as a formula, or a reader would trim or take for a comment.
_UNSAFE = re.compile(r"[=+\-@'#%\s\ufeff＝＋－＠]|\"[\s\"]*[#%]|.*\s\Z|\Z", re.DOTALL)
_ROWS_AT_ONCE = 1 << 16


@contextmanager
def atomic_file(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """Write beside `path`, and replace it only once all has gone well."""
    with _all_or_none() as drafts, _draft(path, drafts) as stream:
        yield stream


@contextmanager
def text_output(file: str | os.PathLike[str] | IO[Any]) -> Iterator[IO[str]]:
    """Give a text stream for a path (atomic, compressed as its suffix says) or an open file."""
    with text_outputs(file) as (stream,):
        yield stream


@contextmanager
def text_outputs(*files: str | os.PathLike[str] | IO[Any]) -> Iterator[list[IO[str]]]:
    """As `text_output`, for files that belong together: all of them appear, or none."""
    with _all_or_none() as drafts, ExitStack() as stack:
        streams = []
        for file in files:
            stream: Any = file
            if isinstance(file, str | os.PathLike):
                stream = stack.enter_context(_draft(file, drafts))
                if compressor := COMPRESSORS.get(Path(file).suffix.lower()):
                    stream = stack.enter_context(compressor(stream, "wb"))
            is_binary = isinstance(stream, io.RawIOBase | io.BufferedIOBase)
            if is_binary or "b" in getattr(stream, "mode", ""):
                stream = io.TextIOWrapper(stream, encoding="utf-8", newline="")
                stack.callback(stream.detach)
            streams.append(stream)
        yield streams


@contextmanager
def _draft(path: str | os.PathLike[str], drafts: dict[Path, Path]) -> Iterator[IO[bytes]]:
    """Open a new file beside `path`, and enter it in `drafts` under the file it will replace."""
    given = Path(os.path.expanduser(path))
    if given.exists() and not given.is_file():  # a pipe or a device cannot be replaced
        with open(given, "wb") as stream:
            yield stream
        return
    target = given.resolve()
    if target in drafts:
        raise ArgumentError(f"{path} is named for two outputs; give each its own file")
    draft = drafts[target] = _beside(target)
    try:
        with open(draft, "x+b") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
    except OSError as error:
        if error.filename == str(draft):
            error.filename = os.fspath(path)
        raise


def _beside(target: Path) -> Path:
    return target.with_name(f".{target.name[:64]}.{secrets.token_hex(4)}.part")


@contextmanager
def _all_or_none() -> Iterator[dict[Path, Path]]:
    """At the end, put each draft in its place. If one fails, the earlier files come back."""
    drafts: dict[Path, Path] = {}
    replaced = []
    try:
        yield drafts
        with ExitStack() as undo:
            for place, (target, draft) in enumerate(drafts.items(), 1):
                if not target.exists():
                    undo.callback(target.unlink, missing_ok=True)
                elif place < len(drafts):
                    replaced.append(_beside(target))
                    os.replace(target, replaced[-1])
                    undo.callback(os.replace, replaced[-1], target)
                os.replace(draft, target)
            undo.pop_all()
        for earlier in replaced:
            earlier.unlink()
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def same_file(first: Any, second: Any) -> bool:
    """Whether both are paths of one regular file, which need not exist yet."""
    if not (isinstance(first, str | os.PathLike) and isinstance(second, str | os.PathLike)):
        return False
    one, other = (Path(os.path.expanduser(path)) for path in (first, second))
    if one.exists() and other.exists():
        return one.is_file() and one.samefile(other)
    return one.resolve() == other.resolve()


def check_suffix(file: str | os.PathLike[str] | IO[Any], what: str, fit: Collection[str]) -> str:
    """The file's suffix. One that promises a format, and is not among `fit`, is refused."""
    suffix = suffix_of(file)
    if suffix in _FORMAT_SUFFIXES.split() and suffix not in fit:
        raise ArgumentError(f"{what} is written as {' or '.join(fit)}, not as {suffix}")
    return suffix


def suffix_of(file: str | os.PathLike[str] | IO[Any]) -> str:
    """The suffix that names the format, in lower case: ".csv" for "a.CSV.gz"."""
    name = file if isinstance(file, str | os.PathLike) else str(getattr(file, "name", ""))
    suffixes = [s.lower() for s in Path(name).suffixes if s.lower() not in COMPRESSORS]
    return "".join(suffixes[-1:])


def check_labels(labels: np.ndarray) -> None:
    """Refuse labels that would not read back as themselves."""
    if labels.dtype.kind == "O":
        for label in labels:
            if not isinstance(label, int | np.integer | str) or isinstance(label, bool):
                raise ArgumentError(f"a file holds integers and strings as labels, not {label!r}")


def safe_text(text: str) -> str:
    return TEXT_MARK + text if _UNSAFE.match(text) else text


def _cells(column: np.ndarray, escape: Callable[[str], str]) -> list[Any]:
    if column.dtype.kind in "iufb":
        return column.tolist()
    absent = missing(column).tolist()
    if column.dtype.kind == "M":
        return np.where(absent, "", column.astype(str)).tolist()
    escape = cache(escape)
    return [
        "" if gone else value if isinstance(value, int | float | np.number) else escape(str(value))
        for value, gone in zip(column, absent, strict=True)
    ]


def write_rows(
    stream: IO[str],
    columns: Sequence[np.ndarray],
    delimiter: str = ",",
    escape: Callable[[str], str] = safe_text,
) -> None:
    """Write columns of equal length as CSV rows. Floats keep all their digits."""
    for start in range(0, len(columns[0]), _ROWS_AT_ONCE):
        cells = [_cells(column[start : start + _ROWS_AT_ONCE], escape) for column in columns]
        _write(
            stream,
            cells,
            delimiter,
            texts=[c for c, a in zip(cells, columns, strict=True) if a.dtype.kind == "O"],
        )


def write_header(
    stream: IO[str],
    names: Iterable[Any],
    delimiter: str = ",",
    escape: Callable[[str], str] = safe_text,
) -> None:
    cells = [[escape(str(name))] for name in names]
    _write(stream, cells, delimiter, texts=cells)


def _write(stream: IO[str], cells: list[list[Any]], delimiter: str, texts: list[list[Any]]) -> None:
    # Python quotes a carriage return only from 3.13 on, unless it is told to quote all text.
    has_return = any("\r" in cell for column in texts for cell in column if isinstance(cell, str))
    writer = csv.writer(
        stream,
        delimiter=delimiter,
        lineterminator="\n",
        quoting=csv.QUOTE_NONNUMERIC if has_return else csv.QUOTE_MINIMAL,
    )
    writer.writerows(zip(*cells, strict=True))
