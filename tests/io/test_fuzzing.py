"""A damaged file reads as a sound graph, or raises one of our errors."""

import io
import re
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg

FILES = {
    "mtx": [
        b"%%MatrixMarket matrix coordinate real general\n% c\n3 3 3\n1 2 1.5\n2 3 -2\n3 3 1e3\n",
        b"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
        b"%%MatrixMarket matrix coordinate integer skew-symmetric\n3 3 2\n2 1 4\n3 2 5\n",
        b'%%MatrixMarket matrix array real symmetric\n% vertex label: "a"\n1 1\n2\n',
        b"%%MatrixMarket matrix array integer general\n2 2\n1\n0\n3\n4\n",
    ],
    "metis": [b"% c\n4 2\n2\n1 3\n2\n\n", b"3 2 111 1\n1 9 2 5\n1 9 1 5 3 6\n1 9 2 6\n"],
    "dimacs": [
        b"c x\np sp 3 2\na 1 2 5\na 2 3 1\n",
        b"p edge 3 2\nn 1 4\ne 1 2\ne 2 3\n",
        b"p min 2 1\nn 1 4\na 1 2 0 8 3\n",
    ],
    "edgelist": [
        b"# Nodes: 3 Edges: 2\n1\t2\n2\t3\n",
        b"% sym positive\n% 2 3 3\n1 2 1 100\n2 3 2 200\n",
        b'source,target,weight,day\nAnn,"Bo, Jr",1.5,2024-01-02\nCy,Ann,2,2024-02-03\n',
        b"from;to;weight;type\na;b;1,5;directed\nb;c;2;directed\n",
    ],
}
PIECES = [
    *(bytes([byte]) for byte in b'\n\r\t ,;"#%-.019ae\0\xff\x0b\x1c'),
    *b"nan inf -1 1e999 0x1F 007 4294967296 18446744073709551615".split(),
    *(text.encode() for text in ("", "\xa0", "²", "٣", "\u2028", "\ufeff", "9" * 5000)),
]
EDITS = st.tuples(st.integers(0, 99), st.integers(0, 3), st.sampled_from(PIECES))
OPTIONS = [{}, {"directed": True}, {"pattern": True}, {"bipartite": True}, {"duplicates": "sum"}]


@pytest.mark.parametrize("format", FILES)
@settings(max_examples=250)
@given(data=st.data())
def test_mutations(format, data):
    tokens = re.findall(rb"\w+|\W", data.draw(st.sampled_from(FILES[format])))
    for place, length, piece in data.draw(st.lists(EDITS, min_size=1, max_size=4)):
        place %= len(tokens) + 1
        tokens[place : place + length] = [piece]
    content = b"".join(tokens)
    options = data.draw(st.sampled_from(OPTIONS))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lg.LAGraphWarning)
        for asked in (format, None):
            try:
                G = lg.read(io.BytesIO(content), format=asked, **options)
            except lg.LAGraphError:
                continue
            G.to_scipy().check_format()
            assert G.directed or G.csr.equals(G.csr.transposed())
