"""Formats in which graph tools exchange vertices and edges with their attributes."""
