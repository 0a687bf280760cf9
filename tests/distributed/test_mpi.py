"""These start mpiexec themselves, on this machine."""

import subprocess
import sys
from pathlib import Path

import pytest

from lagraph_py import bench
from lagraph_py.bench.mpi import mpiexec
from lagraph_py.cli import main
from tests.support import DATA


def launch(ranks, folder, *arguments):
    command = [mpiexec(), "-n", str(ranks), sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=400)


@pytest.mark.parametrize("ranks", [1, 2, 3, 4, 6, 9])
def test_results_equal_those_of_one_process(tmp_path, ranks):
    done = launch(ranks, tmp_path, Path(__file__).with_name("on_every_rank.py"))
    assert (done.returncode, done.stdout) == (0, "all equal\n"), done.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        ["peer-pressure", DATA / "peer_pressure_example.txt"],
        ["bfs-levels", DATA / "karate.mtx", "--source", "3"],
        ["triangle-count", DATA / "karate.mtx"],
    ],
)
def test_the_command_writes_what_one_process_does(tmp_path, capsys, arguments):
    main(["run", *map(str, arguments)])
    done = launch(4, tmp_path, "-m", "lagraph_py", "run", *arguments, "--distributed")
    assert (done.returncode, done.stdout) == (0, capsys.readouterr().out)
    assert done.stderr.count("read ") == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "No such file"), ("1 2\n" * 400 + "3\n", "line 401"), ("a b\n", "64-bit integers")],
)
def test_bad_input_gives_one_line_and_no_output(tmp_path, content, cause):
    if content:
        (tmp_path / "g").write_text(content)
    arguments = ["run", "pagerank", "g", "-o", "out.csv", "--distributed"]
    done = launch(3, tmp_path, "-m", "lagraph_py", *arguments)
    (line,) = done.stderr.splitlines()
    assert (done.returncode != 0, done.stdout, cause in line) == (True, "", True)
    assert {path.name for path in tmp_path.iterdir()} <= {"g"}


@pytest.mark.parametrize("failing", [[2], [1, 2], [0, 1, 2]])
def test_an_exception_on_some_ranks_ends_all(tmp_path, failing):
    code = f"""
from lagraph_py import distributed
G = distributed.DistributedGraph.rmat(6)
if G.grid.rank in {failing}:
    raise RuntimeError("out of " + "luck")
distributed.pagerank(G).write("out.csv")
"""
    done = launch(3, tmp_path, "-c", code)
    assert done.returncode != 0
    assert done.stderr.count("out of luck") == 1
    assert not list(tmp_path.iterdir())


def test_without_mpi4py_the_extra_is_named():
    code = "import sys, runpy; sys.modules['mpi4py'] = None; "
    code += "runpy.run_module('lagraph_py', run_name='__main__')"
    command = [sys.executable, "-c", code, "run", "pagerank", DATA / "karate.mtx", "--distributed"]
    done = subprocess.run(command, capture_output=True, text=True)
    (line,) = done.stderr.splitlines()
    assert "'mpi' extra" in line


def test_the_benchmark_verifies_and_counts():
    rows = bench.scaling(["kronecker:8"], ranks=[1, 2], repeats=1).measurements
    assert [(row.method, row.status) for row in rows] == [
        (method, "ok") for method in ("auto", "algebraic", "on 1 ranks", "on 2 ranks")
    ]
    assert rows[2].quality["MB in per round"] == 0 < rows[3].quality["MB in per round"]
