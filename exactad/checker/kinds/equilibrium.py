"""The one judge of equilibria. A kind of certificate for an equilibrium is a game, and a sort of number."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Generic, TypeVar

from ..games.game import Arithmetic, Game
from ..games.on_a_graph import OnAGraph, read_on_a_graph
from ..judgement import Judgement
from ..limits import Settings
from ..reading.fields import COMMON_KEYS, Field
from ..reading.graph import Graph
from ..sorts.exact import Exact
from ..sorts.sort import Sort

AnyGame = TypeVar("AnyGame", bound=Game, covariant=True)
# Of an equilibrium inside another kind.
KEYS_OF_A_SECTION = (
    "attackers",
    "defenders",
    "min_hit",
    "defense_ratio",
    "defense_optimal",
    "bounds",
    "classes",
)


@dataclass(frozen=True)
class Equilibrium(Generic[AnyGame]):
    game: AnyGame
    numbers: Sort

    def arithmetic(self, settings: Settings) -> Arithmetic:
        numbers = self.numbers
        return Arithmetic(numbers.budget, settings, numbers.is_exact, numbers.is_ordered, numbers.compare)


def judge_equilibrium(claim: Equilibrium[Game], settings: Settings) -> Judgement:
    """The game gives its conditions, and the numbers decide each."""
    game, numbers, arithmetic = claim.game, claim.numbers, claim.arithmetic(settings)
    numbers.require_defined(game)
    play = game.play(game.strategies, arithmetic)
    if not numbers.are_probabilities(game.strategies):
        return numbers.rejection(play, [])
    numbers.require_ties(game, play, arithmetic)  # Only a box has work to do here.
    unmet = (condition for condition in play.conditions() if not numbers.holds(condition))
    if (first := next(unmet, None)) is not None:
        return numbers.rejection(play, chain([first], unmet))
    return numbers.acceptance(play)


@dataclass(frozen=True)
class Pair:
    """A kind. `keys` are all that its certificates may have, beside those of every kind."""

    read_game: Callable[[Field, Sort], Game]
    sort: Callable[[Field], Sort]
    keys: Sequence[str]

    def read(self, source: Field) -> Equilibrium[Game]:
        source.allow_keys(*COMMON_KEYS, *self.keys)
        numbers = self.sort(source)
        game = self.read_game(source, numbers)
        numbers.read_the_rest(source)
        return Equilibrium(game, numbers)

    def judge(self, claim: Equilibrium[Game], settings: Settings) -> Judgement:
        return judge_equilibrium(claim, settings)


def read_equilibrium_section(source: Field, graph: Graph) -> Equilibrium[OnAGraph]:
    numbers = Exact(source)
    return Equilibrium(read_on_a_graph(source, numbers, graph), numbers)
