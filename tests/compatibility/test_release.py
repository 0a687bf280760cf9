"""What release 0.1.0 offered and wrote still works. `record.py` made the files in v0_1_0/."""

import json
import pickle
import pkgutil
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import lagraph_py as lg
from lagraph_py import _moved
from lagraph_py.cli.run_parser import runnable
from tests.compatibility import record
from tests.manual import run, run_example, run_shell_lines, user_folder
from tests.support import ROOT

RELEASE = Path(__file__).parent / "v0_1_0"


def recorded(name):
    return json.loads((RELEASE / f"{name}.json").read_text())


def unpickled(name):
    return pickle.loads((RELEASE / f"{name}.pickle").read_bytes())


@pytest.fixture
def folder(tmp_path, monkeypatch):
    with user_folder(tmp_path, monkeypatch) as made:
        yield made


def test_every_module_path_imports():
    # These were private, and their work is now done in another way.
    gone = re.compile(r"lagraph_py\.(orientation|kernels\.(?!runtime))")
    # These need other libraries, or start MPI, so they are only looked for.
    heavy = re.compile(r"lagraph_py\.(distributed|bench\.peers\.|__main__)")
    for name in (RELEASE / "modules.txt").read_text().split():
        if heavy.match(name):
            place = ROOT.joinpath(*(_moved.new_path(name) or name).split("."))
            assert place.is_dir() or place.with_suffix(".py").is_file()
        elif not gone.match(name):
            import_module(name)


def test_an_old_path_gives_the_same_objects():
    from lagraph_py.algorithms.pagerank import pagerank
    from lagraph_py.algorithms.spectral.clustering import SpectralPartition

    from lagraph_py.io.text import Text

    assert (pagerank, SpectralPartition) == (lg.pagerank, lg.SpectralPartition)
    assert Text is import_module("lagraph_py.io.text.decoding").Text
    with pytest.raises(ModuleNotFoundError, match=r"lagraph_py\.kernels\.nothing"):
        import_module("lagraph_py.kernels.nothing")


def test_every_public_name_takes_its_old_arguments():
    """A parameter may be added if it has a default, and moves no positional one."""
    for path, old in recorded("signatures").items():
        value = pkgutil.resolve_name(path)
        if old is not None:
            new = record.parameters(value)
            positional = [parameter for parameter in old if ":POSITIONAL" in parameter]
            assert new[: len(positional)] == positional, path
            if path == "lagraph_py.bench:run":  # by default it now times more than auto
                old = [parameter for parameter in old if not parameter.startswith("methods:")]
            assert set(old) <= set(new), path
            assert all("=" in added or ":VAR_" in added for added in set(new) - set(old)), path


@pytest.mark.parametrize(("command", "flags"), recorded("flags").items())
def test_every_flag_remains(command, flags):
    lines = [f"run {row.command}" for row in runnable()] if command == "run" else [command]
    helps = "".join(record.run(f"{line} --help")[1] for line in lines)
    assert set(flags) <= set(record.flags_in(helps))


@pytest.mark.parametrize("line", recorded("commands"))
def test_command_lines_give_the_same_status_and_output(line, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASE, tmp_path / "release"))
    status, output = recorded("commands")[line]
    # The release repeated an edge's weight on each of its records, so the column overcounted.
    assert record.run(line) == [status, output.replace("Ann,Bo,2.0,1,", "Ann,Bo,0.0,1,")]


def test_pickled_graphs():
    loaded = unpickled("graphs")
    assert loaded == record.graphs()
    assert loaded["labelled"].edge_data.records["kind"].tolist()[:2] == ["x", "z"]
    assert lg.closure_times(loaded["labelled"]) == {(2, 5): 1, (0, 9): 1}


def test_pickled_results():
    loaded = unpickled("results")
    assert {name: record.describe(result) for name, result in loaded.items()} == recorded("results")
    assert loaded["cached_vector"].vector.to_dense().tolist() == [0, 2, 3, 4, 6.5, 7]
    assert loaded["cached_matrix"].matrix.to_dense()[1].tolist() == [3, 3, 2, 1, 1, 0]
    assert loaded["spectral"].groups() == [{"Ann", "Bo", "Cy"}, {"Dé", "Ed", "Flo"}]
    assert loaded["distances"].row("Ann") == loaded["cached_vector"]
    assert all(repr(result) for result in loaded.values())


def test_pickles_load_before_the_package_is_imported():
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer)['spectral'].count)"
    data = (RELEASE / "results.pickle").read_bytes()
    done = subprocess.run([sys.executable, "-c", code], input=data, capture_output=True)
    assert done.stdout.strip() == b"2", done.stderr


def test_written_files():
    graphs = record.graphs()
    G = graphs["labelled"]
    assert lg.read(RELEASE / "graph.csv") == lg.read(RELEASE / "graph.tsv") == G
    assert lg.read(RELEASE / "graph.mtx") == lg.Graph(G.A, labels=G.labels)
    assert lg.read(RELEASE / "directed.mtx") == graphs["directed"]
    clusters = {label: str(cluster) for label, cluster in recorded("results")["louvain"]["items"]}
    assert lg.read_partition(RELEASE / "partition.csv", G) == clusters


@pytest.mark.parametrize("file", sorted((RELEASE / "examples").glob("*.py")), ids=lambda f: f.name)
def test_examples(file, folder):
    run_example(file, folder)


@pytest.mark.parametrize("file", sorted((RELEASE / "docs").glob("*.*")), ids=lambda f: f.name)
def test_the_code_of_the_docs(file, folder):
    code = file.read_text(encoding="utf-8")
    if file.suffix == ".py":
        run([sys.executable, "-c", code], folder)
    else:
        run_shell_lines(code, folder)
