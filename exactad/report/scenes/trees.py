"""The scene of an equilibrium in a game tree."""

from collections.abc import Callable
from typing import Any

from ...checker import (
    Equilibrium,
    Field,
    Function,
    InARegion,
    InATree,
    Number,
    WithAParameter,
    claim_in,
    printable,
    value_at,
)
from ..sampling.floats import weigher
from .equilibria import value_to_draw
from .model import Scene
from .region_claim import marked_point, point_text
from .tree_deviations import deviation_in
from .tree_model import ShownMove, ShownNode, ShownSet, ShownTree
from .tree_numbers import in_a_picture, weight_of
from .tree_tables import belief_table, profile_table

MOST_NODES, MOST_LEAVES, MOST_MOVES_DEEP = 130, 64, 16


def show_tree(scene: Scene, document: dict[str, Any]) -> None:
    scene.tables.append(profile_table(Field(document, scene.limits)))
    if beliefs := scene.verdict.facts.get("beliefs"):
        scene.tables.append(belief_table(beliefs))
    if (count := len(document["game"]["nodes"])) > MOST_NODES:
        scene.remark = _too_large(f"{count:,} nodes", MOST_NODES)
        return
    claim: Equilibrium[InATree] = claim_in(document, scene.limits)
    tree = claim.game.tree
    leaves = [number for number, node in enumerate(tree.nodes) if not node.children]
    if len(leaves) > MOST_LEAVES:
        scene.remark = _too_large(f"{len(leaves)} leaves", MOST_LEAVES)
    elif (depth := max(len(list(tree.way_up(leaf))) for leaf in leaves)) > MOST_MOVES_DEEP:
        scene.remark = _too_large(f"a path of {depth} moves", MOST_MOVES_DEEP)
    else:
        scene.tree = _shown_tree(scene, claim)


def _too_large(what: str, most: int) -> str:
    return f"The tree is too large to draw: it has {what}, and the limit is {most}."


def _shown_tree(scene: Scene, claim: Equilibrium[InATree]) -> ShownTree:
    tree, deviation = claim.game.tree, deviation_in(scene.verdict, claim.game)
    weight, notes = _weights(scene, claim)
    given = scene.verdict.facts.get("beliefs", {})
    beliefs = {node: p for at in tree.sets for node, p in zip(at.nodes, given.get(at.name, []), strict=False)}

    def move_to(number: int) -> ShownMove:
        above, branch = next(tree.way_up(number))
        name, p = above.branches[branch], above.probability(branch, claim.game.behaviour)
        is_deviation = above.at is not None and (above.at.name, name) in deviation.moves
        return ShownMove(printable(name), in_a_picture(p), None if p == 0 else weight(p), is_deviation)

    nodes = [
        ShownNode(
            node.children,
            move_to(number) if number else None,
            node.at.number if node.at else None,
            in_a_picture(beliefs[number]) if number in beliefs else "",
            list(map(in_a_picture, node.payoffs)),
        )
        for number, node in enumerate(tree.nodes)
    ]
    has_theta = any(node.move and "θ" in node.move.probability for node in nodes)
    if has_theta and not isinstance(claim.numbers, InARegion):  # There it would be a parameter.
        notes.append("θ is the root that the certificate defines.")
    sets = [ShownSet(printable(at.name), at.player, at.nodes) for at in tree.sets]
    players = list(map(printable, tree.players))
    return ShownTree(players, sets, nodes, notes, deviation.caption, deviation.subgame)


def _weights(scene: Scene, claim: Equilibrium[InATree]) -> tuple[Callable[[Number], float], list[str]]:
    """How heavy a move with some probability is drawn, and what the key has to say of it."""
    if scene.verdict.kind == "tree-enclosure":
        return weight_of, ["A probability with ≈ is the centre of its interval."]
    what = (
        "widths and the deviation" if any("better" in f.details for f in scene.verdict.failures) else "widths"
    )
    if isinstance(claim.numbers, InARegion):
        point = marked_point(claim.numbers, scene.verdict)
        notes = [f"The {what} are for {point_text(point)}."] if point else []
        return weigher(claim.numbers.region, point), notes
    if not isinstance(claim.numbers, WithAParameter):
        return weight_of, []
    if any(failure.code == "pole" for failure in scene.verdict.failures):
        note = "A denominator vanishes, so every move with a formula has the same width."
        return lambda p: 0.5 if isinstance(p, Function) else weight_of(p), [note]
    x = value_to_draw(claim.numbers, scene.verdict)
    note = f"The {what} are for {claim.numbers.parameter.name} = {in_a_picture(x)}."
    return lambda p: weight_of(value_at(p, x)), [note]
