"""The forms that `method="graphblas"` runs, where the papers' literal ones are slow.

Every pass over the edges is still a GraphBLAS call, with its algebra as its comment. NumPy keeps
the books between those calls, and `arrays` hands its memory to GraphBLAS and back.
"""
