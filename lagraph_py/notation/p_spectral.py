"""The p-Laplacian's objective, gradient and Hessian, after Pasadakis et al., for one column u.

W is a symmetric FP64 matrix without loops, u is full, and φ(x) = sign(x) |x|^(p - 1). The
vertices may have masses m, which weigh the norm N: their degrees give the normalised cut.
"""

from typing import Any

from graphblas import Matrix, Vector, binary, unary
from graphblas.semiring import any_first, any_second, plus_times


def objective(W: Matrix, u: Vector, p: float, m: Vector | None = None) -> float:
    """One column's term of Equation 1."""
    Terms = binary.times(W & _power(_differences(W, u), p)).new()  # wᵢⱼ |uᵢ - uⱼ|ᵖ
    return Terms.reduce_scalar().get(0.0) / (2 * _norm(u, p, m))  # f = [⊕ᵢⱼ Terms(i, j)] / 2N


def gradient(W: Matrix, u: Vector, p: float, m: Vector | None = None) -> Vector:
    """The Euclidean gradient of `objective`."""
    g = binary.times(_weighed(_phi(u, p), m), -objective(W, u, p, m)).new()  # g = -f m ⊗ φ(u)
    Flow = binary.times(W & _phi(_differences(W, u), p)).new()  # Flow(i, j) = wᵢⱼ φ(uᵢ - uⱼ)
    g(binary.plus) << Flow.reduce_rowwise()                 # g ⊕= [⊕ⱼ Flow(:, j)]
    return binary.times(g, p / _norm(u, p, m)).new()        # g = (p / N) g


def hessian(
    W: Matrix, u: Vector, p: float, floor: float, m: Vector | None = None
) -> tuple[Vector, Matrix]:
    """The diagonal D and the negated rest H of the approximate Hessian.

    Differences count as `floor` at least, since the power p - 2 of 0 is infinite.
    """
    Gaps = binary.max(unary.abs(_differences(W, u)).new(), floor).new()
    H = binary.times(W & _power(Gaps, p - 2)).new()         # H(i, j) = wᵢⱼ |uᵢ - uⱼ|ᵖ⁻²
    H << binary.times(H, p * (p - 1) / _norm(u, p, m))      # H = (p (p - 1) / N) H
    D = Vector.from_scalar(0.0, u.size)
    D(binary.plus) << H.reduce_rowwise()                    # D = [⊕ⱼ H(:, j)]
    return D, H


def hessian_product(D: Vector, H: Matrix, eta: Vector) -> Vector:
    """The Hessian times eta (Algorithm 1, EucHessianEta)."""
    v = Vector.from_scalar(0.0, eta.size)                   # v = 0
    v(binary.plus) << plus_times(eta @ H)                   # v ⊕= η ⊕.⊗ H
    w = binary.times(eta & D).new()                         # w = η ⊗ D
    return binary.minus(w & v).new()                        # r = w ⊖ v


def _differences(W: Matrix, u: Vector) -> Matrix:
    U = u.diag()
    return binary.minus(any_first(U @ W).new() & any_second(W @ U).new()).new()  # uᵢ - uⱼ


def _power(X: Any, p: float) -> Any:
    return binary.pow(unary.abs(X).new(), float(p)).new()


def _phi(X: Any, p: float) -> Any:
    return binary.copysign(_power(X, p - 1) & X).new()


def _weighed(x: Vector, m: Vector | None) -> Vector:
    return x if m is None else binary.times(m & x).new()


def _norm(u: Vector, p: float, m: Vector | None) -> float:
    return _weighed(_power(u, p), m).reduce().value         # N = [⊕ᵢ mᵢ |uᵢ|ᵖ]
