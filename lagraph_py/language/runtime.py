"""Everything that translated pseudocode may import from this package."""

__all__ = [
    *("Entries", "List", "applied", "assigned", "copy", "dense", "diagonal", "equal", "extracted"),
    *("index", "intersection", "item", "kronecker", "length", "listed", "product", "reduced"),
    *("selected", "span", "taken_apart", "transposed", "union", "unpacked"),
]
