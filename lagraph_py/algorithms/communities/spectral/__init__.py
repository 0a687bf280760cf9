"""Spectral and p-spectral clustering, and the Fiedler vector."""

from .clustering import SpectralPartition, p_spectral_clustering, spectral_clustering
from .fiedler import fiedler_vector

__all__ = ["SpectralPartition", "fiedler_vector", "p_spectral_clustering", "spectral_clustering"]
