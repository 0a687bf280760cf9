"""Pseudocode in the LAGraph notation, translated to python-graphblas a statement for each line.

`parsing` and `blocks` make a `tree` of a text, and `spelling` writes one out. `translation` and
`expressions` make Python of it, which calls `runtime` where a value's kind or type decides.
`listings` gathers a text from the comments of a Python function.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach(
    __name__, submod_attrs={"listings": ["listing"], "program": ["Program", "pseudocode"]}
)
