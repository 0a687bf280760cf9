import pytest

from lagraph_py.cli import main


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
