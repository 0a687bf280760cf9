"""Counting, listing and surveying triangles, and what follows from the counts."""
