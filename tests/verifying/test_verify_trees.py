"""Claims about trees, as papers print them."""

import json
import random
from fractions import Fraction

import pytest
from scipy.optimize import linprog
from support.documents import DELETE, changed
from support.files import ROOT
from support.first_course import move
from support.games import named_tree

import exactad

ENTRY = json.loads((ROOT / "docs/examples/entry.json").read_text("utf-8"))


def sequential(players, tree, profile, **more):
    claim = {"game": {"players": list(players), "tree": tree}, "profile": profile, "refinement": "sequential"}
    return exactad.verify(claim | more)


@pytest.mark.parametrize(
    "profile",
    [
        {"start": "out", "reply": {"fight": "sqrt(1/2)", "share": "rest"}},
        {"start": [1, 0], "reply": "uniform"},
        [[[1, 0]], ["fight"]],
    ],
)
def test_the_forms_of_a_profile(profile):
    assert exactad.verify(changed(ENTRY, {"profile": profile, "refinement": DELETE}))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"profile/reply": DELETE}, "nothing is played at 'reply'"),
        ({"profile/replay": "fight"}, "did you mean"),
        ({"profile/reply": "flee"}, "not one of its moves"),
        ({"profile/reply": {"fight": "rest", "share": "rest"}}, "rest"),
        ({"game/tree/moves/in/player": "judge"}, "not one of the players"),
        ({"game/tree/moves/in/set": "start"}, "already that of"),
        ({"game/tree/moves/in/moves/fight": move("incumbent", "reply", a=[0, 0])}, "at another of its nodes"),
        ({"game/tree/moves/out": [0]}, "game.tree.moves.out"),
        ({"game/tree/moves/out": "end"}, "a node"),
        ({"game/tree/moves/out": ["sqrt(2)", 0]}, "must be rational"),
        ({"game/tree/moves/out": {"chance": {k: [0.333, [0, 0]] for k in "abc"}}}, "not 0.333"),
        ({"game/tree/moves/out": move("firm", "start", out=[0, 0], **{"in": [0, 0]})}, "perfect recall"),
        ({"beliefs": {}}, "unknown key"),
        ({"refinement": "perfect"}, "sequential"),
    ],
)
def test_refusals(changes, words):
    result = exactad.verify(changed(ENTRY, changes))
    assert result.status == "malformed" and words in result.summary


def test_the_nodes_of_a_set_may_list_its_moves_in_any_order():
    tree = move("A", "x", l=move("B", "y", a=[1, 1], b=[0, 0]), r=move("B", "y", b=[0, 0], a=[2, 1]))
    assert sequential("AB", tree, {"x": "r", "y": "a"}).facts["payoffs"] == [2, 1]


def test_a_tree_that_holds_itself_is_refused():
    tree = move("A", "x", l=[0])
    tree["moves"]["r"] = tree
    result = exactad.verify(
        {"game": {"players": ["A"], "tree": tree}, "profile": {}}, limits=exactad.Limits(nodes=999)
    )
    assert result.failures[0].code == "limit"


def test_a_claim_may_name_a_file(cli, tmp_path):
    named_tree("entry").save(tmp_path / "entry.efg")
    claim = {"game": "entry.efg", "profile": {"start": "enter", "reply": "share"}, "refinement": "sequential"}
    (tmp_path / "claim.json").write_text(json.dumps(claim))
    assert cli("verify claim.json -o saved.json --json").record["refinement"] == "sequential"
    assert cli("check saved.json").code == 0


def test_a_repaired_chance_is_noted_in_the_verdict(tmp_path):
    thirds = '"a" 0.3333333333333333 "b" 0.3333333333333333 "c" 0.3333333333333333'
    leaves = 't "" 1 "" { 3 } t "" 0 t "" 0'
    (tmp_path / "g.efg").write_text(f'EFG 2 R "" {{ "A" }} c "" 1 "" {{ {thirds} }} 0 {leaves}\n')
    result = exactad.verify({"game": tmp_path / "g.efg", "profile": {}, "payoffs": [1]})
    assert result and "0.3333333333333333 for 1/3" in str(result)


def test_beliefs_are_found_exactly_where_there_are_any():
    """A stays out, so any beliefs about her three doors are consistent, and a linear program knows the answer."""
    chance, seen = random.Random(8), set()
    for _ in range(40):
        pays = [[chance.randint(0, 6) for _ in "abc"] for _ in range(3)]
        doors = {
            f"door {k}": move("B", "y", **{m: [0, x] for m, x in zip("abc", row, strict=True)})
            for k, row in enumerate(pays)
        }
        played = chance.choice([["a"], ["a", "b"]])
        profile = {"x": "out", "y": dict.fromkeys(played, Fraction(1, len(played)))}
        result = sequential("AB", move("A", "x", out=[1, 0], **doors), profile)
        losses = [[row[other] - row[own] for row in pays] for own in range(len(played)) for other in range(3)]
        has_beliefs = linprog([0, 0, 0], losses, [0] * len(losses), [[1, 1, 1]], [1]).success
        assert result.status == ("valid" if has_beliefs else "invalid")
        seen.add(result.status)
    assert len(seen) == 2


def two_guessers(second_guess, **more):
    """B and C both guess which door A took. Consistent beliefs are the same for both."""

    def guesses(door):
        def last(b):
            return move(
                "C", "z", **{c: [0, 2 * (b == door) + (b == "l"), 2 * (c == door) + (c == "r")] for c in "lr"}
            )

        return move("B", "y", l=last("l"), r=last("r"))

    tree = move("A", "x", out=[1, 0, 0], l=guesses("l"), r=guesses("r"))
    return sequential("ABC", tree, {"x": "out", "y": "r", "z": second_guess}, **more)


def test_beliefs_that_two_sets_cannot_share_are_undecided():
    assert two_guessers("r")
    result = two_guessers("l")
    assert result.status == "undecided" and "is no proof" in str(result)


def test_the_search_keeps_its_time_limit():
    claim = json.loads((ROOT / "docs/examples/signals.json").read_text("utf-8"))
    result = exactad.verify(claim, time_limit=0)
    assert exactad.verify(claim) and result.status == "undecided" and "--time-limit" in str(result)


@pytest.mark.parametrize(("hedge", "status"), [(1, "valid"), (2, "invalid")])
def test_a_sequential_family(hedge, status):
    doors = {d: move("B", "y", l=[0, 2 * (d == "l")], r=[0, 2 * (d == "r")], h=[0, hedge]) for d in "lr"}
    profile = {"x": "out", "y": {"l": "p", "r": "rest"}}
    parameter = {"name": "p", "interval": [0, 1]}
    result = sequential("AB", move("A", "x", out=[1, 0], **doors), profile, parameter=parameter)
    assert result.status == status and (result or "at p = 1/2" in result.summary)


def test_a_sequential_equilibrium_with_roots():
    profile = {f"choice {k}": {"join": "1/sqrt(2)", "stay": "rest"} for k in (1, 2, 3)}
    result = exactad.verify(
        {"game": named_tree("irrational"), "profile": profile, "refinement": "sequential"}
    )
    assert result and result.facts["beliefs"]["choice 3"][0] == Fraction(1, 2)
