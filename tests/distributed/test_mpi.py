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


@pytest.mark.parametrize("ranks", [1, 2, 3, 4, 6])
def test_results_equal_those_of_one_process(tmp_path, ranks):
    done = launch(ranks, tmp_path, Path(__file__).with_name("on_every_rank.py"))
    assert (done.returncode, done.stdout) == (0, "all equal\n"), done.stderr


def test_files_read_as_on_one_process(tmp_path):
    done = launch(3, tmp_path, Path(__file__).with_name("reading_alike.py"))
    assert (done.returncode, done.stdout) == (0, "all equal\n"), done.stderr


def test_public_graphs_and_graphalytics(tmp_path, public_data):
    script = Path(__file__).with_name("on_public_graphs.py")
    done = launch(
        4, tmp_path, script, public_data, "snap/CollegeMsg.txt", "suitesparse/Erdos971.mtx"
    )
    assert (done.returncode, done.stdout) == (0, "all equal\n"), done.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        ["peer-pressure", DATA / "peer_pressure_example.txt"],
        ["bfs-levels", DATA / "karate.mtx", "--source", "3"],
        ["triangle-count", DATA / "karate.mtx"],
        ["shortest-paths", DATA / "les_miserables.csv", "--source", "Valjean"],
        ["closure-times", DATA / "les_miserables.csv", "--edge-data", "weight"],
    ],
)
def test_the_command_writes_what_one_process_does(tmp_path, capsys, arguments):
    main(["run", *map(str, arguments)])
    done = launch(2, tmp_path, "-m", "lagraph_py", "run", *arguments, "--distributed")
    assert (done.returncode, done.stdout) == (0, capsys.readouterr().out)
    assert done.stderr.count("read ") == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        ("1 2\n" * 400 + "3\n", "line 401"),
        ("graph [ ]\n", "ranks share only"),
    ],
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


@pytest.mark.parametrize(
    "fault", ["raise KeyError('out of ' + 'luck')", "exit('out of ' + 'luck')"]
)
def test_a_key_that_fails_on_one_rank_ends_all(tmp_path, fault):
    code = f"""
import lagraph_py as lg
from lagraph_py import distributed
G = distributed.DistributedGraph.rmat(7)
def key(batch):
    if G.grid.rank == 1:
        {fault}
    return batch.p
lg.write(distributed.triangle_survey(G, key), "out.csv")
"""
    done = launch(2, tmp_path, "-c", code)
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


def test_the_model_of_a_survey_is_near_the_counted_bytes():
    report = bench.scaling(["kronecker:12"], ranks=[3], algorithms=["closure-times"], repeats=1)
    _, counted, *projected = report.measurements
    assert counted.status == "ok"
    assert counted.quality["MB in"] == pytest.approx(counted.quality["model MB in"], rel=0.15)
    assert [row.method for row in projected] == ["projected to 64 ranks", "projected to 1024 ranks"]
