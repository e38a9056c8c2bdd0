"""exactad.enumerate_equilibria, and what a solver missed."""

import time
from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..checker import Limits, exact
from ..errors import InputError
from ..formats.certificate import heading
from ..game.strategic import StrategicGame
from ..game.tree_game import TreeGame
from ..numeric.polytopes import equilibria, explore, positive_integers
from .arguments import DEFAULT_TIME_LIMIT, seconds
from .checked import CheckedCertificate
from .cycle_collector import collector_paused
from .games import as_game
from .grades import Grade

Equilibrium = list[list[Fraction]]


class Enumeration(CheckedCertificate):
    """Every extreme equilibrium, as the checker found them. It can be used as the list of those."""

    @property
    def equilibria(self) -> list[Equilibrium]:
        return list(self.verdict.facts["equilibria"])

    @property
    def continua(self) -> list[list[int]]:
        """Each lists equilibria, numbered from 1, whose strategies can be mixed and combined at will."""
        return list(self.verdict.facts["continua"])

    def __len__(self) -> int:
        return len(self.equilibria)

    def __iter__(self) -> Iterator[Equilibrium]:
        return iter(self.equilibria)

    def __getitem__(self, place: int) -> Equilibrium:
        return self.equilibria[place]


def enumerate_equilibria(
    game: object, *, time_limit: float = DEFAULT_TIME_LIMIT, limits: Limits | None = None
) -> Enumeration:
    """All extreme equilibria of a game of two players, with a certificate that none is missing.

    Parameters
    ----------
    game : Game, path, or a game of pygambit, Nashpy or QuantEcon
    time_limit : float
        Seconds for the searches.
    limits : Limits, optional
        Sizes past which work is refused.

    Returns
    -------
    Enumeration

    Raises
    ------
    InputError
        If an argument cannot be read, is past a limit, or has more than two players.
    Undecided
        If time runs out.

    References
    ----------
    The vertices of both best-reply polytopes are listed by pivoting; see docs/certificates.md.

    Examples
    --------
    >>> from exactad import Game
    >>> len(enumerate_equilibria(Game.from_arrays([[2, 0], [0, 1]], [[1, 0], [0, 2]])))
    3
    """
    rules, deadline = as_game(game), time.monotonic() + seconds(time_limit)
    require_two_players(rules)
    of_rows, of_columns = rules.as_table().tables
    m, n = of_rows.shape
    with collector_paused():
        first = explore(positive_integers(of_columns.T), deadline)
        second = explore(positive_integers(of_rows), deadline)
        found = sorted(equilibria(first, second, m, n), reverse=True)
        document = heading("enumeration") | rules.game_keys()
        document["equilibria"] = [[list(map(exact, strategy)) for strategy in pair] for pair in found]
        document["bases"] = [first.bases(m + n), second.bases(m + n)]
        return Enumeration(document, limits)


def require_two_players(game: StrategicGame) -> None:
    if isinstance(game, TreeGame):
        game.as_table()  # It says why not.
    if game.players != 2:
        raise InputError(
            f"all equilibria can be listed only for two players (on a graph, -a 1 -d 1),"
            f" and this game has {game.players}"
        )


def missing(everything: Enumeration, grades: Sequence[Grade]) -> list[Equilibrium]:
    """Each good profile stands for the equilibrium nearest to it, if that is within its reach."""
    known, found = everything.equilibria, set()
    for grade in filter(None, grades):
        distance, nearest = min(
            (grade.distance_to(equilibrium), place) for place, equilibrium in enumerate(known)
        )
        if distance <= grade.reach:
            found.add(nearest)
    return [equilibrium for place, equilibrium in enumerate(known) if place not in found]
