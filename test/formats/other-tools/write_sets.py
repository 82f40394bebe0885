"""write_sets.py FOLDER SEED ROUNDS: random causal sets, saved and printed as scientific Python does it.

FOLDER/cases.json lists each file with its abundances, which are counted here by squaring the causal matrix.
"""
import gzip, json, pprint, sys
from pathlib import Path

import h5py, networkx as nx, numpy as np, pandas as pd, scipy.io, scipy.sparse as sparse

folder, random, cases = Path(sys.argv[1]), np.random.default_rng(int(sys.argv[2])), []


def text(content):
    return lambda path: path.write_text(content + "\n")


def binary(save):
    def write(path):
        with open(path, "wb") as file:
            save(file)
    return write


def hdf5(datasets, **options):
    def write(path):
        with h5py.File(path, "w") as file:
            for name, values in datasets.items():
                file.create_dataset(name, data=values, **options)
    return write


def array_styles(a, names):
    frame, rows, number = pd.DataFrame(a), a.tolist(), "%d" if a.dtype.kind == "i" else "%.17g"
    named = pd.DataFrame(a, columns=names)
    body = "\n".join(" ".join(map(repr, row)) for row in rows)
    return {
        "savetxt": lambda p: np.savetxt(p, a),
        "savetxt header": lambda p: np.savetxt(p, a, number, ",", header=",".join(names)),
        "gzip": lambda p: p.write_bytes(gzip.compress(body.encode(), mtime=0)),
        "npy": binary(lambda f: np.save(f, a)),
        "npy fortran": binary(lambda f: np.save(f, np.asfortranarray(a))),
        "npy big-endian": binary(lambda f: np.save(f, a.astype(a.dtype.newbyteorder(">")))),
        "npz": binary(lambda f: np.savez(f, a)),
        "npz compressed": binary(lambda f: np.savez_compressed(f, values=a)),
        "hdf5": hdf5({"run/set": a}, compression="gzip", shuffle=True),
        "mmwrite": binary(lambda f: scipy.io.mmwrite(f, a, precision=17, symmetry="general")),
        "to_csv": lambda p: frame.to_csv(p),
        "to_csv named": lambda p: named.to_csv(p),
        "to_csv named no index": lambda p: named.to_csv(p, index=False),
        "to_csv tabs": lambda p: named.to_csv(p, sep="\t"),
        "to_csv bare": lambda p: frame.to_csv(p, index=False, header=False),
        "?to_csv no index": lambda p: frame.to_csv(p, index=False),
        "?to_csv no header": lambda p: frame.to_csv(p, header=False),
        "to_string": text(named.to_string()),
        "?print frame": text(str(named)),
        "?to_json": text(named.to_json()),
        "?to_json records": text(named.to_json(orient="records")),
        "?to_json split": text(named.to_json(orient="split")),
        "?to_html": text(named.to_html()),
        "?to_dict": text(str(named.to_dict("list"))),
        "?pickle": lambda p: named.to_pickle(p, compression=None),
        "?savemat": binary(lambda f: scipy.io.savemat(f, {"a": a})),
        "?records": binary(lambda f: np.save(f, named.to_records(index=False))),
        "?two arrays": text(f"{a}\n{a}"),
        "?count line": text(f"{len(a)}\n{body}"),
        ("?" if a.size > 1000 else "") + "repr": text(repr(a.astype(np.int32) if a.dtype.kind == "i" else a)),
        ("?" if a.size > 1000 else "") + "str": text(str(a)),
        "list": text(str(rows)),
        "tuples": text(pprint.pformat([tuple(row) for row in rows])),
        "list of arrays": text("rows = " + str(list(a))),
        "json": text(json.dumps(rows, indent=2)),
        "mathematica": text(str(rows).replace("[", "{").replace("]", "}").replace("e", "*^")),
        "matlab": text("A = [" + body.replace("\n", ";\n     ") + "];"),
    }


def point_styles(a):
    names = list("txyz")[: a.shape[1]]
    indexed = np.column_stack([np.arange(len(a)), a])
    return array_styles(a, names) | {
        "savetxt index": lambda p: np.savetxt(p, indexed),
        "npy index": binary(lambda f: np.save(f, indexed)),
        "?index last": lambda p: np.savetxt(p, np.roll(indexed, -1, axis=1)),
        "?frame with index": lambda p: pd.DataFrame(indexed).to_csv(p),
        "?transposed": lambda p: np.savetxt(p, a.T),
        "?sizes": lambda p: np.savetxt(p, a, header=f"{len(a)} {a.shape[1]}", comments=""),
        "npz columns": binary(lambda f: np.savez(f, **dict(reversed(list(zip(names, a.T)))))),
        "hdf5 datasets": hdf5({f"{name}/7": column for name, column in zip("xyzw", a.T.astype(np.float32))}),
    }


