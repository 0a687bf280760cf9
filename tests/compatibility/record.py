"""Record what a release offers and writes, for the tests beside this file.

Usage: PYTHONPATH=SOURCE_TREE python record.py SOURCE_TREE OUTPUT_FOLDER

The release's own code does the work. What a release does not have yet is left out.
"""

import ast
import contextlib
import inspect
import io
import json
import pickle
import re
import shutil
import sys
from pathlib import Path

import numpy as np

import lagraph_py as lg
from lagraph_py.cli import main

# Run in a folder that has graph.csv and partition.csv.
COMMAND_LINES = """\
summary graph.csv
run bfs_levels graph.csv --source Ann
run --source Ann --method push bfs-levels graph.csv
run multi-source-bfs --source Ann graph.csv --source Flo
run --unweighted shortest_paths graph.csv --sour=Ann
run shortest-paths graph.tsv --source Ann --del tab --duplicates min
run all-pairs-shortest-paths graph.mtx --source Bo --threads 1
run -k3 k-truss graph.csv
run k-truss graph.csv -k 3 -o truss.mtx
run triangles graph.csv --edge-data time --keep max
run triangles graph.csv --b
run closure-times graph.csv
run degree-triples graph.csv
run -- triangle-count graph.csv
run connected-components graph.csv --no-directed --format edgelist --header --encoding utf-8
run triangles-per-vertex graph.csv --pattern --decimal . --no-dayfirst --skip-lines 0
run local-clustering graph.csv --columns weight=time -o out.tsv
run betweenness graph.csv --normalized --source Ann -o out.csv
run pagerank graph.csv --damping 0.5 --tol 1e-3 --max-iter 50 --output out.csv
run louvain graph.csv --seed 1 --resolution 2 -o out.csv
run label-propagation graph.csv --iterations 2
run peer-pressure graph.csv --iterations 2 --unweighted
run spectral-clustering graph.csv -k 2 -o out.csv
run p-spectral-clustering graph.csv -k 2 -p 1.5 --no-refine -o out.csv
run modularity graph.csv --partition partition.csv -o out.csv
run ratio-cut graph.csv --partition partition.csv -o out.csv
run pagerank graph.csv -k 3
run --seed 1 pagerank graph.csv
run pagerank graph.csv --method magic
run pagerank graph.csv --damping much
run pagerank graph.csv --colour
run pagerank graph.csv -o out.mtx
run pagerank missing.csv
run bfs-levels graph.csv
run bfs-levels graph.csv --source Ann --source Bo
run k-truss graph.csv
run triangle-survey graph.csv
run nothing graph.csv
run
pagerank graph.csv
"""

# These need the functions and formats that came with vertex data.
LATER_COMMAND_LINES = """\
summary graph.graphml
run degree graph.gexf
run core-number graph.parquet
run shortest-path graph.csv --source Ann --target Flo
run strong-components directed.csv
run minimum-spanning-forest graph.csv
run truss-number graph.csv
run jaccard graph.csv
run eccentricity graph.csv
run diameter graph.csv
run edge-betweenness graph.csv -o out.parquet
run hits graph.csv -o out.csv
run katz graph.csv --alpha 0.01 -o out.csv
run eigenvector-centrality graph.csv --max-iter 200 -o out.csv
run leiden graph.csv --seed 1 -o out.csv
run shortest-path graph.csv --source Ann
"""


def has_vertex_data():
    return hasattr(lg.Graph, "with_vertex_data")


def graphs():
    sources = ["Ann", "Ann", "Bo", "Cy", "Dé", "Dé", "Ed", "Ann"]
    targets = ["Bo", "Cy", "Cy", "Dé", "Ed", "Flo", "Flo", "Bo"]
    data = {"time": [1, 5, 40, 7, 2, 3, 900, 0], "kind": list("xyxyxyxz")}
    weights = [2, 3, 4, 1, 2.5, 3, 4, 2]
    return {
        "labelled": lg.Graph.from_edges(sources, targets, weights, edge_data=data),
        "directed": lg.Graph.from_edges([5, 7], [7, 9], [1, 0], directed=True, vertices=[11]),
        "plain": lg.Graph(np.array([[0, 1], [1, 0]], bool)),
    }


