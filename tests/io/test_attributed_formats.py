"""GraphML, GEXF, GML and Pajek, against NetworkX, igraph and files written by hand."""

import io
import re
import warnings

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg

GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="Weight" attr.type="double"><default>4</default></key>
<key id="a" for="node" attr.name="age" attr.type="int"/>
<graph edgedefault="directed">
<edge source="Zoë" target="Bo"><data key="w">1.5</data></edge>
<node id="Zoë"><data key="a">7</data></node>
<node id="Bo"/>
<node id="Cy"/>
<edge source="Bo" target="Cy"/>
</graph>
</graphml>
"""
GEXF = """<?xml version="1.0" encoding="UTF-8"?>
<gexf xmlns="http://gexf.net/1.3" version="1.3">
<graph defaultedgetype="directed">
<attributes class="node"><attribute id="a" title="age" type="integer"/></attributes>
<nodes>
<node id="Zoë" label="Zoë"><attvalues><attvalue for="a" value="7"/></attvalues></node>
<node id="Bo"/>
<node id="Cy"/>
</nodes>
<edges>
<edge source="Zoë" target="Bo" weight="1.5"/>
<edge source="Bo" target="Cy" weight="4"/>
</edges>
</graph>
</gexf>
"""
GML = """# by hand
Creator "a [tool]"
graph [
directed 1
node [ id 5 label "Zoë" age 7 ]
node [ id 6 label "B&#111;" ]
node [ id 7 label "Cy" ]
edge [ source 5 target 6 value 1.5 ]
edge [ source 6 target 7 value 4 ]
]
"""
PAJEK = """% by hand
*Network three
*Vertices 3
1 "Zoë" age 7
2 Bo
3 "Cy"
*Arcs
1 2 1.5
2 3 4
*Edges
"""
SAMPLES = {"graphml": GRAPHML, "gexf": GEXF, "gml": GML, "pajek": PAJEK}
SAMPLE = lg.Graph.from_edges(["Zoë", "Bo"], ["Bo", "Cy"], [1.5, 4], directed=True)
SAMPLE = SAMPLE.with_vertex_data(age={"Zoë": 7})


def read(content, **options):
    return lg.read(io.BytesIO(content.encode() if isinstance(content, str) else content), **options)


def edges(G):
    return set(zip(*(column.tolist() for column in G.edges().values()), strict=True))


def rich(directed):
    names = ["<b>&", 'say "hi"', " a\tb\r\n", "Zoë"]
    data = {
        "note": ["]]>", None, "007"],
        "seen": np.array(["2024-01-02", "NaT", "2020-05-06"], "datetime64[D]"),
        "ok": [True, False, True],
    }
    G = lg.Graph.from_edges(
        names[:3],
        [*names[1:3], names[2]],
        [0.1, 0, np.inf],
        directed=directed,
        vertices=names,
        edge_data=data,
    )
    return G.with_vertex_data(
        rank={"<b>&": 0.25}, label={"Zoë": "<i>"}, big=[2**62 + 1] * 4, flag={"Zoë": True}
    )


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_encodings_line_ends_and_empty_lines(name, encoding):
    assert read(("\n" + SAMPLES[name]).replace("\n", "\r\n\r\n").encode(encoding)) == SAMPLE


@pytest.mark.parametrize("name", SAMPLES)
def test_letter_case_and_titles(name):
    words = r"\b(graphml|gexf|graph|nodes?|edges?|id|source|target|directed|weight|Arcs|Vertices)\b"
    assert read(re.sub(words, lambda word: word[0].upper(), SAMPLES[name])) == SAMPLE
    assert read("My network\n" + SAMPLES[name], skip_lines=1) == SAMPLE


@pytest.mark.parametrize("name", SAMPLES)
def test_code_pages(name):
    content = SAMPLES[name].replace("Zoë", "Зоя")
    with pytest.raises(lg.FormatError, match="encoding="):
        read(content.encode("cp1251"))
    assert "Зоя" in read(content.encode("cp1251"), encoding="cp1251")
    if "UTF-8" in content:
        assert "Зоя" in read(content.replace("UTF-8", "windows-1251").encode("cp1251"))
        with pytest.raises(lg.FormatError, match="looks like UTF-8"):
            read(content.replace("UTF-8", "windows-1251"))


@pytest.mark.parametrize("name", ["g.graphml", "g.GEXF.gz"])
@pytest.mark.parametrize(
    "G",
    [
        rich(True),
        rich(False),
        lg.Graph.from_edges(["1"], ["2"], edge_data={"Weight": ["heavy"], "label": [3]}),
        lg.Graph.from_edges([1, 2], [2, 10**30], [2**63 + 1, 5]).with_vertex_data(label=[1, 2, 3]),
        lg.Graph.from_edges(["a"], ["b"], [np.nan]).with_vertex_data(label=["a", "b"], none={}),
        lg.Graph.from_edges([], [], [], directed=True, vertices=2),
        lg.Graph.from_edges([], []),
    ],
)
def test_what_we_write_reads_back_equal(G, name, tmp_path):
    lg.write(G, tmp_path / name)
    assert lg.read(tmp_path / name) == G


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("name", ["graphml", "gexf"])
def test_what_we_write_opens_elsewhere(name, directed, tmp_path):
    G, file = rich(directed), tmp_path / f"g.{name}"
    lg.write(G, file)
    theirs = getattr(nx, f"read_{name}")(file)
    assert theirs.is_directed() == directed
    assert nx.get_node_attributes(theirs, "rank") == {"<b>&": 0.25}
    assert (theirs.nodes["Zoë"]["label"], theirs.nodes["Zoë"]["big"]) == ("<i>", 2**62 + 1)
    assert theirs["<b>&"]['say "hi"']["note"] == "]]>"
    assert lg.Graph.from_networkx(theirs).to_numpy().tolist() == G.to_numpy().tolist()
    if name == "graphml":
        other = igraph.Graph.Read_GraphML(str(file))
        assert (other.is_directed(), other.vcount()) == (directed, 4)
        assert other.es["weight"] == G.edges()["weight"].tolist()


def test_what_xml_cannot_hold_is_refused(tmp_path):
    for labels, cause in ((["a\0", "b"], "control character"), ([1, "1"], "apart")):
        with pytest.raises(lg.ArgumentError, match=cause):
            lg.write(lg.Graph.from_edges(labels[:1], labels[1:]), tmp_path / "g.graphml")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_files_of_networkx(name, kind, tmp_path):
    theirs = kind()
    theirs.add_edge("a b", "<c>&é", weight=2, colour="red")
    theirs.add_edge("<c>&é", "d", weight=0.5, colour="dark blue")
    theirs.add_node("alone", side="left")
    getattr(nx, f"write_{name}")(theirs, tmp_path / "g")
    G = lg.read(tmp_path / "g")
    unasked = set(G.vertex_data) & {"x", "y", "shape"}  # NetworkX adds these to Pajek files
    assert G.with_vertex_data(**dict.fromkeys(unasked)) == lg.Graph.from_networkx(theirs)


@pytest.mark.parametrize("name", ["graphml", "gml", "pajek"])
def test_files_of_igraph(name, tmp_path):
    theirs = igraph.Graph([(0, 1), (2, 1)], directed=True, edge_attrs={"weight": [2.5, 3]})
    theirs.write(str(tmp_path / "g"), format=name)
    assert lg.read(tmp_path / "g").to_numpy().tolist() == [[0, 2.5, 0], [0, 0, 0], [0, 3, 0]]


@pytest.mark.parametrize(
    ("name", "vertices", "count", "directed", "weighted"),
    [
        ("Chesapeake.paj", 39, 177, True, True),
        ("ERDOS981.NET", 485, 1381, False, False),
        ("dolphins.net", 62, 159, False, False),
        ("sandi.net", 674, 613, False, True),
        ("got-network.graphml", 107, 352, False, True),
        ("political-books-network.graphml", 105, 441, False, True),
        ("lesmiserables.gml", 77, 254, False, True),
        ("polblogs.gml.gz", 1490, 19025, True, False),
        ("staticTest.gexf", 306, 2148, False, True),
    ],
)
def test_real_files(name, vertices, count, directed, weighted, public_data, tmp_path):
    G = lg.read(public_data / "exchange" / name)
    assert (len(G), G.num_edges, G.directed, G.weighted) == (vertices, count, directed, weighted)
    for copy in (tmp_path / "g.graphml", tmp_path / "g.gexf"):
        lg.write(G, copy)
        assert lg.read(copy) == G


@pytest.mark.parametrize(
    "content",
    [
        GRAPHML.replace('target="Cy"', 'target="Cy" directed="false"'),
        GEXF.replace('target="Cy"', 'target="Cy" type="undirected"'),
        GML.replace("target 7", "target 7 directed 0"),
    ],
)
def test_mixed_directions_need_a_choice(content):
    with pytest.raises(lg.FormatError, match=r"mixed.*directed=True"):
        read(content)
    assert edges(read(content, directed=True)) == edges(SAMPLE) | {("Cy", "Bo", 4)}
    assert read(content, directed=False) == SAMPLE.to_undirected()


def test_repeated_edges_and_the_choice_of_weight():
    content = """graph [ directed 0 node [ id 1 ] node [ id 2 ]
        edge [ source 1 target 2 weight 3 cost 5 ] edge [ source 2 target 1 weight 3 cost 6 ] ]"""
    assert read(content, duplicates="sum").edges()["weight"].tolist() == [6]
    with pytest.warns(lg.LAGraphWarning, match="duplicates="):
        assert edges(read(content, columns={"weight": "cost"})) == {(1, 2, 6, 3)}
    assert not read(content, pattern=True).weighted


def test_names_that_repeat_or_are_missing_stay_data():
    for content, names in (
        ('*Vertices 3\n1 "a"\n2 "a"\n3 "b"\n*Edges\n1 2', ["a", "a", "b"]),
        ('*Vertices 3\n2 "a"\n*Edges\n1 2', [None, "a", None]),
        (
            'graph [ node [ id 3 ] node [ id 1 label "a" ] node [ id 2 label "a" ] ]',
            ["a", "a", None],
        ),
    ):
        G = read(content)
        assert (G.labels.tolist(), G.vertex_data["label"].tolist()) == ([1, 2, 3], names)


@pytest.mark.parametrize(
    ("content", "directed", "expected"),
    [
        ("3\n*Arcslist\n1 2 3\n3 1", True, {(1, 2), (1, 3), (3, 1)}),
        ("3\n*Edgeslist\n3 1 2", False, {(1, 3), (2, 3)}),
        ("2\n*Matrix\n0 2\n3 0", True, {(1, 2, 2), (2, 1, 3)}),
        ("2\n*Matrix\n0 2\n2 0", False, {(1, 2, 2)}),
        ("3 1\n*Matrix\n0 5", False, {(1, 3, 5)}),
        ('2\n*Arcs :1 "a"\n1 2\n*Arcs :2 "b"\n2 1 3', True, {(1, 2, 1, "a"), (2, 1, 3, "b")}),
    ],
)
def test_pajek_sections(content, directed, expected):
    G = read(f"*Vertices {content}")
    assert (G.directed, edges(G)) == (directed, expected)


def test_other_vertex_data():
    def data(content):
        return {name: column.tolist() for name, column in read(content).vertex_data.items()}

    project = "*Partition kind\n*Vertices 2\n4\n5\n*Network n\n*Vertices 2 1\n1 b\n2 a\n*Edges\n1 2"
    assert data(project) == {"bipartite": [1, 0], "kind": [5, 4]}
    drawn = "graph [ node [ id 1 graphics [ x 2.5 ] tag 1 tag 2 ] ]"
    assert data(drawn) == {"graphics.x": [2.5], "tag": [[1, 2]]}
    yed = """<graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/><graph>
        <node id="n0"><data key="g"> <y:ShapeNode><y:NodeLabel>Ann<y:LabelModel/></y:NodeLabel>
        </y:ShapeNode> </data></node></graph></graphml>"""
    assert data(yed) == {"label": ["Ann"]}


@pytest.mark.parametrize(
    ("name", "old", "new", "line", "cause"),
    [
        ("graphml", '<node id="Bo"/>', "<hyperedge/>", 8, "hyperedges"),
        ("graphml", '"Cy"/>\n</graph>', '"Cy"><graph/></edge></graph>', 10, "nested"),
        ("graphml", "</graph>", "</graph><graph/>", 11, "several graphs"),
        (
            "graphml",
            '<node id="Cy"/>',
            '<node id="Cy"><data key="a">1</data></node>'
            '<node id="Zoë"><data key="a">8</data></node>',
            None,
            "two nodes",
        ),
        ("graphml", 'target="Cy"', 'target=""', None, "target is empty"),
        ("graphml", "1.5", "1,5", 6, "decimal mark"),
        ("graphml", ' key="a"', "", 7, "does not name its attribute"),
        ("graphml", "</graphml>\n", "", 12, "truncated"),
        ("graphml", "?>", '?><!DOCTYPE g [<!ENTITY a "b">]>', 1, "entity"),
        ("gexf", "?>", '?><!DOCTYPE g [<!ENTITY a SYSTEM "absent.txt">]>', 1, "entity"),
        ("gexf", 'value="7"', 'value="0xseven"', 6, "not a number"),
        ("gexf", '"Bo"/>', '"Bo"><color hex="red"/></node>', 7, "not a colour"),
        (
            "gexf",
            '"Bo"/>',
            '"Bo" pid="Cy"><parents><parent for="Zoë"/></parents></node>',
            7,
            "two groups",
        ),
        ("gml", "age 7", "graph [ ]", 5, "nested"),
        ("gml", "age 7", "age 7,5", 5, "decimal mark"),
        ("gml", "4 ]\n]", "4 ]", 9, "truncated"),
        ("gml", "source 6", "source 6 source 5", 9, "one integer"),
        ("gml", "value 4", 'weight "much"', None, "not a number"),
        ("pajek", "2 3 4", "2 4 4", 9, "between 1 and 3"),
        ("pajek", "2 3 4", "*Date today\n2 3 4", 10, "expected .Vertices, .Arcs"),
        ("pajek", "*Edges", "*Network b\n*Edges", 11, "must come before"),
        ("pajek", "*Edges", "*Events", 10, "Events is not read"),
        ("pajek", '3 "Cy"', '3 "Cy"\n4 "Di"', 7, "more than the 3 vertices"),
        ("pajek", "1.5", "1,5", 8, "decimal mark"),
        ("pajek", "2 Bo", "2 Bo Peep", 5, "quotation marks"),
        ("pajek", "*Edges", "*Network b\n*Vertices 2", None, "several networks"),
        ("pajek", "*Edges", "*Matrix\n0 1 0", None, "truncated"),
    ],
)
def test_what_is_not_read_is_named(name, old, new, line, cause):
    with pytest.raises(lg.FormatError, match=cause) as caught:
        read(SAMPLES[name].replace(old, new))
    assert caught.value.line == line


def test_a_doctype_is_not_fetched_and_hides_no_entity():
    content = GRAPHML.replace("?>", '?><!DOCTYPE graphml SYSTEM "absent.dtd">')
    assert read(content) == SAMPLE
    with pytest.raises(lg.FormatError, match="&euml;"):
        read(content.replace("ë", "&euml;"))


@pytest.mark.parametrize(
    "content", ["<graphml>" + "<a>" * 200, "graph [ " + "a [ " * 5000, f"*Vertices {10**12}"]
)
def test_limits(content):
    with pytest.raises(lg.TooLargeError):
        read(content)


def test_the_limit_on_a_tag(monkeypatch):
    monkeypatch.setattr("lagraph_py.io.formats.exchange.xml_reading.MAX_LINE", 1000)
    assert read(GRAPHML.replace("\n", " " * 2000)) == SAMPLE
    with pytest.raises(lg.TooLargeError, match="a tag"):
        read('<graphml a="' + "b" * 2000)


_INSERTS = ["", '"', "[", "]", "<", ">", "&", "\n", "\0", "-1", "0", "nan", "1e999", "9" * 400]
_INSERTS += ["*Matrix", "*Vertices", "*Vector", "&#0;", "<node/>", "<default/>", "label", "weight"]
_INSERTS += ["<graph>", "<spell/>", "null", "[1-2]", "1:", "*Date", "*Network", "isGroup", "gid"]


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=300, deadline=None)
@given(data=st.data())
def test_a_damaged_file_reads_or_raises_our_error(name, data):
    pieces = re.findall(
        data.draw(st.sampled_from([r"\w+|\W", r"<[^>]*>|[^<\n]+|\n"])), SAMPLES[name]
    )
    places = st.integers(0, len(pieces) - 1)
    changes = st.tuples(places, st.sampled_from(_INSERTS) | st.sampled_from(pieces))
    for place, piece in data.draw(st.lists(changes, min_size=1, max_size=3)):
        pieces[place] = piece
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lg.LAGraphWarning)
        try:
            G = read("".join(pieces), format=name)
        except (lg.FormatError, lg.TooLargeError):
            return
    assert all(len(column) == len(G) for column in G.vertex_data.values())
    assert all(len(column) == G.num_edges for column in G.edges().values())
