"""Go through an XML graph element by element, without building a tree or expanding entities."""

import codecs
import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NoReturn
from xml.parsers.expat import ErrorString, ExpatError

from ....errors import TooLargeError
from ....graph import Graph
from ....graph.sides import with_noted_sides
from ...options import Options
from ...text.decoding import BLOCK, MAX_LINE, Text
from .attributed import MAX_DEPTH, Column, Fault, Listing, unused_name
from .xml_values import Key as Key
from .xml_values import boolean as boolean
from .xml_values import evident_type

Attributes = dict[str, str]
Handler = Callable[[Attributes], object]

# Our own files say in instructions, <?lagraph_py text-labels?>, what the formats have no word for.
INSTRUCTION = "lagraph_py"

_PROLOG = r"(?>\s+|<\?.*?\?>|<!--.*?-->|<!doctype[^\[>]*(?:\[.*?\]\s*)?>)*+"
_DECLARED = re.compile(r"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([\w.:-]+)", re.IGNORECASE)
_NAMED_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)\w+;")


def has_root(text: Text, options: Options, root: str) -> bool:
    """Look at the bytes themselves, because only the XML declaration may tell their encoding."""
    start = "\n".join(text.first_lines()) if options.skip_lines else _start(text)
    if text.source.suffix == f".{root}" and re.match(r"\s*<(\?xml|!--)", start):
        return True
    return bool(re.match(rf"{_PROLOG}<(\w+:)?{root}[\s>/]", start, re.IGNORECASE | re.DOTALL))


def _start(text: Text) -> str:
    try:
        start = text.source.stream.peek(BLOCK).decode(text.encoding or "utf-8", "replace")
    except UnicodeError:  # UTF-16 without its mark
        return ""
    return start.lstrip("\ufeff")


def _chunks(text: Text, options: Options) -> Iterator[str]:
    """Decode by the byte-order mark, else `encoding=`, else the declaration, else as UTF-8."""
    if options.skip_lines:
        yield from (block.decode() for _, block in text.blocks())
        return
    encoding = "utf-8" if text.source.starts_with(codecs.BOM_UTF8) else text.encoding
    if encoding is None and (declared := _DECLARED.match(_start(text))):
        # A file whose declaration reads as ASCII is not in UTF-16, whatever it says.
        encoding = None if declared[1].lower().startswith("utf") else declared[1]
    is_claim = encoding is not None and text.encoding is None and encoding != "utf-8"
    encoding = encoding or "utf-8"

    def raw() -> Iterator[bytes]:
        while chunk := text.source.stream.read(BLOCK):
            if is_claim and not chunk.isascii() and "\ufffd" not in chunk.decode(errors="replace"):
                cause = f"the file declares {encoding}, but looks like UTF-8; pass encoding="
                raise text.error(None, cause)
            yield chunk

    try:
        "".encode(encoding)  # refuses codecs that are not for text
        yield from codecs.iterdecode(raw(), encoding)
    except (UnicodeError, LookupError) as error:
        cause = f"the text cannot be read as {encoding} ({error}); pass its encoding="
        raise text.error(None, cause) from None


def refuse(cause: str) -> Callable[..., NoReturn]:
    def handler(*_: object) -> NoReturn:
        raise Fault(cause)

    return handler


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2].lower()


