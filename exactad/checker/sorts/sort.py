"""What a game's reader and the judge need of a sort of number."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar

from ..core.attacker_defender import Choice
from ..core.best_reply import Condition, Strategy
from ..games.game import Arithmetic, Game, Play
from ..judgement import Judgement
from ..limits import Budget
from ..numbers.number import Number
from ..reading.fields import Field
from ..reading.weights import Listed


class Sort(ABC):
    """The numbers of one certificate. It is made from the certificate's own keys for them, such as "theta"."""

    is_exact: ClassVar[bool]  # Only exact numbers can be equal, so only they can state a claimed value.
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

    @abstractmethod
    def rejection(self, play: Play, unmet: Iterable[Condition]) -> Judgement:
        """Why it is not shown to be an equilibrium."""

    @abstractmethod
    def acceptance(self, play: Play) -> Judgement:
        """The values of the equilibrium. The judgement is valid unless a claim about them is wrong."""
