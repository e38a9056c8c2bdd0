"""exactad export."""

from argparse import Namespace

from ..api.games import Game
from .files import deliver_text, graph_of, prepare_output
from .output import Output


def run(options: Namespace, output: Output) -> int:
    prepare_output(options.output, output, options.graph)
    game = Game(graph_of(options, output), options.attackers, options.defenders)
    deliver_text(game.to_nfg(max_payoffs=options.max_payoffs), options.output)
    sizes = [len(labels) for labels in game.strategies]
    output.result(
        lambda: f"wrote a {'×'.join(map(str, sizes))} game, attackers first, to {options.output}",
        lambda: {"status": "written", "file": options.output, "strategies": sizes},
    )
    return 0
