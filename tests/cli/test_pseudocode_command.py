"""`lagraph pseudocode`."""

import io

import pytest
from graphblas import Matrix

import lagraph_py as lg

TEXT = """\
function Sandia(A)  // "each" once
    L = tril(A, -1)
    C⟨s(L)⟩ = L plus.pair L
    return [⊕ᵢⱼ C(i, j)]
"""


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "text.txt").write_bytes(text.encode(encoding))
        return tmp_path / "text.txt"

    return save


def test_each_form(lagraph, saved):
    program = lg.pseudocode(TEXT)
    assert lagraph("pseudocode", saved(program.ascii)) == (0, TEXT, "")
    for form in ("python", "latex", "ascii"):
        assert lagraph("pseudocode", saved(TEXT), f"--{form}") == (0, getattr(program, form), "")
    both = lagraph("pseudocode", saved(TEXT), "--python", "--latex")[1]
    assert both == f"{program.python}\n{program.latex}"


def test_the_python_runs_by_itself(lagraph, saved):
    module = {}
    exec(lagraph("pseudocode", saved(TEXT), "--python")[1], module)
    assert module["Sandia"](Matrix.from_scalar(1, 5, 5)) == 10


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
@pytest.mark.parametrize("indent", ["\t", "\xa0\xa0"])
def test_files_as_people_save_them(lagraph, saved, encoding, line_end, indent):
    text = TEXT.rstrip().replace("    ", indent).replace("\n", line_end)
    assert lagraph("pseudocode", saved(text, encoding)) == (0, TEXT, "")


def test_signs_that_were_saved_in_parts(lagraph, saved):
    parted = saved("function F(e\u0301)\n    return e\u0301 =\u0338 1\n")
    assert lagraph("pseudocode", parted) == (0, "function F(é)\n    return é ≠ 1\n", "")


def test_standard_input(lagraph, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode())))
    assert lagraph("pseudocode", "-") == (0, TEXT, "")


def test_a_code_page_can_be_named(lagraph, saved):
    text = "function F(шаг)\n    return шаг\n"
    assert "--encoding" in lagraph("pseudocode", saved(text, "cp1251"))[2]
    assert lagraph("pseudocode", saved(text, "cp1251"), "--encoding", "cp1251") == (0, text, "")
    assert "no text encoding 'x'" in lagraph("pseudocode", saved(TEXT), "--encoding", "x")[2]


def test_helpers_must_be_named(lagraph, saved):
    text = "function F(u)\n    return middle(order(u))\n"
    assert "line 2: unknown name middle" in lagraph("pseudocode", saved(text))[2]
    assert lagraph("pseudocode", saved(text), "--helpers", "order,middle") == (0, text, "")


def test_an_error_quotes_the_line_as_it_is_and_points_into_it(lagraph, saved):
    status, output, error = lagraph("pseudocode", saved("function F(A)\n    k=1 $\n"))
    assert (status, output) == (1, "")
    assert error.startswith("lagraph: error: line 2, column 9")
    assert error.endswith("\n    k=1 $\n        ^\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "no function"), ("a\0\0b", "binary data"), ("// x\n" * 30_000, "100,000 characters")],
    ids=["empty", "binary", "long"],
)
def test_files_that_hold_no_program(lagraph, saved, text, cause):
    status, _, error = lagraph("pseudocode", saved(text))
    assert status == 1
    assert cause in error
