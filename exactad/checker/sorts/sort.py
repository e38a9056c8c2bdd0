"""What a game's reader and the judge need of a sort of number."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar

from ..core.attacker_defender import Choice
from ..core.best_reply import Condition, Strategy
from ..games.game import Arithmetic, Game, Play
from ..judgement import Judgement, WrongClaim, wrong_claims
from ..limits import Budget
from ..numbers.number import Number, total
from ..reading.fields import Field
from ..reading.weights import Listed
from ..wording.values import difference, shown


class Sort(ABC):
    """The numbers of one certificate. It is made from the certificate's own keys for them, such as "theta"."""

    is_exact: ClassVar[bool]  # Only exact numbers can be equal, so only they can state a claimed value.
    is_ordered: ClassVar[bool]  # whether ≥ between two of them is true whenever it holds
    budget: Budget

    # Reading

    @abstractmethod
    def strategy_in_order(self, source: Field, size: int) -> Strategy:
        """From a list with a probability for each pure strategy."""

    @abstractmethod
    def strategy_by_name(self, listed: Listed[Choice], player: object) -> Mapping[Choice, Number]:
        """From the probabilities of some pure strategies, each with its name."""

    def value(self, item: Field) -> Number:
        """A claimed value."""
        return item.rational()

    def in_the_game(self, item: Field) -> Number:
        """A payoff of a table or a tree."""
        return item.rational()

    def chances(self, source: Field, items: Sequence[Field]) -> list[Number]:
        """The probabilities at a node of chance."""
        chances = list(map(self.in_the_game, items))
        if negative := [p for p in chances if not p >= 0]:
            source.refuse("range", f"the chance {shown(negative[0])} is negative")
        if (whole := total(chances)) != 1:
            source.refuse("sum", f"the chances sum to {shown(whole)}, not 1{difference(whole, 1)}")
        return chances

    def read_the_rest(self, source: Field) -> None:  # noqa: B027
        """Whatever can be read only after the profile."""

    # Judging, in this order

    @abstractmethod
    def require_defined(self, game: Game) -> None:
        """Raises Invalid unless arithmetic on the numbers means something."""

    def are_probabilities(self, strategies: Sequence[Strategy]) -> bool:
        """Whatever reading could not see of their signs."""
        return True

    def require_ties(self, game: Game, play: Play, arithmetic: Arithmetic) -> None:  # noqa: B027
        """A sort that cannot compare two payoffs shows here, for all conditions together, that what is played ties.

        It raises Invalid if it cannot. Exact numbers have nothing to do here.
        """

    @abstractmethod
    def holds(self, condition: Condition) -> bool:
        """False if it fails, or if these numbers do not show it. It may rely on `require_ties`."""

    def compare(
        self, claimed: Mapping[str, Any], true: Mapping[str, Any], prefix: str = ""
    ) -> list[WrongClaim]:
        """The claimed values that differ from the true ones."""
        return wrong_claims(claimed, true, prefix)

    @abstractmethod
    def rejection(self, play: Play, unmet: Iterable[Condition]) -> Judgement:
        """Why it is not shown to be an equilibrium."""

    @abstractmethod
    def acceptance(self, play: Play) -> Judgement:
        """The values of the equilibrium. The judgement is valid unless a claim about them is wrong."""
