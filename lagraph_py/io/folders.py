"""A folder of Parquet parts, as Spark, DuckDB and pandas write one table."""

import re
from pathlib import Path
from urllib.parse import unquote

from ..errors import FormatError

_NO_VALUE = ("__HIVE_DEFAULT_PARTITION__", "NULL")


def parquet_parts(folder: Path) -> list[Path]:
    """The parts in the order of their numbers, or none if the folder holds no Parquet.

    Names that start with a point or an underscore, such as _SUCCESS, are no parts.
    """
    files = sorted(_visible_files(folder), key=_by_numbers)
    others = [file for file in files if not _is_parquet(file)]
    if len(others) == len(files):
        return []
    if (folder / "_delta_log").exists():
        cause = "a Delta table keeps deleted rows in its parts; load it with a library for Delta"
        raise FormatError(str(folder), None, f"{cause}, and pass it to Graph.from_table")
    if others:
        cause = f"{others[0].relative_to(folder)} is no Parquet file, unlike the other parts"
        raise FormatError(str(folder), None, f"{cause}; move it, or name one file")
    return files


def partition_of(part: Path, folder: Path) -> dict[str, str | None]:
    """The cells that folders such as year=2024 give to all the rows of a part."""
    pairs = (name.partition("=") for name in part.relative_to(folder).parent.parts)
    return {
        unquote(key): None if value in _NO_VALUE else unquote(value)
        for key, mark, value in pairs
        if mark
    }


def _visible_files(folder: Path) -> list[Path]:
    """Only folders named key=value are entered, so that a wrong path is not searched at length."""
    files = []
    for entry in folder.iterdir():
        if entry.is_dir() and "=" in entry.name:
            files += _visible_files(entry)
        elif not entry.name.startswith((".", "_")):
            files.append(entry)
    return files


def _by_numbers(file: Path) -> list[str]:
    return [
        piece.zfill(20) if piece.isdigit() else piece for piece in re.split(r"(\d+)", str(file))
    ]


def _is_parquet(file: Path) -> bool:
    if not file.is_file():
        return False
    with open(file, "rb") as stream:
        return stream.read(4) == b"PAR1"
