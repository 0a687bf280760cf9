"""Searches and shortest paths."""
