"""Each check on a tree rejects, for its own reason."""

from fractions import Fraction

import pytest
from flint import fmpq
from support.documents import DELETE, ENTRY, assert_rejected, boxed_pennies, changed, tree
from support.games import named_tree, tree_claim

import exactad
from exactad.game.tree_game import TreeGame
from exactad.numeric.enclosing import enclose
from exactad.verifying.games import tree_in


def line(*coefficients):
    return {"numerator": list(coefficients)}


UNIT = {"name": "p", "interval": [0, 1]}
SEQUENTIAL = {"refinement": "sequential"}
# A stays out, or takes one of two doors. B cannot see which, and then guesses or hedges.
DOORS = tree(
    {"x": "A olr", "y": "B lrh"},
    ["x", [1, 0], "y", [0, 3], [0, 0], [0, 2], "y", [0, 0], [0, 3], [0, 2]],
    {"x": [1, 0, 0], "y": [1, 0, 0]},
    **SEQUENTIAL,
)
POOR_HEDGE = changed(DOORS, {"game/nodes/5": [0, 1], "game/nodes/9": [0, 1], "profile/y": [0, 0, 1]})


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"game/players": []}, "empty", "must be a player"),
        ({"game/players": ["firm", "firm"]}, "duplicate", "listed twice"),
        ({"game/sets/1/name": "start"}, "duplicate", "listed twice"),
        ({"game/sets/1/moves": ["a", "a"]}, "duplicate", "listed twice"),
        ({"game/sets/1/moves": []}, "empty", "must be a move"),
        ({"game/sets/1/player": "judge"}, "unknown-name", "not one of the players"),
        ({"game/sets/1/size": 2}, "unknown-key", "size"),
        ({"game/nodes/2": "answer"}, "unknown-name", "not one of the sets"),
        ({"game/nodes/1": [0]}, "type", "2"),
        ({"game/nodes/6": DELETE}, "tree", "ends before"),
        ({"game/nodes": []}, "tree", "ends before"),
        ({"game/nodes/2": [0, 0]}, "tree", "complete before"),
        ({"game/nodes": ["start", [0, 2], [0, 0]]}, "empty", "no node is in"),
        ({"game/nodes/4/chance/0/1": "0.333"}, "sum", "not 1"),
        ({"game/nodes/4/chance": [["a", 2], ["b", -1]]}, "range", "negative"),
        ({"game/nodes/4/chance/0/0": "bust"}, "duplicate", "listed twice"),
        ({"game/nodes/2": "start", "game/sets/1": DELETE}, "recall", "or has not yet moved"),
        ({"profile/reply": DELETE}, "missing-key", "reply"),
        ({"profile/other": [1]}, "unknown-name", "other"),
        ({"profile/reply": [1, 1]}, "sum", "not 1"),
        ({"profile/reply": [2, -1]}, "range", "negative"),
        ({"profile/reply": [1]}, "type", "2"),
        ({"payoffs": [0]}, "type", "2"),
        ({"refinement": "perfect"}, "type", "subgame-perfect"),
        ({"trembles": {}}, "unknown-key", "only a"),
        (SEQUENTIAL | {"trembles": {}, "objection": {}}, "unknown-key", "not both"),
        (SEQUENTIAL | {"game/nodes/4/chance": [["a", 1], ["b", 0]]}, "range", "chance of 0"),
        (SEQUENTIAL | {"trembles": {"start": {"out": [1, 1]}}}, "unknown-name", "unplayed"),
        (SEQUENTIAL | {"objection": {"set": "start", "why": ""}}, "unknown-key", "why"),
        (SEQUENTIAL | {"trembles": {"begin": {}}}, "unknown-name", "the sets"),
        (SEQUENTIAL | {"trembles": {"start": {"in": [1, 0]}}}, "range", "1"),
        (SEQUENTIAL | {"objection": {"set": "x", "played": [], "better": []}}, "unknown-name", "the sets"),
        (SEQUENTIAL | {"kind": "tree-enclosure", "payoffs": DELETE}, "type", "subgame-perfect"),
    ],
)
def test_malformed(changes, code, words):
    assert_rejected(changed(ENTRY, changes), "malformed", code, words)


def test_a_forgotten_move_is_named():
    nodes = ["x", "y", [1], [0], "y", [0], [1]]
    forgetful = tree({"x": "A lr", "y": "A ab"}, nodes, {"x": [1, 0], "y": [1, 0]})
    assert_rejected(
        forgetful, "malformed", "recall", 'set "y", A forgets whether her last move was "l" at "x" or "r"'
    )


def test_the_limit_on_nodes():
    assert_rejected(ENTRY, "malformed", "limit", "nodes", limits=exactad.Limits(nodes=6))
    assert exactad.check(ENTRY, limits=exactad.Limits(nodes=7))


