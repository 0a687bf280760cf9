"""What keeps one rank's fault from leaving the others waiting."""

import json
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from .. import errors
from ..resources import allocating
from .ending import end_all_ranks as end_all_ranks
from .group import Group

_warned: dict[Any, Any] = {}  # so that Python shows a warning once for each place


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
