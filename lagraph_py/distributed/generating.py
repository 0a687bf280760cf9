"""Each rank's own share of a generated graph's edges."""

import numpy as np

from ..datasets import generators
from ..graph.labels import Labels
from ..resources import require_memory
from .faults import agreed
from .group import Group
from .labels import SharedLabels
from .reading import Share


def rmat_share(
    group: Group,
    scale: int,
    edge_factor: float = 16,
    directed: bool = False,
    probabilities: tuple[float, float, float] = generators.GRAPH500,
    seed: int = 0,
) -> Share:
    """The ranks take the generator's blocks in turn. An edge may be drawn more than once."""
    with agreed(group):
        size, count = generators.sizes(scale, edge_factor)
        require_memory(12 * size + 48 * count // group.size, f"a rank's share of {count:,} edges")
        shuffle, step = generators.rmat_shuffle(scale, seed), generators.RMAT_BLOCK
        drawn = [np.zeros((2, 0), np.uint32)]
        for start in range(group.rank * step, count, group.size * step):
            ends = shuffle[generators.rmat_block(scale, count, start, probabilities, seed)]
            drawn.append(ends[:, ends[0] != ends[1]])
        tails, heads = np.concatenate(drawn, axis=1)
    return Share(SharedLabels(Labels(size)), tails, heads, None, bool(directed))
