"""A job ends when a rank leaves too soon, and only then."""

import subprocess
import sys

import pytest

from lagraph_py.bench.mpi import mpiexec

START = "import sys, time; from mpi4py import MPI; world = MPI.COMM_WORLD; rank = world.rank\n"
IMPORT = "from lagraph_py import distributed\n"
GRAPH = "G = distributed.DistributedGraph.rmat(5)\n"


def run(ranks, code, *options):
    """The launcher itself stops a job that hangs, so that no rank is left behind."""
    command = ["env", "MPIEXEC_TIMEOUT=90", mpiexec(), "-n", str(ranks), sys.executable, *options]
    done = subprocess.run([*command, "-c", START + code], capture_output=True, text=True)
    assert "TIMED OUT" not in (done.stdout + done.stderr).upper()
    return done


@pytest.mark.parametrize(
    ("ranks", "leaving"),
    [(4, "sys.exit(3)"), (2, "raise SystemExit"), (2, "sys.exit('no luck')"), (2, "pass")],
)
def test_a_rank_that_leaves_between_two_calls(ranks, leaving):
    code = f"if rank == 1: {leaving}\nelse: distributed.pagerank(G); print('went on')"
    done = run(ranks, IMPORT + GRAPH + code)
    assert (done.returncode != 0, "went on" in done.stdout) == (True, False)
    assert done.stderr.count("rank 1 ended") == 1
    assert ("no luck" in done.stderr) == ("no luck" in leaving)


def test_ranks_that_never_make_the_first_call():
    done = run(3, IMPORT + "if rank == 0: " + GRAPH)
    assert (done.returncode != 0, done.stderr.count("ended while rank 0")) == (True, 1)


def test_an_exception_before_the_first_call():
    done = run(2, IMPORT + "if rank == 1: raise KeyError('no ' + 'luck')\n" + GRAPH)
    assert (done.returncode != 0, done.stderr.count("no luck")) == (True, 1)


@pytest.mark.parametrize(("end", "status"), [("MPI.Finalize()", 0), ("sys.exit(3)", 3)])
def test_ranks_that_are_no_longer_needed_may_end_at_any_time(end, status):
    code = f"""
everyone = G.grid.everyone
if rank == 2:
    time.sleep(1.2)  # rank 0 waits for this one, after rank 1 has done its part and ended
    from lagraph_py.distributed import group
    group.wait([everyone.communicator.Isend(b"x", 0)])
if rank == 0:
    everyone._roll.completed[0] -= 1  # as if still in the last operation
    everyone._wait([everyone.communicator.Irecv(bytearray(1), 2)])
    print("done")
if rank == 1: {end}
"""
    done = run(3, IMPORT + GRAPH + code)
    assert (done.returncode, done.stdout, done.stderr) == (status, "done\n", "")


@pytest.mark.parametrize("leaving", [False, True])
def test_only_some_ranks_import_it(leaving):
    code = f"""
own = world.Split(rank > 0)
if rank > 0:
    from lagraph_py import distributed
    G = distributed.DistributedGraph.rmat(5, grid=distributed.Grid(own))
    if {leaving} and rank == 2:
        sys.exit(0)
    triangles = distributed.triangle_count(G)
    time.sleep(0.3 * rank)
    world.send(triangles, 0)
else:  # these take any message, so none of ours may be among them
    print(world.recv() == world.recv() > 0)
"""
    done = run(3, code)
    if leaving:
        assert (done.returncode != 0, done.stderr.count("rank 2 ended")) == (True, 1)
    else:
        assert (done.returncode, done.stdout, done.stderr) == (0, "True\n", "")


def test_the_runner_of_mpi4py_still_aborts():
    done = run(2, IMPORT + GRAPH + "sys.exit(3) if rank else world.Barrier()", "-m", "mpi4py")
    assert done.returncode != 0
