"""What each release offered and wrote still works. `record.py` made the files in its folder."""

import json
import pickle
import pkgutil
import re
import shutil
import subprocess
import sys
from functools import cache
from importlib import import_module
from pathlib import Path

import pyarrow.parquet
import pytest

import lagraph_py as lg
from lagraph_py.cli.run_parser import runnable
from tests.compatibility import record
from tests.manual import run, run_example, run_shell_lines, user_folder

HERE = Path(__file__).parent
RELEASES = sorted(folder.name for folder in HERE.glob("v*_*_*"))
each_release = pytest.mark.parametrize("release", RELEASES)

# Modules of the first release that were private, and whose work is done in another way.
GONE_MODULES = re.compile(r"lagraph_py\.(orientation|kernels\.(?!runtime))")

# Helpers of the first release that no longer exist, or now take or give something else.
GONE_NAMES = {
    "algorithms.components": "component_numbers",
    "algorithms.pagerank": "Teleport",
    "algorithms.shortest_paths": "correct_labels step_buckets",
    "algorithms.triangle_counts": "marks_and_hits wedge_chunks",
    "commands": "algorithm_arguments bench run search summary",
    "conversions": "pandas_edges",
    "io.writing": "FORMATS",
    "kernels.runtime": "atomic_lower",
    "networkx_backend.graph": "with_their_errors",
}


def was_gone_in_the_second_release(path):
    module, _, name = path.removeprefix("lagraph_py.").partition(":")
    return bool(GONE_MODULES.match(path)) or name in GONE_NAMES.get(module, "").split()


@cache
def recorded(release, name):
    return json.loads((HERE / release / f"{name}.json").read_text())


def unpickled(release, name):
    return pickle.loads((HERE / release / f"{name}.pickle").read_bytes())


def each_file(*patterns):
    """The files of all releases, but only one of those that are the same."""
    found = [file for pattern in patterns for file in sorted(HERE.glob(f"v*/{pattern}"))]
    files = list({file.read_bytes(): file for file in found}.values())
    assert files
    return pytest.mark.parametrize("file", files, ids=lambda f: f.relative_to(HERE).as_posix())


@pytest.fixture
def folder(tmp_path, monkeypatch):
    with user_folder(tmp_path, monkeypatch) as made:
        yield made


@pytest.fixture(scope="module")
def lost_names():
    """By release. It takes a process of its own, because some modules start MPI."""
    lists = [HERE / release / "names.json" for release in RELEASES]
    return json.loads(run([sys.executable, HERE / "lost_names.py", *lists], HERE))


@each_release
def test_every_module_imports_with_its_public_names(release, lost_names):
    lost = lost_names[release]
    if release == "v0_1_0":
        lost = [path for path in lost if not was_gone_in_the_second_release(path)]
    assert lost == []


def test_an_old_path_gives_the_same_objects():
    from lagraph_py.algorithms.pagerank import pagerank
    from lagraph_py.algorithms.spectral.clustering import SpectralPartition

    from lagraph_py.io.text import Text

    assert (pagerank, SpectralPartition) == (lg.pagerank, lg.SpectralPartition)
    assert Text is import_module("lagraph_py.io.text.decoding").Text
    with pytest.raises(ModuleNotFoundError, match=r"lagraph_py\.kernels\.nothing"):
        import_module("lagraph_py.kernels.nothing")


@each_release
def test_every_public_name_takes_its_old_arguments(release):
    """A parameter may be added if it has a default, and moves no positional one."""
    for path, old in recorded(release, "signatures").items():
        value = pkgutil.resolve_name(path)
        if old is not None:
            new = record.parameters(value)
            positional = [parameter for parameter in old if ":POSITIONAL" in parameter]
            assert new[: len(positional)] == positional, path
            if (release, path) == ("v0_1_0", "lagraph_py.bench:run"):  # it timed only auto
                old = [parameter for parameter in old if not parameter.startswith("methods:")]
            assert set(old) <= set(new), path
            assert all("=" in added or ":VAR_" in added for added in set(new) - set(old)), path


@cache
def flags_of(command):
    """Those of `run` are the flags of any algorithm."""
    own = set(record.flags_in(record.run(f"{command} --help")[1]))
    rows = runnable() if command == "run" else ()
    return own.union(*(flags_of(f"run {row.command}") for row in rows))


@each_release
def test_every_flag_remains(release):
    for command, flags in recorded(release, "flags").items():
        assert set(flags) <= flags_of(command), command


@pytest.mark.parametrize(
    ("release", "line"), [(name, line) for name in RELEASES for line in recorded(name, "commands")]
)
def test_command_lines_give_the_same_status_and_output(release, line, tmp_path, monkeypatch):
    for file in (HERE / release).glob("*.*"):
        if file.name in line:
            shutil.copy(file, tmp_path)
    monkeypatch.chdir(tmp_path)
    status, output = recorded(release, "commands")[line]
    if release == "v0_1_0":  # it repeated an edge's weight on each record, which overcounted
        output = output.replace("Ann,Bo,2.0,1,", "Ann,Bo,0.0,1,")
    assert record.run(line) == [status, output]


