"""What a reduction such as [⊕ⱼ A(:, j)] reduces, and along which side."""

from . import tree as t
from .parsing import Slip


def reduced_whole(node: t.Reduction) -> tuple[t.Node, str]:
    """The body as a whole vector or matrix, and how its indices stood: "i", ":j", "i:" or "ij"."""
    patterns: set[str] = set()
    body = _without_indices(node.body, node.indices, patterns)
    pattern = patterns.pop() if len(patterns) == 1 else ""
    if sorted(pattern.replace(":", "")) != sorted(set(node.indices)) or len(pattern) > 2:
        raise Slip("write a reduction as [⊕ᵢ u(i)], [⊕ⱼ A(:, j)], [⊕ᵢ A(i, :)] or [⊕ᵢⱼ A(i, j)]")
    return body, pattern


def _without_indices(node: t.Node, indices: str, patterns: set[str]) -> t.Node:
    """u(i) ⊗ v(i) as u ⊗ v. `patterns` collects how the indices stood, such as ":j"."""
    bound: list[t.Node] = [t.Name(letter) for letter in indices]
    match node:
        case t.Name() if node in bound:
            raise Slip(f"the index {node.text} of a reduction stands only as in u({node.text})")
        case t.Apply(base, arguments) if any(x in bound for x in arguments):
            free = tuple(t.ALL if x in bound else x for x in arguments)
            letters = dict(zip([t.ALL, *bound], f":{indices}", strict=True))
            patterns.add("".join(letters.get(x, "") for x in arguments))
            return base if set(free) == {t.ALL} else t.Apply(base, free)

    def stripped(part: object) -> object:
        if isinstance(part, tuple):
            return tuple(map(stripped, part))
        return _without_indices(part, indices, patterns) if isinstance(part, t.Node) else part

    parts = {name: stripped(part) for name, part in vars(node).items()}
    return node if parts == vars(node) else type(node)(**parts)
