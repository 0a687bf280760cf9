"""Reports: saved, loaded, compared, and set as tables."""

import csv
import io
import json
import pickle
import shutil
import subprocess
from html.parser import HTMLParser
from importlib import metadata

import numpy as np
import pandas as pd
import pytest

import lagraph_py as lg
from lagraph_py.bench import Measurement, Report, compare, load
from lagraph_py.bench.machine import describe_machine
from tests.support import ROOT

RELEASED = ROOT / "tests/compatibility/v0_2_0/bench.json"
NAMES = [r"a_b & 5% #1 $x$ {y} \input ~^", "[1] <b>|*c*|</b> _d_ `e`", "*Erdős\n\n中 𝔹", "=1+1"]


def timed(library, median, graph="g", *, spread=0.0, **more):
    times = {"fastest": median * (1 - spread), "slowest": median * (1 + spread), "runs": 5}
    return Measurement(graph, 9, 1200, "bfs", library, "", 1, median=median, **times, **more)


def failed(library, status="wrong: vertex 3", graph="g", **more):
    return Measurement(graph, 9, 1200, "bfs", library, "", 1, status, **more)


@pytest.fixture
def report():
    rows = [
        timed("lagraph", 0.002, quality={"modularity": 0.5}),
        timed("scipy", 0.004),
        timed("mine", 0.001, contender=True),
        failed("yours", "failed: KeyError", contender=True, detail="Traceback\n  in <yours>"),
        Measurement("lost", 0, 0, "", "", "", 0, "not square"),
    ]
    run = {"date": "2026-01-02", "command": "lagraph bench g", "settings": {"k": 4}}
    return Report(rows, {"cores": "2"}, run)


@pytest.fixture
def oddly_named():
    rows = [timed(name, 0.001, name, contender=True) for name in NAMES]
    rows += [Measurement(name, 0, 0, "", "", "", 0, name) for name in NAMES]
    return Report(rows, {"processor": NAMES[2]}, {"command": "run\n\\undefined"})


def test_a_contender_is_no_peer(report):
    assert [row.speedup for row in report.measurements] == [2, 1, 4, None, None]
    assert "mine, against the fastest peer in 1 cells: geometric mean 4.00x" in report.headline()


def test_a_report_loads_as_it_was_saved(report, oddly_named, tmp_path):
    for saved in report, oddly_named, Report([], {}):
        saved.save(tmp_path / "r.JSON")
        assert load(tmp_path / "r.JSON") == saved


def test_settings_may_be_paths_and_numpy_numbers(tmp_path):
    Report([], {}, {"settings": {"k": np.int64(3), "truth": tmp_path}}).save(tmp_path / "r.json")
    assert load(tmp_path / "r.json").run["settings"] == {"k": 3, "truth": str(tmp_path)}


def test_a_released_report_loads_whole():
    saved, loaded = json.loads(RELEASED.read_text()), json.loads(load(RELEASED).to_json())
    assert loaded["machine"] == saved["machine"]
    for old, new in zip(saved["measurements"], loaded["measurements"], strict=True):
        assert old.items() <= new.items()


def test_a_pickle_from_before_reports_recorded_their_run(report):
    del report.run
    assert "scipy" in repr(pickle.loads(pickle.dumps(report)))


@pytest.mark.parametrize("suffix", [".json", ".csv", ".md", ".tex", ".txt"])
def test_every_file_has_the_failures_the_date_and_the_command(report, suffix, tmp_path):
    report.save(tmp_path / f"r{suffix}")
    text = (tmp_path / f"r{suffix}").read_text()
    assert all(part in text for part in ("failed", "not square", "2026-01-02", "lagraph bench g"))
    Report([], {}).save(tmp_path / f"empty{suffix}")


def test_another_suffix_is_refused(report, tmp_path):
    with pytest.raises(lg.ArgumentError, match=r"\.json, \.csv"):
        report.save(tmp_path / "r.xlsx")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: b"", "not whole JSON"),
        (lambda text: text[:300], "not whole JSON"),
        (lambda text: b"\x89PNG\xff", "not whole JSON"),
        (lambda text: b"[1, 2]", "no list of 'measurements'"),
        (lambda text: b'{"measurements": [3]}', "measurement 1 has no 'graph'"),
        (lambda text: b'{"measurements": [], "machine": 3}', "'machine'"),
        (lambda text: text.replace(b'"ran"', b'"joules"'), "'joules', which this release"),
        (lambda text: text.replace(b'"edges": 180', b'"edges": "x"'), "'x' as its 'edges'"),
        (lambda text: text.replace(b'"median": ', b'"median": -'), "as its 'median'"),
    ],
)
def test_other_files_are_refused(spoil, cause, tmp_path):
    (tmp_path / "r.json").write_bytes(spoil(RELEASED.read_bytes()))
    with pytest.raises(lg.FormatError, match=f"r.json.*not a benchmark's report.*{cause}"):
        load(tmp_path / "r.json")


