"""The scenes of equilibria. The exact numbers are the checker's."""

from collections import Counter
from collections.abc import Callable, Iterator
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any

import networkx as nx

from ...checker import (
    Equilibrium,
    Group,
    InATable,
    Lifted,
    Number,
    OnAGraph,
    Profile,
    Settings,
    Verdict,
    WithAParameter,
    centre_of,
    digits_of,
    edge_of,
    expected_attackers,
    forest_of,
    public,
    rational_near,
    short,
    shown,
    sign,
    value_at,
    worst_and_best,
)
from ...construct.best.forest import Forest, Node
from ...construct.best.lifting import strategies_of
from .model import COLOURS, Layer, Scene, ShownTable

# The series of a share alternates. In a forest that the checker accepts, fewer digits than these cancel.
_SPARE_DIGITS = 100


def brief(number: Number, digits: int = 3) -> str:
    """The exact number if it is short, and otherwise this many digits. The default fits beside an edge."""
    return text if len(text := shown(number)) <= 7 else f"≈{float(public(number)):.{digits}g}"


def numbered(groups: list[Group[Any]], role: str) -> Iterator[tuple[Group[Any], str, str]]:
    """Each group with the numbers of its players, and its name."""
    first = 1
    for group in groups:
        if group.count == 1:
            yield group, short(first), f"{role} {short(first)}"
        else:
            numbers = f"{short(first)}–{short(first + group.count - 1)}"
            yield group, numbers, f"{role}s {numbers}"
        first += group.count


def show_equilibrium(scene: Scene, claim: Equilibrium[OnAGraph]) -> None:
    draw_profile(scene, claim.game.profile)
    scene.tables += [strategies_on_a_graph(claim.game.profile), *_conditions(claim, scene)]


def value_to_draw(numbers: WithAParameter, verdict: Verdict) -> Number:
    """A value of the parameter at which somebody deviates, or else the middle of its interval."""
    if verdict.failures and "better" in (details := verdict.failures[0].details):
        return rational_near(details["value"])
    return (numbers.parameter.low + numbers.parameter.high) / 2


def show_family(scene: Scene, claim: Equilibrium[OnAGraph]) -> None:
    """The table has the functions. The picture is of one value."""
    profile = claim.game.profile
    scene.tables.append(strategies_on_a_graph(profile))
    failure = next(iter(scene.verdict.failures), None)
    has_no_profile = failure and failure.code in ("pole", "probability", "family")
    if has_no_profile or not isinstance(claim.numbers, WithAParameter):
        return
    parameter, x = claim.numbers.parameter, value_to_draw(claim.numbers, scene.verdict)

    there = [{key: value_at(p, x) for key, p in strategy.items()} for strategy in claim.game.strategies]
    played = [{key: p for key, p in strategy.items() if sign(p) > 0} for strategy in there]
    draw_profile(scene, claim.game.with_strategies(played))
    scene.figure.size_caption += f", at {parameter.name} = {brief(x)}"
    scene.remark = f"The picture is for {parameter.name} = {shown(x)}."


def show_enclosure(scene: Scene, claim: Equilibrium[OnAGraph]) -> None:
    """At the centre of the box."""
    centre = [{key: _middle(p) for key, p in strategy.items()} for strategy in claim.game.strategies]
    profile = claim.game.with_strategies(centre)
    draw_profile(scene, profile)
    scene.tables.append(strategies_on_a_graph(profile, _nine_digits))


def show_lifted(scene: Scene, claim: Lifted) -> None:
    """The forest is lifted to the graph in decimals. One that was rejected may not fit the graph."""
    if not scene.verdict:
        scene.graph, scene.remark = None, "The forest was not accepted, so its strategies are not drawn."
        return
    witnesses, graph = claim.bounds.witnesses, claim.graph
    x, y = witnesses.edge_cover, witnesses.independent_set
    cycles = nx.cycle_basis(nx.Graph([edge for edge in x if x[edge] != 1]))
    pieces = [*map(tuple, cycles), *(edge for edge in x if x[edge] == 1)]
    given = forest_of(claim, Counter(map(len, pieces)))
    nodes: list[Node] = []
    for node in given.nodes:
        nodes.append(Node(node.size, {nodes[place]: count for place, count in node.below.items()}))
    forest = Forest(nodes[-1], given.copies, "", claim.bundles)
    # Floats would lose 1 − MinHit where many defenders crowd a vertex, and with it the fillers' probabilities.
    min_hit = claim.ends[0]
    with localcontext(prec=_SPARE_DIGITS + digits_of(int(1 / (1 - min_hit)).bit_length())):
        attack, defenders = strategies_of(forest, _decimal(min_hit), pieces, lambda v: _decimal(y.get(v, 0)))

    def shortened(count: int, strategy: dict[Any, Decimal]) -> Group[Any]:
        return Group(count, {choice: Fraction(float(p)) for choice, p in strategy.items()})

    profile = Profile(
        graph, [shortened(claim.alpha, attack)], [shortened(d.count, d.strategy) for d in defenders]
    )
    draw_profile(scene, profile)
    scene.tables.append(strategies_on_a_graph(profile, _nine_digits))


