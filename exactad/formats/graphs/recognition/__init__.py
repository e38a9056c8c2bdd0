"""The first step of reading a graph: which format and layout the file has, and why. Nothing else guesses."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from ....errors import InputError
from ...games.recognition import is_efg, refuse_unread_game
from ...source import Recognised, Source
from ..listing import Listing
from ..options import ReadOptions
from ..readers.dimacs import read_dimacs, read_pace
from ..readers.dot import read_dot
from ..readers.edge_list import CAIDA_LINE, read_caida, read_konect
from ..readers.gml import read_gml
from ..readers.graph6 import read_graph6, require_code
from ..readers.matrix_market import read_matrix_market
from ..readers.metis import read_metis
from ..readers.pajek import read_pajek
from ..readers.xml_formats import read_gexf, read_graphml
from .foreign import refuse_foreign_text
from .json_layouts import recognise_json
from .tables import LAYOUTS, recognise_table


@dataclass(frozen=True)
class _Format:
    """A format that announces itself."""

    title: str
    start: str  # a pattern for how its text begins
    suffixes: tuple[str, ...]  # only those that no plain edge list goes by
    read: Callable[..., Listing] | None  # None: it has several layouts
    has_attributes: bool = False


def _after(comment: str) -> str:
    """A pattern that skips any number of such comments."""
    return rf"(?:(?:{comment})\s*+)*+"


_XML = _after(r"(?s:<\?.*?\?>|<!--.*?-->|<!DOCTYPE(?:[^>[]|\[.*?\])*+>)") + r"<(?:\w+:)?"
_PROBLEM = _after(r"c(?:\b.*)?\n") + r"p\s+(?!w?cnf|hs\b)[a-z]+[ \t]+\d+[ \t]+\d+"
_FORMATS = {
    "graph6": _Format("graph6", r">>(graph|sparse)6<<", (".g6", ".graph6", ".s6", ".sparse6"), read_graph6),
    "graphml": _Format("GraphML", _XML + r"graphml\b", (".graphml",), read_graphml, True),
    "gexf": _Format("GEXF", _XML + r"gexf\b", (".gexf",), read_gexf, True),
    "gml": _Format(
        "GML", _after(r"#.*\n|(?:Creator|Version)\s.*\n") + r"graph\s*\[", (".gml",), read_gml, True
    ),
    "dot": _Format(
        "DOT",
        _after(r"#.*\n|//.*\n|(?s:/\*.*?\*/)") + r'(?i:(strict\s+)?(di)?graph)\b\s*+("[^"]*"|[\w.]+)?\s*+\{',
        (".dot", ".gv"),
        read_dot,
        True,
    ),
    "pajek": _Format(
        "Pajek", _after(r"[%#].*\n") + r"(?i:\*(vertices|network))\b", (".paj",), read_pajek, True
    ),
    "pace": _Format("PACE", _PROBLEM + r".*\n\s*+" + _after(r"c.*\n") + r"\d", (), read_pace),
    "dimacs": _Format("DIMACS", _PROBLEM, (".dimacs", ".col", ".clq"), read_dimacs),
    "matrix-market": _Format("Matrix Market", r"(?i)%%?MatrixMarket", (".mtx", ".mm"), read_matrix_market),
    "konect": _Format("a KONECT network", r"%[ \t]*(sym|asym|bip)([ \t]+[a-z]+)?[ \t]*\n", (), read_konect),
    "caida": _Format(
        "CAIDA's relationships", _after(r"#.*\n") + rf"({CAIDA_LINE}\s*+{_after('#.*')})++\Z", (), read_caida
    ),
    "json": _Format("JSON", r'\{\s*"|\[\s*(?!\[[-\d. ]+\]\s*\[)[\[{]', (".json",), None, True),
    "metis": _Format("METIS", "(?!)", (".metis",), read_metis),  # It has no mark, but its layout shows it.
}


def recognise(source: Source, options: ReadOptions) -> Recognised[Listing]:
    if options.format not in (None, *LAYOUTS, *_FORMATS):
        raise InputError(f"the format must be one of {', '.join([*LAYOUTS, *_FORMATS])}")
    name, why = (options.format, "as --format says") if options.format else _announced(source)
    if options.labels is not None and not (name in _FORMATS and _FORMATS[name].has_attributes):
        raise InputError("--labels needs a format whose vertices have attributes, such as GraphML or GEXF")
    if name not in _FORMATS:
        return recognise_table(source, replace(options, format="edges") if options.columns else options)
    form, text = _FORMATS[name], source.require_text()
    if options.columns is not None:
        raise InputError(f"it is {form.title}, and --columns is for an edge list; leave it out")
    if form.read is None:
        return recognise_json(text, options.labels)
    if form.has_attributes:
        return Recognised(form.title, why, partial(form.read, text, options.labels))
    return Recognised(form.title, why, partial(form.read, text))


def _announced(source: Source) -> tuple[str | None, str]:
    """By how the text begins, since files are often misnamed, and then by the suffix."""
    if source.binary:
        return None, ""
    refuse_unread_game(source)
    if is_efg(source):
        raise InputError("this is a game tree (.efg), and no graph; exactad grade takes it without -a and -d")
    end = source.text.find("\n", 100_000)
    start = source.text[: end if end > 0 else None].lstrip()
    for name, form in _FORMATS.items():
        if re.match(form.start, start):
            return name, "by how it begins"
    if _is_graph6(start):
        return "graph6", "its characters and its length fit"
    refuse_foreign_text(start, source.suffix)
    by_suffix = (name for name, form in _FORMATS.items() if source.suffix in form.suffixes)
    return next(by_suffix, None), "by its suffix"


def _is_graph6(start: str) -> bool:
    if not re.fullmatch(r"(?!\[\s*\]|\{\s*\})(:?[?-~]++[ \t]*+(\n\s*+|\Z))++", start):
        return False
    try:
        return bool(require_code(start.split()[0]))
    except InputError:
        return start.startswith(":")  # The reader says what is wrong with it.
