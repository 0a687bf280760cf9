"""One network of a Pajek file: its lines of vertices, edges, lists of neighbours and matrices."""

import html
import re
from array import array
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ....graph import Graph
from ....graph.labels import require_room
from ....graph.sides import SidedLabels
from .attributed import DIRECTED, UNDIRECTED, Column, Fault, Listing, number, unused_name

EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")

_NUMERIC = re.compile(r"[-+]?([.,]?[0-9]|(inf|infinity|nan)$)", re.IGNORECASE)
_TIMES = re.compile(r"\[[-0-9*, ]*\]")
_CHARACTER = re.compile(r"&#[0-9]{1,7};")
_RELATION = re.compile(r':\s*([0-9]+)\s*(?:"([^"]*)")?')
_SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}


def count(word: str) -> int:
    if not (word.isascii() and word.isdigit() and len(word) <= 30):
        raise Fault(f"expected a whole number, not {word[:60]!r}")
    return int(word)


def _vertex(word: str) -> int:
    return count(word.removeprefix("-"))  # Pajek ignores the sign


def _string(word: str) -> str:
    if word[0] == '"':
        if len(word) < 2 or word[-1] != '"':
            raise Fault("a quotation mark is not closed")
        word = word[1:-1].strip()
    return _CHARACTER.sub(lambda found: html.unescape(found[0]), word)


def _add_parameters(columns: dict[str, Column], row: int, words: list[str]) -> None:
    """Pairs such as `ic Red`, which say how to draw a vertex or an edge."""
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