def test_a_wrong_payoff():
    assert_rejected(changed(ENTRY, {"payoffs/1": 3}), "invalid", "claim", "payoffs[1]")


def test_two_changes_pay_where_no_single_one_does():
    claim = tree_claim(named_tree("two-changes"), {"first": [1, 0], "second": [1, 0], "last": [1, 0]})
    verdict = assert_rejected(
        claim, "invalid", "best-reply", "Ann gains 1 by playing go at first, go at second"
    )
    assert verdict.to_dict()["failures"][0]["changes"] == [["first", "go"], ["second", "go"]]


@pytest.mark.parametrize("refinement", ["subgame-perfect", "sequential"])
def test_an_empty_threat(refinement):
    words = "in the subgame after in, incumbent gains 2 by playing share at reply"
    assert exactad.check(ENTRY)
    assert assert_rejected(ENTRY | {"refinement": refinement}, "invalid", "best-reply", words).max_regret == 0


def test_a_subgame_may_follow_a_chance_of_0():
    claim = tree({"x": "A lr"}, [{"chance": [["a", 1], ["b", 0]]}, [0], "x", [0], [1]], {"x": [1, 0]})
    assert exactad.check(claim)
    assert_rejected(claim | {"refinement": "subgame-perfect"}, "invalid", "best-reply", "after b")


@pytest.mark.parametrize(
    ("trembles", "belief"),
    [({"r": [1, 2]}, 1), ({"l": [2, 1]}, Fraction(2, 3)), ({"l": [9, 5], "r": [1, 5]}, Fraction(9, 10))],
)
def test_beliefs_follow_the_trembles(trembles, belief):
    assert exactad.check(DOORS | {"trembles": {"x": trembles}}).facts["beliefs"] == {
        "y": [belief, 1 - belief]
    }


@pytest.mark.parametrize(
    ("trembles", "words"),
    [
        ({}, "h pays B more than l"),
        ({"l": ["1.99", 1]}, "h pays B more than l"),
        ({"l": [1000, 2]}, "r pays B more than l"),
        ({"r": [0, 1]}, "not positive"),
        ({"r": ["-1/2", 1]}, "not positive"),
    ],
)
def test_trembles_that_fail(trembles, words):
    assert_rejected(DOORS | {"trembles": {"x": trembles}}, "invalid", "trembles", words)


def test_a_sequential_claim_needs_evidence():
    assert_rejected(DOORS, "undecided", "evidence", "neither trembles nor an objection")
    assert_rejected(DOORS | {"payoffs": [2, 0]}, "invalid", "claim")


@pytest.mark.parametrize(
    ("played", "better", "status"),
    [
        ([0, 0, 1], ["1/2", "1/2", 0], "invalid"),
        ([0, 0, 1], [1, 0, 0], "undecided"),  # It pays more behind only one door.
        ([0, 0, 1], ["1/3", "2/3", 0], "undecided"),  # It ties behind one.
    ],
)
def test_objections(played, better, status):
    objection = {"set": "y", "played": played, "better": better}
    assert exactad.check(POOR_HEDGE | {"objection": objection}).status == status


def test_an_objection_must_be_to_what_is_played():
    objection = {"set": "y", "played": [0, 0, 1], "better": ["1/2", "1/2", 0]}
    claim = changed(POOR_HEDGE, {"profile/y": [1, 0, 0], "objection": objection})
    assert_rejected(claim, "undecided", "evidence", "does not hold")


def test_a_node_that_needs_one_more_tremble_has_no_belief():
    nodes = ["x", [1, 1, 1], "y", "z", [0, 0, 1], [0, 0, 0], "z", [0, 0, 0], [0, 0, 1]]
    claim = tree({"x": "A oi", "y": "B lr", "z": "C lr"}, nodes, {"x": [1, 0], "y": [1, 0], "z": [0, 1]})
    # Its subgame shows it already, so a third door to the set takes that subgame away.
    claim = changed(claim, {"game/sets/0/moves": ["o", "i", "j"], "profile/x": [1, 0, 0]})
    claim["game"]["nodes"] += ["z", [0, 0, 1], [0, 0, 0]]
    claim |= SEQUENTIAL | {"objection": {"set": "z", "played": [0, 1], "better": [1, 0]}}
    assert "the belief is 0 after i, r" in str(assert_rejected(claim, "invalid", "sequential"))
    assert exactad.check(changed(claim, {"profile/y": ["1/3", "2/3"]})).status == "undecided"


def test_a_family_whose_best_deviation_changes():
    """After going in, A would guess B's move. She gains at both ends of the interval, by different guesses."""
    nodes = ["x", [2, 0], "y", "z", [3, 0], [0, 0], "z", [0, 0], [3, 0]]
    profile = {"x": [1, 0], "y": [line(0, 1), line(1, -1)], "z": ["1/2", "1/2"]}
    claim = tree({"x": "A oi", "y": "B lr", "z": "A lr"}, nodes, profile, "tree-family", parameter=UNIT)
    verdict = assert_rejected(claim, "invalid", "best-reply", "by playing i at x")
    assert verdict.facts["holds_on"] == [[Fraction(1, 3), Fraction(2, 3)]]
    assert exactad.check(changed(claim, {"parameter/interval": ["1/3", "2/3"]}))


