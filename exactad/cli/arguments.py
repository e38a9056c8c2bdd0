"""The commands and their flags."""

import argparse
from collections.abc import Sequence
from dataclasses import fields
from typing import Any, NoReturn, TypeAlias

from .. import __version__
from ..checker import Limits
from ..errors import InputError, did_you_mean
from .shared_flags import (
    add_certificate_file,
    add_encoding,
    add_game,
    add_graph,
    add_matching,
    add_players,
    add_read_options,
    add_time_limit,
)

_EXIT_CODES = (
    "exit codes: 0 certified; 1 false, or what was wanted does not exist;\n"
    "            2 bad usage, malformed input or past a limit; 3 undecided"
)
_LIMITS = [limit.name for limit in fields(Limits)]


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviated flag would stop working as soon as a later flag began in the same way.
        super().__init__(allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")


_Commands: TypeAlias = "argparse._SubParsersAction[_Parser]"


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """A mistyped word often causes some other complaint, so it is looked for whatever argparse says."""
    parser = build_parser()
    try:
        return parser.parse_args(arguments)
    except InputError:
        _refuse_a_mistyped_word(parser, arguments)
        raise


def _refuse_a_mistyped_word(parser: argparse.ArgumentParser, arguments: Sequence[str]) -> None:
    """Raise if the command or a flag is unknown, but close to one that exists."""
    commands = next(dict(action.choices) for action in parser._actions if isinstance(action.choices, dict))
    name = arguments[0] if arguments else ""
    if name not in commands and (hint := did_you_mean(name, [*commands, *parser._option_string_actions])):
        raise InputError(f"there is no command {name!r}{hint}") from None
    flags = commands.get(name, parser)._option_string_actions
    typed = [argument.partition("=")[0] for argument in arguments[1:] if argument.startswith("--")]
    for word in typed:
        if word not in flags and (hint := did_you_mean(word, flags)):
            raise InputError(f"there is no flag {word!r}{hint}") from None


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="exactad",
        description="Exact Nash equilibria of attacker-defender games on graphs, with certificates.",
        epilog=f"example:\n  exactad solve petersen -a 4 -d 2 -o petersen.json\n\n{_EXIT_CODES}",
    )
    parser.add_argument("--version", action="version", version=f"exactad {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    _add_solve(commands)
    _add_decide(commands)
    _add_reduce(commands)
    _add_correspond(commands)
    _add_identity(commands)
    _add_check(commands)
    _add_verify(commands)
    _add_audit(commands)
    _add_export(commands)
    _add_grade(commands)
    _add_enumerate(commands)
    _add_sweep(commands)
    _add_report(commands)
    return parser


def _command(
    commands: _Commands, name: str, purpose: str, example: str, limits: bool = True
) -> argparse.ArgumentParser:
    epilog = f"example:\n  exactad {name} {example}\n\n{_EXIT_CODES}"
    added = commands.add_parser(name, help=purpose, description=purpose, epilog=epilog)
    added.add_argument("--json", action="store_true", help="print one JSON object a line, and nothing else")
    added.set_defaults(limit=[])
    if limits:
        added.add_argument(
            "--limit",
            action="append",
            type=_limit,
            default=[],
            metavar="NAME=N",
            help=f"change a size limit: {', '.join(_LIMITS)}",
        )
    return added


def _add_solve(commands: _Commands) -> None:
    solve = _command(
        commands, "solve", "find an equilibrium, and check it", "petersen -a 4 -d 2 -o petersen.json"
    )
    add_graph(solve)
    add_players(solve, attackers=True, defenders=True)
    solve.add_argument(
        "--want",
        default="best",
        help="best (the default: the best rational one), optimum (the best of all, with an upper bound),"
        " worst, pure, defender-pure or perfect-matching",
    )
    add_time_limit(solve)
    add_certificate_file(solve)


def _add_decide(commands: _Commands) -> None:
    decide = _command(
        commands, "decide", "answer yes or no, with a certificate either way", "cycle:6 -d 2 -o no.json"
    )
    add_graph(decide)
    add_players(decide, attackers=False, defenders=True)
    decide.add_argument(
        "--property",
        default="defense-optimal",
        help="defense-optimal (the default), defender-pure, perfect-matching, or pure (with -a)",
    )
    decide.add_argument("--dimacs", metavar="FILE", help="also write the SAT formula, for outside checkers")
    decide.add_argument(
        "--proof", metavar="FILE", help="also write its refutation: LRAT for FILE.lrat, else DRAT"
    )
    add_time_limit(decide)
    add_certificate_file(decide)


def _add_reduce(commands: _Commands) -> None:
    reduce = _command(
        commands,
        "reduce",
        "run the reductions of Section 2.3, and certify each step",
        "complete:7 -o trace.json",
    )
    add_graph(reduce)
    add_matching(reduce)
    reduce.add_argument(
        "--algorithm",
        help="eliminate-even-cycles, isolate-odd-cycles, or cascade (the default on a perfect matching)",
    )
    add_certificate_file(reduce)


def _add_correspond(commands: _Commands) -> None:
    correspond = _command(
        commands,
        "correspond",
        "certify one direction of Proposition 2.19 or Theorem 7.4",
        "matching-to-equilibrium petersen -d 2",
    )
    correspond.add_argument(
        "direction",
        metavar="DIRECTION",
        help="triangles-to-matching, matching-to-triangles, equilibrium-to-matching or matching-to-equilibrium",
    )
    add_graph(correspond, "SOURCE", "an equilibrium's certificate, or a graph: ")
    add_matching(correspond)
    add_players(correspond, attackers=False, defenders=False)
    add_time_limit(correspond)
    add_certificate_file(correspond)


def _add_identity(commands: _Commands) -> None:
    identity = _command(commands, "identity", "certify Lemma 3.1 symbolically", "-n 8 -o lemma.json")
    identity.add_argument("-n", type=int, help="expand both sides for this n; without it, certify every n")
    add_certificate_file(identity)


def _add_check(commands: _Commands) -> None:
    check = _command(commands, "check", "check certificates", "certificates/")
    check.add_argument(
        "paths",
        nargs="+",
        metavar="FILE_OR_FOLDER",
        help="a folder stands for its .json files; - is standard input",
    )
    check.add_argument(
        "--plain", action="store_true", help="use the plain definition at any size, never the fast path"
    )
    add_encoding(check)


def _add_verify(commands: _Commands) -> None:
    verify = _command(
        commands, "verify", "check an equilibrium as a paper prints it", "claim.json -o certificate.json"
    )
    verify.add_argument(
        "claim", metavar="CLAIM", help="a certificate that may have expressions; - is standard input"
    )
    add_read_options(verify)
    add_time_limit(verify, "the search for witnesses in a region, or for trembles")
    add_certificate_file(verify)


def _add_audit(commands: _Commands) -> None:
    audit = _command(
        commands,
        "audit",
        "run the paper's statements, or your own claims, on many graphs",
        "--claims mine.py --max-vertices 6",
        limits=False,
    )
    graphs = audit.add_mutually_exclusive_group()
    graphs.add_argument(
        "--max-vertices",
        type=int,
        default=7,
        metavar="N",
        help="all graphs of up to N vertices (at most 7, the default)",
    )
    graphs.add_argument("--graphs", metavar="FILE.g6", help="graph6 codes, one a line; - is standard input")
    audit.add_argument(
        "--claims", metavar="FILE.py", help="run these claims instead; the file is run as code"
    )
    audit.add_argument("--jobs", type=int, metavar="N", help="the number of processes (default: one a core)")
    audit.add_argument("--scheduler", metavar="ADDRESS", help="send the work to a Dask cluster")
    audit.add_argument(
        "-o", "--output", metavar="FILE", help="the checklist (for the paper: proofs_checklist.md)"
    )
    audit.add_argument(
        "--compare", action="store_true", help="leave the checklist as it is, and exit 1 if it is out of date"
    )
    audit.add_argument(
        "--certificates",
        default="counterexamples",
        metavar="FOLDER",
        help="where the certificates of counterexamples go (default: counterexamples)",
    )


def _add_export(commands: _Commands) -> None:
    export = _command(
        commands,
        "export",
        "write the game as a Gambit .nfg file",
        "path:3 -a 2 -d 2 -o game.nfg",
    )
    add_graph(export)
    add_players(export, attackers=True, defenders=True)
    export.add_argument("-o", "--output", required=True, metavar="GAME.nfg", help="- is standard output")
    export.add_argument(
        "--max-payoffs",
        type=int,
        default=10_000_000,
        metavar="N",
        help="refuse a larger table (default 10000000)",
    )


def _add_grade(commands: _Commands) -> None:
    grade = _command(
        commands,
        "grade",
        "grade a numeric solver's profiles by their exact regret",
        "game.nfg output.txt --certify exact/",
    )
    add_game(grade)
    grade.add_argument(
        "profiles",
        metavar="PROFILES",
        help="what Gambit, lrsnash, Python or Julia print, JSON, CSV, .npy or .npz; - is standard input",
    )
    grade.add_argument(
        "--complete", action="store_true", help="with two players, also name the equilibria that are missing"
    )
    grade.add_argument(
        "--tolerance",
        metavar="T",
        help="the regret allowed, as a share of each player's range of payoffs (default: judge by rounding)",
    )
    grade.add_argument(
        "--certify",
        metavar="FOLDER",
        help="find the exact equilibrium next to each good profile, and write its certificate here",
    )
    grade.add_argument(
        "--max-distance",
        metavar="D",
        help="how far that may be in any probability (default: 10 times its rounding, at least 0.0001)",
    )
    grade.add_argument("--junit", metavar="FILE", help="also write a JUnit XML report")
    add_time_limit(grade, "the search for each certificate")


def _add_enumerate(commands: _Commands) -> None:
    listing = _command(
        commands, "enumerate", "list all extreme equilibria of two players", "game.nfg -o all.json"
    )
    add_game(listing)
    add_time_limit(listing)
    add_certificate_file(listing)


def _add_sweep(commands: _Commands) -> None:
    sweep = _command(
        commands, "sweep", "the best and the worst Defense-Ratio for each δ up to β′", "karate -o karate.png"
    )
    add_graph(sweep)
    sweep.add_argument("--max-defenders", type=int, metavar="D", help="stop at this δ")
    sweep.add_argument(
        "--catch",
        metavar="SHARE",
        help="the fewest defenders who catch this share of the attackers, such as 0.9 or 90%%",
    )
    add_time_limit(sweep, "all the searches together")
    sweep.add_argument(
        "-o", "--output", metavar="FILE", help="also write a table (.csv, .txt) or a plot (.png, .svg, .pdf)"
    )


def _add_report(commands: _Commands) -> None:
    report = _command(
        commands,
        "report",
        "check a certificate, and draw it with its verdict",
        "petersen.json -o petersen.html",
    )
    report.add_argument("path", metavar="FILE", help="a certificate; - is standard input")
    report.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="a file ending in .html, .svg, .png, .pdf or .tex",
    )
    report.add_argument("--no-banner", action="store_true", help="leave the verdict out of the file")
    add_encoding(report)


def limits_of(options: argparse.Namespace) -> Limits:
    return Limits(**dict(options.limit))


def _limit(text: str) -> tuple[str, int]:
    name, _, value = text.partition("=")
    if name not in _LIMITS or not value.isdecimal():
        raise argparse.ArgumentTypeError(f"write NAME=N, with NAME one of {', '.join(_LIMITS)}")
    return name, int(value)
