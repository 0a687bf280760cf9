"""The manual's table of functions comes from the declarations."""

import os

from lagraph_py.algorithms.catalog import ALGORITHMS, with_table
from tests.support import ROOT


def test_the_table_in_the_manual_is_up_to_date():
    page = ROOT / "docs/algorithms.md"
    current = with_table(page.read_text(encoding="utf-8"))
    if os.environ.get("LAGRAPH_UPDATE_DOCS"):
        page.write_text(current, encoding="utf-8")
    assert all(f"| `{row.function}` |" in current for row in ALGORITHMS)
    assert page.read_text(encoding="utf-8") == current, "run this with LAGRAPH_UPDATE_DOCS=1"
