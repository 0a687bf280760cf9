"""The text of a file of pseudocode, in whatever encoding and with whatever line ends."""

from unicodedata import normalize

from ..errors import ArgumentError
from ..io.source import File, open_source
from ..io.text.decoding import Text
from .blocks import MOST_CHARACTERS


def read_text(file: File, encoding: str | None = None) -> str:
    """Of a file that is too long, only enough for the parser to refuse it."""
    try:
        "".encode(encoding or "utf-8")
    except LookupError:
        raise ArgumentError(f"there is no text encoding {encoding!r}") from None
    text = ""
    with open_source(file) as source:
        for _, block in Text(source, encoding).blocks():
            text += block.decode()
            if len(text) > MOST_CHARACTERS:
                break
    return normalize("NFC", text)  # some systems save ≠ as = and a stroke
