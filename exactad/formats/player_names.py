"""Which player some words stand for by custom: "Player 2", "column", "B" and "y" are all the second."""

import re

from .cells import folded

_FIRST = ("row", "rows", "first", "zeilenspieler", "zeile", "ligne", "fila")
_SECOND = ("col", "column", "columns", "second", "spaltenspieler", "spalte", "colonne", "columna")
_BY_WORD = dict.fromkeys(_FIRST, 0) | dict.fromkeys(_SECOND, 1)
PLAYER = "player|agent|firm|country|team|bidder|spieler|joueur|jugador"
_BY_LETTER = {"a": 0, "x": 0, "p": 0, "i": 0, "b": 1, "y": 1, "q": 1, "ii": 1, "iii": 2}
_NOUNS = rf"{PLAYER}|pl|matrix|payoffs?|utility|sigma|σ|[pusx]"
_ONE_PLAYER = re.compile(rf"(?:(?:{_NOUNS}) )*(\w+?)(?: (?:{_NOUNS}))*")
_MENTION = re.compile(rf"\b(?:{PLAYER}|matrix) (\d{{1,9}}|[ab]|i+)\b|\b(row|col|column)\b")


def words_in(text: str) -> list[str]:
    """In lower case, and split between letters and digits too."""
    return re.findall(r"[^\W\d_]+|\d+", folded(text))


def player_called(name: str) -> int | None:
    """Counted from 0, so that "player 0" is -1. None unless the whole name is that of a player."""
    match = _ONE_PLAYER.fullmatch(" ".join(words_in(name[:100])))
    return None if match is None or name.strip().isdecimal() else _player(match[1])


def players_mentioned(title: str) -> set[int]:
    """In a title such as "Payoffs of the column player"."""
    if (player := player_called(title)) is not None:
        return {player}
    found = (_player(match[1] or match[2]) for match in _MENTION.finditer(" ".join(words_in(title))))
    return {player for player in found if player is not None}


def _player(word: str) -> int | None:
    if word.isdecimal():
        return int(word) - 1
    return _BY_WORD.get(word, _BY_LETTER.get(word))
