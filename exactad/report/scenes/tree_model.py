"""What a report shows of a game tree."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class ShownMove:
    name: str
    probability: str
    weight: float | None  # from 0 to 1, or None if it is never played
    is_deviation: bool = False


@dataclass(frozen=True)
class ShownNode:
    """A player's node has an information set, a leaf has no children, and any other is one of chance."""

    children: list[int]
    move: ShownMove | None  # that leads to it
    information_set: int | None = None
    belief: str = ""
    payoffs: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class ShownSet:
    name: str
    player: int
    nodes: list[int]


@dataclass(frozen=True)
class ShownTree:
    players: list[str]
    sets: list[ShownSet]
    nodes: list[ShownNode]  # in preorder
    notes: list[str]  # on what the numbers mean
    deviation_caption: str = ""
    marked_node: int | None = None  # where the subgame of the deviation starts
