import io

import pandas as pd
import pytest

from lagraph_py.cli import main

# How to read a file so that these functions take its graph.
NEEDS = {
    **{name: ["--bipartite"] for name in ("project", "bipartition", "maximum_matching")},
    **{name: ["--directed"] for name in ("topological_levels", "transitive_reduction")},
}


@pytest.fixture
def lagraph(capsys):
    """Run a command line, and give its exit status, standard output and standard error."""

    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def table(lagraph):
    """What `lagraph run` prints, as a DataFrame."""

    def run(*arguments):
        status, out, err = lagraph("run", *arguments)
        assert status == 0, err
        return pd.read_csv(io.StringIO(out))

    return run
