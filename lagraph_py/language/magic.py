"""`%%pseudocode`, which `%load_ext lagraph_py` adds to IPython and Jupyter."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from IPython.core.error import UsageError
from IPython.core.magic import Magics, cell_magic, magics_class, no_var_expand

from .program import Program


class _Latest:
    """The function that has a name now, so that running its cell again reaches its callers."""

    def __init__(self, functions: Mapping[str, Any], name: str) -> None:
        self.functions, self.name, self.first = functions, name, functions[name]

    @property
    def __call__(self) -> Callable[..., Any]:
        # A method would add a frame, and a helper's error would then pass for one of ours.
        return self.functions.get(self.name, self.first)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial, (self.__call__,)


@magics_class
class PseudocodeMagics(Magics):
    def __init__(self, shell: Any) -> None:
        super().__init__(shell)
        self.notebook: dict[str, Any] = shell.user_ns
        self.defined: dict[str, Program] = {}

    @no_var_expand
    @cell_magic
    def pseudocode(self, line: str, cell: str) -> Program:
        """Define each function of a cell in the LAGraph notation, and show the cell typeset.

        Usage: %%pseudocode [HELPER ...]

        The text may call the functions of earlier %%pseudocode cells, and those Python functions
        of the notebook that are named on this line.
        """
        earlier = self.defined.keys() & self.notebook.keys()
        helpers: dict[str, Any] = {name: _Latest(self.defined, name) for name in earlier}
        for name in line.partition("#")[0].replace(",", " ").split():
            if not callable(self.notebook.get(name)):
                raise UsageError(
                    f"the notebook has no function {name}. Only the names of Python helpers follow "
                    "%%pseudocode; the text starts on the next line, and takes values as arguments"
                )
            helpers[name] = _Latest(self.notebook, name)
        program = Program(cell, helpers)
        functions = {name: program[name] for name in program.names}
        self.defined.update(functions)
        self.notebook.update(functions)
        return program
