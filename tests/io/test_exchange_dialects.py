"""GraphML, GEXF, GML and Pajek as particular programs write them, in files written by hand."""

import io

import igraph
import networkx as nx
import numpy as np
import pytest

import lagraph_py as lg


def read(content, **options):
    return lg.read(io.BytesIO(content.encode()), **options)


def edges(G):
    return list(zip(*(column.tolist() for column in G.edges().values()), strict=True))


def data(G, name):
    """The values that are present, by label."""
    pairs = zip(G.labels.tolist(), G.vertex_data[name].tolist(), strict=True)
    return {label: value for label, value in pairs if value is not None and value == value}


def graphml(keys, body):
    return f'<graphml xmlns:y="y">{keys}<graph edgedefault="directed">{body}</graph></graphml>'


def gexf(lines="", nodes="", default="directed", attributes=""):
    nodes = nodes or '<node id="a"/><node id="b"/><node id="c"/>'
    return f"""<gexf xmlns:viz="viz"><graph defaultedgetype="{default}">{attributes}
        <nodes>{nodes}</nodes><edges>{lines}</edges></graph></gexf>"""


def test_an_undeclared_key_is_the_name():
    body = """<node id="a"><data key="born">1964</data><data key="code">007</data></node>
        <node id="b"><data key="born">1967</data><data key="code">8</data></node>
        <edge source="a" target="b"><data key="weight">2.5</data><data key="as">Neo</data></edge>"""
    G = read(graphml("", body))
    assert data(G, "born") == {"a": 1964, "b": 1967}
    assert data(G, "code") == {"a": "007", "b": "8"}
    assert edges(G) == [("a", "b", 2.5, "Neo")]


KEY = '<key id="d0" for="edge" attr.name="weight" attr.type="double"/>'
EDGE = '<node id="a"/><node id="b"/><edge source="a" target="b"><data key="d0">3</data></edge>'


@pytest.mark.parametrize(
    "content",
    [
        graphml("", KEY + EDGE),
        graphml("", EDGE + KEY),
        graphml(KEY + KEY, EDGE),
        graphml(KEY.replace('"edge"', '"graph"'), EDGE),
        graphml(KEY, EDGE.replace("d0", "weight")),
        graphml(KEY, EDGE.replace("3", "0x1.8p+1")),
    ],
    ids=["in the graph", "below", "twice", "for the graph", "by name", "hexadecimal"],
)
def test_a_weight_is_found_however_it_is_declared(content):
    assert edges(read(content)) == [("a", "b", 3)]


def test_keys_that_contradict_each_other_or_their_values():
    with pytest.raises(lg.FormatError, match="two attributes have the id 'd0'"):
        read(graphml(KEY + KEY.replace("weight", "cost"), EDGE))
    with pytest.raises(lg.FormatError, match="'weight', 'much' is not a number"):
        read(graphml("", EDGE.replace("3", "much") + KEY))


def test_lists_of_neo4j():
    keys = """<key id="years" for="node" attr.name="years" attr.type="long" attr.list="long"/>
        <key id="roles" for="edge" attr.name="roles" attr.type="string" attr.list="string"/>"""
    body = """<node id="a"><data key="years">[1,2]</data></node><node id="b"/>
        <edge source="a" target="b"><data key="roles">["x, y","z"]</data></edge>"""
    G = read(graphml(keys, body))
    assert data(G, "years") == {"a": [1, 2]}
    assert edges(G) == [("a", "b", ["x, y", "z"])]


