"""Files that we do not read, and that would otherwise pass for an edge list of words."""

import re
from typing import NoReturn

from ..options import Options
from ..text.decoding import Text

_VIA_NETWORKX = "read it with NetworkX and pass that graph to Graph.from_networkx"
_ADVICE = {
    r"<(!doctype html|html)": "this is a web page; download the file itself",
    r"<(\?xml|graphml|gexf)": "this is XML, but not GraphML or GEXF; export it as one of those",
    r"(strict )?(di)?graph\b[^\n,]*\{": f"this is a DOT file; {_VIA_NETWORKX}",
    r'\{\s*"|\[\s*[\[{]': f"this is JSON; {_VIA_NETWORKX}",
    r"version https://git-lfs": "this is a Git LFS pointer; fetch the file itself",
}


def detect(text: Text, options: Options) -> bool:
    return _advice(text) is not None


def read(text: Text, options: Options) -> NoReturn:
    """Refuse the file, and say what to do with it."""
    raise text.error(None, str(_advice(text)))


def _advice(text: Text) -> str | None:
    start = "\n".join(text.first_lines())
    for pattern, advice in _ADVICE.items():
        if re.match(pattern, start, re.IGNORECASE):
            return advice
    return None