def test_trembles_that_depend_on_the_parameter():
    family = DOORS | {"kind": "tree-family", "parameter": UNIT}
    assert exactad.check(family | {"trembles": {"x": {"l": [line(2, 1), 1]}}})
    verdict = assert_rejected(family | {"trembles": {"x": {"l": [line(1, 2), 1]}}}, "invalid", "trembles")
    assert "holds_on" not in verdict.facts
    assert_rejected(
        family | {"trembles": {"x": {"r": [line(-1, 2), 2]}}}, "invalid", "trembles", "not positive"
    )


def test_a_box_must_beat_every_longer_deviation():
    assert exactad.check(boxed_pennies("0.4"))
    assert_rejected(boxed_pennies("0.6"), "invalid", "strictly-less", "r at z")


def test_a_box_at_a_set_that_her_own_mixing_leads_to():
    """The generator's inverse must be that of the checker's equations."""
    profile = {"x": ["1/2", "1/2"], "y": ["1/2", "1/2"], "z": ["1/3", "2/3"], "w": ["1/4", "3/4"]}
    second = ["z", "w", [3, 0], [0, 2], "w", [0, 1], [1, 0]]
    nodes = ["x", "y", *second, [0, 1], "y", [0, 1], ["3/4", "2/3"]]
    claim = tree({"x": "A lr", "z": "A lr", "y": "B lr", "w": "B lr"}, nodes, profile)
    assert exactad.check(claim)
    game = TreeGame(tree_in(claim["game"]))
    box = enclose(game, [list(map(fmpq, profile[at.name])) for at in game.tree.sets]).document()
    assert "inverse" in box and exactad.check(box)


def test_many_players_and_high_orders_are_refused():
    assert_rejected(DOORS | {"trembles": {"x": {"l": [1, 10**19]}}}, "malformed", "range")
    names = list(map(str, range(2000)))
    chain = tree({name: f"{name} a" for name in names}, [*names, [0] * 2000], {name: [1] for name in names})
    assert_rejected(chain, "malformed", "limit", "steps")


def test_a_box_in_each_subgame():
    assert exactad.check(boxed_pennies(-1, refinement="subgame-perfect"))
    assert_rejected(boxed_pennies("0.4", refinement="subgame-perfect"), "invalid", "strictly-less", "r at z")


def test_a_box_without_one_root():
    assert_rejected(changed(boxed_pennies(0), {"game/nodes/2": [2, 0]}), "invalid", "newton")
    unreached = changed(boxed_pennies(0), {"profile/z": [["0.4", "0.6"]] * 2})
    assert_rejected(unreached, "invalid", "krawczyk", "5 equations for 6 intervals")


def test_a_tree_that_is_one_leaf():
    claim = changed(ENTRY, {"game/sets": [], "game/nodes": [[0, 2]], "profile": {}})
    assert exactad.check(claim | SEQUENTIAL | {"trembles": {}}).facts["payoffs"] == [0, 2]


def test_an_objection_weighs_the_nodes_by_their_chances():
    """l pays 2·1/4 and r pays 1·3/4, so r is best."""
    chance = {"chance": [["a", "1/4"], ["b", "3/4"]]}
    nodes = ["x", [1, 0], chance, "y", [0, 2], [0, 0], "y", [0, 0], [0, 1]]
    claim = tree({"x": "A oi", "y": "B lr"}, nodes, {"x": [1, 0], "y": [0, 1]}, **SEQUENTIAL)
    objection = {"set": "y", "played": [0, 1], "better": [1, 0]}
    assert_rejected(claim | {"objection": objection}, "undecided", "evidence", "does not hold")


def test_a_chance_of_0_beside_two_others():
    chance = {"chance": [["a", 0], ["b", "1/2"], ["c", "1/2"]]}
    claim = tree({"x": "A o"}, ["x", chance, [0], [0], [0]], {"x": [1]}, **SEQUENTIAL)
    assert_rejected(claim, "malformed", "range", "chance of 0")


def test_the_pass_of_each_further_player_costs_steps():
    def among(players):
        claim = tree({"x": "A lr"}, ["x", [0] * players, [0] * players], {"x": [1, 0]})
        return changed(claim, {"game/players": ["A", *(f"P{k}" for k in range(1, players))]})

    assert exactad.check(among(6), limits=exactad.Limits(steps=1000))
    assert_rejected(among(100), "malformed", "limit", "steps", limits=exactad.Limits(steps=1000))