def test_groups_and_edge_labels_of_yed():
    keys = '<key id="g" for="all"/><key id="n" for="node" attr.name="note"/>'
    body = """<node id="top" yfiles.foldertype="group">
          <data key="g"><y:GroupNode><y:NodeLabel>Team</y:NodeLabel></y:GroupNode></data>
          <graph edgedefault="directed">
            <node id="a"><data key="g"><y:NodeLabel>Ann</y:NodeLabel></data></node>
            <node id="sub"><graph><node id="b"/></graph></node>
            <edge source="a" target="b"><data key="g"><y:EdgeLabel>pays</y:EdgeLabel></data></edge>
          </graph>
          <data key="n">after its members</data>
        </node>
        <node id="c"/><edge source="c" target="top"/>"""
    G = read(graphml(keys, body))
    assert data(G, "group") == {"a": "top", "sub": "top", "b": "sub"}
    assert data(G, "label") == {"top": "Team", "a": "Ann"}
    assert data(G, "note") == {"top": "after its members"}
    assert edges(G) == [("a", "b", "pays"), ("c", "top", None)]
    two_way = graphml(keys, body.replace('"directed"', '"undirected"'))
    with pytest.raises(lg.FormatError, match="mixed"):
        read(two_way)
    G = read(two_way, directed=True)
    assert G.has_edge("b", "a") and not G.has_edge("top", "c")


@pytest.mark.parametrize(
    "content",
    [
        gexf(nodes='<node id="1"><nodes><node id="2"/></nodes></node>'),
        gexf(nodes='<node id="2" pid="1"/><node id="1"/>'),
        gexf(nodes='<node id="1"/><node id="2"><parents><parent for="1"/></parents></node>'),
        'graph [ node [ id 7 label "2" gid 8 ] node [ id 8 label "1" isGroup 1 ] ]',
    ],
)
def test_other_hierarchies(content):
    assert data(read(content), "group") == {2: 1}


def test_a_file_keeps_its_own_attribute_called_group():
    inner = '<node id="b"><data key="group">red</data></node>'
    G = read(graphml("", f'<node id="a"><graph>{inner}</graph></node>'))
    assert (data(G, "group"), data(G, "group_data")) == ({"b": "red"}, {"b": "a"})


def test_nodes_that_are_missing_or_repeated_give_a_warning():
    content = graphml("", '<node id="a"/><node id="a"/><edge source="a" target="b"/>')
    with pytest.warns(lg.LAGraphWarning) as caught:
        G = read(content)
    missing, repeated = (str(warning.message) for warning in caught)
    assert "'b', which is the id of no node" in missing and "such as 'a'" in repeated
    assert lg.Graph.from_networkx(nx.parse_graphml(content.replace(' xmlns:y="y"', ""))) == G


AB, BC = '<edge source="a" target="b" type="%s"/>', '<edge source="b" target="c" type="%s"/>'


@pytest.mark.parametrize(
    ("content", "arcs"),
    [
        (gexf(AB % "mutual"), "ab ba"),
        (gexf(AB % "", default="mutual"), "ab ba"),
        (gexf(AB % "mutual" + BC % ""), "ab ba bc"),
        (gexf(AB % "undirected" + BC % "directed", default="mixed"), "ab ba bc"),
        ("*Vertices 3\n1 a\n2 b\n3 c\n*Arcs\n2 3\n*Edges\n1 2", "ab ba bc"),
    ],
)
def test_edges_that_are_two_arcs(content, arcs):
    G = read(content)
    assert G.directed and edges(G) == list(map(tuple, arcs.split()))
    assert read(content, directed=False) == G.to_undirected()


def test_a_mixed_graph_without_arcs_is_undirected():
    assert not read(gexf(AB % "undirected", default="mixed")).directed


@pytest.mark.parametrize(
    ("kind", "written", "value"),
    [("integer", "3", 3), ("double", ".5", 0.5), ("boolean", "1", True)],
)
def test_null_is_missing_even_beside_a_default(kind, written, value):
    declared = f"""<attributes class="node">
        <attribute id="0" title="x" type="{kind}"><default>0</default></attribute></attributes>"""
    node = '<node id="%s"><attvalues><attvalue for="0" value="%s"/></attvalues></node>'
    G = read(gexf(nodes=node % ("a", written) + node % ("b", "null"), attributes=declared))
    assert data(G, "x") == {"a": value}


