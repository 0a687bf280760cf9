"""Whether a value is a table, told without importing any library of tables."""

import sys


def is_frame(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame)


def is_table(value: object) -> bool:
    """True for what pandas, polars, PyArrow and DuckDB make, and for any Arrow stream."""
    return is_frame(value) or hasattr(type(value), "__arrow_c_stream__")
