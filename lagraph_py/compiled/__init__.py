"""The few Numba loops, each with the code that drives it: arrays in and out.

A loop is here only where the papers leave GraphBLAS, or where it measures three times as fast as
the tuned GraphBLAS form. The manual's page on performance has those ratios. Loops release the GIL
and do bounded work per call, so that their drivers can run threads and see Ctrl-C.
"""
