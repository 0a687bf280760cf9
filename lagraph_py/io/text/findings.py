"""Facts about a whole column, for readers that each see only some of its rows.

A column is text if any one of its cells is no number, so its type cannot be told from a part. The
parsers therefore put each such question to a `Findings`. Readers of parts pool what they have
`seen`, and parse again until nothing is new. For a reader of all rows, one pass is enough.
"""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Findings:
    seen: set[tuple[Any, ...]] = field(default_factory=set)
    subject: tuple[Any, ...] = ()

    def about(self, subject: Any) -> "Findings":
        """The same findings, with facts kept apart for one column."""
        return Findings(self.seen, (*self.subject, subject))

    def anywhere(self, fact: str, here: Any) -> bool:
        """Whether a fact holds in these rows, or was seen to hold in others."""
        if here:
            self.seen.add((*self.subject, fact))
        return (*self.subject, fact) in self.seen

    def everywhere(self, fact: str, here: Any) -> bool:
        return not self.anywhere(f"not {fact}", not here)
