"""Files that we do not read, and that would otherwise pass for an edge list of words."""

import re
from typing import NoReturn

from ..options import Options
from ..text.decoding import Text

_VIA_NETWORKX = "read it with NetworkX and pass that graph to Graph.from_networkx"
_VIA_GEPHI = "open it in Gephi and export it as GraphML or CSV"
_AS_ROWS = "save its edges as CSV, with the columns source and target"
_ADVICE = {
    r"<(!doctype html|html)": "this is a web page; download the file itself",
    r"<(\?xml|graphml|gexf)": "this is XML, but not GraphML or GEXF; export it as one of those",
    r"(strict )?(di)?graph\b[^\n,]*\{": f"this is a DOT file; {_VIA_NETWORKX}",
    r'\{\s*"|\[\s*[\[{]': f"this is JSON; {_VIA_NETWORKX}",
    r"((//|#).*\n|/\*.*\*/\n)*(strict )?(di)?graph( [^\n,]*)?\n?\{(\n|$)": (
        f"this is a DOT file; {_VIA_NETWORKX}"
    ),
    r"(#.*\n)*leda\.graph": f"this is a LEDA file; {_VIA_NETWORKX}",
    r">>(di)?(graph|sparse)6<<": f"this is graph6 or sparse6; {_VIA_NETWORKX}",
    r"dl[\s,]+(n[rcm]?|format)\s*(=|\d+\s+format)": f"this is a UCINET DL file; {_VIA_GEPHI}",
    r"nodedef>": f"this is a GDF file; {_VIA_GEPHI}",
    r"\*(node|tie) (data|properties)": f"this is a Netdraw VNA file; {_VIA_GEPHI}",
    r"\(tlp\s": f"this is a Tulip file; {_VIA_GEPHI}",
    r"(graph|flowchart) (td|tb|bt|lr|rl);?\n": f"this is a Mermaid diagram; {_AS_ROWS}",
    r"(#.*\n)*(@prefix |@base |(<\S+>|_:\S+) <\S+> .*\.(\n|$))": f"this is RDF; {_AS_ROWS}",
    r"(weighted)?adjacencygraph\n": f"this is a Ligra or PBBS file; {_AS_ROWS}",
    r"33d32945 ": f"this is a SteinLib file; {_AS_ROWS}",
    r"name ?:.*\n(.*\n)*dimension ?:": f"this is a TSPLIB file; {_AS_ROWS}",
    r"<number of (zones|nodes)>": f"this is a TNTP file; {_AS_ROWS}",
    r"t (# )?\d.*\nv \d+ ": f"this is a gSpan file; {_AS_ROWS}",
    r".*\n[\d ]+\n[rcpi][suhzr][ae] +\d+ +\d+ +\d": (
        "this is a Harwell-Boeing file; read it with scipy.io.hb_read and pass the matrix to Graph"
    ),
    r"\[?\([^()\n]+,[^()\n]+\)(\]|,?(\n|$)|, \(.*\]($|\n))": (
        "these are Python tuples; parse them with ast.literal_eval, and use Graph.from_edges"
    ),
    r"version https://git-lfs": "this is a Git LFS pointer; fetch the file itself",
}


def detect(text: Text, options: Options) -> bool:
    return _advice(text) is not None


def read(text: Text, options: Options) -> NoReturn:
    """Refuse the file, and say what to do with it."""
    raise text.error(None, str(_advice(text)))


def _is_lgl(lines: list[str]) -> bool:
    """Whether lines such as `# a` head lists of neighbours, and are neighbours themselves."""
    rows = [line.split() for line in lines]
    heads = {row[-1] for row in rows if row[0] == "#"}
    is_even = all(len(row) == 2 if row[0] == "#" else len(row) <= 2 for row in rows)
    return len(heads) > 1 and rows[0][0] == "#" and is_even and any(r[0] in heads for r in rows)


def _advice(text: Text) -> str | None:
    if text.source.suffix == ".lgl" or _is_lgl(text.first_lines(200)):
        return "this is an LGL file; read it with igraph's Graph.Read_Lgl, and write it as GraphML"
    start = "\n".join(text.first_lines())
    for pattern, advice in _ADVICE.items():
        if re.match(pattern, start, re.IGNORECASE):
            return advice
    return None
