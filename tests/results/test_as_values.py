"""Other libraries see the values of a bare result, and never its labels."""

import pickle

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet
import pytest
from matplotlib.figure import Figure
from scipy import stats
from sklearn import metrics

import lagraph_py as lg
from lagraph_py.errors import ArgumentError

LABELS = {
    "range": list(range(7)),
    "integers": [700, 100, 600, 200, 500, 300, 400],
    "text": list("gafbecd"),
}
RESULTS = {
    "ranks": lg.pagerank,
    "with absent": lambda G: lg.shortest_paths(G, G.labels[1]),
    "partition": lg.connected_components,
    "edges": lambda G: G.by_label(G.A),
    "pairs": lambda G: lg.all_pairs_shortest_paths(G, sources=G.labels[[3, 1, 3]]),
}


def graph(labels):
    """Its first vertex is isolated."""
    A = np.zeros((7, 7))
    A[[1, 1, 2, 3, 4, 4], [2, 3, 3, 4, 5, 6]] = [1.5, 2.25, 9, 4, 0.5, 11]
    return lg.Graph(A + A.T, labels=labels)


@pytest.fixture(params=LABELS)
def G(request):
    return graph(LABELS[request.param])


@pytest.fixture(params=RESULTS)
def result(request, G):
    return RESULTS[request.param](G)


def steps(x):
    return np.arange(len(x))


USES = [
    *(np.asarray, np.array, np.mean, np.sum, np.max, np.std, np.median, np.argmax, np.cumsum),
    *(np.sort, np.argsort, np.unique, np.sqrt, np.isnan, np.any, np.count_nonzero, np.nanmean),
    *(np.round, np.diff, np.shape, np.linalg.norm, np.add.reduce),
    lambda x: np.asarray(x, np.float32),
    lambda x: np.histogram(x)[1],
    lambda x: np.percentile(x, [10, 90]),
    lambda x: np.corrcoef(x, steps(x)),
    lambda x: np.average(steps(x), weights=x),
    lambda x: np.stack([x, x]),
    lambda x: np.maximum(x, x),
    lambda x: np.dot(x, x),
    lambda x: np.clip(x, 0.1, 2),
    lambda x: steps(x) * x,
    lambda x: steps(x) == x,
    lambda x: steps(x) < x,
    *(stats.zscore, stats.rankdata, stats.skew, stats.entropy, stats.iqr),
    lambda x: stats.describe(x).mean,
    lambda x: stats.spearmanr(x, steps(x)).statistic,
    lambda x: stats.pearsonr(x, steps(x)).statistic,
    lambda x: stats.kendalltau(x, steps(x)).statistic,
    lambda x: stats.ks_2samp(x, steps(x)).statistic,
    lambda x: metrics.mean_squared_error(steps(x), x),
    lambda x: metrics.roc_auc_score(steps(x) % 2, x),
    lambda x: pd.Series(x).to_numpy(),
    lambda x: pd.DataFrame(x).to_numpy(),
    lambda x: pd.DataFrame({"x": x}).to_numpy(),
    lambda x: pd.Index(x).to_numpy(),
    lambda x: np.asarray(pd.Categorical(x)),
    lambda x: pd.MultiIndex.from_arrays([x]).get_level_values(0).to_numpy(),
    lambda x: pd.cut(x, 3, labels=False),
    lambda x: pa.array(x).to_numpy(),
]


def test_a_result_serves_as_the_array_of_its_values(result):
    values = np.array([result[key] for key in result])
    for number, use in enumerate(USES):
        np.testing.assert_allclose(use(result), use(values), err_msg=f"use {number}")


def test_scores_of_a_partition(G):
    groups, truth = lg.connected_components(G), [5, 9, 9, 9, 9, 9, 9]
    assert metrics.adjusted_rand_score(truth, groups) == 1
    assert metrics.normalized_mutual_info_score(groups, truth) == 1
    named = lg.label_propagation(G, iterations=2)  # its values are labels
    assert metrics.adjusted_rand_score(named, [named[v] for v in G.labels]) == 1
    assert metrics.adjusted_rand_score(named, G.labels) == 0