def later_graphs():
    """With vertex data of every type, and with isolated vertices beside text labels."""
    G = graphs()["labelled"]
    data = {
        "age": [31, 47, 5, 2**40, 0, -1],
        "height": {"Ann": 1.75, "Dé": 0.5},
        "team": {"Ann": "red", "Bo": "a <b> & c", "Flo": "red"},
        "active": [True, False, True, True, False, False],
        "group": lg.connected_components(G),
    }
    lone = lg.Graph.from_edges(["007", "=a"], ["=a", "b,c"], vertices=["alone"])
    return {"attributed": G.with_vertex_data(**data), "lone": lone}


def later_results(G):
    found = {
        "edges": lg.truss_number(G),
        "arcs": lg.edge_betweenness(graphs()["directed"]),
        "edge_mask": lg.jaccard(G) > 0.25,
        "cached_edges": lg.jaccard(G),
        "hops": lg.bfs_levels(G, "Ann"),
    }
    assert found["cached_edges"].matrix.nvals and found["cached_edges"]["Bo", "Ann"]
    return found


def tables():
    """Results of each shape that `write` saves. Their values are exact, so they cannot drift."""
    G, directed = graphs()["labelled"], graphs()["directed"]
    return {
        "vertices": lg.shortest_paths(G, "Ann"),
        "edges": lg.truss_number(G),
        "pairs": lg.multi_source_bfs(directed, [7, 5]),
        "columns": {"from5": lg.bfs_levels(directed, 5), "from7": lg.bfs_levels(directed, 7)},
        "route": lg.shortest_path(G, "Ann", "Flo"),
        "survey": lg.degree_triples(G),
    }


def results(G):
    found = {
        "pagerank": lg.pagerank(G),
        "levels": lg.bfs_levels(graphs()["directed"], 7),
        "parents": lg.bfs_parents(G, "Ann"),
        "louvain": lg.louvain(G),
        "propagation": lg.label_propagation(G, iterations=2),
        "spectral": lg.p_spectral_clustering(G, 2),
        "distances": lg.all_pairs_shortest_paths(G),
        "cached_vector": lg.shortest_paths(G, "Ann"),
        "cached_matrix": lg.multi_source_bfs(G, ["Ann", "Flo"]),
        "survey": lg.degree_triples(G),
    }
    assert found["cached_vector"].vector.nvals and found["cached_matrix"].matrix.nvals
    return found | later_results(G) if has_vertex_data() else found


def describe(result):
    """What a result holds, in plain values."""
    details = ("name", "iterations", "converged", "count", "cut", "cuts", "embedding")
    held = {name: getattr(result, name) for name in details if hasattr(result, name)}
    held = {name: np.asarray(value).tolist() for name, value in held.items()}
    described = {"type": type(result).__name__, "items": list(result.items()), **held}
    return json.loads(json.dumps(described))


def parameters(function):
    """Each parameter's name, kind and default."""
    return [
        f"{p.name}:{p.kind.name}" + ("" if p.default is p.empty else f"={_shown(p.default)}")
        for p in inspect.signature(function).parameters.values()
    ]


def _shown(default):
    return "a function" if callable(default) else repr(default)


def signatures(modules):
    found = {}
    notation = [name for name in modules if name.startswith("lagraph_py.notation.")]
    public = ["lagraph_py", "lagraph_py.datasets", "lagraph_py.plot", "lagraph_py.bench"]
    for name in public + notation:
        module = __import__(name, fromlist=["_"])
        own = [n for n, v in vars(module).items() if getattr(v, "__module__", "") == name]
        for attribute in vars(module).get("__all__", own):
            if attribute[0] != "_" and attribute != "distributed":
                found |= _members(f"{name}:{attribute}", getattr(module, attribute))
    return found


def _members(path, value):
    """A function's parameters, or those of a class and its members. None if it has none."""
    is_ours = inspect.isclass(value) and not issubclass(value, BaseException)
    found = {path: parameters(value) if is_ours or inspect.isroutine(value) else None}
    for name in vars(value) if is_ours else ():
        if name[0] != "_":
            member = getattr(value, name)
            is_method = inspect.isfunction(member) or inspect.ismethod(member)
            found[f"{path}.{name}"] = parameters(member) if is_method else None
    return found


