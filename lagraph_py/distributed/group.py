"""Collective operations on NumPy arrays, of any length, among some ranks."""

import os
import pickle
import time
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle
from typing import Any

import numpy as np

from .departures import MPI as MPI
from .departures import Roll, has_ended, world_ranks
from .ending import end_for_lack_of

# Before MPI 4 a count is a 32-bit integer, so longer arrays travel in parts of so many bytes.
MESSAGE_LIMIT = 1 << 30
_OPERATIONS = {"plus": MPI.SUM, "min": MPI.MIN, "max": MPI.MAX}
_ROLL_CALL = 0.5  # seconds of waiting between two looks for ranks that have ended


def wait(requests: list[Any], missing: Callable[[], list[int]] = list) -> None:
    """Leave the core to other ranks meanwhile, which MPI's own waiting would not.

    The job ends if `missing` names a rank that will never do its part.
    """
    start = looked = time.perf_counter()
    while not MPI.Request.Testall(requests):
        now = time.perf_counter()
        if now - looked > _ROLL_CALL:
            looked = now
            if ranks := missing():
                end_for_lack_of(min(ranks))
        elif now - start > 0.01:
            time.sleep(0.0001)
        elif hasattr(os, "sched_yield"):
            os.sched_yield()


def assemble(communicator: Any) -> "Group":
    """The communicator's ranks as a group of our own, once they have all come."""
    members = world_ranks(communicator)
    after = communicator.rank + 1
    # Asking about one rank at a time, each from its neighbour on, spares the launcher.
    turns = cycle(members[after:] + members[: after - 1])

    def missing() -> list[int]:
        rank = next(turns, None)
        return [rank] if rank is not None and has_ended(rank) else []

    notices, request = communicator.Idup()
    wait([request], missing)
    roll = Roll(notices)
    return Group(communicator.Dup(), roll)


