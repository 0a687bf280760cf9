"""The NetworkX backend "lagraph". Importing NetworkX runs this file, so it must stay light."""

from typing import Any

from .offers import OFFERS

COSTS = {name: offer.cost for name, offer in OFFERS.items()}


def get_info() -> dict[str, Any]:
    return {
        "backend_name": "lagraph",
        "project": "lagraph-py",
        "package": "lagraph_py",
        "short_summary": "Graph algorithms on SuiteSparse:GraphBLAS.",
        "functions": {name: {} for name in OFFERS},
    }