def public_names(file):
    """What a module defines or lists in `__all__`. It is not imported, since it may start MPI."""
    names = []
    stub = file.with_suffix(".pyi")
    for node in ast.parse(stub.read_bytes()).body if stub.exists() else ():
        if isinstance(node, ast.ImportFrom):
            names += [alias.name for alias in node.names]
    for node in ast.parse(file.read_bytes()).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            parts = (part for target in targets for part in ast.walk(target))
            assigned = [part.id for part in parts if isinstance(part, ast.Name)]
            if assigned == ["__all__"] and isinstance(node.value, ast.List):
                names += ast.literal_eval(node.value)
            elif not any(isinstance(target, ast.Attribute | ast.Subscript) for target in targets):
                names += assigned
    return sorted({name for name in names if name[0] != "_"})


def run(line):
    """The exit status and the standard output of a command line."""
    with contextlib.redirect_stdout(io.StringIO()) as out:
        try:
            status = main(line.split())
        except SystemExit as exit:
            status = exit.code
    return [status, out.getvalue()]


def flags_in(help):
    return sorted(set(re.findall(r"(?:^  |, )(--?[a-z][a-z-]*)", help, re.MULTILINE)))


def save(name, table):
    """JSON with a line for each entry."""
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in table.items())
    Path(name).write_text("{\n" + ",\n".join(lines) + "\n}\n")


def record_later_files():
    for name, G in (graphs() | later_graphs()).items():
        for suffix in ("csv", "tsv", "parquet", "graphml", "gexf"):
            if name != "plain" and (suffix.startswith("g") or not G.vertex_data):
                lg.write(G, f"{'graph' if name == 'labelled' else name}.{suffix}")
    Path("tables").mkdir(exist_ok=True)
    for name, result in tables().items():
        for suffix in ("csv", "tsv", "parquet"):
            lg.write(result, f"tables/{name}.{suffix}")
    line = "bench delaunay:6 -a bfs,louvain --peers networkx --threads 1 --repeats 1 -o bench.json"
    assert run(line)[0] == 0


def commands():
    """The commands that have a help of their own."""
    names = ["summary", "run", "search", "bench"]
    if has_vertex_data():
        from lagraph_py.cli.run_parser import runnable

        names += [f"run {row.command}" for row in runnable()]
    return names


def record(tree):
    assert Path(lg.__file__).is_relative_to(tree), "another release was imported"
    G = graphs()["labelled"]
    found = results(G)
    later = later_graphs() if has_vertex_data() else {}
    Path("graphs.pickle").write_bytes(pickle.dumps(graphs() | later))
    Path("results.pickle").write_bytes(pickle.dumps(found))
    save("results.json", {name: describe(result) for name, result in found.items()})
    for suffix in ("csv", "tsv", "mtx"):
        lg.write(G, f"graph.{suffix}")
    lg.write(graphs()["directed"], "directed.mtx")
    lg.write(found["louvain"], "partition.csv")
    if later:
        record_later_files()

    files = sorted(file.relative_to(tree) for file in (tree / "lagraph_py").rglob("*.py"))
    modules = [".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in files]
    save("names.json", {m: public_names(tree / f) for m, f in zip(modules, files, strict=True)})
    save("signatures.json", signatures(modules))
    save("flags.json", {name: flags_in(run(f"{name} --help")[1]) for name in commands()})
    lines = COMMAND_LINES + (LATER_COMMAND_LINES if later else "")
    save("commands.json", {line: run(line) for line in lines.splitlines()})
    for written in [Path("truss.mtx"), *Path().glob("out.*")]:
        written.unlink()

    shutil.copytree(
        tree / "examples",
        "examples",
        dirs_exist_ok=True,
        ignore=shutil.ignore_patterns("__pycache__"),
    )
    Path("docs").mkdir(exist_ok=True)
    for page in [tree / "README.md", *(tree / "docs").glob("*.md")]:
        for language, suffix in (("python", "py"), ("sh", "sh")):
            blocks = re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text(encoding="utf-8"))
            if blocks:
                Path(f"docs/{page.stem}.{suffix}").write_text("".join(blocks), encoding="utf-8")


if __name__ == "__main__":
    source_tree = Path(sys.argv[1]).resolve()
    with contextlib.chdir(sys.argv[2]):
        record(source_tree)
