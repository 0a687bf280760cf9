"""What the readers that go line by line share: from names as text to a Graph."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ....resources import require_memory
from ....tables.records import Records, split_sides
from ...options import Options
from ...text.cells import parse_labels
from ...text.decoding import Text
from ...text.findings import Findings
from ...text.table import Table, from_strings


def filled_lines(text: Text) -> Iterator[tuple[int, str]]:
    """Use up the text, as numbered lines that are not blank."""
    for first, block in text.blocks():
        require_memory(400 * first, f"{text.name}, past {first:,} lines,")
        for number, line in enumerate(block.decode().split("\n"), first):
            if line.strip():
                yield number, line


@dataclass
class NamedRows:
    """Edges, and vertices on their own, by name. The names are typed as an edge list's are."""

    text: Text
    lines: list[int] = field(default_factory=list)
    sources: list[str] = field(default_factory=list)
    targets: list[str] = field(default_factory=list)

    def add(self, line: int, source: str, target: str = "") -> None:
        if not source.strip():
            raise self.text.error(line, "the row lacks its first vertex")
        self.lines.append(line)
        self.sources.append(source)
        self.targets.append(target)

    def records(self, options: Options, directed: bool | None = None) -> Records:
        """`directed` is what the format says."""
        if not self.lines:
            raise self.text.error(None, "the file is empty, or has only comments")
        table = Table(self.text.name, [[], []])
        table.append([from_strings(self.sources), from_strings(self.targets)], self.lines)
        labels, (sources, targets) = parse_labels(table, (0, 1), False, Findings())
        directed = directed if options.directed is None else options.directed
        listed = Records(labels, sources, targets, None, {}, directed, options.duplicates)
        listed.keep(np.flatnonzero(targets < len(labels)))
        if options.bipartite:
            split_sides(listed)
        return listed
