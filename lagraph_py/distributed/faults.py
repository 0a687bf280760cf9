"""What keeps one rank's fault from leaving the others waiting."""

import json
import os
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from .. import errors
from ..resources import allocating
from .group import MPI, Group

_PATIENCE = 1.0  # seconds for which a failed rank waits to see whether all have failed
_warned: dict[Any, Any] = {}  # so that Python shows a warning once for each place
_notices = MPI.COMM_WORLD.Dup()


def first_message(group: Group, message: Any) -> tuple[int, Any] | None:
    """The lowest rank whose message, which must suit JSON, is not None, and that message."""
    sender = group.total(group.size if message is None else group.rank, "min")
    if sender == group.size:
        return None
    text = np.frombuffer(bytearray(json.dumps(message, default=str).encode()), np.uint8)
    return sender, json.loads(group.broadcast(text, sender).tobytes())


@contextmanager
def agreed(group: Group) -> Iterator[None]:
    """Around work without communication: an error on any rank is raised on all.

    The first of our warnings on any rank is given once, on rank 0.
    """
    fault: BaseException | None = None
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            with allocating(f"rank {group.rank}"):
                yield
        except (Exception, SystemExit) as error:
            fault = error
    if first := first_message(group, fault and _described(fault, group.rank)):
        sender, (name, arguments) = first
        kind = OSError if name == "OSError" else getattr(errors, name)
        is_own = isinstance(fault, Exception) and sender == group.rank
        raise fault if fault and is_own else kind(*arguments)
    for other in caught:
        if other.category is not errors.LAGraphWarning:
            warnings.warn_explicit(
                other.message, other.category, other.filename, other.lineno, registry=_warned
            )
    ours = [str(found.message) for found in caught if found.category is errors.LAGraphWarning]
    if (first := first_message(group, ours[0] if ours else None)) and group.rank == 0:
        errors.warn(first[1])


def _described(fault: BaseException, rank: int) -> tuple[str, Any]:
    if type(fault).__module__ == errors.__name__:
        return type(fault).__name__, fault.args
    if isinstance(fault, OSError) and fault.errno:
        return "OSError", (fault.errno, fault.strerror, fault.filename)
    return "LAGraphError", [f"rank {rank} failed with {fault!r}"]


def end_all_ranks(report: Callable[[], object]) -> None:
    """After an uncaught error: report on the lowest rank that failed, and stop any that did not."""
    rank, size, nothing = _notices.rank, _notices.size, np.zeros(0, np.uint8)
    sent = [_notices.Isend(nothing, higher) for higher in range(rank + 1, size)]
    everyone, deadline = _notices.Ibarrier(), time.monotonic() + _PATIENCE
    while not (all_failed := everyone.Test()) and time.monotonic() < deadline:
        time.sleep(0.01)
    lowest = rank == 0 if all_failed else not _notices.Iprobe()
    if lowest:
        report()
        sys.stderr.flush()
    if all_failed:
        MPI.Request.Waitall(sent + [_notices.Irecv(nothing, lower) for lower in range(rank)])
        return
    time.sleep(0.2 if lowest else 3 * _PATIENCE)  # for the launcher to pass the message on
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)  # MPI would add messages of its own
    MPI.COMM_WORLD.Abort(1)


def _on_uncaught(*details: Any, report: Callable[..., object] = sys.excepthook) -> None:
    end_all_ranks(lambda: report(*details))


if _notices.size > 1:
    sys.excepthook = _on_uncaught
