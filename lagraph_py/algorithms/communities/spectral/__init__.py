"""Spectral and p-spectral clustering. `clustering` has the public functions."""
