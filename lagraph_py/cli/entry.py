"""`main`: parse the arguments, run the command, and turn what goes wrong into an exit status."""

import io
import os
import shlex
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence
from functools import partial
from importlib import import_module

from ..errors import LAGraphError, PseudocodeError
from .parser import COMMANDS, main_parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a `lagraph` command line, by default that of the process, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")  # as in the files that we write
    with warnings.catch_warnings():
        warnings.simplefilter("always", UserWarning)
        warnings.showwarning = lambda message, *_, **__: _say("warning", message)
        try:
            options = _parse(sys.argv[1:] if arguments is None else list(arguments))
            import_module(f"{__package__}.{options.command}").execute(options)
            sys.stdout.flush()
        except BrokenPipeError:  # as after `| head`
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        except KeyboardInterrupt:
            return 130
        except (LAGraphError, OSError, MemoryError, UnicodeError) as error:
            names_file = isinstance(error, OSError) and error.filename
            cause = f"{names_file}: {getattr(error, 'strerror', '')}" if names_file else error
            # Under MPI, one rank speaks for all, and none may be left waiting.
            faults = sys.modules.get("lagraph_py.distributed.faults")
            report = partial(_say, "error", cause)
            faults.end_all_ranks(report) if faults else report()
            return 1
    return 0


def _parse(words: list[str]) -> Namespace:
    """Only `run` and a mistyped command need the algorithms, which take a second to import."""
    if words and words[0] == "run":
        from . import run_parser

        return run_parser.parse(words[1:])
    parser = main_parser()
    if words and words[0] not in COMMANDS and not words[0].startswith("-"):
        from . import run_parser

        if run_parser.algorithm_named(words[0]):
            parser.error(f"that is an algorithm; use: lagraph run {shlex.join(words)}")
    return parser.parse_args(words)


def _say(kind: str, message: object) -> None:
    if not isinstance(message, PseudocodeError):  # which quotes a line, and points into it
        from .messages import in_flags

        message = in_flags(str(message) or "out of memory")
    print(f"lagraph: {kind}: {message}", file=sys.stderr)
