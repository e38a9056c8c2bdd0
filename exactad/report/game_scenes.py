"""The scenes of equilibria and decisions. The exact numbers are the checker's."""

from fractions import Fraction

import networkx as nx

from ..checker.fast.nash import Conditions
from ..checker.numbers.algebraic import ratio
from ..checker.reading.fields import Field
from ..checker.reading.graph import Graph, edge_of
from ..checker.reading.profile import Group, Profile
from ..checker.reading.theta import number_reader
from ..checker.reading.weights import Key
from ..checker.text import printable, short
from .drawing import PAPER
from .scene import COLOURS, SHADED, Layer, Scene, Table


def brief(number: Fraction) -> str:
    """For the side of an edge."""
    return text if len(text := short(number)) <= 7 else f"≈{float(number):.3g}"


def _numbers(group: Group[Key]) -> str:
    return short(group.first) + (f"–{short(group.first + group.count - 1)}" if group.count > 1 else "")


def _players(group: Group[Key]) -> str:
    return f"{group.role}{'s' * (group.count > 1)} {_numbers(group)}"


def show_equilibrium(scene: Scene, source: Field, graph: Graph) -> None:
    profile, figure = Profile(source, graph), scene.figure
    for number, group in enumerate(profile.defenders):
        weights = {edge: ratio(part, group.strategy.whole) for edge, part in group.strategy.parts.items()}
        edges = {edge: (float(p), "" if p == 1 else brief(p)) for edge, p in weights.items()}
        tag = _numbers(group) if len(profile.defenders) > len(COLOURS) else ""
        figure.layers.append(Layer(_players(group), COLOURS[number % len(COLOURS)], edges, tag))
    attack = profile.expected_attackers
    figure.sizes = {
        vertex: float(ratio(part, attack.whole * profile.alpha)) for vertex, part in attack.parts.items()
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
            f"{deviation.details['player']} gains {short(deviation.details['gain'])} by moving here"
        )
    scene.tables += [_strategies(profile), *_conditions(profile)]


def _strategies(profile: Profile) -> Table:
    def rows(group: Group[Key], names: dict[Key, str]) -> list[list[str]]:
        """One for each distinct probability."""
        having: dict[int, list[str]] = {}
        for choice, part in group.strategy.parts.items():
            having.setdefault(part, []).append(names[choice])
        return [
            [_players(group), ", ".join(each), short(ratio(part, group.strategy.whole))]
            for part, each in having.items()
        ]

    graph = profile.graph
    vertices, edges = (
        {v: graph.name(v) for v in range(graph.order)},
        {e: graph.edge_name(e) for e in graph.edges},
    )
    listed = [row for group in profile.attackers for row in rows(group, vertices)]
    listed += [row for group in profile.defenders for row in rows(group, edges)]
    return Table("Strategies", ["players", "play", "each with probability"], listed)


def _conditions(profile: Profile) -> list[Table]:
    conditions, graph, attack = Conditions(profile), profile.graph, profile.expected_attackers
    payoffs = conditions.payoffs
    alike: dict[tuple[Fraction, Fraction], list[str]] = {}
    for vertex, site in enumerate(payoffs.site_of):
        key = ratio(attack.parts.get(vertex, 0), attack.whole), payoffs.crowds[site].hit_probability
        alike.setdefault(key, []).append(graph.name(vertex))
    first = [
        [
            ", ".join(names),
            short(attackers),
            short(hit),
            "no" if attackers and hit != conditions.min_hit else "yes",
        ]
        for (attackers, hit), names in alike.items()
    ]
    second = []
    for number, (best, edge) in enumerate(payoffs.best_replies()):
        least, played = payoffs.worst_played(number)
        worst, top = (
            f"{short(least)} on {graph.edge_name(played)}",
            f"{short(best)} on {graph.edge_name(edge)}",
        )
        second.append([_players(profile.defenders[number]), worst, top, "yes" if least == best else "no"])
    return [
        Table(
            f"Condition 1: attacked vertices have the least hit probability, {short(conditions.min_hit)}",
            ["vertices", "expected attackers", "hit probability", "holds"],
            first,
        ),
        Table(
            "Condition 2: every edge that a defender plays is a best one",
            ["players", "least on her edges", "most on any edge", "holds"],
            second,
        ),
    ]


def show_decision(scene: Scene, source: Field, graph: Graph) -> None:
    evidence, figure = source["evidence"], scene.figure
    kind = evidence["type"].value
    if kind == "equilibrium":
        show_equilibrium(scene, evidence, graph)
    if "vertices" not in evidence:
        return
    chosen = figure.marked_vertices = set(graph.distinct_vertices(evidence["vertices"]))
    rest = nx.restricted_view(nx.Graph(list(graph.edges)), chosen, [])
    if kind == "hall-set":
        figure.mark_caption = "a set with too few neighbours"
        shaded, caption = {v for u in chosen for v in graph.neighbours[u]}, "its neighbours"
    elif kind == "tutte-berge":
        figure.mark_caption = "the removed set"
        shaded = {vertex for part in nx.connected_components(rest) if len(part) % 2 for vertex in part}
        caption = "in an odd component of the rest"
    else:
        figure.mark_caption = "the set that meets every odd cycle"
        sides = nx.bipartite.color(rest) if nx.is_bipartite(rest) else {}
        shaded, caption = {vertex for vertex, side in sides.items() if side}, "one side of the bipartition"
        figure.fills = {vertex: PAPER for vertex in sides if vertex not in shaded}
    figure.fills |= dict.fromkeys(shaded, SHADED)
    figure.fill_captions = {SHADED: caption, PAPER: "the other side"}
    rows = [
        [what, ", ".join(map(graph.name, sorted(vertices))) or "none"]
        for what, vertices in ((figure.mark_caption, chosen), (caption, shaded))
    ]
    scene.tables.append(Table("Witness", ["part", "vertices"], rows))


def show_normal_form(scene: Scene, source: Field) -> None:
    read, rows = number_reader(source), []
    for player, strategy in zip(source["game"]["players"], source["profile"], strict=True):
        played = zip(player["strategies"], map(read, strategy), strict=True)
        rows += [
            [printable(player["name"].label()), printable(label.label()), short(p)]
            for label, p in played
            if p
        ]
    scene.tables.append(Table("Strategies", ["player", "strategy", "probability"], rows))
