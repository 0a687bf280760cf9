"""What lets a rank find out that it waits for one whose program has ended.

Python tells no hook of `sys.exit`, and an early end is no fault unless the rank is still needed.
So every rank tells the others of its grids, as it ends, how many operations it has completed.
Nothing here communicates on import, or sends a message on a communicator of the user's.
"""

import atexit
import os
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ..errors import import_extra

MPI: Any = import_extra("mpi4py.MPI", "mpi")

PATIENCE = 1.0  # seconds for which an ending rank waits for others that may never answer
FAREWELL, FAILURE = 1, 2  # the tags of notices
_GROUPS = 3  # of a grid: all ranks, a row and a column
_JOB_VARIABLES = "PMIX_NAMESPACE", "SLURM_JOB_ID", "SLURM_STEP_ID", "PBS_JOBID", "LSB_JOBID"


class Roll:
    """The ranks of a grid, with a communicator that carries only notices of their ends."""

    def __init__(self, notices: Any) -> None:
        self.notices, self.members = notices, world_ranks(notices)
        self.completed = np.zeros(_GROUPS, np.int64)  # this rank's operations, in each group
        self._farewells: dict[int, np.ndarray] = {}  # those of ended ranks, by rank in the world
        rolls.append(self)

    def ended(self) -> dict[int, np.ndarray]:
        """The ranks that have ended, and the operations that each had completed."""
        status = MPI.Status()
        while self.notices.Iprobe(tag=FAREWELL, status=status):
            completed = np.empty_like(self.completed)
            self.notices.Recv(completed, status.source, FAREWELL)
            self._farewells[self.members[status.source]] = completed
        return self._farewells

    def say_farewell(self) -> list[Any]:
        ranks = range(self.notices.size)
        return [self.notices.Isend(self.completed, rank, FAREWELL) for rank in ranks]


rolls: list[Roll] = []


def world_ranks(communicator: Any) -> list[int]:
    own, world = communicator.Get_group(), MPI.COMM_WORLD.Get_group()
    ranks = list(own.Translate_ranks(None, world))
    own.Free()
    world.Free()
    return ranks


def comes_true(condition: Callable[[], bool], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not (is_true := condition()) and time.monotonic() < deadline:
        time.sleep(0.005)
    return is_true


def has_ended(rank: int) -> bool:
    """Whether a rank of the world has ended, even one that shares no grid with this one."""
    for roll in rolls:
        if rank in roll.members:
            return rank in roll.ended()
    with suppress(MPI.Exception, NotImplementedError):  # no such name, or no service for names
        return bool(MPI.Lookup_name(_name_of_ended(rank)))
    return False


def _name_of_ended(rank: int) -> str:
    """Some launchers share their service for names among jobs."""
    job = "-".join(os.environ.get(variable, "") for variable in _JOB_VARIABLES)
    return f"lagraph-ended-{rank}-{job}"


def _depart(*_: object) -> None:
    world = MPI.COMM_WORLD
    has_told_all = any(len(roll.members) == world.size for roll in rolls)
    if not has_told_all and MPI.Comm.Get_parent() == MPI.COMM_NULL:
        with suppress(MPI.Exception, NotImplementedError):
            MPI.Publish_name(_name_of_ended(world.rank), "ended")
    sent = [request for roll in rolls for request in roll.say_farewell()]

    def all_have_ended() -> bool:
        missing = sum(len(set(roll.members)) - len(roll.ended()) for roll in rolls)
        return MPI.Request.Testall(sent) and not missing

    # MPI's own end would wait for them too. But `python -m mpi4py` may be about to abort the job.
    comes_true(all_have_ended, PATIENCE if "mpi4py.run" in sys.modules else float("inf"))
    for roll in rolls:  # a later exit handler may still use its grid, on all ranks
        roll.ended().clear()


def _depart_at_the_end() -> None:
    """MPI deletes this attribute in an explicit `Finalize`; mpi4py's own comes too late for us."""
    key, process = MPI.Comm.Create_keyval(delete_fn=_depart), os.getpid()
    MPI.COMM_SELF.Set_attr(key, True)

    def at_exit() -> None:
        if os.getpid() == process and not MPI.Is_finalized():
            MPI.COMM_SELF.Delete_attr(key)

    atexit.register(at_exit)


if MPI.COMM_WORLD.size > 1:
    _depart_at_the_end()
