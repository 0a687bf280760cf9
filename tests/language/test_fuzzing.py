"""Any text gives a program or our error, and a printed program parses back to itself."""

import ast
import re

from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg

NAMES = ["A", "B", "u", "v", "k", "s", "r", "Δ", "d'", "q₁", "range", "lambda", "product", "W"]
HEADER = f"function f({', '.join(NAMES)})"
VALUES = re.split(
    r";\s+",
    """V ⊕ V; V + V; V - V; V ⊖ V; V * V; V ⊘ V; V min V; (V); -P; (not V); (V and V); (V or V);
    P ⊕.⊗ P; P +.* P; P min.plus P; P any.pair P; Pᵀ; P^T; (V ≠ V); (V <= V); (0 < V ≤ V);
    N(V); N(V, :); N(:, V); N(0 : V); N[V]; abs(V); nvals(V); size(V); tril(V, -1); diag(V);
    N⟨N ≥ V⟩; ⟨0 < N ≤ V⟩; select(N >= V); N⟨¬s(V)⟩; select(N, !V); N⟨offdiag⟩; N⟨N = V⟩;
    [⊕ⱼ P(:, j)]; [+_i P(i, :)]; [min_i P(i)]; [maxᵢⱼ P(i, j)]; [V, V]; [0, 1, …, V];
    max(V ∪ V); times(V & V); plus(V | V, absent: 0, 1); kron(V, V); pow(V, 2)""",
)
SIMPLE = re.split(
    r";\s+",
    """N = V; N ← V; N <- V; N ⊕= V; N -= V; N min= V; N⟨V⟩ = V; N<!s(N), r> += V; N<N>= V;
    N(V) = V; N(:) = V; N⟨N⟩(V, V) = V; N(V, :)⟨s(N)⟩ ⊗= V; N[V] = V; N = ∅; N(V) = {};
    N ← {V, V}; {N, N} ← V; N, N = V, V; let u ∈ ℚ^N; let B in int32^(V, V); let k ∈ 𝔹;
    return V; return V, V""",
)
BLOCKS = [
    *("S", "S", "S", "S", "if V then S", "if V == V then S else S", "k = V  // \\ ' #"),
    *("if V\n  B\nelse if V then\n  B\nelse\n  B", "for i0 = V to V do\n  B\n  if V then break"),
    *("for i0 = V downto 0\n  B", "for i0 in V do S", "while V ≠ V\n  B", "repeat\n  B\nuntil V"),
]


def written(random, form, depth=3):
    """Fill the form's blanks: a Name, a Value, one in Parentheses, a Statement or a Block."""

    def fill(blank):
        if blank[0] == "N" or (blank[0] in "VP" and (depth < 0 or random.random() < 0.4)):
            numbers = ["0", "2", "0.5", "1e-3", "true", "∞"] * (blank[0] == "V")
            return random.choice(NAMES + numbers)
        forms = {"S": SIMPLE, "B": BLOCKS if depth > 0 else SIMPLE}.get(blank[0], VALUES)
        text = written(random, random.choice(forms), depth - 1)
        if blank[0] == "B":
            return f"{text}\nk = 1".replace("\n", "\n  ")
        return f"({text})" if blank[0] == "P" else text

    return re.sub("[NVPSB]", fill, form)


programs = st.randoms(use_true_random=True).map(lambda random: written(random, "@\n  B\n  B"))
programs = programs.map(lambda text: text.replace("@", HEADER))


def program_or_none(text):
    try:
        return lg.pseudocode(text)
    except lg.PseudocodeError as error:
        assert str(error).startswith(f"line {error.line}")
        return None


def check_printing(program):
    for printed in (program.text, program.ascii):
        again = lg.pseudocode(printed)
        assert again.lines == program.lines
        assert (again.text, again.ascii) == (program.text, program.ascii)
        assert ast.dump(ast.parse(again.python)) == ast.dump(ast.parse(program.python))


def test_a_printed_program_parses_back_to_itself():
    accepted = []

    @settings(max_examples=150)
    @given(programs)
    def check(text):
        if program := program_or_none(text):
            check_printing(program)
            accepted.append(program)

    check()
    assert len(accepted) > 75


@settings(max_examples=200)
@given(programs, st.integers(0, 10**6), st.integers(0, 4), st.text(max_size=2))
def test_a_damaged_text_gives_a_program_or_our_error(text, start, length, damage):
    start = len(HEADER) + start % (len(text) - len(HEADER))
    if program := program_or_none(text[:start] + damage + text[start + length :]):
        check_printing(program)


@settings(max_examples=200)
@given(st.text() | st.text("A u1(),:=<>⟨⟩[]{}!¬-+*.^T_ij\n", max_size=12))
def test_any_text_gives_a_program_or_our_error(text):
    for whole in (text, f"function f(A, u)\n  {text}", f"function f(A, u)\n  return {text}"):
        if program := program_or_none(whole):
            check_printing(program)
