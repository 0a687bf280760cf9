"""Score the pairs of vertices that share a neighbour: all of them, or each vertex's best."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from ...compiled import most_similar as compiled
from ...compiled.runtime import TINY
from ...errors import TooLargeError
from ...graph.csr import CSR
from ...notation.tuned import similarity as tuned
from ...resources import Advance, get_threads, progress_bar, require_memory
from .measures import Measure

Pairs = tuple[np.ndarray, np.ndarray, np.ndarray]  # the two ends, and the score

# Work is refused if it is both this long and this far out of proportion to the graph.
_MOST_STEPS, _MOST_STEPS_PER_EDGE = 5e10, 20_000
_BYTES_PER_PAIR = 48  # among the best, with what ranking them takes
_BYTES_PER_ENTRY = 12  # of a whole projection


@dataclass(frozen=True, eq=False)
class Overlaps:
    """Some vertices, numbered in the order that breaks ties."""

    neighbours: csr_array  # a row for each of them, and a column for each vertex of the graph
    joined: csr_array  # the edges among them
    measure: Measure
    title: str
    progress: bool

    @property
    def size(self) -> int:
        return self.neighbours.shape[0]

    @cached_property
    def reach(self) -> np.ndarray:
        """For each vertex of the graph, how many of these it is joined to."""
        return np.bincount(self.neighbours.indices, minlength=self.neighbours.shape[1])

    @cached_property
    def paths(self) -> np.ndarray:
        """The paths of two edges from each vertex to these."""
        return self.neighbours @ self.reach

    def hubs(self, rows: np.ndarray) -> np.ndarray:
        """The neighbour with the greatest reach, for rows that have neighbours."""
        F = self.neighbours
        filled = np.flatnonzero(np.diff(F.indptr))
        codes = self.reach << 32 | np.arange(len(self.reach))
        hubs = np.zeros(self.size, np.int64)
        hubs[filled] = np.maximum.reduceat(codes[F.indices], F.indptr[filled]) & 0xFFFFFFFF
        return hubs[rows]

    def method_for(self, method: str) -> str:
        if method != "auto":
            return method
        return "graphblas" if self.paths.sum() <= 40 * TINY else "compiled"

    def best(self, k: int, rows: np.ndarray, new_only: bool, method: str) -> Pairs:
        """Up to k pairs for each of the rows, best first."""
        rows, k = rows[self.paths[rows] > 0], min(int(k), self.size)
        if not len(rows):
            return self._gathered([])
        room = np.minimum(self.paths[rows], k)
        scratch = 24 * self.size * get_threads() + 48 * self.neighbours.nnz
        require_memory(_BYTES_PER_PAIR * int(room.sum()) + scratch, self.title, "ask for fewer")
        with progress_bar(self.progress, self.title, len(rows), "vertex") as advance:
            if method == "compiled":
                return self._best_by_loop(rows, room, new_only, advance)
            parts = []
            for indptr, (u, v, scores) in self._blocks(rows, new_only, advance):
                kept = tuned.best_of_rows(indptr, self.measure.keys(scores), k)
                parts.append((u[kept], v[kept], scores[kept]))
            return self._gathered(parts)

    def everything(self) -> CSR:
        """All pairs, both ways round."""
        rows, advice = np.flatnonzero(self.paths), "pass top= to keep each vertex's best"
        if not len(rows):
            return CSR.from_sorted(self.size, *self._gathered([]))
        at_least = int(self.reach[self.hubs(rows)].sum()) - len(rows)
        require_memory(2 * _BYTES_PER_ENTRY * at_least, self.title, advice)
        lengths, columns, values = np.zeros(self.size, np.int64), [], []
        with progress_bar(self.progress, self.title, len(rows), "vertex") as advance:
            for indptr, (u, v, scores) in self._blocks(rows, False, advance):
                apart = u != v
                columns.append(v.astype(np.uint32)[apart])
                values.append(scores[apart])
                lengths[u[indptr[:-1]]] = np.diff(indptr) - 1  # each row has its own vertex
                held = sum(map(len, values))
                require_memory(_BYTES_PER_ENTRY * held, self.title, advice)  # to gather them
        return CSR(np.r_[0, np.cumsum(lengths)], np.concatenate(columns), np.concatenate(values))

    def _blocks(
        self, rows: np.ndarray, new_only: bool, advance: Advance
    ) -> Iterator[tuple[np.ndarray, Pairs]]:
        """The product's rows, a block at a time. A pair that is not wanted scores 0."""
        work, measure = self.paths[rows], self.measure
        self._require_time(work)
        for block, sums in tuned.shared_in_blocks(self.neighbours, measure.weights, rows, work):
            u, v = np.repeat(rows[block].astype(np.uint32), np.diff(sums.indptr)), sums.indices
            joined = None
            if self.joined.nnz and (new_only or measure.loops.any()):
                numbered = csr_array((np.arange(1, len(v) + 1), v, sums.indptr), shape=sums.shape)
                joined = np.zeros(len(v), bool)
                joined[numbered.multiply(self.joined[rows[block]]).data - 1] = True
            scores = measure.scores(sums.data, u, v, None if new_only else joined)
            scores[u == v] = 0
            if new_only and joined is not None:
                scores[joined] = 0
            yield sums.indptr, (u, v, scores)
            advance(block.stop - block.start)

    def _best_by_loop(
        self, rows: np.ndarray, room: np.ndarray, new_only: bool, advance: Advance
    ) -> Pairs:
        measure, hubs = self.measure, self.hubs(rows)
        work = self.paths[rows] - self.reach[hubs] + 16 * room
        self._require_time(work)
        formula = {"jaccard": compiled.JACCARD, "cosine": compiled.COSINE}.get(measure.name)
        # Of those that share just one given neighbour, the best ratio is that of the smallest.
        merit = np.argsort(measure.sizes, kind="stable") if formula else np.arange(self.size)
        back = self.neighbours[merit].tocsc()
        scoring = compiled.Scoring(
            formula or compiled.SUM,
            measure.weights,
            measure.unit,
            measure.sizes,
            measure.loops,
            measure.blur,
            bool(new_only),
        )
        u, v, scores = compiled.best(
            _lists(self.neighbours.indptr, self.neighbours.indices),
            _lists(back.indptr, merit[back.indices]),
            _lists(self.joined.indptr, self.joined.indices),
            scoring,
            rows.astype(np.uint32),
            hubs,
            room,
            work,
            advance,
        )
        return u, v, scores.astype(np.int64) if measure.name == "common" else scores

    def _require_time(self, work: np.ndarray) -> None:
        steps = float(work.sum(dtype=np.float64))
        if steps > max(_MOST_STEPS, _MOST_STEPS_PER_EDGE * self.neighbours.nnz):
            raise TooLargeError(
                f"{self.title} would follow {steps:.1e} paths, because of vertices with up to "
                f"{self.reach.max():,} neighbours; leave those out with G.subgraph, or compare "
                "fewer vertices"
            )

    def _gathered(self, parts: list[Pairs]) -> Pairs:
        nobody = np.zeros(0, np.uint32)
        nothing = nobody, nobody, self.measure.scores(np.zeros(0, np.int64), nobody, nobody)
        u, v, scores = map(np.concatenate, zip(nothing, *parts, strict=True))
        return u, v.astype(np.uint32, copy=False), scores


def _lists(indptr: np.ndarray, indices: np.ndarray) -> compiled.Lists:
    return compiled.Lists(indptr.astype(np.int64), indices.astype(np.uint32))
