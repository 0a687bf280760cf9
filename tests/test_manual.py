"""The README, docs, examples and notebooks, run on the installed package outside the checkout."""

import re
import sys
from statistics import geometric_mean

import nbformat
import pytest
from nbclient import NotebookClient

import lagraph_py as lg
from lagraph_py.networkx_backend import COSTS
from tests.manual import run, run_example, run_shell_lines, user_folder
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text(path):
    return path.read_text(encoding="utf-8")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    with user_folder(tmp_path, monkeypatch) as made:
        yield made


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages(page, folder):
    """Blocks marked python or sh run. Those that need a network or many minutes are marked text."""
    run([sys.executable, "-c", "".join(re.findall(r"(?s)```python\n(.*?)```", text(page)))], folder)
    run_shell_lines("".join(re.findall(r"(?s)```sh\n(.*?)```", text(page))), folder)
    for target in re.findall(r"\]\((?!http)([^)#]+)", re.sub(r"(?s)```.*?```", "", text(page))):
        assert (page.parent / target).exists()


def test_the_pages_name_every_function():
    assert all(f"`{name}`" in text(ROOT / "docs/networkx.md") for name in COSTS)


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("rank_and_group.py", "Valjean"),
        ("strongest_triangles.py", "19 Cosette Marius Valjean"),
        ("split_and_draw.py", "ratio cut"),
        ("also_bought.py", "pasta: tomatoes"),
        ("predict_links.py", "adamic_adar"),
        ("cluster_on_mpi.py", "8 vertices on 2 × 2 ranks"),
    ],
)
def test_examples(name, answer, folder):
    """A copy runs, which cannot find the sample data unless it heeds its arguments."""
    assert answer in run_example(ROOT / "examples" / name, folder)


WITHOUT_ARGUMENTS = {
    "also_bought.py": ("pasta: tomatoes", ["also_bought.csv"]),
    "cluster_on_mpi.py": ("8 vertices on 1 × 1 ranks", ["clusters.csv"]),
    "predict_links.py": ("adamic_adar", []),
    "rank_and_group.py": ("Valjean", ["output.csv"]),
    "route_and_centralities.py": ("Napoleon -> Myriel -> Valjean -> Gavroche", ["characters.csv"]),
    "split_and_draw.py": ("ratio cut", ["parts.png"]),
    "strongest_triangles.py": ("19 Cosette Marius Valjean", []),
}


@pytest.mark.parametrize("file", sorted((ROOT / "examples").glob("*.py")), ids=lambda f: f.name)
def test_examples_without_arguments(file, tmp_path):
    answer, written = WITHOUT_ARGUMENTS[file.name]
    assert answer in run([sys.executable, file], tmp_path)
    assert [path.name for path in tmp_path.iterdir() if path.stat().st_size] == written


def test_the_table_of_centralities(folder):
    printed = run([sys.executable, ROOT / "examples/route_and_centralities.py"], folder)
    assert printed == "Napoleon -> Myriel -> Valjean -> Gavroche\n"
    header, *rows = text(folder / "characters.csv").splitlines()
    assert (header, len(rows)) == ("vertex,pagerank,betweenness,closeness,community", 77)


@pytest.mark.parametrize("file", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda f: f.name)
def test_notebooks(file, folder):
    notebook = nbformat.read(file, 4)
    (folder / "notebooks").mkdir()
    NotebookClient(notebook, resources={"metadata": {"path": folder / "notebooks"}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    if "datasets.suitesparse" in text(file):
        assert any("stands in" in output.get("text", "") for output in outputs)
    if "bench.run" in text(file):
        assert "mine, against the fastest peer in 2 cells" in str(outputs)


@pytest.mark.parametrize("file", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda f: f.name)
def test_stored_outputs_are_complete_and_name_no_local_path(file):
    cells = [cell for cell in nbformat.read(file, 4).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for output in (output for cell in cells for output in cell.outputs):
        output.get("data", {}).pop("image/png", None)
        assert not re.search(r"(?<![\w+/])/(home|Users|root|tmp|work)/|site-packages", str(output))


def test_the_first_notebook_has_all_18_algorithms():
    numbers = re.findall(r"## Algorithm (\d+):", text(ROOT / "notebooks/1_notation.ipynb"))
    assert list(map(int, numbers)) == list(range(1, 19))


def test_the_stored_benchmark_is_of_the_collection():
    cells = nbformat.read(ROOT / "notebooks/5_benchmark_and_extend.ipynb", 4).cells
    shown = str([cell.get("outputs") for cell in cells])
    assert "ss:delaunay_n16: 65,536 vertices" in shown
    assert "mine, against the fastest peer in 5 cells" in shown


def test_the_headline_figures_are_those_of_the_saved_report():
    reports = {file.stem: lg.bench.load(file) for file in (ROOT / "docs/reports").glob("*.json")}
    assert not any(report.wrong() for report in reports.values())
    ours = [m for m in reports["eight-algorithms"].measurements if m.speedup and not m.is_peer]
    by_algorithm = {}
    for row in ours:
        by_algorithm.setdefault(row.algorithm, []).append(row.speedup)
    means = [f"{geometric_mean(speedups):.1f}" for speedups in by_algorithm.values()]
    for page, sign in (("README.md", "×"), ("docs/performance.md", "")):
        said = text(ROOT / page)
        assert f"**{geometric_mean(m.speedup for m in ours):.1f} times as fast**" in said
        assert f"{sum(m.speedup < 1 for m in ours)} of the {len(ours)} " in said
        assert " | ".join(mean + sign for mean in means) in said
    assert f"{len(COSTS)} functions of NetworkX" in text(ROOT / "README.md")
