"""Formats that we know and do not read. Each is refused by its name, with a way to convert it."""

import re
from itertools import chain

from ...cells import is_number
from ...source import refuse
from ...table import Table

_GEPHI = "open it in Gephi, and export it as GraphML or GEXF"
_CYTOSCAPE = "open it in Cytoscape, and export it as GraphML"
_PAIRS = "write the two ends of each edge on a line, without anything else"
_BY_START = [
    (r"(?s)<.*<gxl\b", "GXL", "convert it with Graphviz's gxl2gv"),
    (r"(?is)<.*xgmml", "XGMML", _CYTOSCAPE),
    (r"<[^>\s]+>\s+<[^>\s]+>\s+\S.*\.\s*\n|@prefix\b", "RDF", "keep the subject and the object of each triple"),
    (r"(?i)<(\?xml|!--|!DOCTYPE|html|svg)", "XML or HTML, but neither GraphML nor GEXF", "export it as one of them"),
    (r"(?i)nodedef>", "GUESS's GDF", _GEPHI),
    (r"(?i)dl\s*,?\s*(n|nr)\s*=?\s*\d|dl\s*\n", "UCINET's DL", _GEPHI),
    (r"(?i)\*node data\b", "NetDraw's VNA", _GEPHI),
    (r"\(tlp\b", "Tulip's TLP", _GEPHI),
    (r"(#.*\n\s*)*+LEDA\.GRAPH", "LEDA", "convert it with networkx.read_leda and networkx.write_edgelist"),
    (r"(?i)33D32945|SECTION\s+(Graph|Comment)\s*\n", "SteinLib's STP", "keep its E lines, without the E"),
    (r"(NAME|TYPE)\s*:(?s:.*)_SECTION", "TSPLIB", "convert it with tsplib95 and networkx.write_edgelist"),
    (r"(c.*\n\s*)*+p\s+w?cnf\b", "a formula in DIMACS CNF, and no graph", "give the graph that it encodes"),
    (r"(c.*\n\s*)*+p\s+hs\b", "a PACE hypergraph", _PAIRS),
    (r"(c.*\n\s*)*+s\s+td\s+\d", "a PACE tree decomposition", "give the .gr file that it belongs to"),
    (r">>digraph6<<|&[?-~]+\s*(\n|\Z)", "digraph6", "convert it with nauty's underlyingg"),
    (r">>(planar|edge)_code", "plantri's code", "run plantri with -g, for graph6"),
    (r"(graph|flowchart)\s+(TB|TD|BT|RL|LR)\b;?\s*\n.*--", "a Mermaid diagram", _PAIRS),
    (r"\|.*\|\s*\n\s*\|[-:| ]+\|", "a Markdown table", "save it as CSV"),
    (r"(?s)\(\*.*?\*\)|Graph\[|SparseArray\[", "Mathematica's notation", "Export it as GraphML"),
    (r"\{\s*(\{|\w+\s*(<->|->|\\\[)|UndirectedEdge)", "Mathematica's notation", "Export it as GraphML"),
    (r"[\[{]\s*\(|\{\s*('[^']*'|\d+)\s*:", "a Python value", "pass it to exactad in Python, or save it with json.dump"),
    (r'NFG\s+\d+\s+\w\s+"', "a table of payoffs (.nfg)", "give it to exactad grade, without -a and -d"),
    (r"version https://git-lfs", "a Git LFS pointer", "run git lfs pull to get the file itself"),
    (r"(.*\n){2}[RPCI][SUHZR][AE]\s+\d+\s+\d+\s+\d+", "Harwell-Boeing", "convert it with scipy.io.hb_read and mmwrite"),
]  # fmt: skip
_TGF = ("the Trivial Graph Format (TGF)", "keep the lines below its #, or save it from yEd as GraphML")
_LGL = ("the LGL format", "convert it with igraph's Read_Lgl and write_ncol")


def refuse_foreign_text(start: str, suffix: str) -> None:
    for pattern, what, advice in _BY_START:
        if re.match(pattern, start[:10_000]):
            refuse(what, advice)
    if suffix in (".tgf", ".lgl"):
        refuse(*(_TGF if suffix == ".tgf" else _LGL))


def refuse_foreign_table(table: Table, suffix: str) -> None:
    """These have no mark of their own, and would pass for edge lists."""
    rows, otherwise = table.rows, "; if it is an edge list, pass --format edges"
    if suffix == ".sif" and any(len(row) > 2 for row in rows):
        refuse("Cytoscape's SIF", f"with one edge on each line pass --columns 1,3, or {_CYTOSCAPE}")
    if len(rows[0]) == 2 and any(re.match(r"\{['}]", cell) for row in rows[1:100] for cell in row[1:2]):
        refuse("networkx's multiline adjacency list", "use networkx.write_adjlist or write_edgelist")
    for fits, (what, advice) in ((_is_tgf, _TGF), (_is_lgl, _LGL)):
        if table.comments and fits(table):
            refuse(what, advice + otherwise)


def _is_tgf(table: Table) -> bool:
    """Above a comment each vertex has one row, with a name that is no vertex, and below it no other occurs."""
    divide = next((line for line, _ in table.comments if line > table.lines[0]), 0)
    count = sum(line < divide for line in table.lines)
    above, below = table.rows[:count], table.rows[count:]
    ids = {row[0] for row in above}
    return (
        len(ids) == count > 1
        and bool(below)
        and all(ids.issuperset(row[:2]) for row in below)
        and all(row[1] not in ids or row[1] == row[0] for row in above if len(row) > 1)
    )


def _is_lgl(table: Table) -> bool:
    """Every comment is one label, and the rows are a label with perhaps a weight."""
    hubs = {line: " ".join(cells)[1:].split() for line, cells in table.comments}
    if min(hubs) > table.lines[0] or set(map(len, hubs.values())) != {1}:
        return False
    if not all(len(row) <= 2 and all(map(is_number, row[1:])) for row in table.rows):
        return False
    # Comments that head the edges of each vertex would make loops.
    if any(hubs.get(line - 1) == row[:1] for line, row in zip(table.lines, table.rows, strict=True)):
        return False
    names, labels = set(chain.from_iterable(hubs.values())), {row[0] for row in table.rows}
    return (
        not names.isdisjoint(labels)
        or {(len(name), name.isdecimal()) for name in names}
        <= {(len(v), v.isdecimal()) for v in labels if len(v) < 3}
        or any(len(row) == 1 or not row[1].isdecimal() for row in table.rows)
    )
