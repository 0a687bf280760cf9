"""Pajek networks (.net), and projects (.paj) of networks, partitions and vectors."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from ....errors import ArgumentError, warn
from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from .attributed import Fault, Listing, number
from .pajek_network import EDGE_SECTIONS, Network, count

_START = re.compile(r"\*\s*(vertices|network|partition|vector)(\s|$)", re.IGNORECASE)
_VERTICES = re.compile(r"\*\s*vertices\s+[0-9]+(\s|$)", re.IGNORECASE)
_HEADING = re.compile(r"\*\s*(\w*)\s*(.*)", re.DOTALL)
_WORD = re.compile(r'"[^"]*"?|\[[-0-9*, ]*\](?!\S)|\S+')
_SKIPPED = ("permutation", "cluster", "hierarchy")
_NOTES = ("description", "date", "title", "author", "source", "comment")


def detect(text: Text, options: Options) -> bool:
    """A title or a description may come before the first section."""
    lines = (line.strip() for _, line in text.lines())
    start = list(islice((line for line in lines if line and line[0] not in "%#"), 20))
    return any(map(_START.match, start[:1])) or any(map(_VERTICES.match, start))


def read(text: Text, options: Options) -> Graph:
    """The labels are the names if all vertices have one and they differ, and else the numbers."""
    project = _Project(text, replace(options, bipartite=False))
    line_number = None
    try:
        for first, block in text.blocks():
            for line_number, line in enumerate(block.decode().split("\n"), first):  # noqa: B007
                line = line.strip()
                if line.startswith("*"):
                    project.start_section(line)
                elif line and line[0] not in "%#":
                    is_plain = '"' not in line and "[" not in line
                    project.read_line(line.split() if is_plain else _WORD.findall(line))
        line_number = None
        project.end_section()
        network = _choose(project.networks, options.network)
    except Fault as fault:
        raise text.error(line_number, str(fault)) from None
    if options.bipartite and network.first_mode is None:
        raise ArgumentError("bipartite=True does not apply to a one-mode Pajek network")
    # Pajek ties a partition or a vector to no network: it applies to any of its size.
    sizes = {other.size for other in project.networks}
    for name, values in project.vectors:
        if len(values) == network.size:
            network.vectors.append((name, values))
        elif len(values) not in sizes:
            warn(f"{text.name}: {name!r} does not fit the network, and was left out")
    return network.graph()


def _choose(networks: list[Network], wanted: str | int | None) -> Network:
    """By a name in any letter case, or else by a position from 0."""
    if not networks:
        raise Fault("the file holds no network, which starts with *Vertices")
    names = [network.name for network in networks]
    if wanted is None:
        if len(networks) > 1:
            raise Fault(
                f"the project holds several networks, {names}; choose one with network=, "
                "by name or by position from 0"
            )
        return networks[0]
    if isinstance(wanted, str):
        named = [each for each in networks if each.name.casefold() == wanted.strip().casefold()]
        if len(named) > 1:
            raise Fault(f"several of {names} are called {wanted!r}; pass a position as network=")
        if named:
            return named[0]
    if str(wanted) not in map(str, range(len(networks))):
        raise Fault(f"the file has no network {wanted!r}, only {names}")
    return networks[int(wanted)]


def _skip_prose(words: list[str]) -> None:
    """Skip a title or a description, but nothing that could be an edge."""
    if len(words) > 1 and all(word.strip("-:").isdigit() for word in words[:2]):
        raise Fault(f"expected *Vertices, *Arcs or *Edges above {' '.join(words)[:60]!r}")


class _Project:
    """Hands each line to the network or the vector whose section it is in."""

    def __init__(self, text: Text, options: Options) -> None:
        self.text = text
        self.options = options
        self.networks: list[Network] = []
        self.vectors: list[tuple[str, list[int | float]]] = []  # and partitions
        self.promised = 0  # values in the latest of them
        self.next_name: str | None = None  # from *Network, until its *Vertices
        self.section = ""
        self.read_line: Callable[[list[str]], object] = _skip_prose

    def start_section(self, line: str) -> None:
        heading = _HEADING.fullmatch(line)
        assert heading is not None
        section, rest = heading[1].lower(), heading[2]
        if section == "vertices" and self.section in ("partition", "vector", *_SKIPPED):
            self.promised = count((rest.split() or [""])[0])
            self.section += " values"
            return
        if section in _NOTES and self.section in ("vertices", "partition", "vector"):
            return  # the section's own lines may yet follow
        self.end_section()
        self.section = section
        self.read_line = _skip_prose
        if section == "network":
            self.next_name = rest.strip('" ')
        elif section == "vertices":
            listing = Listing(self.text, self.options)
            network = Network(self.next_name or "", listing, rest.partition("%")[0].split())
            self.networks.append(network)
            self.next_name = None
            self.read_line = network.read_vertex
        elif section in EDGE_SECTIONS:
            if not self.networks or self.next_name is not None:
                raise Fault("*Vertices must come before the edges")
            self.read_line = self.networks[-1].start_edges(section, rest)
        elif section in ("partition", "vector"):
            values: list[int | float] = []
            self.vectors.append((rest.strip('" ') or section, values))
            self.read_line = lambda words: values.extend(map(number, words))
        elif section in _SKIPPED:
            self.read_line = lambda words: None
        elif self.networks and section not in _NOTES:
            raise Fault(f"the section *{heading[1][:60]} is not read")

    def end_section(self) -> None:
        if self.section == "vertices":
            self.networks[-1].end_vertices()
        elif self.section == "matrix":
            self.networks[-1].end_matrix()
        elif self.section in ("partition values", "vector values"):
            name, values = self.vectors[-1]
            if len(values) != self.promised:
                raise Fault(f"{name!r} promises {self.promised} values, and {len(values)} follow")
