"""Pajek networks (.net), and projects (.paj) of one network with its partitions and vectors."""

import html
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ....errors import ArgumentError, warn
from ....graph import Graph
from ....graph.labels import require_room
from ...options import Options
from ...text.decoding import Text
from .attributed import DIRECTED, UNDIRECTED, Column, Fault, Listing, number

_START = re.compile(r"\*\s*(vertices|network|partition|vector)(\s|$)", re.IGNORECASE)
_HEADING = re.compile(r"\*\s*(\w*)\s*(.*)", re.DOTALL)
_WORD = re.compile(r'"[^"]*"?|\S+')
_NUMERIC = re.compile(r"[-+]?([.,]?[0-9]|(inf|infinity|nan)$)", re.IGNORECASE)
_TIMES = re.compile(r"\[[-0-9*, ]*\]?")
_CHARACTER = re.compile(r"&#[0-9]{1,7};")
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
_SKIPPED = ("permutation", "cluster", "hierarchy")


def detect(text: Text, options: Options) -> bool:
    lines = (line.strip() for _, line in text.lines())
    return bool(_START.match(next((line for line in lines if line and line[0] not in "%#"), "")))


def read(text: Text, options: Options) -> Graph:
    """The labels are the names if all vertices have one and they differ, and else 1..n."""
    parser = _Parser(Listing(text, replace(options, bipartite=False)))
    line_number = None
    try:
        for first, block in text.blocks():
            for line_number, line in enumerate(block.decode().split("\n"), first):  # noqa: B007
                line = line.strip()
                if line.startswith("*"):
                    parser.start_section(line)
                elif line and line[0] not in "%#":
                    parser.read_line(_WORD.findall(line) if '"' in line else line.split())
        line_number = None
        parser.finish()
    except Fault as fault:
        raise text.error(line_number, str(fault)) from None
    if options.bipartite and parser.first_mode is None:
        raise ArgumentError("bipartite=True does not apply to a one-mode Pajek network")
    names = parser.listing.pop_names(parser.size)
    return parser.listing.graph(np.arange(1, parser.size + 1) if names is None else names)


def _count(word: str) -> int:
    if not (word.isascii() and word.isdigit() and len(word) <= 30):
        raise Fault(f"expected a whole number, not {word[:60]!r}")
    return int(word)


def _string(word: str) -> str:
    if word[0] == '"':
        if len(word) < 2 or word[-1] != '"':
            raise Fault("a quotation mark is not closed")
        word = word[1:-1].strip()
    return _CHARACTER.sub(lambda found: html.unescape(found[0]), word)


def _add_parameters(columns: dict[str, Column], row: int, words: list[str]) -> None:
    """Pairs such as `ic Red`, which say how to draw a vertex or an edge."""
    if any(map(_TIMES.fullmatch, words)):
        raise Fault("dynamic networks, with times in brackets, are not read; save one moment")
    if len(words) % 2 or any(map(_NUMERIC.match, words[::2])):
        raise Fault(
            f"expected pairs of a parameter and its value, not {' '.join(words)[:60]!r}; "
            "a name with spaces needs quotation marks"
        )
    for name, word in zip(words[::2], words[1::2], strict=True):
        value: Any
        try:
            value = number(word)
        except Fault:
            value = _string(word)
        columns[_string(name)].add(row, value)


