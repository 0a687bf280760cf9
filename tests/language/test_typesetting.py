"""`p.latex`, and what a notebook shows."""

import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.language.latex_characters import escaped

SEARCH = """\
function BFS(A, source)
    n = nrows(A)
    let f ∈ 𝔹^n  // 100% new
    for level = 0 to n - 1 do
        s⟨s(f)⟩ = level
        f⟨¬s(s), r⟩ = Aᵀ any.pair f
        if nvals(f) == 0 then break
    return s
"""


def function(*lines):
    return lg.pseudocode("function F(A, k)\n" + "".join(f"    {line}\n" for line in lines))


def shown(program):
    """The frame of the HTML, which must be well formed."""
    return ElementTree.fromstring(re.sub("&e[nm]sp;", " ", program._repr_html_()))


def test_the_latex_of_a_search():
    assert lg.pseudocode(SEARCH).latex.splitlines() == [
        r"\begin{algorithmic}[1]",
        r"\Function{BFS}{$\mathbf{A}, \mathit{source}$}",
        r"  \State $n = \mathrm{nrows}(\mathbf{A})$",
        r"  \State \textbf{let} $\mathbf{f} \in \mathbb{B}^{n}$ \Comment{100\% new}",
        r"  \For{$\mathit{level} = 0$ \textbf{to} $n - 1$}",
        r"    \State $\mathbf{s}\langle \mathrm{s}(\mathbf{f})\rangle = \mathit{level}$",
        (
            r"    \State $\mathbf{f}\langle \neg \mathrm{s}(\mathbf{s}), \mathrm{r}\rangle = "
            r"\mathbf{A}^{\mathsf{T}} \mathbin{{\mathrm{any}}.{\mathrm{pair}}} \mathbf{f}$"
        ),
        r"    \State \textbf{if} $\mathrm{nvals}(\mathbf{f}) == 0$ \textbf{then} \textbf{break}",
        r"  \EndFor",
        r"  \State \textbf{return} $\mathbf{s}$",
        r"\EndFunction",
        r"\end{algorithmic}",
    ]


@pytest.mark.parametrize(
    ("lines", "commands"),
    [
        (["if k then k = 1", "else k = 2"], "If State Else State EndIf"),
        (["if k", "  k = 1", "// or", "else", "  k = 2"], "If State State Else State EndIf"),
        (
            ["if k", " k = 1", "else if A then k = 2 else k = 3"],
            "If State ElsIf State Else State EndIf",
        ),
        (["if k", "  if A then k = 1", "else", "  k = 2"], "If State Else State EndIf"),
        (
            ["repeat", " while k", "  k = 0", "// done?", "until k"],
            "Repeat While State EndWhile State Until",
        ),
        (["if k", "  k = 1", "if k", "  k = 2", "// end"], "If State EndIf If State EndIf State"),
    ],
)
def test_each_block_is_closed_once(lines, commands):
    found = re.findall(r"(?m)^ *\\([A-Z]\w+)", function(*lines).latex)
    assert found == ["Function", *commands.split(), "EndFunction"]


def test_names_stay_text():
    latex = function("Δ_1' = k", "α = Aᵀᵀ", "né中 = k", "return α").latex
    assert r"{\Delta}\mathit{\_1}' = k" in latex
    assert r"\boldsymbol{\alpha} = (\mathbf{A}^{\mathsf{T}})^{\mathsf{T}}" in latex
    assert r"\mathit{n}\textit{\'{e}}\textit{\texttt{[U+4E2D]}}" in latex


def test_a_comment_stays_text_in_latex():
    assert escaped(r"\end{x} ^^5c a--b xᵢ") == (
        r"$\backslash$end$\{$x$\}$ \^{}\^{}5c a-{}-{}b x\textsubscript{i}"
    )


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.text(st.sampled_from("\\{}$&#^_%~<>\"'`/ ab") | st.characters(categories="LMNPS")))
def test_any_comment_stays_text(comment):
    comment = "".join(filter(str.isprintable, comment))
    program = function(f"return k // .{comment}.")
    assert shown(program)[1][-1].text == f"▷ .{comment}."
    assert program.latex.isascii()
    active = re.sub(r"\\.", "", program.latex)
    assert not set("%#&~") & set(active)
    assert active.count("{") == active.count("}")
    assert active.count("$") % 2 == 0


def test_the_html_reads_as_the_text_does():
    rows = [" ".join("".join(row.itertext()).split()) for row in shown(lg.pseudocode(SEARCH))]
    assert rows[2] == "3 let f ∈ 𝔹n▷ 100% new"
    assert rows[5] == "6 f⟨¬s(s), r⟩ = AT any.pair f"
    assert "0 < A ≤ k" in "".join(shown(function("return ⟨0 < A ≤ k⟩")).itertext())


def test_vectors_and_matrices_are_bold_in_their_own_function_only():
    program = lg.pseudocode("""
        function F(A, k)
            d = [+_j A(:, j)]
            half = d / 2
            first = d(0)
            total = d +.* half
            next = d +.* A
            return total / k
        function G(d)
            return d
    """)
    frame = shown(program)
    assert {b.text for b in frame.iter("b") if not b.attrib} == {"A", "d", "half", "next"}
    assert {i.text for i in frame.iter("i")} == {"k", "j", "first", "total", "d"}
