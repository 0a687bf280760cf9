"""Formats that hold a matrix: Matrix Market, SciPy's .npz and a grid of numbers."""
