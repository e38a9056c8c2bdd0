"""exactad enumerate."""

from argparse import Namespace

from ..api.enumerating import enumerate_equilibria
from ..report.text.grades import enumeration_text
from .arguments import limits_of
from .files import deliver, prepare_output
from .games import game_of
from .output import Output


def run(options: Namespace, output: Output) -> int:
    output.defaults = {"equilibria": None}
    prepare_output(options.output, output, options.graph, options.second)
    game = game_of(options, output)
    found = enumerate_equilibria(game, time_limit=options.time_limit, limits=limits_of(options))
    deliver(found, options.output)
    output.result(lambda: enumeration_text(game, found), found.verdict.to_dict)
    return 0