@each_release
def test_pickled_graphs(release):
    loaded = unpickled(release, "graphs")
    assert loaded == record.graphs() | ({} if release == "v0_1_0" else record.later_graphs())
    assert loaded["labelled"].edge_data.records["kind"].tolist()[:2] == ["x", "z"]
    assert lg.closure_times(loaded["labelled"]) == {(2, 5): 1, (0, 9): 1}


@each_release
def test_pickled_results(release):
    loaded = unpickled(release, "results")
    described = {name: record.describe(result) for name, result in loaded.items()}
    assert described == recorded(release, "results")
    assert loaded["cached_vector"].vector.to_dense().tolist() == [0, 2, 3, 4, 6.5, 7]
    assert loaded["cached_matrix"].matrix.to_dense()[1].tolist() == [3, 3, 2, 1, 1, 0]
    assert loaded["spectral"].groups() == [{"Ann", "Bo", "Cy"}, {"Dé", "Ed", "Flo"}]
    assert loaded["distances"].row("Ann") == loaded["cached_vector"]
    assert all(repr(result) for result in loaded.values())
    near = unpickled(release, "graphs")["labelled"].subgraph(loaded["cached_vector"] < 4)
    assert near.labels.tolist() == ["Ann", "Bo", "Cy"]
    assert loaded["cached_matrix"].to_arrow().num_rows == 12


@pytest.mark.parametrize("release", RELEASES[1:])
def test_pickled_routes_edge_maps_and_vertex_data(release):
    results, graphs = unpickled(release, "results"), unpickled(release, "graphs")
    for search in ("cached_vector", "parents", "hops"):
        assert results[search].path_to("Flo") == ["Ann", "Cy", "Dé", "Flo"]
    assert results["cached_edges"].matrix[1, 0].value == results["cached_edges"]["Bo", "Ann"]
    assert graphs["labelled"].filter_edges(results["edge_mask"]).num_edges == 2
    assert graphs["attributed"].vertex_data.partitions == {"group"}


@each_release
def test_pickles_load_before_the_package_is_imported(release):
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer)['spectral'].count)"
    data = (HERE / release / "results.pickle").read_bytes()
    done = subprocess.run([sys.executable, "-c", code], input=data, capture_output=True)
    assert done.stdout.strip() == b"2", done.stderr


@each_file("graph.*", "directed.*", "lone.*", "attributed.*")
def test_written_graphs(file):
    G = (record.graphs() | record.later_graphs())[file.stem.replace("graph", "labelled")]
    if file.suffix == ".mtx":  # which holds no edge data
        G = lg.Graph(G.A, labels=G.labels, directed=G.directed)
    assert lg.read(file) == G


@each_release
def test_written_partitions(release):
    items = recorded(release, "results")["louvain"]["items"]
    read = lg.read_partition(HERE / release / "partition.csv", record.graphs()["labelled"])
    assert read == {label: str(cluster) for label, cluster in items}


@each_file("tables/*")
def test_tables_of_results_are_written_as_before(file, tmp_path):
    """Users' own programs read these."""
    lg.write(record.tables()[file.stem], tmp_path / file.name)
    read = pyarrow.parquet.read_table if file.suffix == ".parquet" else Path.read_bytes
    assert read(tmp_path / file.name) == read(file)


@each_file("bench.json")
def test_a_saved_benchmark_report_still_fits_the_classes(file):
    saved = json.loads(file.read_text())
    rows = [lg.bench.Measurement(**row) for row in saved["measurements"]]
    assert "networkx" in lg.bench.Report(rows, saved["machine"]).to_table()


@each_file("examples/*.py")
def test_examples(file, folder):
    if re.search(r"Usage: python \S+\n", file.read_text(encoding="utf-8")):  # it takes no arguments
        (folder / "examples").mkdir()
        assert run([sys.executable, shutil.copy(file, folder / "examples")], folder)
    else:
        run_example(file, folder)


@each_release
def test_the_programs_of_the_docs(release, folder):
    """They share a process, since starting one takes longer than most of them do."""
    code = "import runpy, sys\nfor page in sys.argv[1:]: runpy.run_path(page, run_name='__main__')"
    pages = sorted((HERE / release / "docs").glob("*.py"))
    assert pages
    run([sys.executable, "-c", code, *pages], folder)


@each_file("docs/*.sh")
def test_the_commands_of_the_docs(file, folder, monkeypatch):
    monkeypatch.chdir(folder)
    for line in file.read_text(encoding="utf-8").splitlines():
        if command := re.fullmatch(r"(?:pip install \S+ && )?lagraph (.*)", line):
            assert record.run(command[1])[0] == 0, line
        else:
            run_shell_lines(line, folder)
