"""The certificate of an equilibrium whose probabilities are polynomials in θ. Rationals are the constant ones."""

from dataclasses import dataclass

from flint import fmpq, fmpq_poly, fmpz

from ..algebra.number_field import RATIONALS, NumberField, written
from ..construct.documents import values_in_theta
from ..formats.certificate import Document, heading
from ..game.graph_game import GraphGame, StrategicGame
from ..game.strategic import Mixed, TableGame


@dataclass(frozen=True)
class ExactProfile:
    field: NumberField
    strategies: list[list[fmpq_poly]]

    def distance_from(self, other: Mixed) -> fmpq:
        """The largest difference in one probability. An irrational one is rounded up, at three digits."""
        pairs = (
            pair
            for ours, theirs in zip(self.strategies, other, strict=True)
            for pair in zip(ours, theirs, strict=True)
        )
        distance = max(abs(exact(self.field.theta) - given) for exact, given in pairs)
        if self.field is RATIONALS:
            return distance
        scale = fmpz(10) ** (3 + len(str(distance.q)) - len(str(distance.p)))
        return fmpq((distance * scale).floor() + 1, scale)


def exact_document(game: StrategicGame, exact: ExactProfile) -> Document:
    theta = exact.field.section()
    if isinstance(game, GraphGame):
        return heading("equilibrium", game.graph) | theta | _on_a_graph(game, exact)
    profile = [list(map(written, strategy)) for strategy in exact.strategies]
    return heading("normal-form-equilibrium") | {"game": table_section(game)} | theta | {"profile": profile}


def table_section(game: TableGame) -> Document:
    players = [
        {"name": game.name(player), "strategies": game.strategies(player)} for player in range(game.players)
    ]
    return {"players": players, "payoffs": [tuple(map(str, cell)) for cell in game.cells()]}


def _on_a_graph(game: GraphGame, exact: ExactProfile) -> Document:
    """Equal players are not merged, so that they keep the solver's order."""
    graph, field = game.graph, exact.field
    attackers = [{v: p for v, p in enumerate(row) if p} for row in exact.strategies[: game.alpha]]
    defenders = [
        {e: p for e, p in zip(graph.edges, row, strict=True) if p} for row in exact.strategies[game.alpha :]
    ]
    attacked, missed = next(iter(attackers[0])), fmpq_poly([1])
    for strategy in defenders:
        missed = missed * (1 - sum(p for edge, p in strategy.items() if attacked in edge)) % field.modulus
    return {
        "attackers": [
            {"count": 1, "strategy": {graph.labels[v]: written(p) for v, p in s.items()}} for s in attackers
        ],
        "defenders": [
            {"count": 1, "strategy": [[*graph.names(e), written(p)] for e, p in s.items()]} for s in defenders
        ],
        **values_in_theta(field, 1 - missed, graph.order, game.delta),
    }
