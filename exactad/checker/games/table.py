"""A game that is given as a table of payoffs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod

from ..core.best_reply import Condition, Strategy
from ..core.normal_form import pure_payoffs
from ..findings import about_equilibria
from ..limits import Limits, common_denominator
from ..numbers.number import Number
from ..reading.fields import Field
from ..reading.normal_form import NormalForm, read_normal_form
from ..sorts.sort import Sort
from .game import Arithmetic, Game, Play


@dataclass(frozen=True)
class InATable(Game):
    form: NormalForm[Number]
    profile: list[Strategy]
    claimed_payoffs: list[Number]  # for each player, or empty

    @property
    def strategies(self) -> Sequence[Strategy]:
        return self.profile

    def play(self, strategies: Sequence[Strategy], arithmetic: Arithmetic) -> Play:
        form = self.form
        self._pay_for_long_rationals(strategies, arithmetic)
        conditions = [
            Condition.on_one_player(
                name, strategies[i], pure_payoffs(form.cells, form.sizes, strategies, i), labels
            )
            for i, (name, labels) in enumerate(zip(form.players, form.strategies, strict=True))
        ]
        return Play(
            about_equilibria.in_a_table(form.shape), conditions, self.claimed_payoffs, arithmetic.compare
        )

    def _pay_for_long_rationals(self, strategies: Sequence[Strategy], arithmetic: Arithmetic) -> None:
        """Other numbers pay as they go. Short rationals cost about as much as reading the table did."""
        limits = arithmetic.settings.limits
        lengths = [_length(s.values(), limits) for s in strategies]
        for player, size in enumerate(self.form.sizes):
            terms = size * prod(map(len, strategies)) // max(1, len(strategies[player]))
            length = (
                sum(lengths) - lengths[player] + _length((cell[player] for cell in self.form.cells), limits)
            )
            arithmetic.budget.spend_on_long_fractions(2 * terms, length)


def _length(numbers: Iterable[Number], limits: Limits) -> int:
    """The bits of the common denominator of those that are rational."""
    return common_denominator(
        (x.denominator for x in numbers if isinstance(x, Fraction)), limits, "the table and the profile"
    ).bit_length()


def read_in_a_table(source: Field, numbers: Sort) -> InATable:
    form = read_normal_form(source["game"], numbers.in_the_game)
    players = len(form.players)
    rows = zip(source["profile"].entries(players), form.sizes, strict=True)
    profile = [numbers.strategy_in_order(row, size) for row, size in rows]
    payoffs = list(map(numbers.value, source["payoffs"].entries(players))) if "payoffs" in source else []
    return InATable(form, profile, payoffs)