def graph_styles(g):
    words = nx.relabel_nodes(g, lambda k: f"e{k}")
    return {
        "graphml": lambda p: nx.write_graphml(words, p),
        "gml": lambda p: nx.write_gml(g, p),
        "adjlist": lambda p: nx.write_adjlist(words, p),
        "?adjlist bare": text("\n".join(nx.generate_adjlist(g))),
        "?adjlist count": text("\n".join([str(len(g)), *nx.generate_adjlist(g)])),
        "?dict of lists": text(pprint.pformat(nx.to_dict_of_lists(g))),
        "reflexive": text(str(sorted([*map(list, g.edges), *([k, k] for k in g)]))),
        "?multiline": lambda p: nx.write_multiline_adjlist(g, p),
        "?gexf": lambda p: nx.write_gexf(g, p),
        "?pajek": lambda p: nx.write_pajek(words, p),
        "?node link": text(json.dumps(nx.node_link_data(g))),
        "?undirected gml": lambda p: nx.write_gml(g.to_undirected(), p),
        "?undirected graphml": lambda p: nx.write_graphml(g.to_undirected(), p),
    }


def edge_styles(g):
    a = np.array(list(g.edges))
    words = nx.relabel_nodes(g, lambda k: f"e{k}")
    return array_styles(a, ["source", "target"]) | {
        "edgelist": lambda p: nx.write_edgelist(g, p),
        "edgelist words": lambda p: nx.write_edgelist(words, p, data=False),
        "?weighted": lambda p: nx.write_weighted_edgelist(g, p),
        "weighted words": lambda p: nx.write_weighted_edgelist(words, p),
        "?weighted savetxt": lambda p: np.savetxt(p, list(g.edges(data="weight"))),
        "?whole weights": text("\n".join(f"{i} {j} {int(9 * w) + 1}" for i, j, w in g.edges(data="weight"))),
        "to_pandas_edgelist": lambda p: nx.to_pandas_edgelist(g).to_csv(p),
        "edge view": text(repr(words.edges)),
        "edge data": text(str(g.edges(data=True))),
        "rules": text("{" + ", ".join(f"{i} -> {j}" for i, j in g.edges) + "}"),
        "?sizes": lambda p: np.savetxt(p, a, "%d", header=f"{len(g)} {len(a)}", comments=""),
        "?colons": text("\n".join(f"{i}: {j}" for i, j in g.edges)),
        "?transposed": binary(lambda f: np.save(f, a.T)),
    }


def matrix_styles(c):
    a = c.astype(int)
    return array_styles(a, [f"e{k}" for k in range(len(a))]) | {
        "npy bool": binary(lambda f: np.save(f, c)),
        "hdf5 bool": hdf5({"C": c}),
        "?str bool": text(str(c)),
        "mmwrite sparse": binary(lambda f: scipy.io.mmwrite(f, sparse.coo_matrix(a))),
        "mmwrite pattern": binary(lambda f: scipy.io.mmwrite(f, sparse.coo_matrix(a), field="pattern")),
        "csr": binary(lambda f: sparse.save_npz(f, sparse.csr_matrix(c))),
        "csc": binary(lambda f: sparse.save_npz(f, sparse.csc_matrix(a))),
        "coo": binary(lambda f: sparse.save_npz(f, sparse.coo_matrix(1.0 * a), compressed=False)),
        "?dia": binary(lambda f: sparse.save_npz(f, sparse.dia_matrix(a))),
        "?print sparse": text(str(sparse.csr_matrix(a))),
        "?triangle": text(f"{len(a)}\n" + " ".join(map(str, a[np.triu_indices(len(a), 1)]))),
    }


def save(kind, styles, c):
    """A style marked with ? may be refused."""
    abundances = np.bincount((c.astype(int) @ c.astype(int))[c]).tolist()
    for style, write in styles.items():
        file = f"{len(cases)}-{kind}-{style.strip('?').replace(' ', '-')}"
        write(folder / file)
        cases.append({"file": file, "n": len(c), "abundances": abundances, "mayRefuse": style[0] == "?"})
        if style == "hdf5 datasets":
            cases[-1]["datasets"] = [f"{name}/7" for name in "xyzw"[:dim]]


for turn in range(int(sys.argv[3])):
    n, dim = int(random.integers(8, 20) if turn % 2 == 0 else random.integers(20, 70)), 2 + turn % 3
    # No pair is so near the light cone that rounding in print changes its relation.
    while True:
        points = random.random((n, dim)) * ([3] + [1] * (dim - 1))
        apart = points[None] - points[:, None]
        margin = apart[..., 0] - np.linalg.norm(apart[..., 1:], axis=2)
        if (np.abs(margin[~np.eye(n, dtype=bool)]) > 1e-5).all():
            break
    if turn % 4 < 2:
        order = np.argsort(points[:, 0])
        points, margin = points[order], margin[np.ix_(order, order)]
    c = margin > 0
    save("points", point_styles(points), c)
    save("matrix", matrix_styles(c), c)

    g = nx.DiGraph(c)
    if turn % 3 > 0:
        g = nx.transitive_reduction(g)
    nx.set_edge_attributes(g, {edge: float(random.random()) for edge in g.edges}, "weight")
    save("graph", graph_styles(g), c)
    related = c.any(0) | c.any(1)
    g = nx.convert_node_labels_to_integers(g.subgraph(np.flatnonzero(related).tolist()), int(random.integers(2)))
    save("edges", edge_styles(g), c[np.ix_(related, related)])

(folder / "cases.json").write_text(json.dumps(cases))
