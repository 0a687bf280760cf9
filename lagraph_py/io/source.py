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
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Any

from ..errors import ArgumentError, FormatError, TooLargeError
from .archives import graph_in_tar, graph_in_zip

File = str | os.PathLike[str] | IO[Any]

# Graphs compress 3 to 50 times. Past this size, this ratio marks a decompression bomb.
FREE_EXPANSION, MAX_RATIO = 8 << 20, 500

_COMPRESSIONS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    **{b"BZh%d%b" % (n, mark): bz2.open for n in range(1, 10) for mark in (b"1AY", b"\x17rE")},
}
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile)


@dataclass
class Source:
    name: str  # for messages
    stream: Any  # a BufferedReader
    suffix: str  # in lower case, without the compression's
    path: Path | None  # None for an open file or a member of an archive
    encoding: str | None = None  # known if the caller opened the file as text
    packed: bool = False

    def starts_with(self, *magic: bytes) -> bool:
        return self.stream.peek(16).startswith(magic)


class _Layer(io.RawIOBase):
    """Anything that has `read`, as a stream that counts its bytes and names its faults.

    `packed` is the file that it is decompressed from, and `around` the archive that it is part of.
    """

    def __init__(
        self, inner: Any, name: str, packed: "_Layer | None" = None, around: Any = None
    ) -> None:
        self.inner, self.name, self.packed, self.around = inner, name, packed, around
        self.count, self.spare, self.is_text = 0, b"", False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while len(self.spare) < len(buffer) and (more := self._read(len(buffer) - len(self.spare))):
            self.spare += more
        size = min(len(buffer), len(self.spare))
        buffer[:size], self.spare = self.spare[:size], self.spare[size:]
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
        handle: Any
        if isinstance(file, str | os.PathLike):
            path: Path | None = Path(os.path.expanduser(file))
            name, handle = os.fspath(file), stack.enter_context(open(str(path), "rb"))
        elif hasattr(file, "read"):
            path, name, handle = None, str(getattr(file, "name", None) or "<stream>"), file
        else:
            raise ArgumentError(f"expected a path or an open file, not {type(file).__name__}")
        raw = _Layer(handle, name)
        stream, inner_name, packed = io.BufferedReader(raw), name, False
        for _ in range(2):  # browsers sometimes compress a .gz again
            for magic, opener in _COMPRESSIONS.items():
                if stream.peek(16).startswith(magic):
                    decompressed = stack.enter_context(opener(stream))
                    stream, packed = io.BufferedReader(_Layer(decompressed, name, raw)), True
        member, around = None, stream
        try:
            if stream.peek(4).startswith(b"PK\3\4"):
                content = stream.read()
                archive = stack.enter_context(zipfile.ZipFile(io.BytesIO(content)))
                _check_expansion(name, sum(item.file_size for item in archive.filelist), raw.count)
                if all(inner.endswith(".npy") for inner in archive.namelist()):
                    stream = io.BufferedReader(_Layer(io.BytesIO(content), name))
                else:
                    inner_name, member = graph_in_zip(archive, name)
            elif stream.peek(512)[257:262] == b"ustar" and b"\0" in stream.peek(512)[:100]:
                inner_name, member = graph_in_tar(stack, stream, name)
        except FormatError:
            raise
        except (*_DAMAGE, RuntimeError, ValueError, OSError) as error:  # also a password
            raise _damaged(name, error) from None
        if member is not None:
            name, path, packed = f"{name}:{inner_name}", None, True
            stream = io.BufferedReader(_Layer(member, name, raw, around))
        suffixes = [s.lower() for s in PurePosixPath(inner_name).suffixes]
        suffix = next((s for s in reversed(suffixes) if s not in (".gz", ".bz2", ".xz")), "")
        yield Source(name, stream, suffix, path, "utf-8" if raw.is_text else None, packed)
