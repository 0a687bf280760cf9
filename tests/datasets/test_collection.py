"""The collection's client, against a server of our own on the loopback address."""

import io
import tarfile

import pytest

import lagraph_py as lg
from lagraph_py.cli import main
from lagraph_py.datasets.collection import fetch
from tests.datasets.site import INDEX, KARATE
from tests.datasets.site import site as site
from tests.support import DATA


def cached_files():
    return [path.name for path in lg.datasets.cache_folder().rglob("*") if path.is_file()]


def test_it_downloads_once(site):
    expected = lg.read(DATA / "karate.mtx")
    assert lg.datasets.suitesparse("Newman/karate", progress=True) == expected
    assert (
        lg.datasets.suitesparse("ss:Newman/karate") == lg.datasets.suitesparse("karate") == expected
    )
    assert site.requests.count(KARATE) == 1


@pytest.mark.parametrize("cached", [False, True])
def test_a_bare_name_that_fits_several_matrices(site, cached):
    names = ["FIDAP/ex5", "Meszaros/EX5", "Newman/football", "Pajek/football"]
    rows = [f"{name.replace('/', ',')},1,1,1,1,1,0,0,1,1,graph,1" for name in names]
    site.files["/files/ssstats.csv"] = "\n".join(["4", "today", *rows]).encode()
    for name in names:
        matrix = name.partition("/")[2]
        with tarfile.open(fileobj=(archive := io.BytesIO()), mode="w:gz") as packed:
            packed.add(DATA / "karate.mtx", f"{matrix}/{matrix}.mtx")
        site.files[f"/MM/{name}.tar.gz"] = archive.getvalue()
    if cached:
        fetch("Meszaros/EX5")
        fetch("Pajek/football")
    assert [fetch(name).parent.name for name in ("ex5", "EX5")] == ["FIDAP", "Meszaros"]
    with pytest.raises(lg.ArgumentError, match=r"several.*FIDAP/ex5 or Meszaros/EX5"):
        fetch("Ex5")
    with pytest.raises(lg.ArgumentError, match=r"several.*Newman/football or Pajek/football"):
        fetch("football")


def test_a_bare_name_works_offline_without_the_index(site):
    lg.datasets.suitesparse("Newman/karate")
    del site.files["/files/ssstats.csv"]
    assert lg.datasets.suitesparse("karate").num_edges == 78


def test_it_works_offline_from_the_cache(site):
    lg.datasets.suitesparse("newman/KARATE")
    site.shutdown()
    site.server_close()
    assert lg.datasets.suitesparse("Newman/karate").num_edges == 78
    assert len(lg.datasets.search_suitesparse()) == 3
    with pytest.raises(lg.DownloadError, match="could not fetch"):
        lg.datasets.suitesparse("HB/west0067")


@pytest.mark.parametrize("fault", ["cut short", "a web page", "a wrong checksum"])
def test_a_broken_download_does_not_enter_the_cache(site, fault):
    sound = site.files[KARATE]
    if fault == "cut short":
        site.cut = len(sound) - 3
    else:
        site.files[KARATE] = b"<html>" if fault == "a web page" else sound[:-8] + bytes(8)
    with pytest.raises(lg.DownloadError):
        lg.datasets.suitesparse("Newman/karate")
    assert cached_files() == []
    site.files[KARATE], site.cut = sound, None
    assert lg.datasets.suitesparse("Newman/karate").num_edges == 78


def test_a_broken_index_does_not_enter_the_cache(site):
    site.cut = INDEX.index(b"Pajek")
    with pytest.raises(lg.DownloadError):
        lg.datasets.search_suitesparse()
    assert cached_files() == []


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("Newman/karat", "did you mean Newman/karate"),
        ("HB/karate", "did you mean Newman/karate"),
        ("../../etc", "is named like"),
        ("HB/west0067", "404"),
    ],
)
def test_wrong_names(site, name, cause):
    with pytest.raises(lg.LAGraphError, match=cause):
        lg.datasets.suitesparse(name)


def test_search(site):
    def names(*words, **bounds):
        return [entry.name for entry in lg.datasets.search_suitesparse(*words, **bounds)]

    assert names("WEST") == ["HB/west0067"]
    assert names(kind="undirected") == ["Newman/karate", "Pajek/GD97_b"]
    assert names(min_rows=40, max_entries=270) == ["Pajek/GD97_b"]


def test_the_real_index(site, public_data):
    site.files["/files/ssstats.csv"] = (public_data / "suitesparse/ssstats.csv").read_bytes()
    (entry,) = lg.datasets.search_suitesparse("delaunay_n16")
    assert (entry.name, entry.rows, entry.symmetric) == ("DIMACS10/delaunay_n16", 65536, True)


def test_the_command_line(site, capsys):
    assert main(["run", "triangle-count", "ss:Newman/karate"]) == 0
    assert main(["search", "--max-rows", "40"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert (lines[0], lines[2]) == ("45", "Newman/karate,34,34,156,True,undirected graph")
