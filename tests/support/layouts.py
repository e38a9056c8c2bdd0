"""A graph in every layout that we know. The writers share no code with the readers.

Each takes the edges on the vertices 1 to n and a source of chance, and gives text or bytes.
"""

import io
import json

import networkx as nx
import numpy as np
import openpyxl
import scipy.io


def order(edges):
    return max(map(max, edges))


def graph_of(edges):
    graph = nx.Graph()
    graph.add_nodes_from(range(1, order(edges) + 1))
    graph.add_edges_from(edges)
    return graph


def rows(pattern, top="", bottom=""):
    """In `pattern`, u and v are the ends, k counts the edges, w is a small integer, x a decimal and t a time."""

    def write(edges, chance):
        sizes = {"n": order(edges), "m": len(edges)}
        body = [
            pattern.format(
                u=u,
                v=v,
                k=k,
                k0=k - 1,
                w=chance.randint(1, 9),
                x=chance.randrange(1, 999, 2) / 100,
                t=1_082_040_961 + 20 * (k // 2),
                s=chance.choice((-1, 0)),
            )
            for k, (u, v) in enumerate(edges, 1)
        ]
        return top.format(**sizes) + "\n".join(body) + "\n" + bottom

    return write


def lists(pattern, between=" ", top="", half=False, neighbour="{v}"):
    def write(edges, chance):
        graph = graph_of(edges)
        lines = [
            pattern.format(
                u=u, rest=between.join(neighbour.format(v=v) for v in graph[u] if v > u or not half)
            )
            for u in graph
        ]
        return top.format(n=len(graph), m=len(edges)) + "\n".join(lines) + "\n"

    return write


def by_networkx(write, weights=False, **options):
    def written(edges, chance):
        graph, stream = graph_of(edges), io.BytesIO()
        if weights:
            nx.set_edge_attributes(graph, {edge: weights(chance) for edge in graph.edges}, "weight")
        write(graph, stream, **options)
        return stream.getvalue()

    return written


def matrix(top=lambda n: "", row="{cells}", between=" "):
    def write(edges, chance):
        square = nx.to_numpy_array(graph_of(edges), dtype=int)
        lines = [row.format(u=u, cells=between.join(map(str, cells))) for u, cells in enumerate(square, 1)]
        return top(len(square)) + "\n".join(lines) + "\n"

    return write


def matrix_market(edges, chance):
    stream = io.BytesIO()
    scipy.io.mmwrite(stream, nx.to_scipy_sparse_array(graph_of(edges)))
    return stream.getvalue()


def incidence(edges, chance):
    cells = nx.incidence_matrix(graph_of(edges)).toarray().astype(int)
    top = "name," + ",".join(f"e{k}" for k in range(len(edges)))
    return "\n".join([top, *(f"{u}," + ",".join(map(str, row)) for u, row in enumerate(cells, 1))])


def shuffled_nodes(edges, chance):
    return chance.sample(range(1, order(edges) + 1), order(edges))


def node_link(key, **extra):
    def write(edges, chance):
        nodes = [{"colour": "red", key: u} for u in shuffled_nodes(edges, chance)]
        return json.dumps(extra | {"nodes": nodes, "links": [{"source": u, "target": v} for u, v in edges]})

    return write


def d3(by_position, name=str):
    def write(edges, chance):
        nodes = shuffled_nodes(edges, chance)
        end = nodes.index if by_position else name
        links = [{"source": end(u), "target": end(v), "value": 1} for u, v in edges]
        return json.dumps({"nodes": [{"name": name(u)} for u in nodes], "links": links})

    return write


def workbook(edges, chance):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [("id", "Source", "Target"), *((k, float(u), v) for k, (u, v) in enumerate(edges))]:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


def with_node_section(divide):
    def write(edges, chance):
        nodes = "".join(f"{u} Node{u}\n" for u in range(1, order(edges) + 1))
        return nodes + divide + rows("{u} {v}")(edges, chance)

    return write


def lgl(edges, chance):
    graph = graph_of(edges)
    later = {u: [v for v in graph[u] if v > u] for u in graph}
    return "".join(f"# {u}\n" + "".join(f"{v} 0.5\n" for v in later[u]) for u in graph if later[u])


def npy(edges, chance):
    stream = io.BytesIO()
    np.save(stream, np.array(edges))
    return stream.getvalue()


def neighbour_lists(first):
    return lambda edges, chance: json.dumps(
        [[v - 1 + first for v in neighbours] for neighbours in graph_of(edges).adj.values()]
    )


def d3_after_a_simulation(edges, chance):
    nodes = {u: {"id": u, "index": place, "x": 0.5} for place, u in enumerate(shuffled_nodes(edges, chance))}
    links = [{"source": nodes[u], "target": nodes[v]} for u, v in edges]
    return json.dumps({"nodes": list(nodes.values()), "links": links})


def with_totals(edges, chance):
    square = nx.to_numpy_array(graph_of(edges), dtype=int).tolist()
    body = [[u, *cells, sum(cells)] for u, cells in enumerate(square, 1)]
    below = ["Total", *map(sum, square), 2 * len(edges)]
    return "\n".join(
        ",".join(map(str, row)) for row in [["", *range(1, len(square) + 1), "Total"], *body, below]
    )


def parents(pattern):
    """Of a tree on the same vertices."""
    return lambda edges, chance: "".join(
        pattern.format(u=u, parent=chance.randrange(u) if u else -1) for u in range(order(edges))
    )


def counting(n, between):
    return between.join(map(str, range(1, n + 1)))


# These must be read, and with the edges in the order in which they were written.
IN_ORDER = {
    "words": rows("v{u} v{v}"),
    "source,target,weight": rows("{u},{v},{w}", "source,target,weight\n"),
    "u v 0.5": rows("{u} {v} {x}"),
    "words with integer weights": rows("v{u};v{v};{w}"),
    "edge_id,u,v": rows("{k},{u},{v}", "edge_id,u,v\n"),
    "edge_id,u,v in words": rows("{k},v{u},v{v}", "edge_id,u,v\n"),
    "weight first": rows("{w}\t{u}\t{v}", "Weight\tFrom\tTo\n"),
    "pandas": rows("{k0},{u},{v},{w}", ",a,b,weight\n"),
    "pandas, unnamed": rows("{k0},{u},{v}", ",0,1\n"),
    "R": rows('"{k}" {u} {v}', '"V1" "V2"\n'),
    "R, named": rows('"{k}" "v{u}" "v{v}" {x}', '"from" "to" "weight"\n'),
    "Gephi": rows("{u},{v},Undirected,{k0},,1", "Source,Target,Type,Id,Label,Weight\n"),
    "STRING": rows("9606.{u} 9606.{v} {w}00", "protein1 protein2 combined_score\n"),
    "SNAP, signed": rows("{u}\t{v}\t1", "# Nodes: {n} Edges: {m}\n# FromNodeId\tToNodeId\tSign\n"),
    "SNAP, temporal": rows("{u} {v} {t}"),
    "savetxt": rows("{k} {u} {v}", "# id source target\n"),
    "dates": rows("{u},{v},2020-01-0{w}"),
    "pipes": rows("v{u}|v{v}"),
    "KONECT": rows("{u} {v} {w} {t}", "% sym positive\n% {m} {n} {n}\n"),
    "CAIDA": rows("{u}|{v}|{s}|bgp", "# inferred clique: 1 2\n"),
    "PACE": rows("{u} {v}", "c made up\np tw {n} {m}\n"),
    "DIMACS": rows("e {u} {v}", "p edge {n} {m}\nd 2 L2\nv 1 0 0\nx SEED 1\n"),
    "Pajek": rows("{u} {v} {w} c Red", "*Vertices {n}\n*Arcs\n*Edges\n"),
    "DOT": rows("  {u} -- {v} [weight={w}];", "strict graph G {{\n", "}"),
    "GEXF": rows('<edge source="{u}" target="{v}"/>', "<gexf><graph><edges>", "</edges></graph></gexf>"),
    "node-link": node_link("id"),
    "node-link by name": node_link("name", directed=False, multigraph=False),
    "d3 by position": d3(True),
    "d3 by name": d3(False),
    "xlsx": workbook,
    "d3 after a simulation": d3_after_a_simulation,
    "DOT with comments": rows("  {u} -- {v} # edge {k}", "graph G {{ # made up\n", "}"),
    "a row of totals": lambda edges, chance: (
        rows("v{u},v{v},2", "from,to,weight\n")(edges, chance) + f"Total,,{2 * len(edges)}"
    ),
}
# These must be read.
IN_ANY_ORDER = {
    "write_gml": by_networkx(nx.write_gml),
    "write_graphml": by_networkx(nx.write_graphml),
    "write_gexf": by_networkx(nx.write_gexf),
    "write_pajek": by_networkx(nx.write_pajek),
    "write_adjlist": by_networkx(nx.write_adjlist),
    "write_edgelist with weights": by_networkx(nx.write_edgelist, lambda chance: chance.randint(1, 9)),
    "write_weighted_edgelist": by_networkx(nx.write_weighted_edgelist, lambda chance: chance.random()),
    "METIS": lists("{rest}", top="% made up\n{n} {m}\n"),
    "METIS with weights": lists("7 {rest}", top="{n} {m} 011\n", neighbour="{v} 2"),
    "Pajek's lists": lists("{u} {rest}", top="*Vertices {n}\n*Edgeslist\n", half=True),
    "Pajek's matrix": matrix(lambda n: f"*Vertices {n}\n*Matrix\n"),
    "DOT's groups": lambda edges, chance: (
        "graph {" + lists("{u} -- {{{rest}}}", half=True)(edges, chance) + "}"
    ),
    "colons": lists("{u}: {rest}"),
    "colons, each edge once": lists("v{u}: [{rest}]", ", ", half=True, neighbour="v{v}"),
    "adjacency list": lists("{u} {rest}"),
    "adjacency list, each edge once": lists("{u},{rest}", ",", half=True),
    "adjacency JSON": lambda edges, chance: json.dumps(nx.to_dict_of_lists(graph_of(edges))),
    "labelled matrix": matrix(lambda n: f",{counting(n, ',')}\n", "{u},{cells}", ","),
    "Matrix Market": matrix_market,
    "labelled matrix with totals": with_totals,
    "METIS with 0 for one weight": lists("7 {rest}", top="{n} {m} 10 0\n"),
    "House of Graphs": lambda edges, chance: (
        lists("{u}: {rest}")(edges, chance)
        + "\nAcyclic: No\nGirth: 3\nIndex: 2.17\nLongest Induced Path: Computation time out\n"
    ),
}
# These can be ambiguous, and then they must be refused.
READ_OR_REFUSED = {
    "pairs": rows("{u} {v}"),
    "SNAP": rows("{u}\t{v}", "# Undirected graph: g.txt\n# FromNodeId\tToNodeId\n"),
    "write_edgelist": by_networkx(nx.write_edgelist),
    "integer weights": rows("{u} {v} {w}"),
    "write_weighted_edgelist, integers": by_networkx(
        nx.write_weighted_edgelist, lambda chance: chance.randint(1, 9)
    ),
    "id first": rows("{k} {u} {v}"),
    "id first, from 0": rows("{k0},{u},{v},{x}"),
    "id first, in words": rows("e{k} {u} {v}"),
    "id last": rows("{u} {v} {k}"),
    "id,a,b": rows("{k},{u},{v}", "id,a,b\n"),
    "time first": rows("{t} {u} {v}"),
    "decimal first": rows("{x} {u} {v}"),
    "weight,a,b": rows("{w},{u},{v}", "weight,a,b\n"),
    "a title of three words": rows("{u} {v} {x}", "Distance between cities\n"),
    "a count of both": rows("{u} {v}", "{n} {m}\n"),
    "lists of neighbours in JSON": neighbour_lists(1),
    "METIS with each edge counted twice": lambda edges, chance: lists(
        "{rest}", top=f"{{n}} {2 * len(edges)}\n"
    )(edges, chance),
    "a count of both, and weights": rows("{u} {v} {x}", "{n} {m}\n"),
    "a count, and both directions": rows("{u} {v}\n{v} {u}", "{n} {m}\n"),
    "counts on two lines": rows("{u} {v}", "{n}\n{m}\n"),
    "Matrix Market without its banner": rows("{u} {v} 1", "{n} {n} {m}\n"),
    "adjacency list without last lines": lambda edges, chance: "\n".join(
        line for line in lists("{u} {rest}", half=True)(edges, chance).split("\n") if len(line.split()) > 1
    ),
    "neighbours in one cell": lists('{u},"{rest}"', ","),
    "neighbours after a tab": lists("{u}\t{rest}"),
    "neighbours with weights": lists("{u} {rest}", neighbour="{v} 0.5"),
    "semicolons after each edge": rows("{u} {v};"),
    "DIMACS without its p line": rows("e {u} {v}"),
}
# These must be refused, with the name or the cause.
REFUSED = {
    "SIF": (rows("{u} pp {v}"), "--columns 1,3|--format adjacency-list"),
    "TGF": (with_node_section("#\n"), "Trivial Graph Format"),
    "two sections": (with_node_section("# edges\n"), "Trivial Graph Format"),
    "LGL": (lgl, "LGL"),
    "Mathematica": (rows("{{{u}, {v}}},", "{{", "}"), "Mathematica"),
    "Mathematica's Graph": (rows("{u} <-> {v},", "Graph[{{", "}]"), "Mathematica"),
    "Python": (lambda edges, chance: repr(edges), "Python value"),
    "tuples": (rows("({u}, {v})"), "brackets"),
    "Prolog": (rows("edge({u},{v})."), "brackets"),
    "arrows": (rows("{u} -> {v}"), "dash"),
    "multiline adjacency": (by_networkx(nx.write_multiline_adjlist), "multiline"),
    "incidence matrix": (incidence, "matrix"),
    "GDF": (rows("{u},{v}", "nodedef>name VARCHAR\nedgedef>node1,node2\n"), "GDF"),
    "DL": (rows("{u} {v}", "DL n={n}\nformat=edgelist1\ndata:\n"), "UCINET"),
    "VNA": (rows("{u} {v}", "*Node data\nID\n*Tie data\nfrom to\n"), "VNA"),
    "TLP": (rows("(edge {k} {u} {v})", '(tlp "2.0"\n', ")"), "Tulip"),
    "LEDA": (rows("{u} {v} 0 |{{}}|", "LEDA.GRAPH\nvoid\nvoid\n-2\n{n}\n{m}\n"), "LEDA"),
    "STP": (rows("E {u} {v} 1", "33D32945 STP File\nSECTION Graph\n"), "SteinLib"),
    "TSPLIB": (rows("{u} {v}", "NAME : g\nTYPE : HCP\nEDGE_DATA_SECTION\n", "-1\nEOF"), "TSPLIB"),
    "CNF": (rows("{u} {v} 0", "p cnf {n} {m}\n"), "CNF"),
    "GXL": (rows('<edge from="{u}" to="{v}"/>', "<gxl><graph>", "</graph></gxl>"), "GXL"),
    "XGMML": (rows('<edge source="{u}" target="{v}"/>', '<graph xmlns="/XGMML">', "</graph>"), "XGMML"),
    "RDF": (rows("<x:{u}> <x:knows> <x:{v}> ."), "RDF"),
    "Mermaid": (rows("  {u} --- {v}", "graph LR\n"), "Mermaid"),
    "Markdown": (rows("| {u} | {v} |", "| from | to |\n|---|---|\n"), "Markdown"),
    "Cytoscape": (lambda edges, chance: json.dumps(nx.cytoscape_data(graph_of(edges))), "Cytoscape"),
    "adjacency_data": (
        lambda edges, chance: json.dumps(nx.adjacency_data(graph_of(edges))),
        "node_link_data",
    ),
    "parents": (parents("{u} {parent}\n"), "its parent"),
    "parents below a header": (
        lambda edges, chance: "id,parent\n" + parents("{u},{parent}\n")(edges, chance).replace("-1", "root"),
        "its parent",
    ),
    "parents first": (parents("{parent},{u}\n"), "its parent"),
    "Mathematica's package": (
        rows("UndirectedEdge[{u}, {v}],", "(* made up *)\nGraph[{{", "}]"),
        "Mathematica",
    ),
    "npy": (npy, r"\.npy"),
}
