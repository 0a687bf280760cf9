"""The limit of the power iteration on any matrix without negative entries.

Each strong component has one positive eigenvector. The *leading* components are those with the
greatest eigenvalue λ, and the limit is made of their eigenvectors and of what flows from them.
Components whose eigenvalues agree to within rounding count as tied.
"""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import connected_components

from . import factors, iteration
from .arrays import from_rows
from .eigenvector import Product, product, unit
from .iteration import FINEST, NEGLIGIBLE, PATIENCE, ROUNDING, Estimate, meets

Sparse: TypeAlias = scipy.sparse.csr_array

_SMALL = 64  # vertices, up to which further components are factorised together


class Effort(NamedTuple):
    rounds: int  # for each iteration
    tol: float
    symmetric: bool
    factorise: bool  # where products are slow
    patience: int = PATIENCE  # the rounds of products before that


class _Leaders(NamedTuple):
    """The leading components. The estimate holds their eigenvectors, one after another."""

    members: np.ndarray
    sizes: np.ndarray
    estimate: Estimate


def limit(
    M: Sparse, start: np.ndarray, effort: Effort, eligible: np.ndarray | None = None
) -> Estimate:
    """The limit of (M + I)ᵏ start, at unit length. M stores no 0.

    If `eligible` is given, only the components of those vertices can lead.
    """
    with np.errstate(all="ignore"):  # what overflows shows as an infinite error
        found = _limit(M, start, effort._replace(tol=effort.tol / 4), eligible)
        if meets(found.error, effort.tol) or found.rounds >= effort.rounds:
            return found
        # Close eigenvalues magnify the errors of the parts, so these get every digit.
        again = _limit(M, start, effort._replace(tol=0.0, patience=0), eligible)
    return again if again.error < found.error else found


def radius(M: Sparse, effort: Effort) -> Estimate:
    """λ and its doubt."""
    with np.errstate(all="ignore"):
        leaders = _leaders(M, effort, None)
    return leaders.estimate if leaders else Estimate(0.0, 0.0, np.zeros(0), 0.0, 0)


def walk_sum(M: Sparse, value: float, effort: Effort) -> Callable[[np.ndarray], Estimate]:
    """From b ≥ 0 to x = (b + M x) / value. The estimate's value bounds the mean length of a walk.

    After k terms, the rest is at most k ε x if the next term is at most ε x at every vertex.
    """
    multiply = _product(M)

    def series(b: np.ndarray, rounds: int) -> Estimate:
        term = b / value
        x = term.copy()
        for k in range(1, rounds + 1):
            term = multiply(term) / value                   # term = M ⊕.⊗ term / λ
            x += term                                       # x ⊕= term
            error = 2 * k * np.max(term / np.maximum(x, NEGLIGIBLE))
            if not error > max(effort.tol, ROUNDING):
                return Estimate(k, 0.0, x, error if np.isfinite(x).all() else math.inf, k)
        return Estimate(rounds, 0.0, x, math.inf, rounds)

    def solve(b: np.ndarray) -> Estimate:
        found = series(b, min(effort.rounds, PATIENCE) if effort.factorise else effort.rounds)
        if found.error < math.inf or found.rounds == effort.rounds:
            return found
        if not effort.factorise or (order := factors.band_order(M)) is None:
            return series(b, effort.rounds)
        inverse = factors.resolvent(M, order)(np.full(len(b), value))
        x = inverse(b)
        if not 0 <= x.min() <= x.max() < math.inf:
            return found
        length = value * np.max(inverse(x) / np.maximum(x, NEGLIGIBLE))
        return Estimate(length, 0.0, x, 4 * ROUNDING * length, found.rounds, "scipy")

    return solve


def _product(M: Sparse) -> Product:
    if M.nnz == 0:
        return np.zeros_like
    values = M.data.astype(np.float64)
    return product(from_rows(M.shape, M.indptr, M.indices, values, M.has_sorted_indices), True)


def _limit(M: Sparse, start: np.ndarray, effort: Effort, eligible: np.ndarray | None) -> Estimate:
    leaders = _leaders(M, effort, eligible)
    if leaders is None:
        return _acyclic(M, start, effort.rounds)
    members, sizes, found = leaders
    x = np.zeros(len(start))
    if effort.symmetric:
        x[members] = found.vector * _totals(found.vector * start[members], sizes)
    else:
        x, found = _flow(M, start, leaders, effort)
    if not 0 < x.max() < math.inf:
        return found._replace(vector=unit(start), error=math.inf)
    return found._replace(vector=unit(x / x.max()))


