"""Certificates of trees, for the tests that draw them."""

import random

from support.documents import AWKWARD_LABELS


def tree(players, sets, nodes, profile, kind="tree-equilibrium", **more):
    """`sets` has the player and the moves for the name of each."""
    listed = [
        {"name": name, "player": player, "moves": list(moves)} for name, (player, moves) in sets.items()
    ]
    game = {"players": list(players), "sets": listed, "nodes": nodes}
    return {"format": "exactad/1", "kind": kind, "game": game, "profile": profile, **more}


def horse(first, second, third, **more):
    """Selten's. The nodes of the third set are at different depths."""
    sets = {"first": ("1", "CD"), "second": ("2", "cd"), "third": ("3", "LR")}
    nodes = ["first", "second", [1, 1, 1], "third", [4, 4, 0], [0, 0, 1], "third", [3, 3, 2], [0, 0, 0]]
    return tree("123", sets, nodes, {"first": first, "second": second, "third": third}, **more)


def pennies(first, second, **more):
    sets = {"hide": ("Ann", "HT"), "seek": ("Bob", "ht")}
    nodes = ["hide", "seek", [-1, 1], [1, -1], "seek", [1, -1], [-1, 1]]
    return tree(["Ann", "Bob"], sets, nodes, {"hide": first, "seek": second}, **more)


def chain(length, **more):
    """She stops at once, rightly, but would also stop at her last set, where going on pays more."""
    sets = {f"s{k}": ("Ann", ["stop", "go"]) for k in range(length)}
    nodes = [node for k in range(length) for node in (f"s{k}", [1 if k < length - 1 else -1])]
    return tree(["Ann"], sets, [*nodes, [0]], dict.fromkeys(sets, (1, 0)), **more)


def out_of_time():
    """Neither player knows who moves first, so the two sets cannot each stand in one column."""
    nodes = [{"chance": [["heads", "1/2"], ["tails", "1/2"]]}]
    nodes += ["a", [0, 0], "b", [0, 0], [0, 0], "b", [0, 0], "a", [0, 0], [0, 0]]
    return tree("AB", {"a": ("A", "lr"), "b": ("B", "LR")}, nodes, {"a": [0, 1], "b": ["1/2", "1/2"]})


def awkward_tree():
    """A false claim, with labels that mean something in some format."""
    players, name = AWKWARD_LABELS[:2], AWKWARD_LABELS[7]
    count = len(AWKWARD_LABELS)
    nodes = [name, *([k, 0] for k in range(count))]
    return tree(players, {name: (players[0], AWKWARD_LABELS)}, nodes, {name: [f"1/{count}"] * count})


def random_tree(seed):
    """With perfect recall, sets that cross and span depths, and labels of very different widths."""
    rng, sets, nodes, known = random.Random(seed), {}, [], {}
    players = ["1", "Wm", "the third"]

    def names(count):
        return [rng.choice(["", "", "W" * 9, "a longer name", "東京", "Жм"]) + str(k) for k in range(count)]

    def grow(last_moves, depth):
        if depth > 5 or len(nodes) > 70 or (depth > 1 and rng.random() < 0.3):
            nodes.append([rng.choice([0, -1, "22/7", 1000]) for _ in players])
        elif rng.random() < 0.2:
            nodes.append({"chance": [[name, "1/3"] for name in names(3)]})
            for _ in range(3):
                grow(last_moves, depth + 1)
        else:
            player = rng.choice(players)
            possible = known.setdefault((player, last_moves.get(player)), [])
            if not possible or rng.random() < 0.2:
                possible.append(f"s{len(nodes)}")
            nodes.append(name := rng.choice(possible))
            sets.setdefault(name, (player, names(2)))
            for branch in range(2):
                grow(last_moves | {player: (name, branch)}, depth + 1)

    grow({}, 0)
    mixtures = [[1, 0], ["1/3", "2/3"], ["1234/56789", "55555/56789"]]
    return tree(players, sets, nodes, {name: rng.choice(mixtures) for name in sets})
