"""Newton's method on the Grassmann manifold, with truncated, preconditioned CG.

Vectors are stacked as rows, so that each is contiguous: U here is the paper's Uᵀ. The rows of
`null` stand for the components. Their objective is 0 already, so they stay as they are.
"""

import numpy as np

from .energy import Energy
from .laplacian import Operator

NEWTON_STEPS = 20
_CG_STEPS = 4
_TOLERANCE = 1e-3  # a level ends with a step that lowers the objective by less than this share
_FLOOR = 1e-3  # on the differences in the Hessian, as a share of their mean
_SEPARATE = 8  # rows, up to which each has a preconditioner of its own


def minimise(energy: Energy, U: np.ndarray, null: np.ndarray) -> tuple[np.ndarray, int]:
    """Lower the objective from the orthonormal rows U. Returns them and the steps taken."""

    def objective(V: np.ndarray) -> float:
        return sum(energy.each(energy.objective, V))

    value = objective(U)
    length = energy.p - 1
    cycles = _preconditioners(energy, U)
    for step in range(NEWTON_STEPS):
        direction, slope = _newton_direction(energy, U, null, cycles)
        length = min(1.0, 2 * length)
        for _ in range(12 if slope < 0 else 0):  # Armijo's rule
            moved = _retract(U + length * direction)
            if (lower := objective(moved)) <= value + length * slope / 4:
                break
            length /= 2
        else:
            return U, step
        fall = value - lower
        U, value = moved, lower
        if fall < _TOLERANCE * value:
            break
    return U, step + 1


def _floor(energy: Energy, u: np.ndarray) -> float:
    return float(_FLOOR * energy.gaps(u).mean() + 1e-14 * abs(u / energy.graph.root).max())


def _preconditioners(energy: Energy, U: np.ndarray) -> list[Operator]:
    """Multigrid for the Hessians at U. Building it again at each step gains nothing."""
    stiffnesses = (energy.stiffness(u, _floor(energy, u)) for u in U)
    if len(U) <= _SEPARATE:
        return energy.each(energy.graph.preconditioner, stiffnesses)
    return [energy.graph.preconditioner(np.exp(sum(map(np.log, stiffnesses)) / len(U)))] * len(U)


def _newton_direction(
    energy: Energy, U: np.ndarray, null: np.ndarray, cycles: list[Operator]
) -> tuple[np.ndarray, float]:
    """The direction, and the objective's slope along it."""
    products = energy.each(lambda u: energy.hessian(u, _floor(energy, u)), U)
    G = np.array(energy.each(energy.gradient, U))
    basis = np.vstack([null, U])
    bend = G @ U.T

    def tangent(E: np.ndarray) -> np.ndarray:
        return E - (E @ basis.T) @ basis

    def by_rows(operators: list[Operator], E: np.ndarray) -> np.ndarray:
        return np.array(energy.each(lambda row: operators[row](E[row]), range(len(E))))

    gradient = tangent(G)
    direction = _truncated_cg(
        lambda E: tangent(by_rows(products, E) - bend @ E),
        lambda E: tangent(by_rows(cycles, E)),
        -gradient,
    )
    return direction, float(np.vdot(gradient, direction))


def _truncated_cg(hessian: Operator, inverse: Operator, residual: np.ndarray) -> np.ndarray:
    solution = np.zeros_like(residual)
    search = inverse(residual)
    size = first = np.vdot(residual, search)
    for step in range(_CG_STEPS):
        image = hessian(search)
        if not (curvature := np.vdot(search, image)) > 0:
            return solution if step else search
        solution += size / curvature * search
        if step + 1 == _CG_STEPS:
            break
        residual = residual - size / curvature * image
        improved = inverse(residual)
        size, before = np.vdot(residual, improved), size
        if size < 0.01 * first:
            break
        search = improved + size / before * search
    return solution


def _retract(V: np.ndarray) -> np.ndarray:
    """The Q of a QR factorisation, by Cholesky: a tangent step leaves V well conditioned."""
    return np.linalg.inv(np.linalg.cholesky(V @ V.T)) @ V
