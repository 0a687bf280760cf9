"""Ways to cluster the vertices, and measures of the clusters."""
