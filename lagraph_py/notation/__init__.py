"""The papers' algorithms, one statement per line of pseudocode: GraphBLAS objects in and out.

The comment beside each statement is that line in the LAGraph notation, corrected where the source
slips. Functions do not check their input or change it. Vertices are the indices 0..n-1.
"""
