"""A pytest plugin for NetworkX's own tests: it counts the calls that the backend answered."""

import json
import os
from collections import Counter
from pathlib import Path

from lagraph_py.networkx_backend import interface

answered, tests = Counter(), Counter()


def counted(name, function):
    def call(*arguments, **options):
        result = function(*arguments, **options)
        answered[name] += 1
        return result

    return call


def pytest_configure():
    adapter = interface.adapter
    interface.adapter = lambda name: counted(name, adapter(name))


def pytest_runtest_logreport(report):
    if report.when == "call":
        tests["run"] += report.passed
        tests["on our code"] += report.passed and answered.total() > tests["calls"]
        tests["calls"] = answered.total()


def pytest_sessionfinish():
    Path(os.environ["ANSWERED_FILE"]).write_text(json.dumps([answered, tests]))
