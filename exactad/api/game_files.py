"""A file with a game: a table, a tree, or a claim about any game."""

import os

from ..formats.files import Location
from ..formats.games.sources import game_in
from ..formats.source import Read, open_source
from ..game.strategic import StrategicGame
from ..verifying.games import game_of_a_claim, is_a_claim


def read_any_game(path: Location, second: Location | None, encoding: str | None) -> Read[StrategicGame]:
    source = open_source(path, encoding)
    if second is None and is_a_claim(source):
        return game_of_a_claim(source, os.fspath(path), encoding)
    read = game_in(source, second, encoding)
    return Read(read.content, read.how, read.notes)
