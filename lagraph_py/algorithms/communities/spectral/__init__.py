"""Spectral and p-spectral clustering."""

from .clustering import SpectralPartition, p_spectral_clustering, spectral_clustering

__all__ = ["SpectralPartition", "p_spectral_clustering", "spectral_clustering"]
