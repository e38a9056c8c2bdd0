"""The exceptions of the Python interface."""


class ExactadError(Exception):
    """The base of every error that exactad raises on purpose. Its message is written for the user."""


class InputError(ExactadError, ValueError):
    """The input is malformed, or past a size limit."""


class DoesNotExist(ExactadError):
    """What was wanted, such as an equilibrium of some class, has been shown not to exist."""

    graph_defense_optimal: bool | None = None  # set by solve, as on a Solution


class Undecided(ExactadError):
    """A search ended without an answer, or with one that the checker did not accept."""