@pytest.mark.parametrize("colour", ["#FF7700", "#f70", "#ff770080"])
def test_a_colour_in_hexadecimal(colour):
    node = '<node id="a"><viz:color %s/></node>'
    G = read(gexf(nodes=node % f'hex="{colour}"'))
    assert read(gexf(nodes=node % 'r="255" g="119" b="0"')) == G
    assert data(G, "viz.g") == {"a": 119}


def test_the_times_of_a_dynamic_graph_are_data():
    declared = """<attributes class="node" mode="dynamic">
        <attribute id="0" title="price" type="float"/></attributes>"""
    nodes = """<node id="a"><spells><spell start="1" end="2"/><spell start="4"/></spells></node>
        <node id="b"><attvalues>
          <attvalue for="0" value="1.5" end="2"/><attvalue for="0" value="2.5" start="3"/>
        </attvalues></node>"""
    line = '<edge source="a" target="b" start="2009-03-01T12:00:00+02:00"/>'
    with pytest.warns(lg.LAGraphWarning, match="dynamic"):
        G = read(gexf(line, nodes, attributes=declared))
    assert data(G, "spells") == {"a": [(1, 2), (4, None)]}
    assert data(G, "price.spells") == {"b": [(None, 2, 1.5), (3, None, 2.5)]}
    assert G.edge_data["start"][0] == np.datetime64("2009-03-01T10:00")
    with pytest.warns(lg.LAGraphWarning, match="dynamic"):
        G = read("*Vertices 2\n1 a [1-5, 8]\n2 b [2-*]\n*Arcs\n1 2 3 [2-4]")
    assert (data(G, "spells")["a"], edges(G)) == ("[1-5, 8]", [("a", "b", 3, "[2-4]")])


@pytest.mark.parametrize("name", ["graphml", "gexf"])
def test_infinity_is_written_as_xml_schema_spells_it(name, tmp_path):
    G, file = lg.Graph.from_edges([1, 2], [2, 3], [np.inf, -np.inf]), tmp_path / f"g.{name}"
    lg.write(G, file)
    written = file.read_text()
    assert written.count("INF") == 2 and "Infinity" not in written
    theirs = getattr(nx, f"read_{name}")(file)
    assert [weight for *_, weight in theirs.edges(data="weight")] == [np.inf, -np.inf]
    assert read(written) == read(written.replace("INF", "Infinity")) == G


@pytest.mark.parametrize("name", ["graphml", "gexf"])
@pytest.mark.parametrize("large", [2**63 - 1, 2**63, 10**30, -(2**63) - 1])
def test_an_integer_is_written_in_a_type_that_holds_it(name, large, tmp_path):
    G = lg.Graph.from_edges([1], [2], [2**63 + 1]).with_vertex_data(size=[large, 1])
    file = tmp_path / f"g.{name}"
    lg.write(G, file)
    assert ('type="long"' in file.read_text()) == (large == 2**63 - 1)
    assert int(getattr(nx, f"read_{name}")(file).nodes["1"]["size"]) == large
    assert lg.read(file) == G
    assert data(lg.read(file), "size") == {1: large, 2: 1}


@pytest.mark.parametrize("name", ["Ann", "3f2a-9c", "1e5", "nan", "10.0.0.1", "Ann van Dam"])
def test_bare_ids_in_gml(name):
    lines = f"""graph|[|Creator Gephi|directed 1|node|[|id {name}|open true|]|node|[|id 2|]
        edge|[|id e0|source {name}|target 2|value 1.5|]|]"""
    G = read(lines.replace("|", "\n"))
    assert edges(G) == [(name, "2", 1.5, "e0")]
    assert data(G, "open") == {name: "true"}


def test_a_gml_id_is_the_same_in_quotation_marks():
    G = read('graph [ directed true node [ id "1" ] node [ id 2 ] edge [ source 1 target "2" ] ]')
    assert G.directed and edges(G) == [(1, 2)]


PATH = '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Arcs\n1 2\n2 3\n'


