"""Closing in on the root of a falling function, in floats."""

from collections.abc import Callable

_MOST_STEPS = 200


class Bracket:
    """It goes by secants where the function gives values, and by halving where it gives only a sign."""

    def __init__(self, low: float, high: float, guess: float) -> None:
        self.low, self.high, self.guess = low, high, guess
        self._known: tuple[float, float] | None = None

    def narrow(self, value: float, is_exact: bool) -> bool:
        """Take in the value at `guess`, and move that on. False once it no longer moves."""
        x, known = self.guess, self._known
        if value > 0:
            self.low = x
        else:
            self.high = x
        self.guess = (self.low + self.high) / 2
        if is_exact:
            if known is not None:
                old_x, old_value = known
                if old_value != value:
                    secant = x - value * (x - old_x) / (value - old_value)
                    if self.low <= secant <= self.high:
                        self.guess = secant
            self._known = x, value
        return abs(self.guess - x) > 4e-16 * x

    def root_of(self, function: Callable[[float], tuple[float, bool]]) -> float:
        """The function gives what `narrow` takes."""
        for _ in range(_MOST_STEPS):
            if not self.narrow(*function(self.guess)):
                break
        return self.guess