def test_pandas_matches_by_label_where_it_takes_a_mapping(G):
    distances, order = RESULTS["with absent"](G), G.labels[::-1]
    expected = [distances.get(label, np.nan) for label in order]
    np.testing.assert_equal(pd.DataFrame(index=order).assign(x=distances)["x"].tolist(), expected)
    np.testing.assert_equal(pd.Series(order).map(distances).tolist(), expected)
    assert pd.Series(distances).to_dict() == distances


@pytest.mark.parametrize("kind", ["ranks", "with absent", "partition", "edges"])
def test_matplotlib_draws_the_values(kind):
    """With integer labels, which would be drawn without any complaint."""
    result, ax = RESULTS[kind](graph(LABELS["integers"])), Figure().subplots()
    values = np.array([result[key] for key in result])
    np.testing.assert_equal(ax.hist(result)[:2], np.histogram(values))
    drawn = ax.plot(result)[0].get_ydata()  # with a gap for an absent vertex
    np.testing.assert_equal(drawn[~np.isnan(drawn)], values)
    dots = ax.scatter(steps(values), result, c=result)
    assert dots.get_array().tolist() == dots.get_offsets()[:, 1].tolist() == values.tolist()
    assert [bar.get_height() for bar in ax.bar(steps(values), result)] == values.tolist()
    assert [bar.get_width() for bar in ax.barh(steps(values), result)] == values.tolist()
    median = ax.boxplot(result)["medians"][0].get_ydata()[0]
    np.testing.assert_equal(median, np.median(result.to_numpy()))


def test_matplotlib_takes_a_pair_map_as_its_table(G):
    distances = RESULTS["pairs"](G.largest_component())
    ax = Figure().subplots()
    np.testing.assert_equal(ax.hist(distances)[0], ax.hist(distances.to_numpy())[0])
    drawn = [line.get_ydata() for line in ax.plot(distances)]
    np.testing.assert_equal(drawn, distances.to_numpy().T)


def test_results_with_other_keys_are_not_paired_by_position():
    ranks, turned = (lg.pagerank(graph(labels)) for labels in (list("abcdefg"), list("gfedcba")))
    with pytest.raises(ArgumentError, match="do not line up"):
        np.subtract(ranks, turned)


def test_nothing_handed_out_can_change_a_result(result):
    before = dict(result)
    np.asarray(result)[:] = 77
    algebra = result.vector if isinstance(result, lg.VertexMap) else result.matrix
    algebra(algebra.S) << 77
    algebra.wait()
    with pytest.raises(ArgumentError, match="read-only"):
        np.sqrt(np.ones(len(result)), out=result)
    assert dict(result) == before == pickle.loads(pickle.dumps(result))


def test_to_arrow_is_what_write_saves(result, tmp_path):
    lg.write(result, tmp_path / "result.parquet")
    table = result.to_arrow()
    assert table.equals(pyarrow.parquet.read_table(tmp_path / "result.parquet"))
    rows = [tuple(row.values()) for row in table.to_pylist()]
    assert {row[0] if len(row) == 2 else row[:2]: row[-1] for row in rows} == result


def test_a_graph_as_arrow_is_what_write_saves(G, tmp_path):
    lg.write(G, tmp_path / "graph.parquet")
    table = G.to_arrow()
    assert table.equals(pyarrow.parquet.read_table(tmp_path / "graph.parquet"))
    assert table.to_pydict() == {name: column.tolist() for name, column in G.edges().items()}
    pyarrow.parquet.write_table(table, tmp_path / "own.parquet")
    assert lg.read(tmp_path / "own.parquet") == G  # with its isolated vertex


def test_the_package_still_matches_by_label(G):
    distances = RESULTS["with absent"](G)
    turned = lg.Graph(G.to_numpy()[::-1, ::-1], labels=G.labels[::-1])
    assert set(turned.subgraph(distances).labels) == set(distances)
    assert set(lg.Graph.from_edges([], [], vertices=distances).labels) == set(distances)
    column = turned.with_vertex_data(x=distances).vertex_data["x"]
    np.testing.assert_equal(column, distances.to_numpy()[::-1])
    groups = lg.louvain(G)
    assert lg.modularity(turned, groups) == pytest.approx(lg.modularity(G, dict(groups)))
    with pytest.raises(ArgumentError, match="not a VertexMap"):
        G.filter_edges(distances > 1)  # it has as many values as there are edges
    with pytest.raises(ArgumentError, match="not a mapping"):
        lg.Graph.from_edges(range(6), range(1, 7), distances)
