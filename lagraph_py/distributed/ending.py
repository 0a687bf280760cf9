"""End the whole job, with one message, when a rank cannot go on."""

import os
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from .departures import FAILURE, MPI, PATIENCE, comes_true, rolls


def end_all_ranks(report: Callable[[], object]) -> None:
    """After an uncaught error: report on the lowest rank that failed, and stop any that did not."""
    if MPI.Is_finalized() or MPI.COMM_WORLD.size == 1:
        report()
        return
    notices = _widest_notices()
    if notices is None:
        _abort_in_turn(report)
        return
    rank, size, nothing = notices.rank, notices.size, np.zeros(0, np.uint8)
    sent = [notices.Isend(nothing, higher, FAILURE) for higher in range(rank + 1, size)]
    all_failed = comes_true(notices.Ibarrier().Test, PATIENCE)
    is_lowest = rank == 0 if all_failed else not notices.Iprobe(tag=FAILURE)
    if all_failed and size == MPI.COMM_WORLD.size:
        if is_lowest:
            report()
            sys.stderr.flush()
        received = [notices.Irecv(nothing, lower, FAILURE) for lower in range(rank)]
        MPI.Request.Waitall(sent + received)
    elif is_lowest:
        _abort(report)
    else:
        time.sleep(3 * PATIENCE)
        _abort(lambda: None)


def end_for_lack_of(rank: int) -> None:
    """An exception would not do, since MPI still holds the arrays of the unfinished operation."""
    message = (
        f"lagraph: error: rank {rank} ended while rank {MPI.COMM_WORLD.rank} was waiting for it; "
        "every rank must make the same calls, in the same order"
    )

    def report() -> None:
        print(message, file=sys.stderr)

    if rolls:
        end_all_ranks(report)
    _abort_in_turn(report)


def _widest_notices() -> Any:
    """Before the first grid, a communicator can be had only if all ranks ask for one."""
    if rolls:
        return max(rolls, key=lambda roll: len(roll.members)).notices
    notices, request = MPI.COMM_WORLD.Idup()
    return notices if comes_true(request.Test, PATIENCE) else None


def _abort_in_turn(report: Callable[[], object]) -> None:
    """Without a way to ask who else failed, leave a lower rank the time to speak first."""
    time.sleep(0.4 * min(MPI.COMM_WORLD.rank, 10))
    _abort(report)


def _abort(report: Callable[[], object]) -> None:
    try:
        report()
        sys.stderr.flush()
        sys.stdout.flush()
        time.sleep(0.2)  # for the launcher to pass the message on
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)  # MPI would add messages of its own
    finally:
        MPI.COMM_WORLD.Abort(1)


def _on_uncaught(*details: Any, report: Callable[..., object] = sys.excepthook) -> None:
    end_all_ranks(lambda: report(*details))


if MPI.COMM_WORLD.size > 1:
    sys.excepthook = _on_uncaught
