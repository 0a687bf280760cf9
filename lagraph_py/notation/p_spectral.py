"""The p-Laplacian's objective, gradient and Hessian, after Pasadakis et al., for one column u.

W is a symmetric FP64 matrix without loops, u is full, and φ(x) = sign(x) |x|^(p - 1). The
vertices may have masses m, which weigh the norm N: their degrees give the normalised cut.
"""

from typing import Any

from graphblas import Matrix, Vector, binary, unary
from graphblas.dtypes import FP64
from graphblas.semiring import any_first, any_second, plus_times


def objective(W: Matrix, u: Vector, p: float, m: Vector | None = None) -> float:
    """One column's term of Equation 1."""
    Powers = power(differences(W, u), p)                    # Powers = power(differences(W, u), p)
    Terms = binary.times(W & Powers).new()                  # Terms = W ⊗ Powers
    total = Terms.reduce_scalar().get(0.0)                  # total = [⊕ᵢⱼ Terms(i, j)]
    return total / (2 * norm(u, p, m))                      # return total / (2 * norm(u, p, m))


def gradient(W: Matrix, u: Vector, p: float, m: Vector | None = None) -> Vector:
    """The Euclidean gradient of `objective`."""
    f = objective(W, u, p, m)                               # f = objective(W, u, p, m)
    g = binary.times(weighed(phi(u, p), m), -f).new()       # g = -f ⊗ weighed(phi(u, p), m)
    Flow = binary.times(W & phi(differences(W, u), p)).new()  # Flow = W ⊗ phi(differences(W, u), p)
    g(binary.plus) << Flow.reduce_rowwise()                 # g ⊕= [⊕ⱼ Flow(:, j)]
    return binary.times(g, p / norm(u, p, m)).new()         # return p / norm(u, p, m) ⊗ g


def hessian(
    W: Matrix, u: Vector, p: float, floor: float, m: Vector | None = None
) -> tuple[Vector, Matrix]:
    """The diagonal D and the negated rest H of the approximate Hessian.

    Differences count as `floor` at least, since the power p - 2 of 0 is infinite.
    """
    Gaps = unary.abs(differences(W, u)).new()               # Gaps = abs(differences(W, u))
    Gaps << binary.max(Gaps, floor)                         # Gaps = max(Gaps, floor)
    H = binary.times(W & power(Gaps, p - 2)).new()          # H = W ⊗ power(Gaps, p - 2)
    H << binary.times(H, p * (p - 1) / norm(u, p, m))       # H = p * (p - 1) / norm(u, p, m) ⊗ H
    D = Vector(FP64, u.size)                                # let D ∈ ℚ^size(u)
    D[:] = 0.0                                              # D(:) = 0
    D(binary.plus) << H.reduce_rowwise()                    # D ⊕= [⊕ⱼ H(:, j)]
    return D, H                                             # return D, H


def hessian_product(D: Vector, H: Matrix, eta: Vector) -> Vector:
    """The Hessian times eta (Algorithm 1, EucHessianEta)."""
    v = Vector(FP64, eta.size)                              # let v ∈ ℚ^size(eta)
    v[:] = 0.0                                              # v(:) = 0
    v(binary.plus) << plus_times(eta @ H)                   # v ⊕= eta ⊕.⊗ H
    w = binary.times(eta & D).new()                         # w = eta ⊗ D
    return binary.minus(w & v).new()                        # return w ⊖ v


def differences(W: Matrix, u: Vector) -> Matrix:
    """uᵢ - uⱼ for each entry (i, j) of W."""
    U = u.diag()                                            # U = diag(u)
    Tails = any_first(U @ W).new()                          # Tails = U any.first W
    Heads = any_second(W @ U).new()                         # Heads = W any.second U
    return binary.minus(Tails & Heads).new()                # return Tails ⊖ Heads


def power(X: Any, p: float) -> Any:
    """|x|ᵖ for each entry."""
    return binary.pow(unary.abs(X).new(), float(p)).new()   # return pow(abs(X), p)


def phi(X: Any, p: float) -> Any:
    """φ(x) for each entry."""
    return binary.copysign(power(X, p - 1) & X).new()       # return copysign(power(X, p - 1), X)


def weighed(x: Vector, m: Vector | None) -> Vector:
    """x times the masses, if there are any."""
    if m is None:                                           # if m == ∅
        return x                                            #   return x
    return binary.times(m & x).new()                        # return m ⊗ x


def norm(u: Vector, p: float, m: Vector | None) -> float:
    """N = Σ mᵢ |uᵢ|ᵖ."""
    terms = weighed(power(u, p), m)                         # terms = weighed(power(u, p), m)
    return terms.reduce().value                             # return [⊕ᵢ terms(i)]
