"""Many graphs in one run, from an imitation of the collection's site."""

import io
import subprocess
import sys
import tarfile

import pytest

import lagraph_py as lg
from lagraph_py.bench.selection import select
from lagraph_py.cli import main
from tests.datasets.site import KARATE
from tests.datasets.site import site as site

GOOD = (3, 26, 44)
# The rows, columns and entries that the index gives, the file, and a part of the expected status.
TRIANGLE = (3, 3, 6, "pattern symmetric\n3 3 3\n2 1\n3 1\n3 2\n", "ok")
BAD = [
    (3, 3, 6, None, "404"),
    (2, 3, 1, "real general\n2 3 1\n1 3 1\n", "not square"),
    (2, 2, 1, "complex general\n2 2 1\n1 2 1 1\n", "complex"),
    (10**9, 10**9, 10**13, None, "too large"),
    (2, 2, 1, "real general\n2 2 1\n1 1 1\n", "no edges"),
]
QUICK = {"algorithms": "triangle-count", "methods": [], "peers": [], "repeats": 1}


@pytest.fixture
def causes(site):
    """Put 49 matrices on the site, and give what each one's row must say."""
    index, expected = [], {}
    for number in range(49):
        name = f"m{number:02}"
        rows, columns, entries, text, expected[name] = (
            TRIANGLE if number in GOOD else BAD[number % 5]
        )
        index.append(f"Test,{name},{rows},{columns},{entries},1,0,0,0,1,1,graph,{entries}")
        if text:
            content = f"%%MatrixMarket matrix coordinate {text}".encode()
            member = tarfile.TarInfo(f"{name}/{name}.mtx")
            member.size = len(content)
            with tarfile.open(fileobj=(archive := io.BytesIO()), mode="w:gz") as packed:
                packed.addfile(member, io.BytesIO(content))
            site.files[f"/MM/Test/{name}.tar.gz"] = archive.getvalue()
    site.files["/files/ssstats.csv"] = "\n".join(["49", "today", *index]).encode()
    return expected | {"absent": "no matrix named"}


def without_times(report):
    return [(m.graph, m.edges, m.algorithm, m.side, m.status) for m in report.measurements]


def test_a_killed_sweep_resumes_to_the_rows_of_an_unbroken_one(site, causes, tmp_path):
    names = [f"ss:Test/{name}" for name in causes]
    words = ["bench", *names, "-a", "triangle-count", "--methods", "graphblas", "--peers", "none"]
    words += ["--repeats", "1", "--threads", "1", "-o"]
    broken, unbroken = str(tmp_path / "broken.json"), str(tmp_path / "unbroken.json")
    command = [sys.executable, "-m", "lagraph_py", *words, broken]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
        assert any(line.startswith("[27/50]") for line in run.stderr)
        run.kill()
    half = lg.bench.load(broken).measurements
    assert 26 <= len(half) < 50

    assert main([*words, broken, "--resume"]) == 0
    assert main([*words, unbroken]) == 0
    resumed = lg.bench.load(broken)
    assert without_times(resumed) == without_times(lg.bench.load(unbroken))
    assert resumed.measurements[: len(half)] == half  # with the very same times
    assert [row.graph for row in resumed.measurements] == list(causes)
    assert all(causes[row.graph] in row.status for row in resumed.measurements)
    assert "/MM/Test/m01.tar.gz" not in site.requests  # the index shows it to be rectangular
    assert "complex" in resumed.to_table()


def test_patterns_and_entries_name_each_matrix_once(site):
    def names(*graphs):
        return [graph.name for graph in select(graphs)]

    assert names("ss:*/[kw]*") == ["karate", "west0067"]
    entries = lg.datasets.search_suitesparse(kind="undirected")
    assert names("ss:gd9?_b", *entries, "ss:Newman/karate") == ["GD97_b", "karate"]
    with pytest.raises(lg.ArgumentError, match="no matrix that fits"):
        lg.bench.run("ss:HB/east*")


def test_a_pattern_takes_the_cached_matrices_when_offline(site):
    lg.datasets.suitesparse("Newman/karate")
    site.files.clear()
    with pytest.warns(UserWarning, match="only cached"):
        assert [graph.name for graph in select(["ss:Newman/*"])] == ["karate"]


def test_files_of_one_name_get_distinct_rows():
    graphs = select(["a/g.mtx", "b/g.mtx", "a/g.csv", "a/h.mtx"])
    assert [graph.name for graph in graphs] == ["a/g.mtx", "b/g.mtx", "a/g.csv", "h"]


@pytest.mark.parametrize("name", ["times.json", "times.csv.gz"])
def test_resuming_takes_more_graphs_and_refuses_other_settings(tmp_path, name):
    output, file = tmp_path / name, tmp_path / "edges.txt"
    file.write_text("1 2\n2 3\n")
    lg.bench.run(file, output=output, **QUICK)
    lines = []
    lg.bench.run([file, "path:4"], output=output, log=lines.append, **QUICK)
    assert [line[:12] for line in lines] == ["[2/2] path:4"]
    before = output.read_bytes()
    with pytest.raises(lg.ArgumentError, match="k was 4, and is 5"):
        lg.bench.run([file, "path:4"], output=output, k=5, **QUICK)
    file.write_text("1 2\n2 4\n")
    with pytest.raises(lg.ArgumentError, match="edges is changed"):
        lg.bench.run([file, "path:4"], output=output, **QUICK)
    assert output.read_bytes() == before


def test_a_failed_download_is_tried_again(site, tmp_path):
    archive = site.files.pop(KARATE)
    graphs, output = ["ss:Newman/karate", "path:4"], tmp_path / "times.json"
    assert "404" in lg.bench.run(graphs, output=output, **QUICK).measurements[0].status
    site.files[KARATE] = archive
    assert lg.bench.run(graphs, output=output, **QUICK).measurements == []  # no side takes part
