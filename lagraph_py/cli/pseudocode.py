"""`lagraph pseudocode`: check a file of pseudocode, and print it in another form. Nothing runs."""

import sys
from argparse import Namespace

from ..language.files import read_text
from ..language.program import Program


def execute(options: Namespace) -> None:
    text = read_text(sys.stdin.buffer if options.file == "-" else options.file, options.encoding)
    # Only the helpers' names matter, since the program is never called.
    program = Program(text, dict.fromkeys(filter(None, options.helpers), lambda *_: None))
    print("\n".join(getattr(program, form) for form in options.forms or ["text"]), end="")
