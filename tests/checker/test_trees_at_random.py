"""On seeded trees, the checker and the generator each agree with a list of all pure strategies."""

import random
from collections import Counter
from fractions import Fraction

import pytest
from support.games import seeded_trees, tree_claim

import exactad


def profiles(seed, count):
    chance = random.Random(seed)
    for game, plain in seeded_trees(chance, count):
        for _ in range(2):
            yield game, plain, plain.random_profile(chance)


def gain_by(changes, plain, profile, player):
    changed = profile | {at: plain.pure(at, plain.moves[at].index(move)) for at, move in changes}
    assert {plain.owner[at] for at, _ in changes} == {player}
    return plain.value(changed, player) - plain.value(profile, player)


def test_the_checkers_regret_and_reply():
    seen = Counter()
    for game, plain, profile in profiles(1, 120):
        verdict, regret = exactad.check(tree_claim(game, profile)), plain.max_regret(profile)
        assert (verdict.max_regret, bool(verdict)) == (regret, regret == 0)
        for failure in verdict.failures:
            player, gain = plain.players.index(failure.details["player"]), failure.details["gain"]
            assert gain_by(failure.details["changes"], plain, profile, player) == gain
            assert gain == plain.regret(profile, player, [(1, plain.root)])
        if verdict:
            assert verdict.facts["payoffs"] == [plain.value(profile, i) for i in range(len(plain.players))]
        seen[verdict.status] += 1
    assert min(seen["valid"], seen["invalid"]) > 40


def test_the_generators_regret_and_reply():
    for game, plain, profile in profiles(2, 120):
        grade, regret = exactad.grade(game, profile, certify=True), plain.max_regret(profile)
        assert (grade.max_regret, grade.status) == (regret, "wrong" if regret else "exact")
        if regret:
            player = plain.players.index(grade.deviation.player)
            assert gain_by(grade.deviation.changes, plain, profile, player) == grade.deviation.gain == regret
        else:
            assert grade.distance == 0


def test_subgame_perfection():
    seen = Counter()
    for game, plain, profile in profiles(3, 120):
        verdict = exactad.check(tree_claim(game, profile, refinement="subgame-perfect"))
        assert bool(verdict) == (plain.regret_in_subgames(profile) == 0)
        assert verdict.max_regret == plain.max_regret(profile)
        if verdict:
            assert verdict.facts["subgames"] == len(list(plain.subgames()))
        seen[verdict.status, verdict.max_regret == 0] += 1
    assert len(seen) == 3 and min(seen.values()) > 10


def test_given_trembles_and_their_beliefs():
    chance, seen = random.Random(4), Counter()
    for game, plain, profile in profiles(4, 100):
        trembles = {
            at: {move: term for (move, term), p in zip(own.items(), profile[at], strict=True) if not p}
            for at, own in plain.random_trembles(chance).items()
        }
        verdict = exactad.check(tree_claim(game, profile, refinement="sequential", trembles=trembles))
        assert bool(verdict) == plain.is_sequential_with(profile, trembles)
        for at, beliefs in verdict.facts.get("beliefs", {}).items():
            assert beliefs == pytest.approx([p for p, _ in plain.beliefs(profile, trembles)[at]], abs=1e-25)
        seen[verdict.status] += 1
    assert min(seen["valid"], seen["invalid"]) > 40


def subgame_perfect_in_doubt(chance, count):
    """Pure profiles that are subgame-perfect, and that equal trembles do not make sequential."""
    for game, plain in seeded_trees(chance, count):
        plans = list(plain.plans(list(plain.moves)))
        for profile in chance.sample(plans, min(len(plans), 12)):
            claim = tree_claim(game, profile, refinement="sequential")
            if exactad.check(claim).status == "undecided" and not exactad.check(claim | {"trembles": {}}):
                yield game, plain, profile


def test_the_search_for_evidence():
    chance, seen = random.Random(5), Counter()
    for game, plain, profile in subgame_perfect_in_doubt(chance, 150):
        result = exactad.verify({"game": game, "profile": profile, "refinement": "sequential"})
        assert exactad.check(result.certificate).status == result.status
        if result:
            assert plain.is_sequential_with(profile, result.certificate.to_dict()["trembles"])
        else:
            assert not any(
                plain.is_sequential_with(profile, plain.random_trembles(chance)) for _ in range(20)
            )
        seen[result.status] += 1
    assert seen.keys() == {"valid", "invalid"}


@pytest.mark.parametrize("refinement", [{}, {"refinement": "subgame-perfect"}])
def test_a_segment_holds_where_its_points_do(refinement):
    chance, seen = random.Random(6), Counter()
    for game, plain, start in profiles(6, 40):
        end = start | {at: plain.random_row(at, chance) for at in start if chance.random() < 0.4}
        ends = {at: list(zip(start[at], end[at], strict=True)) for at in start}
        segment = {at: [{"numerator": [a, b - a]} for a, b in row] for at, row in ends.items()}
        parameter = {"name": "p", "interval": [0, 1]}
        verdict = exactad.check(tree_claim(game, segment, "tree-family", parameter=parameter, **refinement))
        stretches = [[Fraction(str(x).rstrip("…")) for x in pair] for pair in verdict.facts["holds_on"]]
        assert bool(verdict) == (stretches == [[0, 1]])
        regret = plain.regret_in_subgames if refinement else plain.max_regret
        for p in (Fraction(k, 12) for k in range(13)):
            point = {at: [a + p * (b - a) for a, b in row] for at, row in ends.items()}
            assert any(low <= p <= high for low, high in stretches) == (regret(point) == 0)
        seen[verdict.status, bool(stretches)] += 1
    assert len(seen) == 3 and min(seen.values()) > 10
