"""Limits on memory and processors, and a compiler whose cache fails."""

import gc
import os
import signal
import subprocess
import sys
import threading
import time
from itertools import count

import pytest

import lagraph_py as lg
from lagraph_py import resources

MB = 1 << 20
linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs Linux's limits")


@pytest.fixture
def cgroups(tmp_path, monkeypatch):
    def lay_out(own, files):
        for name, content in {"cgroup": own, **files}.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{content}\n")

    monkeypatch.setattr(resources.cgroups, "_PROCESS", tmp_path)
    monkeypatch.setattr(resources.cgroups, "_USUAL_TOP", tmp_path)
    monkeypatch.setattr(resources, "_sharers", 1)
    return lay_out


@pytest.mark.parametrize(
    ("own", "top", "limit", "usage", "idle", "unlimited"),
    [
        ("0::/job/step", "", "memory.max", "memory.current", "inactive_file", "max"),
        (
            "5:cpu:/\n4:memory:/job/step",
            "memory/",
            "memory.limit_in_bytes",
            "memory.usage_in_bytes",
            "total_inactive_file",
            2**63 - 4096,
        ),
    ],
)
def test_a_limit_on_a_parent_group_less_what_it_uses(
    cgroups, own, top, limit, usage, idle, unlimited
):
    files = {f"job/step/{limit}": unlimited, f"job/{limit}": 500 * MB, f"job/{usage}": 350 * MB}
    files["job/memory.stat"] = f"anon 1\n{idle} {50 * MB}"
    cgroups(own, {top + name: content for name, content in files.items()})
    assert resources.available_memory() == 200 * MB
    with pytest.raises(lg.TooLargeError, match=r"0\.2 GB is available"):
        lg.all_pairs_shortest_paths(lg.datasets.path(6000))
    resources.share_memory_among(4)
    assert resources.available_memory() == 50 * MB


def test_a_container_that_sees_only_its_own_group(cgroups):
    cgroups("4:memory:/docker/abc", {"memory/memory.limit_in_bytes": 100 * MB})
    assert resources.available_memory() == 100 * MB


@pytest.mark.parametrize(
    ("own", "files", "statistics", "free"),
    [
        ("0::/", {"max": 500, "current": 490}, {"active_file": 300, "inactive_file": 40}, 350),
        ("0::/", {"max": 500, "current": 490}, {"file": 400, "shmem": 390, "active_file": 10}, 20),
        ("0::/", {"max": 500, "current": 490}, {"slab_reclaimable": 90}, 100),
        ("0::/", {"high": 200, "current": 50}, {}, 150),
        ("0::/", {"max": 100, "high": 200, "current": 50}, {}, 50),
        ("0::/", {"max": 500, "high": 200, "current": 210}, {}, 0),
        (
            "4:memory:/",
            {"limit_in_bytes": 500, "usage_in_bytes": 490},
            {"active_file": 1, "total_cache": 450, "total_shmem": 150, "total_active_file": 300},
            310,
        ),
        ("4:memory:/", {"limit_in_bytes": 2**42}, {"hierarchical_memory_limit": 70}, 70),
    ],
)
def test_what_a_group_has_free(cgroups, own, files, statistics, free):
    top = "memory/" if "memory" in own else ""
    files = {f"{top}memory.{name}": size * MB for name, size in files.items()}
    files[f"{top}memory.stat"] = "\n".join(f"{k} {size * MB}" for k, size in statistics.items())
    cgroups(own, files)
    assert resources.available_memory() == free * MB


def test_groups_are_found_where_they_are_mounted(cgroups, tmp_path):
    mounts = [
        f"30 1 0:1 /pod {tmp_path}/odd\\040place rw shared:9 - cgroup none rw,cpu,cpuacct",
        f"31 1 0:2 / {tmp_path}/sets rw - cgroup cgroup rw,cpuset",
        f"32 1 0:3 / {tmp_path}/unified rw - cgroup2 cgroup2 rw,nsdelegate",
        f"33 1 0:3 /other {tmp_path}/other rw - cgroup2 cgroup2 rw",
    ]
    files = {
        "mountinfo": "\n".join(mounts),
        "odd place/job/cpu.cfs_quota_us": 300,
        "odd place/job/cpu.cfs_period_us": 100,
        "unified/user/memory.max": 90 * MB,
        "other/memory.max": MB,
    }
    cgroups("3:cpuacct,cpu:/pod/job\n2:cpuset:/\n0::/user/a:b", files)
    assert (resources.cpu_quota(), resources.available_memory()) == (3, 90 * MB)


@pytest.mark.parametrize(
    ("own", "files", "expected"),
    [
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "250000 100000"}, 3),
        ("0::/", {"cpu.max": "max 100000"}, 8),
        ("0::/", {"cpu.max": "6400000 100000"}, 8),
        (
            "3:cpu,cpuacct:/",
            {"cpu,cpuacct/cpu.cfs_quota_us": 50, "cpu,cpuacct/cpu.cfs_period_us": 100},
            1,
        ),
        ("3:cpuacct,cpu:/", {"cpu/cpu.cfs_quota_us": 200, "cpu/cpu.cfs_period_us": 100}, 2),
        ("3:cpu:/", {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100}, 8),
    ],
)
def test_threads_follow_the_quota(cgroups, threads, own, files, expected):
    cgroups(own, files)
    threads(8)
    resources.follow_cpu_quota()
    assert lg.get_threads() == expected


