"""Going by the game's names, where a solver's output has them: for its players, its strategies or its columns."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, Protocol

from ...errors import InputError
from ..cells import is_value
from ..margins import counts
from ..player_names import player_called, words_in

Place = tuple[int, int]  # a player, and one of her strategies
_MOST_NAMED_PLAYERS = 10_000
_MOST_ABBREVIATED = 500
_NUMBERED = re.compile(r"(?P<stem>.*?\D)(?P<number>\d{1,9})\W?")
_FILLERS = {
    "strategy",
    "strategies",
    "mixed",
    "mix",
    "plays",
    "optimal",
    "equilibrium",
    "of",
    "for",
    "the",
    "s",
}
_FILLERS |= {"probability", "probabilities", "prob", "pr"}


class Shape(Protocol):
    """What a reader needs to know of the game."""

    @property
    def players(self) -> int: ...

    @property
    def probabilities(self) -> int: ...

    def name(self, player: int) -> str: ...

    def strategies(self, player: int) -> list[str]: ...


def _key(name: str) -> tuple[str, ...]:
    """Names are compared by their words, whatever their case and punctuation."""
    return tuple(words_in(name)) or (name,)


class Names:
    def __init__(self, game: Shape) -> None:
        self.game = game

    @cached_property
    def _players(self) -> dict[tuple[str, ...], int]:
        """Those whose name no other player has."""
        holders = defaultdict(list)
        for player in range(min(self.game.players, _MOST_NAMED_PLAYERS)):
            holders[_key(self.game.name(player))].append(player)
        return {key: players[0] for key, players in holders.items() if len(players) == 1}

    def player(self, label: str) -> int | None:
        """By her name in the game, or else by custom. "Player 0" is -1."""
        words = [word for word in words_in(label) if word not in _FILLERS]
        for key in (_key(label), tuple(words)):
            if key in self._players and not is_value(label):
                return self._players[key]
        return player_called(" ".join(words))

    def in_order_of_players(self, labels: Sequence[str]) -> list[int] | None:
        """The place of each player's label, or None unless they name each player once."""
        everyone = range(self.game.players)
        if len(labels) != self.game.players:
            return None
        if sorted(labels) == sorted(names := list(map(self.game.name, everyone))) and len(set(names)) == len(
            names
        ):
            return list(map(labels.index, names))
        found = [
            int(label) - 1 if re.fullmatch("[0-9]{1,9}", label) else self.player(label) for label in labels
        ]
        for first in (0, -1):  # Some programs count the players from 0.
            if set(found) == {first + player for player in everyone}:
                return [found.index(first + player) for player in everyone]
        return None

    def strategy(self, player: int, given: Mapping[Any, Any]) -> list[Any]:
        """From the probabilities of some strategies by their names, or of all by their numbers."""
        names, keys = self.game.strategies(player), list(map(str, given))
        if len(keys) == len(names) or not all(map(is_value, keys)):  # A lone 1 may count from 0 or from 1.
            for fold in (str, _key):
                known, by_key = (
                    list(map(fold, names)),
                    dict(zip(map(fold, keys), given.values(), strict=True)),
                )
                if len(set(known)) == len(known) and len(by_key) == len(keys) and by_key.keys() <= set(known):
                    return [by_key.get(key, "0") for key in known]
        by_number = sorted(zip(keys, given.values(), strict=True), key=lambda item: (len(item[0]), item[0]))
        if len(keys) == len(names) and counts([key for key, _ in by_number]):
            return [value for _, value in by_number]
        if len(keys) == len(names) and counts(names):  # The game has no names, so there is only the order.
            return list(given.values())
        raise InputError(
            f"{self.game.name(player)} has probabilities for {some(keys)}, and her strategies are {some(names)}"
        )

    @cached_property
    def _places(self) -> list[Place]:
        return [(i, s) for i in range(self.game.players) for s in range(len(self.game.strategies(i)))]

    @cached_property
    def _by_name(self) -> list[dict[Any, list[Place]]]:
        """The places of each strategy's name: as it is, and by its words."""
        tables: list[dict[Any, list[Place]]] = [defaultdict(list), defaultdict(list)]
        for player in range(self.game.players):
            for s, name in enumerate(self.game.strategies(player)):
                tables[0][name].append((player, s))
                tables[1][_key(name)].append((player, s))
        return tables

    def _exactly(self, cell: str) -> list[Place]:
        """pandas writes C.1 for a second column C."""
        plain, by_words = self._by_name
        return (
            plain.get(cell) or by_words.get(_key(cell)) or plain.get(re.sub(r"(?<=\D)\.\d+$", "", cell), [])
        )

    def _loosely(self, cell: str) -> list[Place]:
        """Also a name with other words around it, as in P(Up) or Bob_Left."""
        words = words_in(cell)[:12]
        for length in range(len(words), 0, -1):
            for start in range(len(words) - length + 1):
                name, rest = words[start : start + length], " ".join(words[:start] + words[start + length :])
                places = self._by_name[1].get(tuple(name), [])
                # In P(Up) and x1, a lone letter is no player.
                player = self.player(rest) if places and len(rest) > 1 else None
                if hers := [place for place in places if place[0] == player]:
                    return hers
                if places and not "".join(name).isdecimal():
                    return places
        return []

    def _by_its_start(self, cell: str) -> list[Place]:
        """U for Up, or Defect for D."""
        word = cell.casefold()
        if not word.isalpha() or len(self._places) > _MOST_ABBREVIATED:
            return []
        return [
            place
            for name, places in self._by_name[0].items()
            if name and (name.casefold().startswith(word) or word.startswith(name.casefold()))
            for place in places
        ]

    def columns(self, header: Sequence[str]) -> list[int] | None:
        """The column of each probability, if the header names every strategy of every player."""
        if len(header) < self.game.probabilities or all(is_value(cell) for cell in header if cell):
            return None
        for match in (self._exactly, self._loosely):
            named = [
                (column, places) for column, cell in enumerate(header) if cell and (places := match(cell))
            ]
            if len(named) == len(self._places) and (found := self._assigned(named)):
                return found
        return None

    def _assigned(self, named: list[tuple[int, list[Place]]]) -> list[int] | None:
        """A name that two players have is settled only if the columns come player by player."""
        column_of: dict[Place, int] = {}
        for (player, _), (column, places) in zip(self._places, named, strict=True):
            own = places if len(places) == 1 else [place for place in places if place[0] == player]
            if (free := next((place for place in own if place not in column_of), None)) is None:
                return None
            column_of[free] = column
        return [column_of[place] for place in self._places]

    def contradiction(self, header: Sequence[str]) -> str | None:
        """A name that is against the game's order, in a header that does not name every strategy."""
        if len(header) != self.game.probabilities or all(map(is_value, header)):
            return None
        for cell, place in zip(header, self._places, strict=True):
            places = [] if is_value(cell) else self._exactly(cell) or self._loosely(cell)
            if places and place not in places:
                return cell
        abbreviated = list(map(self._by_its_start, header))
        if all(abbreviated):
            for cell, place, places in zip(header, self._places, abbreviated, strict=True):
                if place not in places:
                    return cell
        # Names such as x1, x2, y1, y2 have an order of their own.
        numbered = [_NUMBERED.fullmatch(cell) for cell in header]
        for (before, (player, _)), (name, (other, _)) in pairwise(zip(numbered, self._places, strict=True)):
            if before and name and before["stem"] == name["stem"]:
                if player == other and int(name["number"]) < int(before["number"]):
                    return name[0]
            elif before and name:
                owners = self.player(before["stem"]), self.player(name["stem"])
                if owners[0] is not None and owners[1] is not None and owners[1] < owners[0]:
                    return name[0]
        return None


def some(names: Sequence[str]) -> str:
    return ", ".join(repr(name[:20]) for name in names[:4]) + (", …" if names[4:] else "") or "nothing"
