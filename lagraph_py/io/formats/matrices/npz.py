"""Sparse matrices that `scipy.sparse.save_npz` wrote."""

import io

import scipy.sparse

from ....errors import ArgumentError, FormatError
from ....graph import Graph
from ....graph.conversions import stored_entries
from ....graph.labels import require_room
from ...options import Options
from ...text.decoding import Text


def detect(text: Text, options: Options) -> bool:
    """`open_source` has unpacked every zip archive but those of NumPy arrays."""
    return text.source.starts_with(b"PK\3\4")


def read(text: Text, options: Options) -> Graph:
    source = text.source
    try:
        A = scipy.sparse.load_npz(io.BytesIO(source.stream.read()))
        if hasattr(A, "check_format"):
            A.check_format()  # or SciPy's loops would follow a bad index
            if A.indptr[-1] < 0 or (A.indptr[1:] < A.indptr[:-1]).any():
                raise ValueError("its index pointers decrease")
    except Exception as error:  # NumPy, SciPy and zipfile each have several of their own
        cause = f"this is not a sound file of scipy.sparse.save_npz ({error})"
        raise FormatError(source.name, None, cause) from None
    require_room(max(A.shape))
    if A.dtype.kind == "c" and not options.pattern:
        cause = "complex values cannot be weights; pass pattern=True to take the pattern"
        raise FormatError(source.name, None, cause)
    if A.ndim == 2 and A.shape[0] != A.shape[1] and not options.bipartite:
        cause = f"the matrix is {A.shape[0]} × {A.shape[1]}, not square; pass bipartite=True"
        raise FormatError(source.name, None, f"{cause} to read it as a bipartite graph")
    try:
        if options.pattern and A.ndim == 2:
            A = stored_entries(A)
            A.data = A.data.astype(bool) | True
        if options.bipartite:
            return Graph.from_biadjacency(A)
        return Graph(A, directed=options.directed, duplicates=options.duplicates)
    except ArgumentError as error:
        raise FormatError(source.name, None, str(error)) from None
