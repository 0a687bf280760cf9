"""After Ctrl-C the process is sound, the graph is unchanged, and the next call is right."""

import ast
import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import graphblas as gb
import pytest
from jupyter_client.manager import start_new_kernel

import lagraph_py as lg
from lagraph_py.notation.tuned.interrupts import uninterrupted
from tests.support import ROOT

HAND_OVER = re.compile(r"(un)?pack(_\w+)?|import_\w+|export|(un)?claim_buffer|GxB_\w+pack\w+")


def hands_over(node):
    is_method = isinstance(node, ast.Attribute) and HAND_OVER.fullmatch(node.attr)
    return is_method and ast.unparse(node.value).split(".")[-1] in ("ss", "lib")


def test_one_module_hands_memory_over():
    found = {
        file.name
        for file in (ROOT / "lagraph_py").rglob("*.py")
        if any(map(hands_over, ast.walk(ast.parse(file.read_text(encoding="utf-8")))))
    }
    assert found == {"arrays.py"}


def test_a_sample_of_hand_overs_in_every_function():
    command = [sys.executable, "-m", "tests.interrupts.interrupting", "sample"]
    environment = os.environ | {"MALLOC_PERTURB_": "165"}  # glibc then overwrites freed memory
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert int(done.stdout.split()[0]) > 200


@pytest.mark.parametrize("handler", ["own", signal.SIG_IGN])
def test_a_programs_own_handler_is_kept(handler):
    events = []
    own = (lambda *_: events.append("handled")) if handler == "own" else handler
    before = signal.signal(signal.SIGINT, own)
    try:
        uninterrupted(lambda: (signal.raise_signal(signal.SIGINT), events.append("done")))()
        assert signal.getsignal(signal.SIGINT) is own
    finally:
        signal.signal(signal.SIGINT, before)
    assert events == ["done", "handled"][: 1 + (handler == "own")]


def test_an_interrupt_while_a_vector_is_freed_is_not_lost():
    code = """
import gc, signal, sys, graphblas, lagraph_py.notation.tuned.bfs

def watch(frame, event, _):
    if event == "call" and frame.f_back.f_code.co_name == "__del__":
        signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
graphblas.Vector(int, 3)
try:
    sys.setprofile(watch)
    gc.collect()
    sys.exit("the interrupt was lost")
except KeyboardInterrupt:
    pass
"""
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_hand_overs_work_off_the_main_thread():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(lambda: gb.Vector.from_scalar(2, 3).to_dense().sum()).result() == 6
        assert pool.submit(lg.pagerank, lg.datasets.path(2)).result() == {0: 0.5, 1: 0.5}


def test_interrupting_a_jupyter_kernel():
    manager, client = start_new_kernel(cwd=str(ROOT))

    def reply(code, interrupt=False):
        def on_output(message):
            if interrupt and message["msg_type"] == "stream":
                time.sleep(0.05)
                manager.interrupt_kernel()

        answer = client.execute_interactive(
            code, output_hook=on_output, timeout=120, stop_on_error=False
        )
        return answer["content"].get("ename", "ok")

    try:
        setup = "import lagraph_py as lg; G = lg.datasets.kronecker(9); ranks = lg.pagerank(G)"
        assert reply(setup) == "ok"
        for _ in range(5):
            endless = "print(flush=True); lg.pagerank(G, iterations=10**9)"
            assert reply(endless, interrupt=True) == "KeyboardInterrupt"
            assert reply("assert lg.pagerank(G) == ranks") == "ok"
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
