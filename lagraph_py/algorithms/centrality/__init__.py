"""Scores that rank the vertices or the edges."""
