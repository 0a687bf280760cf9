"""A pytest plugin for NetworkX's own tests: it counts the calls that the backend answered."""

import json
import os
from collections import Counter
from pathlib import Path

from lagraph_py.networkx_backend import COSTS, interface

answered = Counter()


def counted(name, function):
    def call(*arguments, **options):
        result = function(*arguments, **options)
        answered[name] += 1
        return result

    return call


def pytest_configure():
    for name in COSTS:
        setattr(interface, name, counted(name, getattr(interface, name)))


def pytest_sessionfinish():
    Path(os.environ["ANSWERED_FILE"]).write_text(json.dumps(answered))
