"""Formats with a row for each edge: edge lists, CSV, sheets and Parquet."""
