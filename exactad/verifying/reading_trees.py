"""A claim about a tree, whose game is nested as a page draws it, listed as in a certificate, or read from a file."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..errors import did_you_mean
from ..formats.certificate import Document
from ..formats.limits import require_within
from ..formats.profiles.names import some
from ..game.tree import Tree
from .claim import Allowed, InATree, Number
from .items import Item, NumberReader

KEYS_OF_A_TREE = ("game", "profile", "refinement", "trembles", "objection")
_NODE = 'a node: [payoff, …], {"player": …, "set": …, "moves": {…}} or {"chance": {…}}'


class _Set(NamedTuple):
    name: str
    player: str
    moves: list[str]


def has_a_tree(game: Item) -> bool:
    return isinstance(game.value, dict) and ("tree" in game or "nodes" in game)


def read_in_a_tree(claim: Item, numbers: NumberReader, from_file: Tree | None) -> InATree:
    game = from_file.section() if from_file else read_tree(claim["game"], numbers)
    sets = [_Set(**listed) for listed in game["sets"]]
    return InATree(
        game,
        _profile(claim["profile"], game["players"], sets, numbers),
        list(map(numbers.read, claim["payoffs"].items())) if "payoffs" in claim else None,
        claim["refinement"].choice(["subgame-perfect", "sequential"]) if "refinement" in claim else None,
        _evidence(claim, numbers),
    )


def read_tree(game: Item, numbers: NumberReader) -> Document:
    return _nested(game, numbers) if "tree" in game else _listed(game, numbers)


def _by_label(mapping: Item) -> dict[str, Item]:
    """In Python a key may be a number."""
    items = {mapping.holding(key).label(): mapping[key] for key in mapping.mapping()}
    if len(items) < len(mapping.value):
        mapping.refuse("duplicate", "a name is given twice")
    return items


def _nested(game: Item, numbers: NumberReader) -> Document:
    game.allow_keys("players", "tree")
    players = [item.label() for item in game["players"].items()]
    sets: dict[str, _Set] = {}
    nodes: list[object] = []
    waiting = [game["tree"]]
    while waiting:
        node, children = waiting.pop(), []
        require_within(game.limits, "nodes", len(nodes) + 1, "the tree")
        if node.is_list():
            nodes.append([numbers.read(payoff, Allowed.IN_THE_GAME) for payoff in node.items(len(players))])
        elif not isinstance(node.value, dict):
            node.expected(_NODE)
        elif "chance" in node:
            node.allow_keys("chance")
            branches = {name: branch.items(2) for name, branch in _by_label(node["chance"]).items()}
            nodes.append(_chance_node(node, list(branches), [p for p, _ in branches.values()], numbers))
            children = [child for _, child in branches.values()]
        else:
            name, children = _move_node(node, players, sets)
            nodes.append(name)
        waiting += reversed(children)
    return {"players": players, "sets": [listed._asdict() for listed in sets.values()], "nodes": nodes}


def _move_node(node: Item, players: Sequence[str], sets: dict[str, _Set]) -> tuple[str, list[Item]]:
    """Its set, which it adds to `sets` if it is new, and its children in the order of that set's moves."""
    node.allow_keys("player", "set", "moves")
    player, name, moves = node["player"].label(), node["set"].label(), _by_label(node["moves"])
    if player not in players:
        node["player"].refuse("unknown-name", f"{player[:40]!r} is not one of the players, {some(players)}")
    if not moves:
        node["moves"].refuse("empty", "there must be a move")
    known = sets.setdefault(name, _Set(name, player, list(moves)))
    if known.player != player:
        node.refuse(
            "tree", f"the set {name[:40]!r} is already that of {known.player[:40]!r}; give hers another name"
        )
    if set(known.moves) != moves.keys():
        node.refuse(
            "tree", f"the set {name[:40]!r} has the moves {some(known.moves)} at another of its nodes"
        )
    return name, [moves[move] for move in known.moves]


