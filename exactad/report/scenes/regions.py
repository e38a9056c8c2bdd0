"""The scene of an equilibrium in a region of parameters."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import prod
from typing import Any, cast

from ...checker import Equilibrium, InARegion, InATable, InATree, Number, OnAGraph, called, shown
from ..sampling.floats import weigher
from ..sampling.inequalities import NoPlot
from .equilibria import draw_profile, strategies_in_a_table, strategies_on_a_graph
from .model import Scene, ShownTable
from .region_claim import AnyGame, RegionClaim, marked_point, point_text
from .region_plot import plot_of
from .trees import show_tree

MOST_CELLS, _MOST_COLUMNS = 64, 8
_LONGEST_ON_AN_EDGE = 16


def show_region(scene: Scene, document: dict[str, Any], read: Equilibrium[AnyGame]) -> None:
    """A graph has been drawn already, if it is small enough."""
    game = read.game
    scene.claim = claim = RegionClaim(
        document, game, cast(InARegion, read.numbers), scene.verdict, scene.limits
    )
    if isinstance(game, InATree):
        show_tree(scene, document)
    elif isinstance(game, InATable):
        _show_table(scene, game)
    elif scene.graph:
        scene.tables.append(strategies_on_a_graph(game.profile))
    scene.tables_in_the_picture = [] if scene.tree else list(scene.tables)
    if len(claim.region.parameters) in (1, 2):
        try:
            scene.plot = plot_of(claim)
        except NoPlot as reason:
            scene.remark = f"{scene.remark} There is no plot, since {reason}.".strip()


def show_region_on_a_graph(scene: Scene, claim: Equilibrium[OnAGraph]) -> None:
    """The sizes are those at one point, and the edges have their formulas."""
    numbers, game = cast(InARegion, claim.numbers), claim.game
    point = marked_point(numbers, scene.verdict)
    weight = weigher(numbers.region, point)
    there = [{key: Fraction(weight(p)) for key, p in strategy.items()} for strategy in game.strategies]
    draw_profile(scene, game.with_strategies(there))
    figure = scene.figure
    figure.layers = [
        replace(layer, edges={edge: (weight(p), _on_an_edge(p)) for edge, p in group.strategy.items()})
        for layer, group in zip(figure.layers, game.profile.defenders, strict=True)
    ]
    figure.size_caption = f"{figure.size_caption}, at {point_text(point)}" if point else "attacked"


def _on_an_edge(probability: Number) -> str:
    text = shown(probability)
    return text if probability != 1 and len(text) <= _LONGEST_ON_AN_EDGE else ""


def has_a_matrix(game: InATable) -> bool:
    return len(game.form.sizes) == 2 and max(game.form.sizes) <= _MOST_COLUMNS


def cells_of(game: InATable) -> Iterator[tuple[list[str], Sequence[Number]]]:
    """The strategies and the payoffs of each, with the last player's strategy changing fastest."""
    form = game.form
    for choices in product(*map(range, form.sizes)):
        place = sum(s * prod(form.sizes[:player]) for player, s in enumerate(choices))
        yield [labels[s] for labels, s in zip(form.strategies, choices, strict=True)], form.cells[place]


def _show_table(scene: Scene, game: InATable) -> None:
    form = game.form
    players = [called(shown(name)) for name in form.players]
    if has_a_matrix(game):
        payoffs = (shown(tuple(cell)) for _, cell in cells_of(game))
        rows = [[shown(label), *(next(payoffs) for _ in form.strategies[1])] for label in form.strategies[0]]
        title = f"Payoffs: {players[0]} chooses the row, and {players[1]} the column"
        scene.tables.append(ShownTable(title, ["", *map(shown, form.strategies[1])], rows))
    elif len(form.cells) <= MOST_CELLS:
        rows = [[shown(tuple(labels)), shown(tuple(cell))] for labels, cell in cells_of(game)]
        scene.tables.append(ShownTable(f"Payoffs of {', '.join(players)}", ["strategies", "payoffs"], rows))
    else:
        scene.remark = f"The {form.shape} game has {len(form.cells):,} cells, too many to list."
    scene.tables.append(strategies_in_a_table(game, shown))
