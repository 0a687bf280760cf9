"""The few compiled loops: arrays in and out. Each module says why GraphBLAS could not serve.

Kernels release the GIL and do a bounded amount of work per call. Their callers own the threads,
the progress bars and the chance for Ctrl-C.
"""
