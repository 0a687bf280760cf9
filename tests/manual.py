"""Run the manual's code and the examples as a user would, in a folder outside the checkout."""

import os
import re
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from tests.support import DATA


@contextmanager
def user_folder(tmp_path, monkeypatch):
    """A folder with data/, and a collection whose address refuses connections."""
    shutil.copytree(DATA, tmp_path / "data")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv("LAGRAPH_SUITESPARSE_URL", f"http://127.0.0.1:{closed.getsockname()[1]}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("LAGRAPH_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
        yield tmp_path


def run(command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout


def run_shell_lines(lines, folder):
    for line in lines.splitlines():
        if command := re.sub(r"^pip install \S+ && (pytest.*)?", "", line):  # .ci/run does those
            run(command.split(), folder)


def run_example(file, folder):
    """Run an example as its usage line says, and return what it prints."""
    shutil.copy(file, folder)
    command = re.findall(r"Usage: (.*)", file.read_text(encoding="utf-8"))[0].split()
    printed = run([sys.executable if word == "python" else word for word in command], folder)
    assert (folder / command[-1]).stat().st_size > 0
    return printed
