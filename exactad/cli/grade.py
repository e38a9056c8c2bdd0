"""exactad grade."""

import os
from argparse import Namespace
from functools import partial

from ..errors import InputError
from ..formats.files import make_folder, write_file
from ..formats.games.sources import read_game
from ..formats.graphs.named import named_graph
from ..formats.profiles.recognition import read_profiles
from ..formats.source import Content, Read
from ..game.strategic import StrategicGame
from ..numeric.games import Game, as_game
from ..numeric.grading import Grade, grade
from ..report.grades import NOTHING, grade_record, junit
from .arguments import limits_of
from .files import graph_of, require_file
from .output import Output


def run(options: Namespace, output: Output) -> int:
    output.defaults = dict.fromkeys(("status", "max_regret", "certificate"))
    require_file(options.junit, options.graph, options.second, options.profiles)
    game = _game(options, output)
    profiles = _told(read_profiles(options.profiles, options.encoding, game), output)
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
    if [options.graph, options.second, options.profiles].count("-") > 1:
        raise InputError("the game and the profiles cannot both come from standard input")
    players = (options.attackers, options.defenders)
    if players == (None, None) and (os.path.exists(options.graph) or not named_graph(options.graph)):
        return _told(read_game(options.graph, options.second, options.encoding), output)
    if options.second or options.graph.lower().removesuffix(".gz").endswith(".nfg"):
        raise InputError("a table of payoffs has its own players; leave out -a and -d")
    if None in players:
        raise InputError("a game on a graph needs both -a and -d")
    return as_game(Game(graph_of(options, output), *players))


def _told(read: Read[Content], output: Output) -> Content:
    output.reading(read.how, read.notes)
    return read.content


def _text(number: int, graded: Grade, path: str | None) -> str:
    return f"profile {number}: {graded}" + (f"\n  certificate: {path}" if path else "")


def _exit_code(graded: Grade) -> int:
    return {"wrong": 1, "malformed": 2}.get(graded.status, 3 if graded.reason else 0)
