"""An imitation of the collection's site, on the loopback address."""

import io
import tarfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.support import DATA

INDEX = b"""3
08-Oct-2020 17:09:58
Newman,karate,34,34,156,1,1,0,0,1,1,undirected graph,156
HB,west0067,67,67,294,1,0,0,0,0.03,0,chemical process simulation problem,294
Pajek,GD97_b,47,47,264,1,0,0,0,1,1,undirected weighted graph,264
"""
KARATE = "/MM/Newman/karate.tar.gz"


class Site(BaseHTTPRequestHandler):
    """Like the real one, it answers with a redirect first."""

    def do_GET(self):
        path = self.path.removeprefix("/moved")
        self.server.requests.append(self.path)
        content = self.server.files.get(path, b"")
        self.send_response(301 if path == self.path else 200 if content else 404)
        self.send_header("Location", f"/moved{path}")
        content = b"" if path == self.path else content
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content[: self.server.cut])

    def log_message(self, *_):
        pass


@pytest.fixture
def site(tmp_path, monkeypatch):
    with tarfile.open(fileobj=(archive := io.BytesIO()), mode="w:gz") as packed:
        packed.add(DATA / "karate.mtx", "karate/karate.mtx")
    with ThreadingHTTPServer(("127.0.0.1", 0), Site) as server:
        server.files = {"/files/ssstats.csv": INDEX, KARATE: archive.getvalue()}
        server.requests, server.cut = [], None
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("LAGRAPH_SUITESPARSE_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("LAGRAPH_CACHE", str(tmp_path))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield server
        server.shutdown()