class Reader:
    """Calls `handlers[parent, tag]` at the start of each element, and skips other elements.

    Names are in lower case, without their namespace.
    """

    root: str

    def __init__(self, text: Text, options: Options) -> None:
        from defusedxml.ElementTree import DefusedXMLParser

        self.text = text
        self.options = options
        self.listing = Listing(text, options)
        self.handlers: dict[tuple[str, str], Handler] = {}
        self.keys: dict[tuple[str, str], Key] = {}  # by "node" or "edge", and id
        self.marks: set[str] = set()
        self.owner = ""  # "node" or "edge", whichever is the innermost that is open
        self.row = 0  # of that node or edge
        self._outer: list[tuple[str, int]] = []  # the owners and rows around it
        self._declarations: dict[str, tuple[str, str]] = {}  # each id's name and type
        self._undeclared: defaultdict[tuple[str, str], Column] = defaultdict(Column)
        self._graphs = 0
        self._open = [""]
        self._pieces: list[str] = []
        self._receive: Callable[[str], object] | None = None
        self._has_doctype = False
        # defusedxml guards the parser. Its events come straight here, and not through a tree.
        self._parser = parser = DefusedXMLParser(target=object()).parser
        parser.ordered_attributes = False
        parser.DefaultHandlerExpand = None
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.ProcessingInstructionHandler = self._instruction
        parser.StartDoctypeDeclHandler = self._doctype
        parser.AttlistDeclHandler = refuse("the DOCTYPE declares attributes, which is not allowed")

    def run(self) -> None:
        from defusedxml import DefusedXmlException

        parser = self._parser
        above = self.text.line - 1
        fed = 0
        try:
            for chunk in _chunks(self.text, self.options):
                if not fed:  # XML allows nothing before its declaration, but editors do
                    trimmed = chunk.lstrip("\ufeff \t\r\n")
                    above += chunk.count("\n", 0, len(chunk) - len(trimmed))
                    chunk = trimmed
                parser.Parse(chunk, False)
                fed += len(chunk.encode())
                # With a DOCTYPE, the parser would drop an unknown entity without a word.
                if self._has_doctype and (entity := _NAMED_ENTITY.search(chunk)):
                    raise self.text.error(None, f"the entity {entity[0]} is not defined")
                if (fed - parser.CurrentByteIndex) % 2**32 > MAX_LINE:
                    raise TooLargeError(f"{self.text.name}: a tag passes {MAX_LINE >> 20} MiB")
            parser.Parse("", True)
        except Fault as fault:
            raise self.text.error(above + parser.CurrentLineNumber, str(fault)) from None
        except DefusedXmlException:
            cause = "the file declares an XML entity, which is not allowed; write its text out"
            raise self.text.error(above + parser.CurrentLineNumber, cause) from None
        except ExpatError as error:
            cause = f"the XML is truncated or damaged ({ErrorString(error.code)})"
            raise self.text.error(above + error.lineno, cause) from None
        except UnicodeError as error:
            raise self.text.error(None, f"{error}; pass the file's encoding=") from None
        finally:
            self.handlers.clear()  # these refer back to the reader, and would keep it alive
            del self._parser
        if not self._graphs:
            raise self.text.error(None, "the file has no <graph>")
        for (owner, identifier), column in self._undeclared.items():
            key = self._late_key(owner, identifier, column.values)
            try:
                for row, written in zip(column.rows, column.values, strict=True):
                    key.add(row, written)
            except Fault as fault:
                raise self.text.error(None, f"in the attribute {key.name!r}, {fault}") from None

    def graph(self, ids: list[str] | None = None) -> Graph:
        G = self.listing.graph(
            self.listing.identifiers() if ids is None else ids,
            as_text="text-labels" in self.marks,
            weight_names=() if "unweighted" in self.marks else ("weight",),
        )
        labels = G.vertex_index
        for mark in self.marks:
            if mark.startswith("sides "):
                with suppress(ValueError, RecursionError):  # a damaged mark says nothing
                    labels = with_noted_sides(labels, json.loads(mark.removeprefix("sides ")))
        return Graph.from_csr(G.csr, labels, G.directed, G.edge_data, G.vertex_data)

    def is_inside(self, tag: str) -> bool:
        return tag in self._open

    def count_graph(self) -> None:
        self._graphs += 1
        if self._graphs > 1:
            raise Fault("the file holds several graphs; save each in a file of its own")

    def enter(self, owner: str, row: int) -> None:
        """Until its element ends, values belong to this node or edge."""
        self._outer.append((self.owner, self.row))
        self.owner, self.row = owner, row

    def columns(self, owner: str) -> defaultdict[str, Column]:
        return self.listing.vertex_columns if owner == "node" else self.listing.edge_columns

    def declare(self, owner: str, identifier: str, name: str, kind: str) -> Key:
        if f"date {identifier}" in self.marks:
            kind = "lagraph_py date"
        elif f"integer {identifier}" in self.marks:
            kind = "biginteger"
        self._declarations[identifier] = name, kind
        key = Key(self.columns(owner), name, kind)
        if owner not in ("node", "edge"):
            return key
        first = self.keys.setdefault((owner, identifier), key)
        if (first.name, first.parse) != (key.name, key.parse):
            raise Fault(f"two attributes have the id {identifier!r}")
        if "all-columns" in self.marks:  # other programs declare attributes that they never use
            key.columns.setdefault(name, Column())
        return first

    def key(self, owner: str, identifier: str | None) -> Key | Column:
        """What takes the attribute's values. If it is not declared yet, they wait as text."""
        if identifier is None:
            raise Fault("a value does not name its attribute")
        return self.keys.get((owner, identifier)) or self._undeclared[owner, identifier]

    def _late_key(self, owner: str, identifier: str, texts: list[str]) -> Key:
        """The attribute may be declared further down, for another owner, by name, or nowhere."""
        if key := self.keys.get((owner, identifier)):
            return key
        for (its_owner, _), key in self.keys.items():
            if (its_owner, key.name) == (owner, identifier):
                return key
        name, kind = self._declarations.get(identifier) or (identifier, evident_type(texts))
        columns = self.columns(owner)
        return Key(columns, unused_name(name, columns), kind)

    def on_text(self, receive: Callable[[str], object]) -> None:
        """Pass on the text of the element that has just started, up to any element inside it."""
        self._receive = receive
        self._pieces.clear()
        self._parser.CharacterDataHandler = self._pieces.append

    def _start(self, tag: str, attributes: Attributes) -> None:
        tag = _local(tag)
        parent = self._open[-1]
        if self._receive:
            if "".join(self._pieces).strip():
                self._receive("".join(self._pieces))
            self._receive = None
            self._parser.CharacterDataHandler = None
        handler = self.handlers.get((parent, tag)) or self.handlers.get(("*", tag))
        if not parent and tag != self.root:
            raise Fault(f"the root element is <{tag}>, not <{self.root}>")
        if handler is None and tag in ("graph", "node", "edge"):
            if not self.is_inside("data"):
                raise Fault(f"<{tag}> does not belong in <{parent}>")
            tag = "data"  # another program's own markup
        self._open.append(tag)
        if len(self._open) > MAX_DEPTH + 1:
            raise TooLargeError(f"{self.text.name}: elements nest more than {MAX_DEPTH} deep")
        if handler is not None:
            if not "".join(attributes).islower():
                attributes = {name.lower(): value for name, value in attributes.items()}
            handler(attributes)

    def _end(self, tag: str) -> None:
        if self._receive:
            self._parser.CharacterDataHandler = None
            self._receive("".join(self._pieces))
            self._receive = None
        if self._open.pop() in ("node", "edge"):
            self.owner, self.row = self._outer.pop()

    def _instruction(self, target: str, content: str) -> None:
        if target == INSTRUCTION:
            self.marks.add(content.strip())

    def _doctype(self, *_: object) -> None:
        self._has_doctype = True