def test_no_worker_outlives_an_interrupt_at_any_point(threads, request):
    gc.disable()  # Python drops an interrupt that falls in one of the collector's callbacks
    request.addfinalizer(gc.enable)
    threads(3)
    before, handler = set(threading.enumerate()), signal.getsignal(signal.SIGINT)

    def is_interrupted(moment):
        events = count()

        def interrupt(*_):
            if next(events) == moment:
                signal.raise_signal(signal.SIGINT)

        def work(task):
            time.sleep(0.0005 if threading.current_thread() is threading.main_thread() else 0.003)

        try:
            sys.setprofile(interrupt)
            resources.in_parallel(work, range(6))
            sys.setprofile(None)
        except KeyboardInterrupt:
            sys.setprofile(None)
            return True
        assert next(events) <= moment  # or the interrupt was lost
        return False

    for moment in count():
        interrupted = is_interrupted(moment)
        assert set(threading.enumerate()) <= before
        assert signal.getsignal(signal.SIGINT) is handler
        if not interrupted:
            break
    assert moment > 20


def test_an_interrupt_leaves_the_other_tasks_undone(threads):
    threads(3)
    begun = []

    def work(task):
        begun.append(task)
        if task == 5:
            signal.raise_signal(signal.SIGINT)
        time.sleep(0.002)

    with pytest.raises(KeyboardInterrupt):
        resources.in_parallel(work, range(2000))
    assert len(begun) < 1000


def start(code, **settings):
    environment = {name: value for name, value in os.environ.items() if name != "OMP_NUM_THREADS"}
    command, pipe = [sys.executable, "-W", "error::RuntimeWarning", "-c", code], subprocess.PIPE
    return subprocess.Popen(
        command, env=environment | settings, stdout=pipe, stderr=pipe, text=True
    )


def output_of(process):
    out, err = process.communicate(timeout=200)
    assert process.returncode == 0, err
    return out.split()


@linux
def test_threads_follow_the_mask_and_the_variable():
    ask = "import lagraph_py as lg; print(lg.get_threads())"
    masked = start(f"import os; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]); {ask}")
    assert output_of(masked) == output_of(start(ask, OMP_NUM_THREADS="1")) == ["1"]


@linux
def test_a_limit_on_the_address_space():
    code = """
import resource, psutil, lagraph_py as lg
from lagraph_py import resources
lg.set_threads(1)
G = lg.datasets.uniform(17)
functions = lg.all_pairs_shortest_paths, lg.triangle_count, lg.pagerank
lg.triangle_count(lg.datasets.path(5)), lg.pagerank(lg.datasets.path(5))
cap = psutil.Process().memory_info().vms + (8 << 20)
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
assert resources.available_memory() <= 8 << 20
for function in functions:
    try:
        function(G, method="graphblas")
    except lg.TooLargeError:
        print("refused")
"""
    assert output_of(start(code)) == ["refused"] * 3


COMPILING = """
import lagraph_py as lg
from lagraph_py.compiled import components
print(lg.connected_components(lg.datasets.path(30_000)).count)
print(sum(components._flatten.compiled.stats.cache_hits.values()))
"""


def test_a_cache_that_is_empty_damaged_or_unwritable(tmp_path):
    def run():
        return start(COMPILING, NUMBA_CACHE_DIR=str(tmp_path))

    assert [output_of(process)[0] for process in [run(), run()]] == ["1", "1"]
    files = sorted(tmp_path.rglob("*.nb?"))
    for file in files:
        if "_link" in file.name and file.suffix == ".nbi":
            file.unlink()
            file.mkdir()  # so that it can be neither read nor written, even by root
        elif "_flatten" in file.name:
            file.write_bytes(file.read_bytes()[:100])
    assert output_of(run()) == ["1", "0"]
    assert output_of(run()) == ["1", "1"]  # the damaged file has been replaced


def test_the_results_without_the_compiler_are_the_same():
    code = """
import lagraph_py as lg
from lagraph_py.algorithms.catalog import ALGORITHMS
from lagraph_py.compiled import runtime
runtime.TINY = -1  # as on a large graph
G = lg.datasets.kronecker(8, 8, weighted=True).largest_component()
hub = G.labels[G.row_lengths.argmax()]
given = {"source": hub, "sources": [hub], "target": G.labels[-1], "k": 4, "iterations": 2}
chain = lg.Graph.from_edges(range(99), range(1, 100), directed=True)
suited = {"bipartition": chain, "topological_levels": chain}
for row in ALGORITHMS:
    if "compiled" in row.methods and row.result in (lg.VertexMap, lg.Partition, int):
        options = {name: value for name, value in given.items() if name in row.parameters}
        result = row.call(suited.get(row.function, G), method="compiled", **options)
        print(result if isinstance(result, int) else round(float(result.array.sum()), 5))
"""
    processes = start(code, NUMBA_DISABLE_JIT="1"), start(code)
    without, usual = map(output_of, processes)
    assert without == usual
    assert len(usual) > 12