class Network:
    def __init__(self, name: str, listing: Listing, sizes: list[str]) -> None:
        if len(sizes) not in (1, 2):
            raise Fault("*Vertices must be followed by their number")
        self.name = name
        self.listing = listing
        listing.may_mix_directions = True
        self.size = count(sizes[0])
        require_room(self.size)
        # How many vertices the first side of a two-mode network has.
        self.first_mode = (count(sizes[1]) or None) if len(sizes) == 2 else None
        if (self.first_mode or 0) > self.size:
            raise Fault("the first mode has more vertices than the network")
        self.rows: dict[int, int] = {}  # of the vertices' numbers, unless they are 1..n
        self.vectors: list[tuple[str, list[int | float]]] = []  # and partitions, of its size
        self.section = ""
        self.direction = DIRECTED
        self.relations: dict[str, str] = {}  # their names, by number
        self.relation: str | None = None
        self.cells = 0  # read so far in this matrix
        self.first_edge = 0  # of this section
        self.has_matrix = False
        self.is_symmetric = True  # whether all edges so far are in symmetric matrices

    def read_vertex(self, words: list[str]) -> None:
        """A number, then perhaps a name, coordinates, a shape and parameters."""
        vertex = _vertex(words[0])
        if vertex in self.rows:
            raise Fault(f"vertex {vertex} is listed twice; is a line such as *Edges missing?")
        if len(self.rows) == self.size:
            raise Fault(f"more than the {self.size} vertices that *Vertices promises are listed")
        row = self.rows[vertex] = len(self.rows)
        columns = self.listing.vertex_columns
        if len(words) > 1 and (name := _string(words[1])):
            columns["label"].add(row, name)
        rest = self.without_notes(columns, row, words[2:])
        has_place = len(rest) > 1 and all(map(_NUMERIC.match, rest[:2]))
        for axis in "xyz":
            if rest and _NUMERIC.match(rest[0]):
                columns[axis].add(row, number(rest.pop(0)))
        # Other programs have other shapes, which stand before the pairs of parameters.
        is_odd = has_place and len(rest) % 2 == 1 and not _NUMERIC.match(rest[0])
        if is_odd or (rest and rest[0].lower() in _SHAPES):
            columns["shape"].add(row, _string(rest.pop(0)))
        if rest:
            _add_parameters(columns, row, rest)

    def without_notes(self, columns: dict[str, Column], row: int, words: list[str]) -> list[str]:
        """The words before a comment. Times, such as [1-5,8], are taken out as data."""
        kept = []
        for word in words:
            if word == "%":
                break
            if word[0] == "[" and _TIMES.fullmatch(word):
                self.listing.has_times = True
                columns["spells"].add(row, word)
            else:
                kept.append(word)
        return kept

    def end_vertices(self) -> None:
        """Pajek numbers the vertices from 1. Other numbers will do if every vertex is listed."""
        numbers = list(self.rows)
        stray = next((vertex for vertex in numbers if not 1 <= vertex <= self.size), None)
        if stray is None:
            for column in self.listing.vertex_columns.values():
                column.rows = array("q", (numbers[row] - 1 for row in column.rows))
            self.rows = {}
        elif len(numbers) < self.size:
            raise Fault(f"vertex {stray}, listed above, is not between 1 and {self.size}")

    def start_edges(self, section: str, rest: str) -> Callable[[list[str]], None]:
        """Returns what reads the section's lines."""
        self.section = section
        self.relation = None
        if relation := _RELATION.match(rest):
            if relation[2]:
                self.relations[relation[1]] = relation[2]
            self.relation = self.relations.get(relation[1], relation[1])
        is_matrix = section == "matrix"
        two_way = section.startswith("edges") or (is_matrix and self.first_mode is not None)
        self.direction = self.listing.default_direction = UNDIRECTED if two_way else DIRECTED
        self.has_matrix |= is_matrix
        self.cells = 0
        self.first_edge = len(self.listing.directions)
        if is_matrix:
            return self.read_cells
        return self.read_list if section.endswith("list") else self.read_edge

    def row_of(self, word: str) -> int:
        vertex = _vertex(word)
        if self.rows:
            if vertex not in self.rows:
                raise Fault(f"vertex {vertex} is not listed under *Vertices")
            return self.rows[vertex]
        if not 1 <= vertex <= self.size:
            raise Fault(f"vertex {vertex} is not between 1 and {self.size}")
        return vertex - 1

    def add_edge(self, source: int, target: int, relation: str | None = None) -> int:
        listing = self.listing
        row = len(listing.directions)
        listing.sources.append(source)
        listing.targets.append(target)
        listing.directions.append(self.direction)
        self.is_symmetric &= self.section == "matrix"
        if relation := relation or self.relation:
            listing.edge_columns["relation"].add(row, relation)
        return row

    def read_edge(self, words: list[str]) -> None:
        """Perhaps a relation, as in `2:`, then the ends, and perhaps a weight and parameters."""
        relation = None
        if words[0].endswith(":"):
            relation = words.pop(0).removesuffix(":")
            relation = self.relations.get(relation, relation)
        if len(words) < 2:
            raise Fault("the edge lacks its target")
        row = self.add_edge(self.row_of(words[0]), self.row_of(words[1]), relation)
        columns = self.listing.edge_columns
        rest = words[2:]
        if rest and _NUMERIC.match(rest[0]):
            columns["weight"].add(row, number(rest.pop(0)))
        if rest:
            _add_parameters(columns, row, self.without_notes(columns, row, rest))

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

    def end_matrix(self) -> None:
        height, width = self.matrix_shape()
        if self.cells < height * width:
            raise Fault(f"the matrix is truncated: {self.cells} of {height} × {width} cells")
        listing = self.listing
        if self.is_symmetric:  # then every edge so far is a cell, and has a weight
            weights = listing.edge_columns.get("weight", Column()).values
            columns = (listing.sources, listing.targets, weights)
            arcs = set(zip(*(column[self.first_edge :] for column in columns), strict=True))
            self.is_symmetric = all((v, u, weight) in arcs for u, v, weight in arcs)

    def graph(self) -> Graph:
        listing = self.listing
        # As in the other formats, a symmetric matrix is an undirected graph.
        is_undirected = self.has_matrix and self.is_symmetric and self.first_mode is None
        if is_undirected and listing.options.directed is None:
            listing.options = replace(listing.options, directed=False)
        if self.first_mode is not None:
            require_room(2 * self.size)  # the sides are a list before they are an array
            sides = [0] * self.first_mode + [1] * (self.size - self.first_mode)
            self.vectors.insert(0, ("bipartite", list(sides)))
        side_column = unused_name("bipartite", listing.vertex_columns)
        for name, values in self.vectors:
            column = listing.vertex_columns[unused_name(name, listing.vertex_columns)]
            column.rows.extend(range(self.size))
            column.values = values
        names = listing.pop_names(self.size) or list(self.rows)
        G = listing.graph(names or np.arange(1, self.size + 1))
        if self.first_mode is None:
            return G
        labels = SidedLabels(G.vertex_index, G.vertex_data[side_column])
        return Graph.from_csr(G.csr, labels, G.directed, G.edge_data, G.vertex_data)
