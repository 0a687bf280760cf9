"""Any text as ASCII that pdflatex sets with its standard fonts, amsmath and amssymb."""

import unicodedata


def _commands(characters: str, names: str) -> dict[str, str]:
    return {c: f"\\{name}" for c, name in zip(characters, names.split(), strict=True)}


GREEK = _commands(
    "αβγδεϵζηθϑικλμµνξπρσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ",
    "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu mu nu "
    "xi pi rho sigma varsigma tau upsilon varphi phi chi psi omega "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
) | dict(zip("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "oABEZHIKMNOPTX", strict=True))

MATH = GREEK | _commands(
    "⊕⊖⊗⊘⊙×·±∪∩∧∨¬≠≤≥≈≡∈∉⊂⊆←→↔⇒∞∅…⟨⟩∀∃∑∏√∂∇ℓ‖⌊⌋⌈⌉\\{}~",
    "oplus ominus otimes oslash odot times cdot pm cup cap land lor neg neq leq geq approx equiv "
    "in notin subset subseteq gets to leftrightarrow Rightarrow infty emptyset ldots langle rangle "
    "forall exists sum prod surd partial nabla ell | lfloor rfloor lceil rceil backslash { } sim",
)
MATH |= {c: rf"\mathbb{{{unicodedata.normalize('NFKC', c)}}}" for c in "𝔹ℕℤℚℝ"}
MATH |= {"<": "<", ">": ">", "|": "|", "−": "-", "′": "'", "°": r"^\circ", "ᵀ": r"^{\mathsf{T}}"}

_LETTERS = _commands("ßæÆœŒøØłŁı§", "ss ae AE oe OE o O l L i S")
_TEXT = {c: f"\\{c}" for c in "#$%&_"} | {c: f"{{{name}}}" for c, name in _LETTERS.items()}
_TEXT |= {"^": r"\^{}", "`": r"\`{}", '"': r"\texttt{\char34}", "⁄": "/"}
_TEXT |= {"‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}", "–": "{--}", "—": "{---}"}
_ACCENTS = _commands(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
    "` ' ^ ~ = u . \" r H v c",
)
_SCRIPTS = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}


def escaped(text: str) -> str:
    """For text mode. A character that these fonts lack is shown by its code, as in [U+4E2D]."""
    written = "".join(map(_character, unicodedata.normalize("NFC", text)))
    return written if "--" not in text else "-{}".join(map(escaped, text.split("-")))


def _character(character: str) -> str:
    if character in MATH:
        return f"${MATH[character]}$"
    if character in _TEXT or " " <= character <= "~":
        return _TEXT.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"{_ACCENTS[marks[0]]}{{{_character(base)}}}"
    if (plain := unicodedata.normalize("NFKC", character)) != character:
        script = _SCRIPTS.get(unicodedata.decomposition(character).partition(" ")[0], "")
        return f"{script}{{{escaped(plain)}}}"
    return rf"\texttt{{[U+{ord(character):04X}]}}"
