"""The distributed algorithms on R-MAT graphs, with one thread per rank, beside one process."""

import json
import os
import re
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ..algorithms.checks import check_integer
from ..errors import ArgumentError, LAGraphError, import_extra
from . import mpi_worker
from .mpi_models import model as model
from .mpi_worker import CASES
from .mpi_worker import serve as serve
from .peers import OURS
from .plan import listed
from .report import Measurement, Report, describe_machine

DEFAULT_GRAPHS = ("directed-kronecker:16:8",)
PROJECTED = (64, 1024)  # ranks


def scaling(
    graphs: Sequence[str] | None = None,
    *,
    ranks: Sequence[int] = (1, 2),
    algorithms: Sequence[str] | None = None,
    repeats: int = 5,
    log: Callable[[str], object] = lambda line: None,
) -> Report:
    """Start `mpiexec` on this machine with each number of ranks. Times are of whole runs.

    The default algorithm is peer pressure. A time counts only if the result equals that of one
    process. A survey also gets rows with the model's projection to more ranks.
    """
    import_extra("mpi4py", "mpi")
    algorithms = listed(algorithms)
    for count in (repeats, *ranks):
        check_integer("ranks and repeats", count, 1)
    for name in algorithms or ():
        if name not in CASES:
            raise ArgumentError(f"ranks cannot time {name!r}; choose from {', '.join(CASES)}")
    rows = []
    for spec in listed(graphs) or DEFAULT_GRAPHS:
        if not re.fullmatch(r"(directed-)?kronecker:\d+(:\d+(\.\d+)?)?", spec):
            raise ArgumentError(f"ranks generate their own graph, such as {DEFAULT_GRAPHS[0]}")
        for name in algorithms or ["peer-pressure"]:
            found: dict[Any, Any] = {}
            sides: list[str | int] = [*CASES[name].methods, *ranks]
            for side in sides:
                log(f"{spec}, {name}: {side}")
                found[side] = _launch(spec, side, repeats, name, [*ranks, *PROJECTED])
            rows += [_measurement(spec, name, side, found) for side in found]
            rows += _projections(spec, name, found["auto"])
    return Report(rows, describe_machine([OURS]))


def _launch(spec: str, side: str | int, *arguments: Any) -> dict[str, Any]:
    launch = [] if isinstance(side, str) else [mpiexec(), "-n", str(side)]
    code = f"from {mpi_worker.__name__} import serve; serve{(spec, side, *arguments)!r}"
    settings = os.environ | {"OMP_NUM_THREADS": "1"}
    command = [*launch, sys.executable, "-c", code]
    done = subprocess.run(command, env=settings, capture_output=True, text=True)
    if done.returncode:
        raise LAGraphError(f"{spec} on {side} failed: {done.stderr.strip()[-200:]}")
    return json.loads(done.stdout.splitlines()[-1])


def mpiexec() -> str:
    """The one that belongs to this Python, if it has one."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    if (found := shutil.which("mpiexec", path=path)) is None:
        raise LAGraphError("mpiexec was not found; the 'mpi' extra installs one")
    return found


def _measurement(spec: str, name: str, side: str | int, found: dict[Any, Any]) -> Measurement:
    own, method = found[side], side if isinstance(side, str) else f"on {side} ranks"
    row = Measurement(spec, own["vertices"], own["edges"], name, OURS, method, 1)
    if own["digest"] != found["auto"]["digest"]:
        row.status = "wrong: the results differ"
        return row
    first, *seconds = own["seconds"]
    row.median, row.fastest, row.slowest = statistics.median(seconds), min(seconds), max(seconds)
    row.first = first
    row.runs = len(seconds)
    row.peak_bytes = own["peak"]
    row.quality = own["quality"] | found["auto"]["models"].get(str(side), {})
    if isinstance(side, int) and 1 in found:
        row.quality["efficiency"] = statistics.median(found[1]["seconds"][1:]) / row.median / side
    return row


def _projections(spec: str, name: str, alone: dict[str, Any]) -> list[Measurement]:
    size = alone["vertices"], alone["edges"]
    return [
        Measurement(spec, *size, name, OURS, f"projected to {count} ranks", 1, quality=modelled)
        for count in PROJECTED
        if (modelled := alone["models"].get(str(count)))
    ]
