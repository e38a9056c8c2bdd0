"""exactad grade."""

import os
from argparse import Namespace
from functools import partial

from ..api.enumerating import enumerate_equilibria, missing, require_two_players
from ..api.grades import Grade
from ..api.grading import grade_each
from ..errors import InputError
from ..formats.files import make_folder, write_file
from ..formats.profiles.recognition import read_profiles
from ..report.text.grades import NOTHING, grade_record, junit, missing_record, missing_text
from .arguments import limits_of
from .files import require_file
from .games import game_of
from .output import Output


def run(options: Namespace, output: Output) -> int:
    output.defaults = dict.fromkeys(("status", "max_regret", "certificate"))
    require_file(options.junit, options.graph, options.second, options.profiles)
    if [options.graph, options.second, options.profiles].count("-") > 1:
        raise InputError("the game and the profiles cannot both come from standard input")
    game = game_of(options, output)
    if options.complete:
        require_two_players(game)
    read = read_profiles(options.profiles, options.encoding, game)
    output.reading(read.how, read.notes)
    if options.certify is not None:
        make_folder(options.certify)
    graded_one_by_one = grade_each(
        game,
        read.content,
        tolerance=options.tolerance,
        max_distance=options.max_distance,
        certify=options.certify is not None,
        time_limit=options.time_limit,
        limits=limits_of(options),
    )
    grades = []
    for number, graded in enumerate(graded_one_by_one, 1):
        _deliver(number, graded, options.certify, output)
        grades.append(graded)
    code = max(map(_exit_code, grades)) if grades else output.problem("none", NOTHING)
    completeness = None
    if options.complete:
        everything = enumerate_equilibria(game, time_limit=options.time_limit, limits=limits_of(options))
        missed = missing(everything, grades)
        text = missing_text(game, everything, missed, grades)
        completeness = not missed, text
        output.result(lambda: text, partial(missing_record, everything, missed, grades))
        if missed:
            code = max(code, 1)
    if options.junit:
        write_file(options.junit, junit(options.profiles, grades, completeness))
    return code


def _deliver(number: int, graded: Grade, folder: str, output: Output) -> None:
    """Print the grade, and save its certificate in the folder if it has one."""
    path = None
    if graded.certificate:
        path = os.path.join(folder, f"profile-{number}.json")
        graded.certificate.save(path)
    output.result(partial(_text, number, graded, path), partial(grade_record, number, graded, path))


def _text(number: int, graded: Grade, path: str | None) -> str:
    return f"profile {number}: {graded}" + (f"\n  certificate: {path}" if path else "")


def _exit_code(graded: Grade) -> int:
    if graded.status == "wrong":
        return 1
    if graded.status == "malformed":
        return 2
    return 3 if graded.reason else 0  # A good profile has a reason only if it could not be certified.
