"""Read a report back from its JSON."""

import json
import math
import os
from dataclasses import MISSING, fields
from pathlib import Path
from typing import Any, get_args, get_origin, get_type_hints

from ..errors import FormatError
from .measurement import Measurement
from .report import Report

_TYPES = get_type_hints(Measurement)
_REQUIRED = [
    column.name
    for column in fields(Measurement)
    if column.default is MISSING and column.default_factory is MISSING
]


def load(path: str | os.PathLike[str]) -> Report:
    """Return the report that this or an earlier release saved as JSON."""
    data = Path(path).expanduser().read_bytes()
    try:
        return _report(json.loads(data))
    except (json.JSONDecodeError, UnicodeDecodeError, RecursionError) as error:
        cause = f"it is not whole JSON ({error}); only a report saved as .json loads again"
    except ValueError as error:
        cause = str(error)
    raise FormatError(os.fspath(path), None, f"not a benchmark's report: {cause}")


def _report(saved: Any) -> Report:
    if not isinstance(saved, dict) or not isinstance(saved.get("measurements"), list):
        raise ValueError("it has no list of 'measurements'")
    machine, run = saved.get("machine", {}), saved.get("run", {})
    if not isinstance(machine, dict) or not isinstance(run, dict):
        raise ValueError("its 'machine' and 'run' must each hold names and values")
    rows = [_measurement(row, number) for number, row in enumerate(saved["measurements"], 1)]
    return Report(rows, machine, run)


def _measurement(row: Any, number: int) -> Measurement:
    for name in _REQUIRED:
        if not isinstance(row, dict) or name not in row:
            raise ValueError(f"measurement {number} has no {name!r}")
    for name, value in row.items():
        if name not in _TYPES:
            raise ValueError(f"measurement {number} has {name!r}, which this release does not know")
        if not _fits(value, _TYPES[name]):
            raise ValueError(f"measurement {number} has {value!r} as its {name!r}")
    return Measurement(**row)


def _fits(value: Any, hint: Any) -> bool:
    if get_origin(hint) is dict:
        return isinstance(value, dict) and all(isinstance(v, int | float) for v in value.values())
    kinds = get_args(hint) or (hint,)
    if float in kinds and isinstance(value, int | float):
        return 0 <= value < math.inf
    return isinstance(value, kinds)