class _Parser:
    def __init__(self, listing: Listing) -> None:
        self.listing = listing
        self.size = -1  # until *Vertices
        self.first_mode: int | None = None  # how many vertices a two-mode network's first side has
        self.read_line: Callable[[list[str]], object] = self.read_stray_line
        self.section = ""
        self.direction = DIRECTED
        self.relation: str | None = None
        self.cells = 0  # read so far in this matrix
        self.has_matrix = False
        self.has_arcs = False
        self.vectors: list[tuple[str, list[int | float]]] = []  # and partitions
        self.promised = 0  # values in the latest of them

    def start_section(self, line: str) -> None:
        heading = _HEADING.fullmatch(line)
        assert heading is not None
        section, rest = heading[1].lower(), heading[2]
        if section == "vertices" and self.section in ("partition", "vector", *_SKIPPED):
            self.promised = _count((rest.split() or [""])[0])
            self.section += " values"
            return
        self.end_section()
        self.section = section
        if section == "vertices":
            self.start_vertices(rest.partition("%")[0].split())
        elif section in ("partition", "vector"):
            values: list[int | float] = []
            self.vectors.append((rest.strip('" ') or section, values))
            self.read_line = lambda words: values.extend(map(number, words))
        elif section in _SKIPPED:
            self.read_line = lambda words: None
        elif section == "network":
            self.read_line = self.read_stray_line
        elif section in ("arcs", "edges", "arcslist", "edgeslist", "matrix"):
            self.start_edges(rest)
        else:
            raise Fault(f"the section *{heading[1][:60]} is not read")

    def end_section(self) -> None:
        if self.section == "matrix":
            height, width = self.matrix_shape()
            if self.cells < height * width:
                raise Fault(f"the matrix is truncated: {self.cells} of {height} × {width} cells")
        elif self.section in ("partition values", "vector values"):
            name, values = self.vectors[-1]
            if len(values) != self.promised:
                raise Fault(f"{name!r} promises {self.promised} values, and {len(values)} follow")

    def start_vertices(self, words: list[str]) -> None:
        if self.size >= 0:
            raise Fault("the project holds several networks; save the one you want as a .net file")
        if len(words) not in (1, 2):
            raise Fault("*Vertices must be followed by their number")
        self.size = _count(words[0])
        require_room(self.size)
        if len(words) == 2 and _count(words[1]):
            self.first_mode = _count(words[1])
            if self.first_mode > self.size:
                raise Fault("the first mode has more vertices than the network")
        self.read_line = self.read_vertex

    def start_edges(self, rest: str) -> None:
        if self.size < 0:
            raise Fault("*Vertices must come before the edges")
        relation = re.match(r':\s*([0-9]+)\s*(?:"([^"]*)")?', rest)
        self.relation = (relation[2] or relation[1]) if relation else None
        is_matrix = self.section == "matrix"
        two_way = self.section.startswith("edges") or (is_matrix and self.first_mode is not None)
        self.direction = UNDIRECTED if two_way else DIRECTED
        self.listing.default_direction = self.direction
        self.has_matrix |= is_matrix
        self.cells = 0
        if is_matrix:
            self.read_line = self.read_cells
        else:
            self.read_line = self.read_list if self.section.endswith("list") else self.read_edge

    def row_of(self, word: str) -> int:
        vertex = _count(word)
        if not 1 <= vertex <= self.size:
            raise Fault(f"vertex {vertex} is not between 1 and {self.size}")
        return vertex - 1

    def read_stray_line(self, words: list[str]) -> None:
        raise Fault(f"expected *Vertices, not {' '.join(words)[:60]!r}")

    def read_vertex(self, words: list[str]) -> None:
        """A number, then perhaps a name, coordinates, a shape and parameters."""
        row = self.row_of(words[0])
        if row in self.listing.declared:
            raise Fault(f"vertex {row + 1} is listed twice; is a line such as *Edges missing?")
        self.listing.declared.add(row)
        columns = self.listing.vertex_columns
        if len(words) > 1 and (name := _string(words[1])):
            columns["label"].add(row, name)
        rest = words[2:]
        for axis in "xyz":
            if rest and _NUMERIC.match(rest[0]):
                columns[axis].add(row, number(rest.pop(0)))
        if rest and rest[0].lower() in _SHAPES:
            columns["shape"].add(row, rest.pop(0))
        if rest:
            _add_parameters(columns, row, rest)

    def add_edge(self, source: int, target: int) -> int:
        listing = self.listing
        row = len(listing.directions)
        listing.sources.append(source)
        listing.targets.append(target)
        listing.directions.append(self.direction)
        self.has_arcs |= self.section != "matrix"
        if self.relation is not None:
            listing.edge_columns["relation"].add(row, self.relation)
        return row

    def read_edge(self, words: list[str]) -> None:
        if len(words) < 2:
            raise Fault("the edge lacks its target")
        row = self.add_edge(self.row_of(words[0]), self.row_of(words[1]))
        rest = words[2:]
        if rest and _NUMERIC.match(rest[0]):
            self.listing.edge_columns["weight"].add(row, number(rest.pop(0)))
        if rest:
            _add_parameters(self.listing.edge_columns, row, rest)

    def read_list(self, words: list[str]) -> None:
        source = self.row_of(words[0])
        for word in words[1:]:
            self.add_edge(source, self.row_of(word))

    def matrix_shape(self) -> tuple[int, int]:
        if self.first_mode is None:
            return self.size, self.size
        return self.first_mode, self.size - self.first_mode

    def read_cells(self, words: list[str]) -> None:
        height, width = self.matrix_shape()
        if self.cells + len(words) > height * width:
            raise Fault(f"the matrix has more than {height} × {width} cells")
        for cell, word in enumerate(words, self.cells):
            if word != "0" and (weight := number(word)):
                source, target = divmod(cell, width)
                row = self.add_edge(source, target + (self.first_mode or 0))
                self.listing.edge_columns["weight"].add(row, weight)
        self.cells += len(words)

    def finish(self) -> None:
        self.end_section()
        if self.size < 0:
            raise Fault("the file holds no network, which starts with *Vertices")
        listing = self.listing
        if self.has_matrix and not self.has_arcs and self.first_mode is None:
            self.settle_direction_of_matrix()
        if self.first_mode is not None:
            require_room(2 * self.size)  # the sides are a list before they are an array
            sides = [0] * self.first_mode + [1] * (self.size - self.first_mode)
            self.vectors.insert(0, ("bipartite", list(sides)))
        for name, values in self.vectors:
            if len(values) != self.size:
                warn(f"{listing.text.name}: {name!r} does not fit the network, and was left out")
                continue
            while name in listing.vertex_columns:
                name += "_data"
            listing.vertex_columns[name].rows.extend(range(self.size))
            listing.vertex_columns[name].values = values

    def settle_direction_of_matrix(self) -> None:
        """As in the other formats, a symmetric matrix is an undirected graph."""
        listing = self.listing
        if listing.options.directed is None:
            weights = listing.edge_columns.get("weight", Column()).values
            arcs = set(zip(listing.sources, listing.targets, weights, strict=True))
            if all((target, source, weight) in arcs for source, target, weight in arcs):
                listing.options = replace(listing.options, directed=False)
