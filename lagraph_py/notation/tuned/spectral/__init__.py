"""The numerics of spectral and p-spectral clustering, and of the Fiedler vector."""
