"""GML: nested lists of keys and values, `graph [ node [ id 1 ] edge [ source 1 target 1 ] ]`."""

import html
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from ....errors import TooLargeError
from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from .attributed import (
    DIRECTED,
    INTEGER,
    MAX_DEPTH,
    UNDIRECTED,
    UNSTATED,
    Column,
    Fault,
    Listing,
    number,
)

_START = re.compile(r'(\w+\s+("[^"]*"|[\w.]+)\s+){0,9}graph\s*\[', re.IGNORECASE)
_TOKEN = re.compile(r'[^\s\[\]"#]+|[\[\]]|"[^"]*"?|#.*')
_KEY = re.compile(r"[^\W\d][\w.-]{0,253}")  # GML allows 254 characters
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|\w+);")
_STRUCTURE = {"graph", "node", "edge", "id", "label", "source", "target", "directed"}
_NESTED = "nested graphs are not read; ungroup the nodes and save again"
_IDS = {"node": ("id",), "edge": ("source", "target")}
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9.]*,[0-9]+([eE][-+]?[0-9]+)?")
_WHOLE = re.compile(r"([-+]?[0-9]{1,99})(\.0)?")
_DIRECTIONS = {"0": UNDIRECTED, "false": UNDIRECTED, "1": DIRECTED, "true": DIRECTED}
# Gephi writes one pair on a line, and no quotation marks around an id, even if it has spaces.
_BY_GEPHI = re.compile(r'^[ \t]*Creator[ \t]+"?Gephi', re.MULTILINE)
_BARE_ID = re.compile(r'^([ \t]*(?:id|source|target) )([^\s"][^\n"]*)$', re.MULTILINE)


def detect(text: Text, options: Options) -> bool:
    lines = (line.strip() for _, line in text.lines())
    start = islice((line[:1000] for line in lines if line and not line.startswith("#")), 20)
    return bool(_START.match("\n".join(start)))


def read(text: Text, options: Options) -> Graph:
    """The labels are the nodes' labels if all have one and they differ, and else their ids."""
    parser = _Parser(text, Listing(text, options))
    try:
        parser.read_file()
    except Fault as fault:
        raise text.error(parser.line(), str(fault)) from None
    listing = parser.listing
    ids = listing.identifiers()
    if "isGroup" in listing.vertex_columns:  # in yEd's files, a node's gid is the id of its group
        members = listing.vertex_columns.pop("gid", Column())
        pairs = zip(members.rows, members.values, strict=True)
        listing.groups = {row: gid for row, gid in pairs if isinstance(gid, int | str)}
    if any(isinstance(name, str) for name in ids):
        ids = list(map(str, ids))
    values = listing.edge_columns.get("value", Column()).values
    has_amounts = all(isinstance(value, int | float) for value in values)
    weight_names = ("weight", "value") if has_amounts else ("weight",)
    return listing.graph(listing.pop_names(len(ids)) or ids, weight_names=weight_names)


def _value(token: str) -> Any:
    if token[0] != '"':
        try:
            return number(token)
        except Fault:
            if _DECIMAL_COMMA.fullmatch(token):
                raise
            return token
    if len(token) < 2 or token[-1] != '"':
        raise Fault("a quotation mark is not closed")
    string = token[1:-1]
    return _ENTITY.sub(lambda found: html.unescape(found[0]), string) if "&" in string else string


def _identifier(record: dict[str, Any], key: str) -> int | str | None:
    """An id from its token. With or without quotation marks, it is the same id."""
    token = record.pop(key, None)
    if token is None:
        return None
    if isinstance(token, list):
        raise Fault(f"{key} must be one integer or string, not {' and '.join(token)[:60]}")
    if token[0] == '"':
        name = _value(token)
        return int(name) if INTEGER.fullmatch(name) else name
    whole = _WHOLE.fullmatch(token)
    return int(whole[1]) if whole else token


def _quoted(line: re.Match[str]) -> str:
    key, identifier = line[1], line[2].strip()
    has_other_pairs = re.search(r"\s(target|label|value|weight)\s|\s\]$", identifier)
    return line[0] if has_other_pairs else f'{key}"{identifier}"'


def _direction(value: Any) -> int:
    if (direction := _DIRECTIONS.get(str(value).lower().removesuffix(".0"))) is None:
        raise Fault(f"directed must be 0 or 1, not {str(value)[:60]!r}")
    return direction


