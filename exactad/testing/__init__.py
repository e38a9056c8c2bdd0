"""For the test suite of a solver: assertions, and games with known facts."""

from dataclasses import dataclass
from fractions import Fraction
from random import Random

import networkx as nx

from ..api.bounds import bounds
from ..api.enumerating import enumerate_equilibria, missing
from ..api.games import Game, as_game
from ..api.grades import Grade
from ..api.grading import grade_all
from ..report.text.grades import missing_text
from .trees import TreeCase, tree_corpus

__all__ = ["Case", "TreeCase", "assert_complete", "assert_equilibrium", "corpus", "tree_corpus"]

_NAMED = [
    ("path:3", 1, 1), ("triangle", 1, 1), ("star:4", 1, 1), ("cycle:5", 1, 1), ("petersen", 1, 1),
    ("path:3", 2, 2), ("star:3", 1, 2), ("path:4", 1, 3), ("cycle:4", 2, 1), ("proposition-6.6", 1, 2),
]  # fmt: skip


def assert_equilibrium(game: object, profile: object, *, tolerance: object = None) -> list[Grade]:
    """Fail, naming the deviation, unless every given profile is an equilibrium within the tolerance.

    Parameters
    ----------
    game : Game, path, or a game of pygambit, OpenSpiel, Nashpy or QuantEcon
    profile : one profile, or all that a solver returned
    tolerance : number, optional
        The regret allowed, as a share of each player's range of payoffs. The default judges by rounding.

    Returns
    -------
    list of Grade

    Raises
    ------
    AssertionError
        Also if there is no profile.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    grades = grade_all(game, profile, tolerance=tolerance)
    if not grades:
        raise AssertionError("there is no profile, but every finite game has an equilibrium")
    for number, grade in enumerate(grades, 1):
        if not grade:
            raise AssertionError(f"profile {number} of {len(grades)} is {grade}")
    return grades


def assert_complete(game: object, profiles: object, *, tolerance: object = None) -> list[Grade]:
    """As assert_equilibrium, and fail too, naming them, if extreme equilibria of a two-player game are missing.

    Parameters
    ----------
    game : Game, path, or a game of pygambit, Nashpy or QuantEcon
    profiles : what a solver returned
    tolerance : number, optional
        The regret allowed, as a share of each player's range of payoffs. The default judges by rounding.

    Returns
    -------
    list of Grade

    Raises
    ------
    AssertionError
    """
    __tracebackhide__ = True
    rules = as_game(game)
    everything = enumerate_equilibria(rules)
    grades = assert_equilibrium(rules, profiles, tolerance=tolerance)
    if missed := missing(everything, grades):
        raise AssertionError(missing_text(rules, everything, missed, grades))
    return grades


@dataclass(frozen=True)
class Case:
    """Every equilibrium of `game` has a Defense-Ratio from `ratio_lower_bound` to `worst_ratio`."""

    name: str
    game: Game
    ratio_lower_bound: Fraction
    worst_ratio: Fraction

    def __str__(self) -> str:
        return self.name


def corpus(seed: int = 0, random_games: int = 10) -> list[Case]:
    """Ten fixed games, then seeded ones of 4 to 6 vertices with α and δ from 1 to 2.

    Parameters
    ----------
    seed : int
    random_games : int
        How many seeded games follow the fixed ones.

    Returns
    -------
    list of Case
    """
    chance = Random(seed)
    games: list[tuple[str, object, int, int]] = [(name, name, alpha, delta) for name, alpha, delta in _NAMED]
    atlas = [
        g for g in nx.graph_atlas_g() if 4 <= len(g) <= 6 and g.size() <= 7 and not nx.number_of_isolates(g)
    ]
    for graph in chance.choices(atlas, k=random_games):
        name = nx.to_graph6_bytes(graph, header=False).decode().strip()
        games.append((f"graph6:{name}", graph, chance.randint(1, 2), chance.randint(1, 2)))
    cases = []
    for name, graph, alpha, delta in games:
        facts = bounds(graph, delta).verdict.facts
        game = Game(graph, alpha, delta)
        cases.append(
            Case(f"{name}-a{alpha}-d{delta}", game, facts["ratio_lower_bound"], facts["worst_ratio"])
        )
    return cases
