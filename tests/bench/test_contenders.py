"""A user's own function beside ours: right, wrong, or failing in each way."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import psutil
import pytest

import lagraph_py as lg
from lagraph_py.bench.contenders import fingerprint
from lagraph_py.cli import main

SANDIA = """function Sandia(A)
    L = tril(A, -1)
    C<s(L)> = L plus.pair L
    return [+_ij C(i, j)]
"""
ALONE = {"methods": [], "peers": [], "repeats": 1, "threads": 1}


def test_each_failure_gets_its_cause_and_the_rest_go_on():
    lock = threading.Lock()

    def raises(G):
        return 1 // 0

    def greedy(G):
        held = [np.ones(10**7) for _ in range(15)]  # 1.2 GB
        time.sleep(20)
        return held

    def talks(G):
        print("x" * 100_000)
        os.write(1, b"\x80 no pickle")
        return lg.triangle_count(G) + len(sys.stdin.read())

    contenders = {
        "raises": raises,
        "dies": lambda G: os.kill(os.getpid(), signal.SIGSEGV),
        "greedy": greedy,
        "locked": lambda G: lock.locked(),
        "wrong": lambda G: lg.triangle_count(G) + 1,
        "talks": talks,
        "text": lg.pseudocode(SANDIA),
    }
    report = lg.bench.run(
        "delaunay:5", algorithms="triangle-count", contenders=contenders, memory_limit=0.6, **ALONE
    )
    rows = {row.library: row for row in report.measurements}
    assert {name: row.status.partition(":")[0] for name, row in rows.items()} == {
        "raises": "ZeroDivisionError",
        "dies": "crashed",
        "greedy": "out of memory",
        "locked": "cannot be sent to its process",
        "wrong": "wrong",
        "talks": "ok",
        "text": "ok",
    }
    assert "return 1 // 0" in rows["raises"].detail
    assert "worker.py" not in rows["raises"].detail
    assert "SIGSEGV" in rows["dies"].status
    assert all(row.contender and bool(row.median) == (row.status == "ok") for row in rows.values())


def test_a_check_of_ones_own_and_graphs_of_equal_size():
    graphs = [lg.Graph.from_edges([0, 1, 2], [1, 2, 3]), lg.Graph.from_edges([0, 0, 0], [1, 2, 3])]
    report = lg.bench.run(
        graphs,
        algorithms="greatest-degree",
        contenders={"two": lambda G: 2},
        check=lambda G, answer: answer == G.csr.degrees().max(),
    )
    assert [(row.graph, row.status[:5]) for row in report.measurements] == [
        ("graph of 3 edges", "ok"),
        ("graph of 3 edges (2)", "wrong"),
    ]


def test_files_on_the_command_line_and_the_saved_report(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("sandia.txt").write_text(SANDIA, encoding="utf-16")
    Path("beside.py").write_text("COUNT = 0\n")
    Path("mine.py").write_text(
        "import beside\ndef none(G): return beside.COUNT\ndef check(G, n): return n == 0\n"
    )
    Path("all.json").write_text("an older file")
    both = "--contender sandia.txt --contender mine.py:none --check mine.py"
    assert main(f"bench path:5 {both} -o all.json".split()) == 0
    saved = json.loads(Path("all.json").read_text())
    rows = [(row["library"], row["status"]) for row in saved["measurements"]]
    assert rows == [("Sandia", "ok"), ("none", "ok")]
    assert {"date", "command", "settings"} <= saved["run"].keys()

    pictures = "--profile profile.svg --scaling scaling.svg"
    assert main(f"bench --load all.json -o all.tex {pictures}".split()) == 0
    assert r"\toprule" in Path("all.tex").read_text()
    assert "Sandia" in Path("profile.svg").read_text()
    assert main(["bench", "--compare", "all.json", "all.json"]) == 0
    assert "tie: 2" in capsys.readouterr().out
    for words, cause in {
        "-o all.xlsx": "not as .xlsx",
        "-o nowhere/all.json": "nowhere/all.json: No such",
        "--resume": "needs the file",
        "--load all.json path:5": "does not go with",
        "-a bfs --contender mine.py:none -o mine.py": "would replace the input",
        "-a bfs --contender beside.py": "defines no function",
        "--contender mine.py": "name the algorithm",
    }.items():
        assert main(["bench", *words.split()]) == 1
        assert cause in capsys.readouterr().err


def test_no_process_outlives_a_killed_parent(tmp_path):
    ready = tmp_path / "ready"
    (tmp_path / "stuck.py").write_text(
        "import subprocess\n"
        "def stuck(G):\n"
        "    subprocess.Popen(['sleep', '60'])\n"
        f"    open({str(ready)!r}, 'w').close()\n"
        "    sum(range(10**10))\n"  # which never lets another thread run
    )
    words = ["path:5", "--contender", "stuck.py", "--check", "stuck.py"]
    with subprocess.Popen(
        [sys.executable, "-m", "lagraph_py", "bench", *words], cwd=tmp_path
    ) as run:
        while not ready.exists() and run.poll() is None:
            time.sleep(0.02)
        family = psutil.Process(run.pid).children(recursive=True)
        run.kill()
    assert len(family) == 3  # the worker, its child and the guard
    for _ in range(500):
        if not any(map(is_alive, family)):
            return
        time.sleep(0.02)
    pytest.fail("a process was left running")


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_fingerprint_follows_the_code_and_not_the_cell():
    def defined(cell, step="1", scale="2"):
        names = {"__name__": "__main__"}
        code = f"SCALE = {scale}\ndef g(x): return x + {step}\ndef f(G): return g(G) * SCALE"
        exec(compile(code, cell, "exec"), names)
        return fingerprint(names["f"])

    assert defined("cell 1") == defined("cell 2")
    assert len({defined("cell"), defined("cell", step="3"), defined("cell", scale="3")}) == 3
    assert fingerprint(lg.pseudocode(SANDIA)) != fingerprint(
        lg.pseudocode(SANDIA.replace("-1", "0"))
    )
