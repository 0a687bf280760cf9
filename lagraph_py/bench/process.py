"""A child process that is held to limits of time and memory, and never outlives its parent."""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

_LOOK_EVERY = 0.05  # seconds between looks at the child's memory
_LOOKS_PER_CENSUS = 10  # listing its own children costs much more than a look
_LAST_WORDS = 4000  # bytes of its output that explain a death


class Failed(Exception):
    """The library ran out of time or memory, raised, or died. `detail` is its traceback."""

    def __init__(self, cause: str, detail: str = "") -> None:
        super().__init__(cause)
        self.detail = detail


class Process:
    """Runs Python code that reads pickles from standard input and writes them to its output."""

    def __init__(self, code: str, environment: Mapping[str, str], memory_limit: float) -> None:
        self.memory_limit = memory_limit
        self.printed = tempfile.TemporaryFile()  # noqa: SIM115, since `stop` closes it
        # The child finds the user's modules where this process does.
        search = os.pathsep.join(map(os.path.abspath, sys.path))
        self.child: Any = subprocess.Popen(
            [sys.executable, "-P", "-u", "-X", "faulthandler", "-c", code],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.printed,
            env={**os.environ, **environment, "PYTHONPATH": search},
            process_group=0 if os.name == "posix" else None,
        )
        self.guard = None
        if os.name == "posix":
            # However this process ends, the pipe closes and the guard kills the child's group.
            # A thread of the child could not, while a library holds the interpreter's lock.
            self.guard = subprocess.Popen(
                ["/bin/sh", "-c", "read line; kill -s KILL 0"],
                stdin=subprocess.PIPE,
                process_group=self.child.pid,
            )
        with suppress(OSError):  # if memory still runs out, Linux takes the child first
            Path(f"/proc/{self.child.pid}/oom_score_adj").write_text("1000")

    def send(self, message: Any) -> None:
        with suppress(BrokenPipeError):  # the next receive reports it
            pickle.dump(message, self.child.stdin, protocol=5)
            self.child.stdin.flush()

    def receive(self, seconds: float, lateness: str) -> Any:
        """The next message. If none comes, the process is killed and `Failed` says why."""
        done = threading.Event()
        breaches: list[str] = []

        def watch() -> None:
            if breach := self._watch(done, seconds, lateness):
                breaches.append(breach)
                self._kill()

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        death = None
        try:
            message = pickle.load(self.child.stdout)
        except (EOFError, pickle.UnpicklingError):
            death = self._death()
        except Exception as error:
            death = Failed(f"its answer cannot be unpickled: {error}")
        finally:
            done.set()
            watcher.join()
        if breaches:
            raise Failed(breaches[0])
        if death:
            raise death
        return message

    def stop(self) -> None:
        self._kill()
        for process in filter(None, (self.guard, self.child)):
            with suppress(OSError):
                process.__exit__(None, None, None)
        self.printed.close()

    def _watch(self, done: threading.Event, seconds: float, lateness: str) -> str | None:
        """Wait for `done`, or return the limit that was passed first."""
        deadline, looks = time.monotonic() + seconds, 0
        family: list[psutil.Process] = []
        while not done.wait(_LOOK_EVERY):
            if time.monotonic() >= deadline:
                return lateness
            if self.child.poll() is not None:
                self._kill()  # its children may hold the pipe open
                return None
            with suppress(psutil.Error):
                if looks % _LOOKS_PER_CENSUS == 0:
                    child = psutil.Process(self.child.pid)
                    family = [child, *child.children(recursive=True)]
                if sum(map(_resident_bytes, family)) > self.memory_limit:
                    return f"out of memory: over {self.memory_limit / 1e9:.3g} GB"
            looks += 1
        return None

    def _kill(self) -> None:
        if self.guard is not None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.child.pid, signal.SIGKILL)
        self.child.kill()

    def _death(self) -> Failed:
        status = self.child.wait()
        self.printed.seek(max(0, self.printed.seek(0, os.SEEK_END) - _LAST_WORDS))
        last_words = self.printed.read().decode(errors="replace")
        if status >= 0:
            return Failed(f"crashed: exit status {status}", last_words)
        name = {number.value: number.name for number in signal.Signals}.get(-status, -status)
        guess = ", perhaps for lack of memory" if name == "SIGKILL" else ""
        return Failed(f"crashed: killed by {name}{guess}", last_words)


def _resident_bytes(process: psutil.Process) -> int:
    with suppress(psutil.Error):
        return process.memory_info().rss
    return 0