def _parts(array: np.ndarray) -> Iterator[np.ndarray]:
    step = max(MESSAGE_LIMIT // array.itemsize, 1)
    return (array[first : first + step] for first in range(0, len(array), step))


class Group:
    """A communicator. `received` counts the bytes of arrays that came from other ranks."""

    def __init__(self, communicator: Any, roll: Roll | None = None, place: int = 0) -> None:
        """The group's operations are counted at that place of its grid's roll."""
        self.communicator, self.received = communicator, 0
        self.rank, self.size = int(communicator.rank), int(communicator.size)
        self._roll, self._place = roll, place

    def split(self, colour: int, place: int | None = None) -> "Group":
        part = self.communicator.Split(colour, self.rank)
        return Group(part) if place is None else Group(part, self._roll, place)

    def _wait(self, requests: list[Any]) -> None:
        wait(requests, self._missing)
        if self._roll is not None:
            self._roll.completed[self._place] += 1

    def _missing(self) -> list[int]:
        """The members that ended before they completed the operation that this rank is in."""
        if self._roll is None or not (ended := self._roll.ended()):
            return []
        before = self._roll.completed[self._place]
        members = ended.keys() & world_ranks(self.communicator)
        return [rank for rank in members if ended[rank][self._place] <= before]

    def allreduce(self, values: Any, operation: str = "plus") -> np.ndarray:
        """Everyone's values combined, element by element, with "plus", "min" or "max"."""
        combined = np.array(values, ndmin=1)
        if self.size > 1:
            reduce, how = self.communicator.Iallreduce, _OPERATIONS[operation]
            self._wait([reduce(MPI.IN_PLACE, part, how) for part in _parts(combined)])
            self.received += combined.nbytes
        return combined

    def total(self, number: Any, operation: str = "plus") -> Any:
        return self.allreduce(number, operation).item()

    def broadcast(self, array: np.ndarray, root: int) -> np.ndarray:
        """The root's array. The others' arrays give only the type."""
        if self.size == 1:
            return array
        length = self.total(len(array) if self.rank == root else 0)
        array = array if self.rank == root else np.empty(length, array.dtype)
        self._wait([self.communicator.Ibcast(part, root) for part in _parts(array)])
        self.received += array.nbytes * (self.rank != root)
        return array

    def exchange(self, outgoing: Sequence[np.ndarray]) -> list[np.ndarray]:
        """Send the i-th array to rank i, and return what each rank sent here.

        All ranks' arrays must have one type; see `alike`.
        """
        dtype = outgoing[0].dtype
        if dtype.kind == "O":
            return self.exchange_objects(outgoing)
        if dtype.kind in "Mm":
            return [a.view(dtype) for a in self.exchange([a.view(np.int64) for a in outgoing])]
        lengths, expected = np.array(list(map(len, outgoing))), np.empty(self.size, np.int64)
        self._wait([self.communicator.Ialltoall(lengths, expected)])
        outgoing = list(map(np.ascontiguousarray, outgoing))
        incoming, requests = list(outgoing), []
        for other in (*range(self.rank + 1, self.size), *range(self.rank)):
            incoming[other] = np.empty(expected[other], outgoing[other].dtype)
            requests += [self.communicator.Irecv(part, other) for part in _parts(incoming[other])]
            requests += [self.communicator.Isend(part, other) for part in _parts(outgoing[other])]
            self.received += incoming[other].nbytes
        self._wait(requests)
        return incoming

    def exchange_objects(self, outgoing: Sequence[Any]) -> list[Any]:
        """As `exchange`, for any objects that can be pickled."""
        packed = [
            np.frombuffer(b"" if other == self.rank else pickle.dumps(value), np.uint8)
            for other, value in enumerate(outgoing)
        ]
        return [
            outgoing[other] if other == self.rank else pickle.loads(data.data)
            for other, data in enumerate(self.exchange(packed))
        ]

    def collect(self, value: Any) -> list[Any]:
        """Every rank's small object."""
        return self.exchange_objects([value] * self.size)

    def alike(self, array: np.ndarray) -> np.ndarray:
        """The array in a type that holds every rank's values."""
        described = self.collect((array.dtype, len(array)))
        types = [dtype for dtype, length in described if length] or [described[0][0]]
        kinds = {dtype.kind for dtype in types}
        if kinds == {"i", "u"}:  # NumPy would choose floats
            is_signed = self.total(int(array.min(initial=0) < 0))
            return array.astype(np.float64 if is_signed else np.uint64)
        common = np.result_type(*types) if len(kinds) == 1 or kinds <= set("iuf") else object
        return array.astype(common, copy=False)

    def allgather(self, array: np.ndarray) -> np.ndarray:
        return np.concatenate(self.exchange([array] * self.size))

    def gather(self, array: np.ndarray) -> np.ndarray:
        """Everyone's arrays on rank 0, and an empty one elsewhere."""
        return np.concatenate(self.exchange([array, *[array[:0]] * (self.size - 1)]))

    def reduce_scatter(self, array: np.ndarray, operation: np.ufunc) -> np.ndarray:
        """Everyone's i-th equal part, combined in the order of the ranks, on rank i."""
        return operation.reduce(self.exchange(np.split(array, self.size)))

    def route(self, owners: np.ndarray, *columns: np.ndarray) -> list[np.ndarray]:
        """Send each row to its owner. Rows arrive by rank, and from one rank in their order."""
        if self.size == 1:
            return list(columns)
        order, cuts = self.by_owner(owners)
        return [np.concatenate(self.exchange(np.split(column[order], cuts))) for column in columns]

    def ask(
        self, owners: np.ndarray, questions: np.ndarray, answer: Callable[[np.ndarray], np.ndarray]
    ) -> np.ndarray:
        """Each question's answer, as its owner gives it."""
        order, cuts = self.by_owner(owners)
        asked = self.exchange(np.split(questions[order], cuts))
        answers = np.concatenate(self.exchange(list(map(answer, asked))))
        answers[order] = answers.copy()
        return answers

    def by_owner(self, owners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The order that groups rows by their owner, and the places at which to cut it."""
        order = np.argsort(owners.astype(np.min_scalar_type(self.size)), kind="stable")
        return order, np.cumsum(np.bincount(owners, minlength=self.size))[:-1]