def test_our_own_version_is_recorded():
    assert describe_machine([])["lagraph-py"] == metadata.version("lagraph-py")


def test_csv_marks_only_what_a_spreadsheet_would_run(report, oddly_named):
    assert "'" not in report.to_csv()
    assert list(csv.DictReader(io.StringIO(oddly_named.to_csv())))[3]["graph"] == "'=1+1"


def test_pandas_and_csv_agree(report):
    frame, read = report.to_pandas(), pd.read_csv(io.StringIO(report.to_csv()))
    numbers = ["median", "speedup", "modularity", "peak_bytes", "contender", "edges"]
    pd.testing.assert_frame_equal(frame[numbers], read[numbers])
    assert frame.loc[frame["median"].idxmin(), "library"] == "mine"


def test_a_papers_table_has_graphs_down_and_the_best_in_bold(report):
    def cells(text, separator):
        line = next(line for line in text.splitlines() if "1,200" in line)
        return [cell.strip() for cell in line.strip("|\\").split(separator)]

    assert cells(report.to_markdown(), "|") == ["g", "9", "1,200", "2", "4", "**1**", "failed"]
    assert cells(report.to_latex(), "&") == ["g", "9", "1,200", "2", "4", r"\textbf{1}", "failed"]


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.texts = set()
        self.feed(text)

    def handle_data(self, data):
        self.texts.add(" ".join(data.split()))


def test_names_stay_text_in_html_and_markdown(oddly_named):
    markdown = pytest.importorskip("mistune").html(oddly_named.to_markdown())
    for page in oddly_named._repr_html_(), markdown:
        assert {" ".join(name.split()) for name in NAMES} <= Page(page).texts


def test_a_notebook_shows_the_traceback(report):
    assert "Traceback in <yours>" in Page(report._repr_html_()).texts


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(report, oddly_named, tmp_path):
    tables = [report, oddly_named, compare(report, oddly_named)]
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{amssymb,booktabs}\begin{document}"
        + "\n".join(table.to_latex() for table in tables)
        + r"\end{document}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=60)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("before", "after", "verdict"),
    [
        ([timed("a", 1)], [timed("a", 0.5)], "faster"),
        ([timed("a", 1, spread=0.1)], [timed("a", 2, spread=0.1)], "slower"),
        ([timed("a", 1)], [timed("a", 1.09)], "tie"),
        ([timed("a", 1.09)], [timed("a", 1)], "tie"),
        ([timed("a", 1, spread=0.5)], [timed("a", 2, spread=0.3)], "tie"),
        ([timed("a", 1)], [failed("a")], "broken"),
        ([failed("a")], [timed("a", 1)], "fixed"),
        ([failed("a")], [failed("a")], "untimed"),
        ([timed("a", 1)], [], "only before"),
        ([], [timed("a", 1)], "only after"),
    ],
)
def test_verdicts(before, after, verdict):
    (change,) = compare(Report(before, {}), Report(after, {})).changes
    assert change.verdict == verdict


def test_a_comparison_with_a_file_names_what_else_changed():
    after = load(RELEASED)
    after.machine["numpy"] = "9"
    after.measurements[0].median = after.measurements[0].slowest = 0.00014
    after.measurements[1].edges += 1
    comparison = compare(RELEASED, after, noise=0.01)
    assert comparison.headline() == "faster: 1, only before: 1, tie: 4, only after: 1"
    assert comparison.differences == {"numpy": ("2.4.6", "9")}
    assert comparison.to_pandas()["speedup"][0] == pytest.approx(1.0367, abs=1e-4)


def test_bad_comparisons(report):
    with pytest.raises(lg.ArgumentError, match="noise"):
        compare(report, report, noise=-1)
    with pytest.raises(lg.ArgumentError, match="not list"):
        compare(report, [])