def _totals(x: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """At each vertex, the sum over its component."""
    return np.repeat(np.add.reduceat(x, np.cumsum(sizes) - sizes), sizes)


def _acyclic(M: Sparse, x: np.ndarray, rounds: int) -> Estimate:
    """The last power that is not 0."""
    if M.nnz == 0:
        return Estimate(0.0, 0.0, unit(x), 0.0, 1)
    multiply, lightest, error = _product(M), M.data.min(), 0.0
    for k in range(1, rounds + 1):
        y = multiply(x)                                     # y = M ⊕.⊗ x
        if x.min(where=x > 0, initial=1) * min(lightest, 1) < NEGLIGIBLE:
            error = math.inf  # a longest path may be lost to underflow
        if not y.any():
            return Estimate(0.0, 0.0, unit(x), error, k)
        x = y / y.max()
    return Estimate(0.0, 0.0, unit(x), math.inf, rounds)


def _within(M: Sparse, labels: np.ndarray, inside: bool = True) -> Sparse:
    """The entries within the components, or else those between them."""
    kept = M.copy()
    kept.data *= (np.repeat(labels, np.diff(M.indptr)) == labels[M.indices]) == inside
    kept.eliminate_zeros()
    return kept


def _leaders(M: Sparse, effort: Effort, eligible: np.ndarray | None) -> _Leaders | None:
    """None if there is no cycle."""
    count, labels = connected_components(M.astype(np.float64, copy=False), connection="strong")
    inner = M if effort.symmetric or count == 1 else _within(M, labels)
    sizes, ceilings = np.bincount(labels), np.zeros(count)
    np.maximum.at(ceilings, labels, inner.sum(axis=1).astype(np.float64))  # no λ is greater
    if eligible is not None:
        ceilings[labels[~eligible]] = 0
    if not ceilings.any():
        return None
    parts: list[tuple[np.ndarray, np.ndarray, factors.Blocks, str]] = []
    floor = 0.0
    waiting = ceilings > 0
    while waiting.any():
        promise = ceilings if parts else sizes
        chosen = np.flatnonzero(waiting & (sizes > (_SMALL if parts else 0)))
        chosen = chosen[[promise[chosen].argmax()]] if len(chosen) else np.flatnonzero(waiting)
        members = np.flatnonzero(np.isin(labels, chosen))
        members = members[np.argsort(labels[members], kind="stable")]
        block = inner if count == 1 else inner[members][:, members]
        blocks, method = _solve(block, sizes[chosen], effort)
        parts.append((members, sizes[chosen], blocks, method))
        floor = max(floor, (blocks.values - blocks.doubts).max())
        waiting[chosen] = False
        waiting &= ceilings >= floor * (1 - FINEST)
        if len(parts) == 1 and (waiting & (sizes > _SMALL)).sum() > 1:
            ceilings = _lowered(ceilings, inner, labels)
            waiting &= ceilings >= floor * (1 - FINEST)
    return _best(parts, floor)


def _lowered(ceilings: np.ndarray, inner: Sparse, labels: np.ndarray) -> np.ndarray:
    """Closer bounds, which spare solving most components: λ ≤ max(Mx ⊘ x) for any positive x."""
    x, step = np.ones(len(labels)), 8 / np.maximum(ceilings[labels], NEGLIGIBLE)
    for _ in range(16):
        x += step * (inner @ x)
    bounds = np.zeros(len(ceilings))
    np.maximum.at(bounds, labels, (inner @ x / x).astype(np.float64))
    return np.fmin(ceilings, bounds)


def _best(
    parts: list[tuple[np.ndarray, np.ndarray, factors.Blocks, str]], floor: float
) -> _Leaders:
    """The components whose eigenvalue may be the greatest, which is at least `floor`."""
    members, sizes, solved, methods = zip(*parts, strict=True)
    fields = zip(*(blocks[:4] for blocks in solved), strict=True)
    values, doubts, vector, errors = map(np.concatenate, fields)
    leads = ~(values + doubts < floor)
    kept = np.repeat(leads, np.concatenate(sizes))
    value, doubt = values[leads].max(), doubts[leads].max()
    is_decided = leads.sum() == 1 or doubt <= FINEST / 10 * value
    error = errors[leads].max() if is_decided else math.inf
    rounds = max(blocks.rounds for blocks in solved)
    method = "scipy" if "scipy" in methods else "graphblas"
    estimate = Estimate(float(value), float(doubt), vector[kept], float(error), rounds, method)
    return _Leaders(np.concatenate(members)[kept], np.concatenate(sizes)[leads], estimate)


def _solve(M: Sparse, sizes: np.ndarray, effort: Effort) -> tuple[factors.Blocks, str]:
    """The eigenpairs of one component, or of several small ones, and the method."""
    rounds, tol, symmetric, factorise, patience = effort
    n = M.shape[0]
    if n == len(sizes):
        return factors.Blocks(M.diagonal(), np.zeros(n), np.ones(n), np.zeros(n), 1), "graphblas"
    if len(sizes) > 1:
        blocks = factors.leading_blocks(M, sizes, np.arange(n), rounds, symmetric)
        return blocks, "scipy" if factorise else "graphblas"
    iterate = iteration.symmetric if symmetric else iteration.irreducible
    multiply = _product(M)
    first = max(1, min(rounds, patience)) if factorise else rounds
    found = iterate(multiply, np.ones(n), first, tol)
    left = rounds - found.rounds
    if factorise and left and not (patience and meets(found.error, tol)):
        if (order := factors.band_order(M)) is not None:
            blocks = factors.leading_blocks(M, sizes, order, left, symmetric)
            return blocks._replace(rounds=found.rounds + blocks.rounds), "scipy"
        found = iterate(multiply, np.ones(n), rounds, tol)
    value, doubt, error = (np.array([x]) for x in (found.value, found.doubt, found.error))
    return factors.Blocks(value, doubt, found.vector, error, found.rounds), "graphblas"


def _flow(
    M: Sparse, start: np.ndarray, leaders: _Leaders, effort: Effort
) -> tuple[np.ndarray, Estimate]:
    """The limit on a directed graph, and the estimate with the errors of all its parts.

    A leading component that another one feeds outgrows it, so only the ends of the longest chains
    of them score. Each takes up what reaches it in proportion to its left eigenvector.
    """
    members, sizes, found = leaders
    n, right = len(start), found.vector
    labels = np.full(n, -1)
    labels[members] = np.repeat(np.arange(len(sizes)), sizes)
    others = np.flatnonzero(labels < 0)
    into_others = M[others]
    onward = walk_sum(into_others[:, others], found.value, effort) if len(others) else None
    parts = [found]

    def completed(scores: np.ndarray, source: np.ndarray | float) -> np.ndarray:
        """These scores of the members, with x = (source + M x) / λ at the other vertices."""
        x = np.zeros(n)
        x[members] = scores
        if onward:
            flow = onward((into_others @ x + source).astype(np.float64))
            x[others] = flow.vector
            parts.append(flow._replace(error=flow.error + flow.value * found.doubt / found.value))
        return x

    if len(sizes) == 1:
        x = completed(right, 0.0)
    else:
        reverse = _within(M, labels)[members][:, members].T.tocsr()
        mirror = _leaders(reverse, effort, None)
        assert mirror is not None
        left = np.zeros(len(members))
        left[mirror.members] = mirror.estimate.vector
        parts.append(mirror.estimate if left.all() else found._replace(error=math.inf))
        between = _within(M, labels, inside=False)[members].astype(np.float64)
        arriving = start[members] + between @ completed(np.zeros(len(members)), start[others])
        for _ in range(min(len(sizes), effort.rounds)):
            scores = right * _totals(left * arriving, sizes) / _totals(left * right, sizes)
            x = completed(scores / scores.max(), 0.0)
            arriving = between @ x
            if not arriving.any():
                break
        else:
            parts.append(found._replace(error=math.inf))
    error = float(np.sum([part.error for part in parts]))
    return x, found._replace(
        error=math.inf if math.isnan(error) else error,
        rounds=max(part.rounds for part in parts),
        method="scipy" if any(part.method == "scipy" for part in parts) else "graphblas",
    )