def _decimal(number: Fraction | int) -> Decimal:
    return Decimal(number.numerator) / number.denominator


def show_box(scene: Scene, claim: Equilibrium[InATable]) -> None:
    scene.tables.append(strategies_in_a_table(claim.game, lambda p: _nine_digits(_middle(p))))


def _middle(entry: Number) -> Fraction:
    """A box that was rejected may lie anywhere."""
    return min(Fraction(1), max(Fraction(1, 10**30), centre_of(entry)))


def _nine_digits(number: Number) -> str:
    return brief(number, 9)


def show_enumeration(scene: Scene) -> None:
    listed = enumerate(scene.verdict.facts["equilibria"], 1)
    rows = [[str(number), " against ".join(f"({shown(tuple(s))})" for s in pair)] for number, pair in listed]
    scene.tables.append(ShownTable("Extreme equilibria", ["number", "strategies"], rows))


def draw_profile(scene: Scene, profile: Profile) -> None:
    figure, graph = scene.figure, profile.graph
    for number, (group, numbers, name) in enumerate(numbered(profile.defenders, "defender")):
        edges = {edge: (float(public(p)), "" if p == 1 else brief(p)) for edge, p in group.strategy.items()}
        tag = f"d{numbers}" if len(profile.defenders) > len(COLOURS) else ""
        figure.layers.append(Layer(name, COLOURS[number % len(COLOURS)], edges, tag))
    attack = expected_attackers(graph.order, profile.attackers)
    figure.sizes = {
        v: float(public(expected / profile.alpha)) for v, expected in enumerate(attack) if expected != 0
    }
    figure.size_caption = "attacked; area by expected attackers"
    deviation = next((f for f in scene.verdict.failures if f.code.startswith("condition")), None)
    if deviation:
        better = deviation.details["better"]
        if isinstance(better, str):
            figure.marked_vertices = {graph.position[better]}
        else:
            figure.marked_edges = {edge_of(*map(graph.position.__getitem__, better))}
        figure.mark_caption = (
            f"{deviation.details['player']} gains {shown(deviation.details['gain'])} by moving here"
        )


def strategies_on_a_graph(profile: Profile, text_of: Callable[[Number], str] = shown) -> ShownTable:
    def rows(groups: list[Group[Any]], role: str, name_of: Callable[[Any], str]) -> Iterator[list[str]]:
        """One for each distinct probability of each group."""
        for group, _, name in numbered(groups, role):
            having: dict[Number, list[str]] = {}
            for choice, p in group.strategy.items():
                having.setdefault(p, []).append(name_of(choice))
            yield from ([name, ", ".join(each), text_of(p)] for p, each in having.items())

    graph = profile.graph
    listed = [
        *rows(profile.attackers, "attacker", graph.name),
        *rows(profile.defenders, "defender", graph.edge_name),
    ]
    return ShownTable("Strategies", ["players", "play", "each with probability"], listed)


def _conditions(claim: Equilibrium[OnAGraph], scene: Scene) -> list[ShownTable]:
    """A table for each condition of Proposition 5.1."""
    profile, graph = claim.game.profile, claim.game.profile.graph
    play = claim.game.play(claim.game.strategies, claim.arithmetic(Settings(scene.limits)))
    alike: dict[tuple[Number, Number], list[str]] = {}
    for vertex, attackers in enumerate(expected_attackers(graph.order, profile.attackers)):
        alike.setdefault((attackers, play.evaluated.hit(vertex)), []).append(graph.name(vertex))
    first = [
        [
            ", ".join(names),
            shown(attackers),
            shown(hit),
            "no" if attackers != 0 and hit != play.min_hit else "yes",
        ]
        for (attackers, hit), names in alike.items()
    ]
    second = []
    for d, (_, _, name) in enumerate(numbered(profile.defenders, "defender")):
        condition = play.condition_on_defenders(d)
        extremes = [
            (condition.payoffs[edge], edge) for edge in worst_and_best(condition, condition.players[0])
        ]
        cells = [f"{shown(payoff)} on {graph.edge_name(edge)}" for payoff, edge in extremes]
        second.append([name, *cells, "yes" if extremes[0][0] == extremes[1][0] else "no"])
    return [
        ShownTable(
            f"Condition 1: attacked vertices have the least hit probability, {shown(play.min_hit)}",
            ["vertices", "expected attackers", "hit probability", "holds"],
            first,
        ),
        ShownTable(
            "Condition 2: every edge that a defender plays is a best one",
            ["players", "least on her edges", "most on any edge", "holds"],
            second,
        ),
    ]


def show_normal_form(scene: Scene, claim: Equilibrium[InATable]) -> None:
    scene.tables.append(strategies_in_a_table(claim.game, shown))


def strategies_in_a_table(game: InATable, text_of: Callable[[Number], str]) -> ShownTable:
    rows = [
        [shown(player), shown(labels[s]), text_of(p)]
        for player, labels, strategy in zip(
            game.form.players, game.form.strategies, game.strategies, strict=True
        )
        for s, p in strategy.items()
    ]
    return ShownTable("Strategies", ["player", "strategy", "probability"], rows)
