"""The section "game" of a tree: its players, its information sets, and its nodes in preorder."""

from collections import Counter
from collections.abc import Mapping

from ..core.extensive_form import InformationSet, Node, Tree, forgetting_in
from ..findings import about_trees
from ..sorts.sort import Sort
from ..text import quoted
from .fields import Field


def read_tree(game: Field, numbers: Sort) -> Tree:
    game.allow_keys("players", "sets", "nodes")
    game.limits.require("nodes", len(game["nodes"].sequence()), "the tree")
    players = _different([item.label() for item in game["players"]], game["players"], "player")
    place_of = {name: place for place, name in enumerate(players)}
    sets = [_information_set(number, item, place_of) for number, item in enumerate(game["sets"])]
    if sets:
        _different([at.name for at in sets], game["sets"], "set")
    by_name = {at.name: at for at in sets}
    nodes = [_node(item, by_name, len(players), numbers) for item in game["nodes"]]
    tree = Tree(players, sets, nodes, _linked(nodes, game["nodes"]))
    for at in sets:
        if not at.nodes:
            game["sets"][at.number].refuse("empty", f"no node is in the set {quoted(at.name)}")
    if forgetting := forgetting_in(tree):
        game.refuse("recall", about_trees.no_perfect_recall(players[forgetting.at.player], forgetting))
    return tree


def _different(names: list[str], source: Field, what: str) -> list[str]:
    if not names:
        source.refuse("empty", f"there must be a {what}")
    if len(set(names)) < len(names):
        source.refuse(
            "duplicate", f"the {what} {quoted(Counter(names).most_common(1)[0][0])} is listed twice"
        )
    return names


def _information_set(number: int, item: Field, players: Mapping[str, int]) -> InformationSet:
    item.allow_keys("name", "player", "moves")
    if (player := item["player"].label()) not in players:
        item["player"].refuse("unknown-name", f"{quoted(player)} is not one of the players")
    moves = _different([move.label() for move in item["moves"]], item["moves"], "move")
    return InformationSet(number, item["name"].label(), players[player], moves)


def _node(item: Field, sets: Mapping[str, InformationSet], players: int, numbers: Sort) -> Node:
    if isinstance(item.value, list | tuple):
        return Node(payoffs=list(map(numbers.in_the_game, item.entries(players))))
    if isinstance(item.value, dict):
        return _chance_node(item, numbers)
    if (name := item.label()) not in sets:
        item.refuse("unknown-name", f"{quoted(name)} is not one of the sets")
    return Node(at=sets[name])


def _chance_node(item: Field, numbers: Sort) -> Node:
    item.allow_keys("chance")
    rows = [row.entries(2) for row in item["chance"]]
    moves = _different([name.label() for name, _ in rows], item["chance"], "move")
    return Node(chances=list(zip(moves, numbers.chances(item, [p for _, p in rows]), strict=True)))


def _linked(nodes: list[Node], source: Field) -> list[tuple[int, int]]:
    """Gives each node its children and each set its nodes, and returns the parents."""
    parents: list[tuple[int, int]] = []
    open_branches = [(0, 0)]  # the next one last
    for number, node in enumerate(nodes):
        if not open_branches:
            source[number].refuse("tree", "the tree is complete before this node")
        parents.append(open_branches.pop())
        if number:
            nodes[parents[number][0]].children.append(number)
        if node.at:
            node.at.nodes.append(number)
        open_branches += [(number, branch) for branch in reversed(range(len(node.branches)))]
    if open_branches:
        source.refuse("tree", "the list ends before every move has its node")
    return parents
