"""Hold Ctrl-C back while memory changes hands between NumPy and GraphBLAS.

For a moment of each hand-over both sides own the memory, and after an interrupt there both would
free it. python-graphblas also hands memory over inside `to_dense`, `from_scalar`, `to_csr` and
others, so the guard goes round the few private methods of its own in which they all end.
"""

import _signal  # type: ignore[import-not-found, unused-ignore]
import _thread
import sys
from collections.abc import Callable
from functools import wraps
from threading import get_ident, main_thread
from typing import Any, ParamSpec, TypeVar

from graphblas import Matrix, Vector

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def uninterrupted(work: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Wrap a short piece of work, so that an interrupt is raised only once it is done."""

    @wraps(work)
    def guarded(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
        # `signal` has the same functions, at ten times the cost, since it converts to enums.
        handler = _signal.getsignal(_signal.SIGINT)
        if not callable(handler) or get_ident() != main_thread().ident:
            return work(*arguments, **keywords)  # Python raises no interrupt here
        held: dict[int, Any] = {}
        _signal.signal(_signal.SIGINT, held.__setitem__)
        try:
            return work(*arguments, **keywords)
        finally:
            _signal.signal(_signal.SIGINT, handler)
            if held:
                handler(*held.popitem())

    return guarded


class _InterruptWhenFreed:
    __del__ = _thread.interrupt_main


def keep_interrupts_of_finalisers() -> None:
    """Python drops an interrupt that arrives while a matrix is being freed, so send it again."""
    report = sys.unraisablehook

    def hook(dropped: Any) -> Any:
        if dropped.exc_type is KeyboardInterrupt and dropped.exc_traceback:
            module = dropped.exc_traceback.tb_frame.f_globals.get("__name__", "")
            if module.startswith(("graphblas.", "lagraph_py.")):
                return _InterruptWhenFreed()  # sent from inside the hook, it would be dropped too
        return report(dropped)

    sys.unraisablehook = hook


def guard_hand_overs() -> None:
    for owner in (Matrix.ss, Vector.ss):
        for name, method in list(vars(owner).items()):
            if name == "_export":
                setattr(owner, name, uninterrupted(method))
            elif name.startswith("_import_") and isinstance(method, classmethod):
                setattr(owner, name, classmethod(uninterrupted(method.__func__)))