def _chance_node(node: Item, names: list[str], typed: list[Item], numbers: NumberReader) -> Document:
    chances = numbers.distribution(typed, Allowed.IN_THE_GAME)
    # The checker sees this too, but would name a place in the certificate.
    rationals = [p for p in chances if isinstance(p, Fraction)]
    if len(rationals) == len(chances) and (sum(rationals) != 1 or min(rationals) < 0):
        node.refuse(
            "sum", 'the chances must not be negative, and must sum to exactly 1; write "1/3", not 0.333'
        )
    return {"chance": [[name, p] for name, p in zip(names, chances, strict=True)]}


def _listed(game: Item, numbers: NumberReader) -> Document:
    game.allow_keys("players", "sets", "nodes")
    require_within(game.limits, "nodes", len(game["nodes"].sequence()), "the tree")
    sets = []
    for item in game["sets"].items():
        item.allow_keys(*_Set._fields)
        moves = [move.label() for move in item["moves"].items()]
        sets.append(_Set(item["name"].label(), item["player"].label(), moves)._asdict())
    nodes: list[object] = []
    for node in game["nodes"].items():
        if node.is_list():
            nodes.append([numbers.read(payoff, Allowed.IN_THE_GAME) for payoff in node.items()])
        elif isinstance(node.value, dict):
            node.allow_keys("chance")
            rows = [row.items(2) for row in node["chance"].items()]
            nodes.append(
                _chance_node(node, [name.label() for name, _ in rows], [p for _, p in rows], numbers)
            )
        else:
            nodes.append(node.label())
    return {"players": [item.label() for item in game["players"].items()], "sets": sets, "nodes": nodes}


def _profile(
    profile: Item, players: list[str], sets: list[_Set], numbers: NumberReader
) -> dict[str, list[Number]]:
    """By the names of the sets, or as `grade` takes it: a list for each player, with an entry for each of her sets."""
    given: dict[str, Item] = {}
    if profile.is_list():
        for player, own in zip(players, profile.items(len(players)), strict=True):
            names = [listed.name for listed in sets if listed.player == player]
            given |= dict(zip(names, own.items(len(names)), strict=True))
    else:
        given = _by_label(profile)
    names = [listed.name for listed in sets]
    if unknown := given.keys() - names:
        hint = did_you_mean(min(unknown), names) or f"; the sets are {some(names)}"
        profile.refuse("unknown-name", f"the tree has no information set {min(unknown)[:40]!r}{hint}")
    if missing := [listed.name for listed in sets if listed.name not in given and len(listed.moves) > 1]:
        profile.refuse(
            "missing-key", f"nothing is played at {some(missing)}; give a move even where nobody comes"
        )
    return {
        name: _strategy(given[name], moves, numbers) if name in given else [Fraction(1)]
        for name, _, moves in sets
    }


def _strategy(given: Item, moves: list[str], numbers: NumberReader) -> list[Number]:
    """From the name of a move, from "uniform", from a list, or from the probabilities of some moves by their names."""
    if given.is_list():
        return numbers.distribution(given.items(len(moves)))
    if given.is_word("uniform") and "uniform" not in moves:
        return [Fraction(1, len(moves)) for _ in moves]
    by_name: dict[str, Number]
    if isinstance(given.value, dict):
        items = _by_label(given)
        by_name = dict(zip(items, numbers.distribution(list(items.values())), strict=True))
    else:
        by_name = {given.label(): Fraction(1)}
    if unknown := by_name.keys() - moves:
        given.refuse("unknown-name", f"{min(unknown)[:40]!r} is not one of its moves, {some(moves)}")
    return [by_name.get(move, Fraction(0)) for move in moves]


def _evidence(claim: Item, numbers: NumberReader) -> Document:
    evidence: Document = {}
    if "trembles" in claim:
        evidence["trembles"] = {
            name: {move: list(map(numbers.read, term.items(2))) for move, term in _by_label(own).items()}
            for name, own in _by_label(claim["trembles"]).items()
        }
    if "objection" in claim:
        objection = claim["objection"]
        objection.allow_keys("set", "played", "better")
        mixtures = {key: numbers.distribution(objection[key].items()) for key in ("played", "better")}
        evidence["objection"] = {"set": objection["set"].label(), **mixtures}
    return evidence
