"""The exceptions of the Python interface."""

from collections.abc import Iterable


def did_you_mean(typed: object, options: Iterable[str]) -> str:
    """The end of a message, with the nearest option if one is near."""
    from difflib import get_close_matches

    nearest = get_close_matches(str(typed)[:100], list(options), 1, 0.7)
    return f"; did you mean {nearest[0]}?" if nearest else ""


class ExactadError(Exception):
    """The base of every error that exactad raises on purpose. Its message is written for the user."""


class InputError(ExactadError, ValueError):
    """The input is malformed, or past a size limit."""


class DoesNotExist(ExactadError):
    """What was wanted, such as an equilibrium of some class, has been shown not to exist."""

    graph_defense_optimal: bool | None = None  # set by solve, as on a Solution


class Undecided(ExactadError):
    """A search ended without an answer, or with one that the checker did not accept."""