class _Parser:
    def __init__(self, text: Text, listing: Listing) -> None:
        self.text = text
        self.listing = listing
        self.tokens = self._tokens()
        self._keys: dict[str, str] = {}  # those that are known to be valid
        self._block = ""
        self._first_line = 1
        self._position = 0

    def _tokens(self) -> Iterator[str]:
        is_by_gephi = False
        for first_line, block in self.text.blocks():
            self._first_line = first_line
            self._block = block.decode()
            is_by_gephi = is_by_gephi or bool(_BY_GEPHI.search(self._block, 0, 200))
            if is_by_gephi:
                self._block = _BARE_ID.sub(_quoted, self._block)
            for position, token in enumerate(_TOKEN.findall(self._block)):
                self._position = position
                if token[0] != "#":
                    yield token

    def line(self) -> int:
        """Where the latest token is."""
        token = next(islice(_TOKEN.finditer(self._block), self._position, None), None)
        return self._first_line + self._block.count("\n", 0, token.start() if token else 0)

    def pairs(self, in_list: bool = True) -> Iterator[tuple[str, str]]:
        """Each key with its value's first token, up to the end of the list."""
        tokens = self.tokens
        for token in tokens:
            if token == "]" and in_list:
                return
            key = self._keys.get(token) or self._new_key(token)
            value = next(tokens, "]")
            if value == "]":
                raise Fault(f"the key {key!r} lacks its value, or the file is truncated")
            yield key, value
        if in_list:
            raise Fault("the file is truncated: a list is not closed")

    def _new_key(self, token: str) -> str:
        if not _KEY.fullmatch(token):
            raise Fault(f"expected a key, not {token[:60]!r}")
        self._keys[token] = token.lower() if token.lower() in _STRUCTURE else token
        return self._keys[token]

    def read_file(self) -> None:
        graphs = 0
        for key, token in self.pairs(in_list=False):
            if key == "graph" and token == "[":
                graphs += 1
                if graphs > 1:
                    raise Fault("the file holds several graphs; save each in a file of its own")
                self.read_graph()
            elif key in ("node", "edge"):
                raise Fault(f"this {key} stands outside the graph's brackets")
            elif token == "[":
                self.read_record({}, "", 1)
        if not graphs:
            raise Fault("the file has no 'graph ['")

    def read_graph(self) -> None:
        listing = self.listing
        for key, token in self.pairs():
            if token != "[":
                value = _value(token)
                if key == "directed":
                    listing.default_direction = _direction(value)
                elif key in ("node", "edge"):
                    raise Fault(f"{key} must be followed by a list in brackets")
                continue
            if key == "graph":
                raise Fault(_NESTED)
            if key.lower() == "hyperedge":
                raise Fault("hyperedges are not read; make each one a node")
            record: dict[str, Any] = {}
            self.read_record(record, "", 2, _IDS.get(key, ()))
            if key == "node":
                row = listing.add_vertex(_identifier(record, "id"))
                columns = listing.vertex_columns
            elif key == "edge":
                direction = _direction(record.pop("directed")) if "directed" in record else UNSTATED
                ends = _identifier(record, "source"), _identifier(record, "target")
                row = listing.add_edge(*ends, direction)
                columns = listing.edge_columns
            else:
                continue
            for name, value in record.items():
                columns[name].add(row, value)

    def read_record(
        self, record: dict[str, Any], prefix: str, depth: int, ids: tuple[str, ...] = ()
    ) -> None:
        """Inner lists give names such as "graphics.x". A repeated key gives a list of values.

        The keys in `ids` keep their tokens, because an id such as 1e5 is not a number.
        """
        if depth > MAX_DEPTH:
            raise TooLargeError(f"{self.text.name}: lists nest more than {MAX_DEPTH} deep")
        for key, token in self.pairs():
            name = prefix + key
            if token == "[":
                if key in ("graph", "node", "edge"):
                    raise Fault(f"a bracket is not closed, or the graph is nested: {_NESTED}")
                self.read_record(record, f"{name}.", depth + 1)
                continue
            value = token if key in ids else _value(token)
            if name not in record:
                record[name] = value
            elif isinstance(record[name], list):
                record[name].append(value)
            elif record[name] == "_networkx_list_start":  # how NetworkX writes a list of one
                record[name] = [value]
            else:
                record[name] = [record[name], value]
