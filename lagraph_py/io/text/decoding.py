"""From bytes to blocks of whole lines in UTF-8, whatever the encoding and the line ends."""

import codecs
import re
from collections import deque
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ...errors import FormatError, TooLargeError, warn
from ..source import Source

BLOCK = 1 << 20
MAX_LINE = 64 << 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNMARKED = (
    (rb"([^\0]\0\0\0){2}", "utf-32-le"),
    (rb"(\0\0\0[^\0]){2}", "utf-32-be"),
    (rb"([^\0]\0){2}", "utf-16-le"),
    (rb"(\0[^\0]){2}", "utf-16-be"),
)
# What other code pages look like when they are read as Windows-1252: rare signs, three accented
# letters in a row, or an accented capital or a quotation mark inside a word.
_NOT_WESTERN = re.compile(
    "[^\0-\x7fÀ-ÿ\xa0€£°‘’“”–—…]|[À-ÿ]{3}|[a-z][À-Þ]|[A-Za-z][‘“”…°£€\xa0–—][a-z]|[ÃÂ][^A-Za-z]"
)


class Text:
    """A file's lines. Readers look at the first with `lines`, then take the rest as `blocks`."""

    def __init__(self, source: Source, encoding: str | None = None, first_line: int = 1) -> None:
        self.name = source.name
        self.source = source
        self.line = first_line
        self.encoding = source.encoding or _marked_encoding(source.stream.peek(8)) or encoding
        self._ahead: deque[bytes] = deque()
        self._next_line = first_line
        self._unread = self._read_blocks()

    def error(self, line: int | None, cause: str) -> FormatError:
        return FormatError(self.name, line, cause)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Yield the numbered lines that are not empty, without using them up."""
        number = self.line
        position = 0
        while position < len(self._ahead) or self._fetch():
            block = self._ahead[position]
            counted = 0
            for match in re.finditer(rb"[^\n]+", block):
                number += block.count(b"\n", counted, match.start())
                counted = match.start()
                yield number, match[0].decode()
            number = number + block.count(b"\n", counted)
            position = position + 1

    def first_lines(self, count: int = 20) -> list[str]:
        """The next lines that are not empty, trimmed. They are not consumed."""
        return list(islice((line.strip() for _, line in self.lines() if line.strip()), count))

    def skip_to(self, line: int) -> None:
        """Use up the lines before `line`."""
        while self.line < line and (self._ahead or self._fetch()):
            *skipped, rest = self._ahead.popleft().split(b"\n", line - self.line)
            self.line += len(skipped)
            if rest:
                self._ahead.appendleft(rest)

    def blocks(self) -> Iterator[tuple[int, bytes]]:
        """Use up the file, as blocks that end in a line feed, each with its first line's number."""
        while self._ahead or self._fetch():
            block = self._ahead.popleft()
            first = self.line
            self.line = first + count_lines(block) if self._ahead else self._next_line
            yield first, block

    def _fetch(self) -> bool:
        block = next(self._unread, None)
        if block is not None:
            self._ahead.append(block)
            self._next_line += count_lines(block)
        return block is not None

    def _read_blocks(self) -> Iterator[bytes]:
        rest = b""
        for chunk in self._chunks():
            rest += chunk
            cut = _last_line_end(rest)
            if cut:
                yield self._clean(rest[:cut])
                rest = rest[cut:]
            if len(rest) > MAX_LINE:
                raise TooLargeError(
                    f"{self.name}, line {self._next_line}: the line passes {MAX_LINE >> 20} MiB"
                )
        if rest := rest.rstrip(b"\x1a"):  # DOS ends a file with Ctrl-Z
            yield self._clean(rest + b"\n")

    def _chunks(self) -> Iterator[bytes]:
        chunks = iter(lambda: self.source.stream.read(BLOCK), b"")
        if self.encoding is None:
            yield from chunks
            return
        try:
            yield from (text.encode() for text in codecs.iterdecode(chunks, self.encoding))
        except UnicodeError as error:
            cause = f"the text is not {self.encoding} ({error}); pass its encoding="
            raise self.error(None, cause) from None

    def _clean(self, block: bytes) -> bytes:
        if b"\r" in block:
            # A carriage return inside quotation marks belongs to the value.
            parts = block.split(b'"') if block.count(b'"') % 2 == 0 else [block]
            parts[::2] = [_line_feeds(part) for part in parts[::2]]
            block = b'"'.join(parts)
        if b"\0" in block:
            line = self._line_at(block, block.index(b"\0"))
            raise self.error(line, "this is binary data, or text that needs its encoding=")
        if block.isascii():
            return block
        try:
            block.decode()
        except UnicodeDecodeError as error:
            block = self._from_code_page(block, self._line_at(block, error.start))
        # Files that were joined have a byte-order mark at each seam.
        return block.removeprefix(codecs.BOM_UTF8).replace(b"\n" + codecs.BOM_UTF8, b"\n")

    def _line_at(self, block: bytes, offset: int) -> int:
        return self._next_line + block.count(b"\n", 0, offset)

    def _from_code_page(self, block: bytes, line: int) -> bytes:
        text = block.decode("cp1252", errors="replace")
        values = re.sub(r"(?m)^(?:[#%]+|c)\s.*", "", text)
        if values.isascii():
            return text.encode()
        if _NOT_WESTERN.search(values):
            raise self.error(
                line,
                "the text is not UTF-8, and its code page cannot be told; pass encoding=, such as "
                "'cp1252', 'cp1250', 'cp1251', 'cp850' or 'mac_roman'",
            )
        warn(f"{self.name} is not UTF-8 and was read as Windows-1252; if it is not, pass encoding=")
        return text.encode()


def count_lines(block: bytes) -> int:
    """Many times as fast as `bytes.count` where lines are short."""
    return int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord("\n")))


def _marked_encoding(start: bytes) -> str | None:
    marked = (encoding for mark, encoding in _MARKS if start.startswith(mark))
    unmarked = (encoding for pattern, encoding in _UNMARKED if re.match(pattern, start))
    return next(marked, None) or next(unmarked, None)


def _line_feeds(data: bytes) -> bytes:
    return data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _last_line_end(data: bytes) -> int:
    """The offset after the last line end that is not inside a quoted value; 0 if there is none."""

    def before(stop: int) -> int:
        # A line feed may yet follow the last carriage returns.
        feed = data.rfind(b"\n", 0, stop)
        return 1 + (feed if feed >= 0 else data[:stop].rstrip(b"\r").rfind(b"\r"))

    last = cut = before(len(data))
    odd = b'"' in data and data.count(b'"', 0, cut) % 2
    for _ in range(1000):  # after so many lines, the quotation mark was just a character
        if not odd:
            return cut if cut or len(data) < 2 * BLOCK else last
        earlier = before(cut - 1)
        odd = (odd + data.count(b'"', earlier, cut)) % 2
        cut = earlier
    return last
