"""The flags that several commands have."""

import argparse


def add_encoding(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--encoding", metavar="NAME", help="the encoding of a file that is not Unicode, such as cp1250"
    )


def add_graph(parser: argparse.ArgumentParser, metavar: str = "GRAPH", other: str = "") -> None:
    parser.add_argument(
        "graph",
        metavar=metavar,
        help=f"{other}a file, - for standard input, or a name: petersen, cycle:9, star:4, grid:3x4",
    )
    add_read_options(parser)


def add_read_options(parser: argparse.ArgumentParser) -> None:
    reading = parser.add_argument_group("reading the graph")
    reading.add_argument(
        "--format",
        help="edges, matrix, adjacency-list, graph6, graphml, gexf, gml, dot, pajek, pace, dimacs, matrix-market,"
        " konect, caida, json or metis",
    )
    add_encoding(reading)
    reading.add_argument("--delimiter", help="space, tab, comma, semicolon or pipe")
    reading.add_argument(
        "--columns", metavar="A,B", help="the two ends in an edge list, by name or counted from 1"
    )
    reading.add_argument(
        "--labels", metavar="ATTRIBUTE", help="call the vertices by this attribute, not by their ids"
    )
    reading.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether the first row is a header"
    )
    reading.add_argument("--drop-loops", action="store_true", help="leave loops out")
    reading.add_argument("--drop-isolated", action="store_true", help="leave out vertices that no edge meets")
    reading.add_argument(
        "--undirected", action="store_true", help="ignore the directions of a directed graph"
    )


def add_game(parser: argparse.ArgumentParser) -> None:
    add_graph(
        parser,
        "GAME",
        "an .nfg or .efg file, a claim, lrsnash's input, two matrices, or with -a and -d a graph: ",
    )
    parser.add_argument(
        "second", nargs="?", metavar="SECOND", help="player 2's matrix, if GAME has only player 1's"
    )
    add_players(parser, attackers=False, defenders=False)


def add_players(parser: argparse.ArgumentParser, *, attackers: bool, defenders: bool) -> None:
    """The keywords say which of the two is required."""
    parser.add_argument(
        "-a", "--attackers", type=int, required=attackers, metavar="A", help="α, the number of attackers"
    )
    parser.add_argument(
        "-d", "--defenders", type=int, required=defenders, metavar="D", help="δ, the number of defenders"
    )


def add_matching(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--weights", metavar="FILE", help="the fractional matching, as `u v weight` lines")
    parser.add_argument("--partites", metavar="FILE", help="the vertices of one part on each line")


def add_time_limit(parser: argparse.ArgumentParser, what: str = "a search") -> None:
    parser.add_argument(
        "--time-limit",
        type=float,
        default=60.0,
        metavar="SECONDS",
        help=f"how long {what} may take (default 60)",
    )


def add_certificate_file(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write the certificate here; - is standard output"
    )
