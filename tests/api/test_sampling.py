"""exactad.equilibria, and what the audit says of claims that draw on it."""

from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from support import reference

import exactad

CLAIMS = """
from fractions import Fraction
import exactad

@exactad.claim("MinHit is always rational.", attackers=[1], defenders=[2])
def rational(graph, alpha, delta):
    return all(isinstance(e.verdict.min_hit, Fraction) for e in exactad.equilibria(graph, alpha, delta))

@exactad.claim("All defenders earn the same.", attackers=[1], defenders=[2])
def same(graph, alpha, delta):
    return all(len(set(e.defender_payoffs)) == 1 for e in exactad.equilibria(graph, alpha, delta))

@exactad.claim("The defenders catch someone.", attackers=[1], defenders=[2])
def positive(graph, alpha, delta):
    return all(sum(e.defender_payoffs) > 0 for e in exactad.equilibria(graph, alpha, delta))

@exactad.claim("MinHit is rational, by solve.", attackers=[1], defenders=[2])
def by_solve(graph, alpha, delta):
    return isinstance(exactad.solve(graph, alpha, delta).verdict.min_hit, Fraction)
"""


def test_what_an_audit_says(cli):
    Path("claims.py").write_text(CLAIMS)
    run = cli("audit --claims claims.py --max-vertices 4 --jobs 1 --json -o list.md")
    assert [(record["status"], bool(record["note"])) for record in run.records] == [
        ("refuted", False),
        ("refuted", False),
        ("checked on samples", False),
        ("checked exhaustively", True),
    ]
    assert "speaks only of the equilibrium that was built" in Path("list.md").read_text("utf-8")
    last = run.records[0]["counterexample"]["certificates"][-1]
    assert isinstance(exactad.check(last).min_hit, exactad.Algebraic)
    assert "speaks only" in cli("audit --claims claims.py --max-vertices 3 --jobs 1").out


def test_the_payoffs_are_those_of_the_definition():
    for graph, alpha, delta in (("path:4", 2, 2), ("star:3", 2, 2), ("triangle", 1, 3)):
        for found in exactad.equilibria(graph, alpha, delta):
            assert sum(found.defender_payoffs) == alpha * found.verdict.min_hit
            if "theta" not in found.to_dict():
                game = reference.Game.of_certificate(found.to_dict())
                assert found.attacker_payoffs + found.defender_payoffs == list(
                    map(game.utility, range(alpha + delta))
                )


def test_the_sample_is_varied_and_seeded():
    sample = list(exactad.equilibria("cycle:5", 1, 2))
    assert {"climbing", "result A with g = 1"} <= {found.construction for found in sample}
    first, again, other = (
        [e.to_json() for e in exactad.equilibria("complete:4", 2, 2, seed=s)] for s in (0, 0, 1)
    )
    assert first == again != other and len(set(first)) == len(first) > 30
    ways = {found.construction for found in exactad.equilibria("star:3", 1, 2)}
    assert {"result D", "result F"} <= ways


@pytest.mark.parametrize(
    ("graph", "alpha", "delta"),
    [("karate", 3, 7), ("petersen", 10**9, 10**30), (nx.path_graph(300), 1, 1), ("path:2", 1, 1)],
)
def test_games_without_a_table_have_a_sample_too(graph, alpha, delta):
    sample = list(exactad.equilibria(graph, alpha, delta, time_limit=2))
    assert sample and all(found.verdict.max_regret == Fraction(0) for found in sample)


@pytest.mark.parametrize("arguments", [{"seed": -1}, {"seed": "a"}, {"attackers": 0}, {"time_limit": -1}])
def test_bad_arguments_are_refused_at_the_call(arguments):
    with pytest.raises(exactad.InputError):
        exactad.equilibria(**{"graph": "triangle", "attackers": 1, "defenders": 1} | arguments)


def test_too_many_payoffs_to_list():
    with pytest.raises(exactad.InputError, match="too long"):
        assert next(exactad.equilibria("triangle", 10**9, 1)).attacker_payoffs
