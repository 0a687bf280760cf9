"""A fault is named with its line, in the text's own words. Most are slips of the paper's drafts."""

import pickle

import pytest

import lagraph_py as lg

G = lg.datasets.path(4)


@pytest.mark.parametrize(
    ("body", "line", "said"),
    [
        ("f(source) = true", 2, "f has no value yet; declare it"),
        ("let f ∈ 𝔹^4\nf = fA", 3, "unknown name fA"),
        ("frontier = A\nreturn fronteir", 3, "did you mean frontier?"),
        ("return A second.min A", 2, "unknown semiring second.min"),
        ("return A plus.piar A", 2, "did you mean plus.pair?"),
        ("return nval(A)", 2, "did you mean nvals?"),
        ("return A mni A", 2, "unknown operator mni"),
        ("t ⊕= 1", 2, "t has no value yet"),
        ("B = A ⊕ ⊗ A", 2, "column 13"),
        ("B = (A ⊕ A", 2, "ends too early"),
        ("B = C = A", 2, "one assignment on a line"),
        ("return A^2", 2, "pow(x, 2)"),
        ("if source == 0:\n  return A", 2, "no colon"),
        ("if source == 0\nreturn A", 3, "needs an indented block"),
        ("B = A\n  C = A", 3, "indented unlike"),
        ("repeat\n  B = A\nreturn B", 4, "has no until"),
        ("break", 2, "outside every loop"),
        ("else\n  B = A", 2, "has no if"),
        ("let u ∈ ℚ16^4", 2, "no type ℚ16"),
        ("return tril()", 2, "takes 1 to 2 arguments"),
        ("return [⊕ᵢ A(:, j)]", 2, "write a reduction as"),
        ("let u ∈ ℚ^3\nreturn A ⊕.⊗ u", 3, "A is a 4×4 matrix, u is a vector of size 3"),
        ("let B ∈ ℚ^(2×2)\nB⟨A⟩ = A", 3, "B is a 2×2 matrix, A is a 4×4 matrix"),
        ("let u ∈ ℚ^4\nreturn A ⊗ u", 3, "shapes do not fit"),
        ("let t ∈ ℚ^4\nwhile t ≠ 0 do\n  break", 3, "nvals"),
        ("return A(source - 1, :)", 2, "-1 is no index"),
        ("return A(0, 0)", 2, "no entry"),
        ("if source > 0 then x = 1\nreturn x", 3, "x has no value yet"),
        ("return 1 / source", 2, "division by zero"),
        ("return f(A, source)", 2, "too deeply"),
        # Python is out of reach.
        ("return A.nvals", 2, "no attributes"),
        ("import os", 2, "line 2"),
        ("return print(A)", 2, "unknown name print"),
        ("return __builtins__", 2, "unknown name"),
        ("return open('f')", 2, "no texts"),
        # The limits.
        ("return " + "-" * 60 + "A", 2, "limit is 50"),
        ("return " + "A + " * 300 + "A", 2, "limit is 1,000"),
        ("B = A\n" * 20_000, 1, "limit is 100,000"),
        ("".join(" " * k + "while true\n" for k in range(20)), 18, "limit is 16"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_fault_names_its_line(body, line, said):
    text = "function f(A, source)\n    " + body.replace("\n", "\n    ")
    with pytest.raises(lg.PseudocodeError) as caught:
        lg.pseudocode(text)(G, 0)
    message = str(caught.value)
    assert message.startswith(f"line {line}")
    assert said in message
    assert text.splitlines()[line - 1].strip()[:20] in message
    assert str(pickle.loads(pickle.dumps(caught.value))) == message


@pytest.mark.parametrize("text", ["", "x = 1", "function f(A)", "function f(A, A)\n  return A"])
def test_a_text_needs_a_sound_function(text):
    with pytest.raises(lg.PseudocodeError, match="line 1"):
        lg.pseudocode(text)


def test_a_text_may_use_the_names_of_python_and_of_its_translation():
    program = lg.pseudocode(
        "function select_(lambda)\n  return lambda + 1\n"
        "function product(A, range, None)\n"
        "  size = size([1, 2])\n  select_ = select_(range)\n"
        "  for Vector = 1 to size do select_ += None\n"
        "  return select_, nvals(A +.* A)"
    )
    assert program(G, 10, 100) == (211, 8)
    module = {}
    exec(program.python, module)
    assert module["product"](G.A, 10, 100) == (211, 8)


def test_a_list_of_matrices_is_not_repeated():
    with pytest.raises(lg.PseudocodeError, match="W is a list of 2"):
        lg.pseudocode("function f(W)\n  return 2 ⊗ W")([G, G])


def test_a_text_as_editors_save_it():
    text = "\ufeffFunction f(A)\r\n\tif nvals(A) = 6 then"
    text += "\r\n\t\tB =\r\n\t\t\tA\u00a0+ A\r\n\tend if\r\n\treturn B"
    assert lg.pseudocode(text)(G)[0, 1].value == 2
