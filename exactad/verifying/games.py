"""The game of a claim, or of a certificate, as `grade` and `enumerate` take it."""

import io
import os
import re
from dataclasses import asdict
from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpq

from ..checker import Limits, Malformed, claim_in, load
from ..errors import InputError
from ..formats import limits as reading_limits
from ..formats.certificate import Document
from ..formats.games.sources import outline
from ..formats.games.trees import GivenChance, GivenSet, TreeBuilder
from ..formats.graphs.options import ReadOptions
from ..formats.graphs.sources import as_graph
from ..formats.numbers import player_count
from ..formats.source import Read, Source
from ..game.graph_game import GraphGame
from ..game.strategic import StrategicGame, TableGame
from ..game.tree import Chance, InformationSet, Leaf, Node, Tree
from ..game.tree_game import TreeGame
from ..graphs.graph import Graph, ordered
from .claim import Claim, InATable, InATree, Number, expressions_in
from .expressions import Name, nodes_of
from .items import Item, NumberReader
from .reading import Files, declared_names, read_graph
from .reading_tables import read_table
from .reading_trees import has_a_tree, read_tree
from .translation import translate

_OPENS_AN_OBJECT = re.compile(r"^[ \t]*\{", re.MULTILINE)
_KEY_OF_A_GAME = re.compile(r'"(game"\s*:\s*["{]|attackers"\s*:\s*\[)')


def is_a_claim(source: Source) -> bool:
    """Also below a comment or a fence, so that it is refused as JSON, and its lists are not taken for matrices."""
    return bool(_OPENS_AN_OBJECT.search(source.text) and _KEY_OF_A_GAME.search(source.text))


def game_of_a_claim(source: Source, path: str, encoding: str | None) -> Read[StrategicGame]:
    """Its profile is not read."""
    limits = Limits(**asdict(reading_limits.current.get()))
    files = Files(os.path.dirname(path), ReadOptions(encoding=encoding))
    with source.named_in_errors():
        try:
            claim = Item(load(io.BytesIO(source.text.encode("utf-8", "surrogatepass")), limits, None), limits)
            game = _table_or_tree(claim, files) if "game" in claim else _on_a_graph(claim, files)
        except Malformed as fault:
            raise InputError(str(fault)) from None
    notes = (*source.notes, *(note for file in files.opened for note in file.notes))
    what = outline(game) if isinstance(game, TableGame | TreeGame) else game.title
    return Read(game, f"{source.name} as a claim, for its game alone: {what}", notes)


def _on_a_graph(claim: Item, files: Files) -> GraphGame:
    vertices, edges = read_graph(claim["graph"], files)
    counts = []
    for side in ("attackers", "defenders"):
        given = [group["count"].value if "count" in group else 1 for group in claim[side].items()]
        if "any" in given or "every_alpha" in claim:
            raise InputError(
                "the claim is about every α, so it has no one game; give its graph with -a and -d"
            )
        counts.append(player_count(sum(player_count(count, side) for count in given), side))
    if sorted(vertices) != sorted((simple := as_graph(edges)).labels) or simple.size != len(edges):
        raise InputError(
            "at graph: each edge and each vertex must be listed once, and each vertex must have an edge"
        )
    place = {label: number for number, label in enumerate(vertices)}
    return GraphGame(Graph(vertices, [ordered(place[u], place[v]) for u, v in edges]), *counts)


def _table_or_tree(claim: Item, files: Files) -> TableGame | TreeGame:
    game = claim["game"]
    if not isinstance(game.value, dict):
        named = files.game(game.text(), None)
        return named if isinstance(named, TableGame) else TreeGame(named)
    if str(claim.value.get("kind")).endswith("region"):
        raise InputError(
            "this certificate has its game as formulas; give the claim, with a number for each parameter"
        )
    numbers = NumberReader(declared_names(claim), has_theta=False)
    if has_a_tree(game):
        section = read_tree(game, numbers)
        profile = {at["name"]: _uniform(len(at["moves"])) for at in section["sets"]}
        tree = tree_in(_in_rationals(InATree(section, profile, None, None, {}), claim))
        return TreeGame(_in_the_order_of_a_profile(tree))
    players, cells = read_table(game, numbers)
    sizes = [len(player.strategies) for player in players]
    payoffs = _in_rationals(InATable(players, cells, list(map(_uniform, sizes)), None), claim)["payoffs"]
    flat = np.array([fmpq(payoff) for cell in payoffs for payoff in cell], dtype=object)
    tables = flat.reshape((len(players), *sizes), order="F")
    return TableGame(
        "", [player.name for player in players], [player.strategies for player in players], list(tables)
    )


def _uniform(size: int) -> list[Number]:
    return [Fraction(1, size) for _ in range(size)]


def _in_rationals(with_any_profile: InATable | InATree, claim: Item) -> Document:
    """The section "game" of its certificate, once the checker has read that."""
    plain = Claim(with_any_profile, None, None, None)
    for expression in expressions_in(plain.layout()):
        if name := next((node.text for node in nodes_of(expression.tree) if isinstance(node, Name)), None):
            raise InputError(f"at {expression.where}: the game depends on {name}; put a number in its place")
    certificate = translate(plain, claim.limits)
    claim_in(certificate, claim.limits)
    section: Document = certificate["game"]
    return section


def _in_the_order_of_a_profile(tree: Tree) -> Tree:
    builder = TreeBuilder("", tree.players)
    for node in tree.nodes:
        if isinstance(node, int):
            at = tree.sets[node]
            builder.add(builder.sets.setdefault(node, GivenSet(at.player, -node, at.name, at.moves)))
        else:
            builder.add(node if isinstance(node, Leaf) else GivenChance("", node.moves, node.probabilities))
    return builder.tree()[0]


def tree_in(game: Document) -> Tree:
    """From the section that the translation wrote."""
    players = game["players"]
    sets = [InformationSet(at["name"], players.index(at["player"]), at["moves"]) for at in game["sets"]]
    place = {at.name: number for number, at in enumerate(sets)}

    def node(written: Any) -> Node:
        if isinstance(written, dict):
            return Chance([name for name, _ in written["chance"]], [fmpq(p) for _, p in written["chance"]])
        return place[written] if isinstance(written, str) else Leaf(list(map(fmpq, written)))

    return Tree("", players, sets, list(map(node, game["nodes"])))