@pytest.mark.parametrize(
    "content",
    [
        "Friends in 1984\n" + PATH,
        '*Network "n"\n*Description Who asks whom,\nin two lines\n*Date 12.3.1998\n' + PATH,
        "*Description\n/* by hand */\n" + PATH + "*Date\n1998\n",
        PATH.replace("*Arcs", "*Date today\n*Arcs"),
        PATH.replace("1 2", "1 2 % the first"),
        '*Vertices 3\n3 "c"\n1 "a"\n2 "b"\n*Arcs\n1 2\n2 3',
        '*Vertices 3\n0 "a"\n1 "b"\n2 "c"\n*Arcs\n0 1\n1 2',
        '*Vertices 3\n70 "a"\n5 "b"\n1 "c"\n*Arcs\n70 5\n5 1',
    ],
)
def test_pajek_with_notes_or_other_numbers(content):
    assert read(content) == lg.Graph.from_edges(["a", "b"], ["b", "c"], directed=True)


def test_other_numbers_must_all_be_listed():
    assert edges(read("*Vertices 2\n0\n5\n*Arcs\n5 0")) == [(5, 0)]
    with pytest.raises(lg.FormatError, match="vertex 0, listed above, is not between 1 and 2"):
        read("*Vertices 2\n0 a\n*Arcs\n0 1")
    with pytest.raises(lg.FormatError, match="vertex 2 is not listed"):
        read("*Vertices 2\n0 a\n1 b\n*Arcs\n1 2")


def test_pajek_ignores_the_sign_of_a_vertex(tmp_path):
    file = tmp_path / "g.net"
    file.write_text("*Vertices 3\n*Arcslist\n1 -2 3\n-3 2\n")
    theirs = igraph.Graph.Read_Pajek(str(file)).get_edgelist()
    assert edges(lg.read(file)) == [(u + 1, v + 1) for u, v in theirs] == [(1, 2), (1, 3), (3, 2)]


def test_pajek_shapes_and_relations_on_each_line():
    G = read('*Vertices 2\n1 a 0 0 star ic Red\n2 b\n*Arcs :1 "likes"\n*Arcs\n1: 1 2 5\n2: 2 1 6')
    assert (data(G, "shape"), data(G, "ic")) == ({"a": "star"}, {"a": "Red"})
    assert edges(G) == [("a", "b", 5, "likes"), ("b", "a", 6, "2")]


def test_each_matrix_must_be_symmetric_for_an_undirected_graph():
    G = read('*Vertices 2\n*Matrix :1 "x"\n0 1\n0 0\n*Matrix :2 "y"\n0 0\n1 0')
    assert G.directed and edges(G) == [(1, 2, 1, "x"), (2, 1, 1, "y")]
    assert not read("*Vertices 2\n*Matrix :1\n0 1\n1 0\n*Matrix :2\n1 0\n0 0").directed


PROJECT = f"""*Partition kind\n*Vertices 2\n4\n5\n*Network 1\n{PATH}
*Network Old friends\n*Vertices 2\n*Edges\n1 2\n*Vector age\n*Vertices 3\n7\n8\n9"""


def test_a_network_of_a_project_is_chosen_by_name_or_position():
    first = read(PATH).with_vertex_data(age=[7, 8, 9])
    second = lg.Graph.from_edges([1], [2]).with_vertex_data(kind=[4, 5])
    for network, G in (
        (0, first),
        ("0", first),
        ("1", first),
        (1, second),
        ("OLD friends", second),
    ):
        assert read(PROJECT, network=network) == G


@pytest.mark.parametrize(
    ("content", "network", "cause"),
    [
        (PROJECT, None, r"\['1', 'Old friends'\]; choose one with network="),
        (PROJECT, 2, "no network 2, only"),
        (PROJECT, "foes", "no network 'foes', only"),
        (PROJECT.replace("Old friends", "1"), "1", "pass a position"),
    ],
)
def test_a_choice_that_settles_nothing(content, network, cause):
    with pytest.raises(lg.FormatError, match=cause):
        read(content, network=network)
