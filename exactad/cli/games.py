"""The game that a command reads: a table of payoffs, a tree, or a graph with -a and -d."""

import os
from argparse import Namespace

from ..api.game_files import read_any_game
from ..api.games import Game, as_game
from ..errors import InputError
from ..formats.games.recognition import has_a_suffix_of_gambit
from ..formats.graphs.named import named_graph
from ..game.strategic import StrategicGame
from .files import graph_of
from .output import Output


def game_of(options: Namespace, output: Output) -> StrategicGame:
    players = (options.attackers, options.defenders)
    if players == (None, None) and (os.path.exists(options.graph) or not named_graph(options.graph)):
        read = read_any_game(options.graph, options.second, options.encoding)
        output.reading(read.how, read.notes)
        return read.content
    if options.second or has_a_suffix_of_gambit(options.graph):
        raise InputError("a table of payoffs or a tree has its own players; leave out -a and -d")
    if None in players:
        raise InputError("a game on a graph needs both -a and -d")
    return as_game(Game(graph_of(options, output), *players))
