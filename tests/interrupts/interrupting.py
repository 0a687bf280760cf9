"""Interrupt the package again and again, in a process of its own, and check what comes after.

python -m tests.interrupts.interrupting every       # at each hand-over of memory
python -m tests.interrupts.interrupting sample      # at three in each function and method
python -m tests.interrupts.interrupting 2000        # that many real signals, at random moments
"""

import gc
import os
import pickle
import random
import signal
import sys
import tempfile
import threading
import time
import traceback
import warnings
from functools import partial
from pathlib import Path

import numpy as np

import lagraph_py as lg
from lagraph_py.algorithms.catalog import ALGORITHMS
from tests.algorithms.test_contract import call, comparable

HAND_OVERS = ("_give", "_claim", "_import_", "_export")


def cached(G):
    return [G.A.nvals, G.AT.to_coo()[1].tolist(), G.in_degree.to_dense().tolist(), G.dodgr.nvals]


def converted(G):
    again = lg.Graph(pickle.loads(pickle.dumps(G.to_graphblas())))
    return (
        again,
        lg.degree(G).vector.reduce().value,
        lg.multi_source_bfs(G, G.labels[:2]).matrix.nvals,
    )


def saved(G, path):
    lg.write(G, path)
    return lg.read(path)


def jobs(folder, scale, methods=None):
    """Pairs of a graph and a call. Arrays of over 1 kB are not pooled, so a double free shows."""
    for directed in (False, True):
        G = lg.datasets.kronecker(scale, weighted=True, directed=directed).largest_component()
        for row in ALGORITHMS:
            for method in ("auto", *row.methods):
                if methods is None or method in methods:
                    yield G, partial(call, row.call, G, method=method)
        yield G, partial(cached, G)
        yield G, partial(converted, G)
        for suffix in ("mtx", "csv", "parquet", "graphml"):
            yield G, partial(saved, G, Path(folder, f"graph.{suffix}"))


def outcome(work):
    try:
        return comparable(work())
    except lg.ArgumentError as refusal:  # such as Seidel's, of a directed graph
        return str(refusal)


def interrupted_at(work, moment):
    """Run until that hand-over. Returns, for each so far, the chain of calls that led to it."""
    seen = []

    def watch(frame, event, _):
        is_check = event == "call" and frame.f_code.co_name.startswith("check_status")
        if is_check and frame.f_back.f_code.co_name.startswith(HAND_OVERS):
            seen.append(tuple((f.f_code, line) for f, line in traceback.walk_stack(frame)))
            if len(seen) == moment:
                signal.raise_signal(signal.SIGINT)

    sys.setprofile(watch)
    try:
        outcome(work)
        assert not moment, f"an interrupt of {work} was lost"
    except KeyboardInterrupt:
        assert len(seen) >= moment > 0
    finally:
        sys.setprofile(None)
    return seen


def check_sound(G, copy, work, expected):
    gc.collect(1)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert threading.active_count() == 1
    assert outcome(work) == expected, work
    assert copy == G
    assert G.A.isequal(copy.A)


def sweep(folder, every):
    total = 0
    for G, work in jobs(folder, 8, None if every else ["graphblas"]):
        copy, expected = pickle.loads(pickle.dumps(G)), outcome(work)
        G.clear_cache()
        passes = {}
        for moment, calls in enumerate(interrupted_at(work, 0), 1):
            passes.setdefault(calls, []).append(moment)
        # A loop repeats a hand-over thousands of times, so take the first three and the last.
        moments = sorted({moment for some in passes.values() for moment in (*some[:3], some[-1])})
        for moment in moments if every else random.sample(moments, min(3, len(moments))):
            G.clear_cache()
            interrupted_at(work, moment)
            total += 1
            if not every or total % 4 == 0 or moment == moments[-1]:
                check_sound(G, copy, work, expected)
    print(total, "interrupts")


def signals(folder, count):
    cases = []
    for G, work in jobs(folder, 8):
        expected = outcome(work)
        G.clear_cache()
        started = time.perf_counter()
        outcome(work)
        cases.append(
            (G, pickle.loads(pickle.dumps(G)), work, expected, time.perf_counter() - started)
        )
    delays, lost = [], 0
    for G, copy, work, expected, seconds in random.choices(cases, k=count):
        G.clear_cache()
        sent = []

        def send(sent=sent):
            sent.append(time.perf_counter())
            os.kill(os.getpid(), signal.SIGINT)

        timer = threading.Timer(random.uniform(0, seconds), send)
        try:
            timer.start()
            while not sent or time.perf_counter() < sent[0] + 1:
                outcome(work)
                G.clear_cache()
            lost += 1
        except KeyboardInterrupt:
            delays.append(time.perf_counter() - sent[0])
        timer.join()
        check_sound(G, copy, work, expected)
    print(len(delays), "interrupts;", lost, f"lost; the slowest answer took {np.max(delays):.2f} s")
    assert not lost


if __name__ == "__main__":
    random.seed(0)
    warnings.simplefilter("ignore", lg.LAGraphWarning)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1].isdigit():
            signals(scratch, int(sys.argv[1]))
        else:
            sweep(scratch, sys.argv[1] == "every")
