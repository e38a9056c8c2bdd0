"""exactad grade."""

import os
from argparse import Namespace
from functools import partial

from ..errors import InputError
from ..formats.files import make_folder, read_text, write_file
from ..formats.games.nfg import is_nfg
from ..formats.profiles.solver_output import read_profiles
from ..game.strategic import StrategicGame
from ..numeric.games import Game, as_game, table_in
from ..numeric.grading import Grade, grade
from ..report.grades import NOTHING, grade_record, junit
from .arguments import limits_of
from .files import graph_of, require_file
from .output import Output


def run(options: Namespace, output: Output) -> int:
    output.defaults = dict.fromkeys(("status", "max_regret", "certificate"))
    require_file(options.junit, options.graph, options.profiles)
    game = _game(options, output)
    profiles, notes = read_profiles(
        read_text(options.profiles, options.encoding), game.players, game.probabilities
    )
    for note in notes:
        output.note(note)
    if options.certify is not None:
        make_folder(options.certify)
    grades = []
    for number, profile in enumerate(profiles, 1):
        graded = grade(
            game,
            profile,
            tolerance=options.tolerance,
            certify=options.certify is not None,
            max_distance=options.max_distance,
            time_limit=options.time_limit,
            limits=limits_of(options),
        )
        grades.append(graded)
        path = None
        if graded.certificate:
            path = os.path.join(options.certify, f"profile-{number}.json")
            graded.certificate.save(path)
        output.result(partial(_text, number, graded, path), partial(grade_record, number, graded, path))
    if options.junit:
        write_file(options.junit, junit(options.profiles, grades))
    return max(map(_exit_code, grades)) if grades else output.problem("none", NOTHING)


def _game(options: Namespace, output: Output) -> StrategicGame:
    if options.graph == options.profiles == "-":
        raise InputError("the game and the profiles cannot both come from standard input")
    named_nfg = options.graph.lower().removesuffix(".gz").endswith(".nfg")
    if options.attackers is None and options.defenders is None:
        readable = named_nfg or options.graph == "-" or os.path.exists(options.graph)
        if readable and (is_nfg(text := read_text(options.graph, options.encoding)) or named_nfg):
            return table_in(text, options.graph)
    elif named_nfg:
        raise InputError("an .nfg file has its own players; leave out -a and -d")
    if options.attackers is None or options.defenders is None:
        raise InputError("a game on a graph needs both -a and -d")
    return as_game(Game(graph_of(options, output), options.attackers, options.defenders))


def _text(number: int, graded: Grade, path: str | None) -> str:
    return f"profile {number}: {graded}" + (f"\n  certificate: {path}" if path else "")


def _exit_code(graded: Grade) -> int:
    return {"wrong": 1, "malformed": 2}.get(graded.status, 3 if graded.reason else 0)
