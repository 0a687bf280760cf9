"""What a community is measured against: the weight that chance would put inside it.

Each vertex has an out-mass and an in-mass, and chance gives a community a weight in proportion to
the product of its two. For modularity they are the weighted degrees. In the constant Potts model
all are equal. They are kept as their sum and their difference, since 4 out in = sum² - difference²,
and the difference can be left out unless edges have directions.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Graph
from ...graph.csr import CSR
from ..checks import affinities, usable_weights


class NullModel(NamedTuple):
    """A community scores its entries of `links`, less resolution (mass² - surplus²) ÷ all mass."""

    links: CSR  # symmetric
    mass: np.ndarray  # out-mass plus in-mass
    surplus: np.ndarray | None  # out-mass minus in-mass; None stands for zeros
    resolution: float

    def factors(self) -> tuple[np.ndarray, np.ndarray]:
        """Left and Right, such that Left Rightᵀ is the weight that chance puts on each pair."""
        mass, surplus = self.mass, 0 if self.surplus is None else self.surplus
        Left = np.column_stack([mass + surplus, mass - surplus])
        return Left, Left[:, ::-1] / mass.sum() * (float(self.resolution) / 2)


def null_model(
    G: Graph, quality: str, resolution: float, weighted: bool, directed: bool, user: str
) -> NullModel:
    """The model of "modularity" or "cpm". `directed` is true only for a directed graph."""
    if directed:
        arcs, unit = arc_weights(G, weighted, user)
        A = arcs.scipy_view()
        both_ways = A + A.T
        links = CSR(both_ways.indptr, both_ways.indices, both_ways.data)
        outward, inward = A.sum(axis=1), A.sum(axis=0)
        mass, surplus = outward + inward, outward - inward
    else:
        links, unit = affinities(G, weighted, user)
        mass, surplus = strengths(links, G.num_loops > 0), None
    if quality == "modularity" or not mass.any():
        return NullModel(links, mass, surplus, resolution)
    room = 2 if directed else 1  # for edges, between two vertices
    density, greatest = room * float(resolution) / float(unit), float(mass.max())
    density = min(max(density, 1e-200 * greatest), 2 * greatest)  # keeps every quotient finite
    return NullModel(links, np.full(len(G), density), None, len(G))


def arc_weights(G: Graph, weighted: bool, user: str) -> tuple[CSR, float]:
    """As `affinities`, but each edge keeps its direction."""
    A, greatest = usable_weights(G, weighted, user), G.weight_range[1]
    if A.values is None or greatest == 0 or 1e-30 < greatest < 1e30:
        return A, 1.0
    return A.with_values(A.values / greatest), greatest


def strengths(A: CSR, has_loops: bool) -> np.ndarray:
    """The weighted degrees, in which a loop counts twice."""
    sums = A.degrees().astype(np.float64) if A.values is None else A.scipy_view() @ np.ones(A.size)
    return sums + A.scipy_view().diagonal() if has_loops else sums
