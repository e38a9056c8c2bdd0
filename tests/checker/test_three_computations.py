"""The generator and the checker each agree with sums over pure profiles."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import reference

import exactad
from exactad.checker.games.classes import CLASSES

graphs = st.sampled_from(reference.atlas(6))


@st.composite
def strategies_on(draw, choices):
    weights = draw(st.dictionaries(st.sampled_from(choices), st.integers(1, 4), min_size=1, max_size=3))
    return {choice: Fraction(weight, sum(weights.values())) for choice, weight in weights.items()}


@st.composite
def players_on(draw, choices, most):
    """Drawn from a small pool, so that some players are equal."""
    pool = draw(st.lists(strategies_on(choices), min_size=1, max_size=most))
    return draw(st.lists(st.sampled_from(pool), min_size=1, max_size=most))


@st.composite
def profiles(draw):
    graph = draw(graphs)
    return graph, draw(players_on(list(graph), 2)), draw(players_on(list(graph.edges), 4))


@given(profiles())
def test_random_profiles(drawn):
    graph, attackers, defenders = drawn
    plain = reference.Game(graph, graph.edges, attackers, defenders)
    profile = exactad.Profile(graph, attackers, defenders)
    regrets = [plain.regret(player) for player in range(plain.alpha + plain.delta)]
    for vertex in graph:
        assert profile.hit_probability(vertex) == plain.hit_probability(vertex)
        assert profile.expected_attackers(vertex) == sum(strategy.get(vertex, 0) for strategy in attackers)
    for a in range(plain.alpha):
        assert profile.attacker_utility(a + 1) == plain.utility(a)
        assert profile.attacker_regret(a + 1) == regrets[a]
        assert plain.utility(a, int(profile.attacker_best_reply())) == plain.utility(a) + regrets[a]
    for d, player in enumerate(range(plain.alpha, len(regrets))):
        assert [profile.expected_share(d + 1, v) for v in graph] == [plain.share(d, v) for v in graph]
        assert profile.defender_utility(d + 1) == plain.utility(player)
        assert profile.defender_regret(d + 1) == regrets[player]
        reply = frozenset(map(int, profile.defender_best_reply(d + 1)))
        assert plain.utility(player, reply) == plain.utility(player) + regrets[player]

    verdict = exactad.check(profile.certificate())
    assert verdict.status == ("invalid" if max(regrets) else "valid")
    assert verdict.min_hit == profile.min_hit == plain.min_hit()
    assert verdict.max_regret == profile.max_regret == max(regrets)
    assert verdict.defense_ratio == profile.defense_ratio == (None if max(regrets) else plain.defense_ratio())


@given(profiles())
def test_each_reported_deviation_is_real(drawn):
    document = exactad.Profile(*drawn).certificate().to_dict()
    plain = reference.Game.of_certificate(document)
    verdict = exactad.check(document)
    assert bool(verdict) == (not verdict.failures)
    for failure in verdict.failures:
        role, number = failure.details["player"].split()
        player, choice = int(number) - 1, str
        if role == "defender":
            player, choice = player + plain.alpha, frozenset
        played, better = choice(failure.details["played"]), choice(failure.details["better"])
        assert plain.strategies[player][played] > 0
        assert plain.utility(player, better) - plain.utility(player, played) == failure.details["gain"] > 0
        assert plain.regret(player) == failure.details["regret"]


@settings(max_examples=60)
@given(graphs, st.integers(1, 2), st.integers(1, 3), st.sampled_from(["best", "worst"]))
def test_constructed_equilibria(graph, alpha, delta, want):
    solution = exactad.solve(graph, alpha, delta, want)
    plain = reference.Game.of_certificate(solution.to_dict())
    assert (plain.alpha, plain.delta, plain.max_regret()) == (alpha, delta, 0)
    assert (plain.min_hit(), plain.defense_ratio()) == (
        solution.verdict.min_hit,
        solution.verdict.defense_ratio,
    )
    profile = exactad.Profile(
        graph,
        plain.strategies[:alpha],
        [{tuple(e): p for e, p in s.items()} for s in plain.strategies[alpha:]],
    )
    assert profile.defense_ratio == plain.defense_ratio()


@given(profiles())
def test_both_sides_agree_on_the_classes(drawn):
    profile = exactad.Profile(*drawn)
    claims = {name: name in profile.classes for name in CLASSES}
    verdict = exactad.check(profile.certificate().to_dict() | {"classes": claims})
    assert profile.classes <= set(CLASSES)
    assert [failure for failure in verdict.failures if failure.code == "claim"] == []


HALF = Fraction(1, 2)
EVERYWHERE = dict.fromkeys(range(4), HALF / 2)


@pytest.mark.parametrize(
    ("attackers", "defenders", "has", "lacks"),
    [
        (
            [({v: 1}, 1) for v in range(4)],
            [{(0, 1): 1}, {(2, 3): 1}],
            "pure uniform monodefender unidefender perfect-matching vertex-balanced",
            "symmetric attacker-symmetric defender-symmetric attacker-fully-mixed",
        ),
        (
            [EVERYWHERE, EVERYWHERE],
            [(dict.fromkeys([(0, 1), (1, 2), (2, 3), (0, 3)], HALF / 2), 2)],
            "symmetric fully-mixed uniform vertex-balanced",
            "unidefender monodefender perfect-matching defender-pure attacker-pure",
        ),
        (
            [{0: "1/3", 1: "2/3"}],
            [{(0, 1): 1}],
            "unidefender defender-pure defender-uniform",
            "monodefender pure uniform attacker-uniform vertex-balanced perfect-matching",
        ),
        ([EVERYWHERE], [({(0, 1): 1}, 2), {(2, 3): 1}], "perfect-matching", "vertex-balanced fully-mixed"),
        ([EVERYWHERE], [{(0, 1): "1/3", (1, 2): "2/3"}], "symmetric", "perfect-matching defender-uniform"),
    ],
)
def test_classes(attackers, defenders, has, lacks):
    profile = exactad.Profile("cycle:4", attackers, defenders)
    assert set(has.split()) <= profile.classes
    assert profile.classes.isdisjoint(lacks.split())
    for name in (*has.split(), *lacks.split()):
        claim = {"classes": {name: name not in profile.classes}}
        failures = exactad.check(profile.certificate().to_dict() | claim).failures
        assert [f.details["claim"] for f in failures if f.code == "claim"] == [f"classes.{name}"]


@pytest.mark.parametrize("counts", [(40, 1), (30, 25), (17, 0), (300, 200)])
def test_beyond_the_size_of_the_plain_sums_generator_and_checker_agree(either_path, counts):
    first, second = {(0, 1): "1/3", (1, 2): "2/3"}, {(0, 1): "1/7", (2, 3): "6/7"}
    defenders = [(strategy, count) for strategy, count in zip((first, second), counts, strict=True) if count]
    profile = exactad.Profile("path:4", [{0: "1/5", 1: "2/5", 3: "2/5"}], defenders)
    verdict = exactad.check(profile.certificate())
    assert (verdict.min_hit, verdict.max_regret) == (profile.min_hit, profile.max_regret)
    regrets = {f.details["player"]: f.details["regret"] for f in verdict.failures}
    assert regrets["defender 1"] == profile.defender_regret(1)


@pytest.mark.parametrize(
    ("attackers", "defenders", "words"),
    [
        ([], [{(0, 1): 1}], "at least one attacker"),
        ([{9: 1}], [{(0, 1): 1}], "no vertex '9'"),
        ([{0: 1}], [{(0, 2): 1}], "no edge"),
        ([{0: "1/2"}], [{(0, 1): 1}], "sum to exactly 1"),
        ([{0: 2, 1: -1}], [{(0, 1): 1}], "non-negative"),
        ([{0: 1}], [{(0, 1): 1, (1, 0): 1}], "twice"),
        ([{0: "nan"}], [{(0, 1): 1}], "not a finite number"),
        ([({0: 1}, 0)], [{(0, 1): 1}], "at least 1"),
    ],
)
def test_bad_profiles(attackers, defenders, words):
    with pytest.raises(exactad.InputError, match=words):
        exactad.Profile("path:3", attackers, defenders)
