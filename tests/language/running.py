"""Short programs and small operands, with results as plain Python values."""

import graphblas as gb
import numpy as np
from graphblas import Matrix, Vector

import lagraph_py as lg


def program(body, names, **helpers):
    """A function whose lines are separated by semicolons. The last is what it returns."""
    *lines, last = body.split("; ")
    header = f"function F({', '.join(names)})"
    return lg.pseudocode("\n    ".join([header, *lines, f"return {last}"]), **helpers)


def run(body, **given):
    return plain(program(body, given)(**given))


def plain(x):
    if isinstance(x, Vector | Matrix):
        *indices, values = (part.tolist() for part in x.to_coo())
        keys = indices[0] if x.ndim == 1 else zip(*indices, strict=True)
        return dict(zip(keys, values, strict=True))
    if isinstance(x, tuple):
        return tuple(map(plain, x))
    return [plain(part) for part in x] if isinstance(x, list | np.ndarray) else x


def vector(*values, dtype=None):
    present = [i for i, x in enumerate(values) if x is not None]
    numbers = np.array(
        [values[i] for i in present], dtype and gb.dtypes.lookup_dtype(dtype).np_type
    )
    return Vector.from_coo(present, numbers, size=len(values))


def matrix(*rows, dtype=None):
    return Matrix.from_dense(np.array(rows), missing_value=0).dup(dtype)
