"""From a path or an open file to its bytes, out of any compression or archive."""

import bz2
import gzip
import io
import lzma
import os
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO, Any

from backports import zstd

from ..errors import ArgumentError, FormatError, TooLargeError
from .archives import Member, graph_in_tar, graph_in_zip, is_workbook
from .folders import parquet_parts

File = str | os.PathLike[str] | IO[Any]

# Graphs compress 3 to 50 times. Past this size, this ratio marks a decompression bomb.
FREE_EXPANSION = 8 << 20
MAX_RATIO = 500
PACKINGS = (".gz", ".bz2", ".xz", ".zst")

_COMPRESSIONS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    b"\x28\xb5\x2f\xfd": zstd.open,
    b"P*M\x18": zstd.open,  # pzstd starts with a frame that holds no data
    **{b"BZh%d%b" % (n, mark): bz2.open for n in range(1, 10) for mark in (b"1AY", b"\x17rE")},
}
_DAMAGE = (
    EOFError,
    zlib.error,
    lzma.LZMAError,
    zstd.ZstdError,
    tarfile.TarError,
    zipfile.BadZipFile,
)


@dataclass
class Source:
    name: str  # for messages
    stream: Any  # a BufferedReader
    suffix: str  # in lower case, without the compression's
    path: Path | None  # None for an open file or a member of an archive
    encoding: str | None = None  # known if the caller opened the file as text
    packed: bool = False
    parts: list[Path] = field(default_factory=list)  # the files of a folder of Parquet
    companions: dict[str, "Source"] = field(default_factory=dict)  # in its archive, by suffix

    def starts_with(self, *magic: bytes) -> bool:
        return self.stream.peek(16).startswith(magic)


class _Layer(io.RawIOBase):
    """Anything that has `read`, as a stream that counts its bytes and names its faults.

    `packed` is the file that it is decompressed from, and `around` the archive that it is part of.
    """

    def __init__(
        self, inner: Any, name: str, packed: "_Layer | None" = None, around: Any = None
    ) -> None:
        self.inner = inner
        self.name = name
        self.packed = packed
        self.around = around
        self.count = 0
        self.spare = b""
        self.is_text = False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while len(self.spare) < len(buffer) and (more := self._read(len(buffer) - len(self.spare))):
            self.spare += more
        size = min(len(buffer), len(self.spare))
        buffer[:size] = self.spare[:size]
        self.spare = self.spare[size:]
        self.count += size
        if self.packed:
            _check_expansion(self.name, self.count, self.packed.count)
        return size

    def _read(self, size: int) -> bytes:
        try:
            data = self.inner.read(size)
            while not data and self.around and self.around.read(1 << 20):
                pass  # the checksum is at the archive's end
        except UnicodeError as error:
            cause = f"{error}; open the file in binary mode, or with its encoding"
            raise FormatError(self.name, None, cause) from None
        except (OSError, *_DAMAGE) as error:
            if self.packed is None:
                raise
            raise _damaged(self.name, error) from None
        self.is_text |= isinstance(data, str)
        return data.encode(errors="surrogateescape") if isinstance(data, str) else data


def _check_expansion(name: str, size: int, packed_size: int) -> None:
    if size > max(FREE_EXPANSION, MAX_RATIO * packed_size):
        raise TooLargeError(
            f"{name} expands over {MAX_RATIO} times, to more than {size >> 20} MiB; "
            "if you trust it, decompress it first"
        )


def _damaged(name: str, error: Exception) -> FormatError:
    return FormatError(name, None, f"the compressed data is truncated or damaged ({error})")


@contextmanager
def open_source(file: File) -> Iterator[Source]:
    """Open a file by its content. A file that the caller opened is left open."""
    with ExitStack() as stack:
        path = None
        if isinstance(file, str | os.PathLike):
            path = Path(os.path.expanduser(file))
            parts = parquet_parts(path) if path.is_dir() else []
            first = stack.enter_context(open(str(parts[0] if parts else path), "rb"))
            if parts:
                yield Source(os.fspath(file), first, ".parquet", path, parts=parts)
                return
            raw = _Layer(first, os.fspath(file))
        elif hasattr(file, "read"):
            raw = _Layer(file, str(getattr(file, "name", None) or "<stream>"))
        else:
            raise ArgumentError(f"expected a path or an open file, not {type(file).__name__}")
        source = Source(raw.name, io.BufferedReader(raw), _suffix(raw.name), path)
        _decompress(stack, source, raw)
        try:
            _enter_archive(stack, source, raw)
        except (FormatError, TooLargeError):
            raise
        except (*_DAMAGE, RuntimeError, ValueError, OSError) as error:  # also a password
            raise _damaged(raw.name, error) from None
        source.encoding = "utf-8" if raw.is_text else None
        yield source


def _suffix(name: str) -> str:
    suffixes = [suffix.lower() for suffix in PurePosixPath(name).suffixes]
    return next((s for s in reversed(suffixes) if s not in PACKINGS), "")


def _decompress(stack: ExitStack, source: Source, raw: _Layer) -> None:
    for _ in range(2):  # browsers sometimes compress a .gz again
        for magic, opener in _COMPRESSIONS.items():
            if source.starts_with(magic):
                decompressed = stack.enter_context(opener(source.stream))
                source.stream = io.BufferedReader(_Layer(decompressed, source.name, raw))
                source.packed = True


def _enter_archive(stack: ExitStack, source: Source, raw: _Layer) -> None:
    """If the source is a zip or tar archive, make it the graph's file inside."""
    around = source.stream
    if source.starts_with(b"PK\3\4"):
        content = around.read()
        archive = stack.enter_context(zipfile.ZipFile(io.BytesIO(content)))
        _check_expansion(source.name, sum(item.file_size for item in archive.filelist), raw.count)
        is_npz = all(inner.endswith(".npy") for inner in archive.namelist())
        if is_npz or is_workbook(archive):  # these are formats of their own
            source.stream = io.BufferedReader(_Layer(io.BytesIO(content), source.name))
            source.suffix = ".npz" if is_npz else ".xlsx"
            return
        members = graph_in_zip(archive, source.name)
    elif around.peek(512)[257:262] == b"ustar" and b"\0" in around.peek(512)[:100]:
        members = graph_in_tar(stack, around, source.name)
    else:
        return

    def opened(member: Member) -> Source:
        name = f"{raw.name}:{member.name}"
        stream = io.BufferedReader(_Layer(member.stream, name, raw, around))
        return Source(name, stream, _suffix(member.name), None, packed=True)

    graph, *companions = map(opened, members)
    vars(source).update(vars(graph), companions={other.suffix: other for other in companions})
