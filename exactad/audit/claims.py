"""What a claim is. The paper's statements and a user's are written in the same way."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from numbers import Integral
from typing import Any

from ..errors import InputError


class Status(Enum):
    """From the weakest to the strongest."""

    REFUTED = "refuted"
    FAILED = "failed to run"
    UNTESTED = "untested"
    PARTLY = "partly checked"
    SAMPLES = "checked on samples"
    GRID = "checked on a grid"
    EXHAUSTIVE = "checked exhaustively"
    WITNESS = "verified by a witness"
    SYMBOLIC_UP_TO = "verified symbolically up to a size"
    SYMBOLIC = "verified symbolically"
    PROVED = "proved in Coq"


@dataclass(frozen=True)
class Instances:
    """Where instances come from, and the status that a claim earns by holding on all of them.

    `cases` takes a graph, α and δ, or nothing at all when `per_graph` is false.
    """

    description: str
    cases: Callable[..., Iterable[Any]]
    status: Status
    per_graph: bool = True
    attackers: tuple[int, ...] = (1,)
    defenders: tuple[int, ...] | None = (1,)  # None: from 1 to |V|
    max_vertices: int | None = None
    besides: Callable[[], Iterable[Any]] = tuple  # instances beyond those of the graphs


@dataclass(frozen=True)
class Claim:
    name: str
    text: str
    test: Callable[..., object]
    instances: Instances
    takes_game: bool  # whether `test` takes a graph, α and δ, and not one case of its instances
    method: str = ""
    left_out: str = ""  # the part of the statement that is not checked
    certificates: tuple[str, ...] = ()
    known_false: bool = False

    @property
    def key(self) -> str:
        return f"{self.name}/{self.test.__name__}"


class HypothesisNotMet(Exception):
    pass


class HypothesisUndecided(Exception):
    pass


def assume(condition: object) -> None:
    """State a hypothesis inside a claim. An instance that fails it is counted, but tests nothing.

    Parameters
    ----------
    condition : bool or None
        None makes the instance undecided.
    """
    if condition is None:
        raise HypothesisUndecided
    if not condition:
        raise HypothesisNotMet


def games(
    attackers: tuple[int, ...], defenders: tuple[int, ...] | None, max_vertices: int | None = None
) -> Instances:
    """Every game within these bounds. Its one case is the graph with α and δ."""
    return Instances(
        "each game",
        lambda graph, alpha, delta: [(graph, alpha, delta)],
        Status.EXHAUSTIVE,
        attackers=attackers,
        defenders=defenders,
        max_vertices=max_vertices,
    )


def claim(
    text: str,
    *,
    attackers: Iterable[int] = (1, 2),
    defenders: Iterable[int] | None = None,
    max_vertices: int | None = None,
) -> Callable[[Callable[[Any, int, int], object]], Claim]:
    """Mark a function of a networkx graph, α and δ as a claim for `exactad audit --claims`.

    The function returns True or False, or None if it cannot tell.

    Parameters
    ----------
    text : str
        What is claimed.
    attackers, defenders : iterable of int
        The values of α and δ. By default δ runs from 1 to |V|.
    max_vertices : int, optional
        Skip larger graphs.

    Returns
    -------
    decorator

    Raises
    ------
    InputError
        If the text is missing, or a count is not a positive integer.
    """
    if not isinstance(text, str):
        raise InputError('say what is claimed: write @exactad.claim("…") above the function')
    if max_vertices is not None and (not isinstance(max_vertices, Integral) or max_vertices < 1):
        raise InputError(f"max_vertices= takes a positive integer, not {max_vertices!r}")
    instances = games(_counts(attackers), None if defenders is None else _counts(defenders), max_vertices)
    return lambda test: Claim(test.__name__, text, test, instances, takes_game=True)


def _counts(values: object) -> tuple[int, ...]:
    counts = tuple(values) if isinstance(values, Iterable) else (values,)
    if not counts or not all(type(count) is int and count >= 1 for count in counts):
        raise InputError("attackers= and defenders= take positive integers, such as [1, 2] or range(1, 5)")
    return counts


def statement(
    name: str, text: str, over: Instances, **details: Any
) -> Callable[[Callable[..., object]], Claim]:
    """A claim under the paper's name for it. The function takes a graph, α and δ, or else one case."""
    return lambda test: Claim(name, text, test, over, takes_game=test.__code__.co_argcount == 3, **details)


def claims_in(namespace: dict[str, Any]) -> list[Claim]:
    return list(dict.fromkeys(value for value in namespace.values() if isinstance(value, Claim)))
