"""Exact flows for any capacities, from a solver that knows only 64-bit integers.

This is Gabow's scaling (1985), with up to 60 bits at a time. A float is a whole multiple of a power
of two, so it is treated as a long integer. Each phase takes a known cut, picks the unit in which
that cut just fits, and sends whole units. What it leaves on its own cut bounds the next phase.
Integers need one phase unless they come near 64 bits, and floats mostly need one or two.
"""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np
from numpy import ndarray as Array

from ...graph.csr import CSR

# From capacities and a bound: the net flow against each arc, and who still reaches the target.
Solver = Callable[[CSR, int], tuple[Array, Array]]
Phase = tuple[Array, Array, int]  # arcs, the net flow on each, and the exponent of its unit

_BITS = 60
_PLENTY = 2 << _BITS  # no cut with such an arc is a least one, so more room makes no difference


def exact_flow(
    C: CSR, source: int, target: int, cut: Array, solve: Solver
) -> tuple[Fraction, Array, Array, Array]:
    """The value, the arcs in use, their flows, and whether each vertex still reaches the target.

    C has a symmetric pattern, and INT64, UINT64 or FP64 capacities. `cut` lists the arcs of a cut
    whose capacity is finite.
    """
    rest = capacities = np.asarray(C.values)
    out = slice(C.indptr[source], C.indptr[source + 1])
    # A solver may send the whole bound along each arc at one end.
    bits = min(_BITS, 62 - max(len(C.row(source)), len(C.row(target))).bit_length())
    phases: list[Phase] = []
    value, left = Fraction(0), np.zeros(0, np.int64)
    while True:
        exponent = _exponent(rest[cut], bits)
        room, rest = _split(rest, exponent)
        if phases:
            shift = min(phases[-1][2] - exponent, _BITS + 1)
            room = np.minimum(room + (np.minimum(left, _PLENTY >> shift) << shift), _PLENTY)
        against, reaches = solve(C.with_values(room), int(room[cut].sum()))
        arcs = np.flatnonzero(against != 0)
        phases.append((arcs, -against[arcs], exponent))
        value -= int(against[out].sum()) * Fraction(2) ** exponent
        if not rest.any():
            break
        cut, left = leaving(C, ~reaches), room + against
        if not rest[cut].any():  # the flow is final, but a fraction of a unit is room too
            reaches = solve(C.with_values(left + (rest > 0)), 0)[1]
            break
    return value, *_total(phases, capacities.dtype), reaches


def leaving(C: CSR, side: Array) -> Array:
    """The arcs that lead out of a set of vertices."""
    return np.flatnonzero(np.repeat(side, C.degrees()) > side[C.indices])


def _exponent(capacities: Array, bits: int) -> int:
    """That of a unit in which their sum has at most about so many bits."""
    if capacities.dtype.kind != "f":
        return max(sum(capacities.tolist()).bit_length() - bits, 0)
    greatest = math.frexp(capacities.max(initial=0))[1]
    with np.errstate(under="ignore"):
        return greatest + math.frexp(np.ldexp(capacities, -greatest).sum())[1] - bits


def _split(capacities: Array, exponent: int) -> tuple[Array, Array]:
    """The whole units of each capacity, up to plenty, and the rest, which may be empty if all 0."""
    if capacities.dtype.kind != "f":
        if exponent == 0 and capacities.max(initial=0) <= _PLENTY:
            return capacities.view(np.int64), capacities[:0]
        units = np.minimum(capacities >> exponent, _PLENTY).view(np.int64)
        return units, capacities & (1 << exponent) - 1
    with np.errstate(over="ignore", under="ignore"):
        scaled = np.ldexp(capacities, -exponent)
        units = np.minimum(scaled, _PLENTY, out=scaled).astype(np.int64)
        rest = np.ldexp(units, exponent, out=scaled)
        np.subtract(capacities, rest, out=rest, where=units < _PLENTY)
    rest[units == _PLENTY] = 0
    return units, rest


def _total(phases: list[Phase], dtype: np.dtype) -> tuple[Array, Array]:
    """Add up the phases exactly, and round once. So no flow passes its capacity."""
    arcs, net, least = phases[-1]
    if len(phases) > 1:
        arcs = np.unique(np.concatenate([phase[0] for phase in phases]))
        net = np.zeros(len(arcs), object)
        for moved, amounts, exponent in phases:
            net[arcs.searchsorted(moved)] += amounts.astype(object) << exponent - least
    arcs, net = arcs[net > 0], net[net > 0]
    if dtype.kind != "f":
        return arcs, net.astype(dtype) << least
    if len(phases) > 1:
        return arcs, ((net << max(least, 0)) / (1 << max(-least, 0))).astype(dtype)
    with np.errstate(over="ignore", under="ignore"):
        return arcs, np.ldexp(net, least)
