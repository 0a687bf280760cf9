"""Print, for each release, the modules and public names that no longer import, as JSON.

Usage: python lost_names.py RELEASE/names.json ...
"""

import json
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path


def lost_from(path, names):
    if path.endswith(".__main__"):  # importing it would run the command
        return [] if find_spec(path) else [path]
    try:
        module = import_module(path)
    except ImportError as error:
        lacks_a_peer = ".bench.peers." in path and not (error.name or "").startswith("lagraph_py")
        return [] if lacks_a_peer else [path]
    return [f"{path}:{name}" for name in names if not hasattr(module, name)]


def lost(file):
    modules = json.loads(file.read_text())
    return [name for path, names in modules.items() for name in lost_from(path, names)]


if __name__ == "__main__":
    print(json.dumps({file.parent.name: lost(file) for file in map(Path, sys.argv[1:])}))
