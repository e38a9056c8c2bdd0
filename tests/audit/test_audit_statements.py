"""No check of the audit is empty: each statement, made deliberately wrong, is refuted."""

import inspect
import re
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest
from support import reference
from support.files import ROOT

from exactad.audit.engine import chunks
from exactad.audit.engine.evaluation import evaluate_graphs, evaluate_once
from exactad.audit.instances.games import checked
from exactad.audit.instances.matchings import PARTITIONED
from exactad.audit.paper import SLIPS, section_2, section_7, statements
from exactad.audit.paper.proofs import FURTHER, PARTS, PROOFS
from exactad.audit.references.plain import Plain, uniform
from exactad.construct.grid import grid_equilibria
from exactad.graphs.graph import Graph

# For each statement's function: some of its source, and what replaces that in the wrong variant.
WRONG = {
    "no_pendant_edge": ("(degree(u) == 1) == (degree(v) == 1)", "degree(u) == degree(v)"),
    "smallest_support": ("range(1, len(edges) + 1)", "range(len(edges), 0, -1)"),
    "even_cycles_go": ("oracles.has_even_cycle", "oracles.attached_odd_cycles"),
    "even_step_is_equivalent": (
        "sums(move.after) == sums(move.start)",
        "set(sums(move.after).values()) == {1}",
    ),
    "even_step_shrinks": ("set(move.after) < set(move.before)", "len(move.after) == len(move.before) - 1"),
    "odd_cycles_are_isolated": ("attached_odd_cycles(one.end)", "attached_odd_cycles(one.start)"),
    "path_avoids_the_cycle": ("not oracles.has_even_cycle(graph.edges)", "True"),
    "odd_step_is_perfect": ("move.start), 1)", "move.start), fmpq(1, 2))"),
    "odd_step_stays_in_range": ("in_range(move.after)", "max(move.after.values()) < 1"),
    "odd_step_is_equivalent": ("sums(move.after) == sums(move.before)", "move.after == move.before"),
    "odd_step_shrinks": ("any(edge", "all(edge"),
    "cascade_leaves_pieces": ("oracles.only_edges_and_odd_cycles(one.end)", "set(one.end.values()) == {1}"),
    "partites_have_one_size": ("len(oracles.ends(partite))", "len(partite)"),
    "partites_divide": ("<= len(case.graph)", "< len(case.graph)"),
    "fewer_partites": ("2 * delta <", "3 * delta <"),
    "partites_survive": ("for e in partite)", "for e in partite[1:])"),
    "partites_are_pieces": (
        "oracles.splits_into_edges_and_odd_cycles(graph, block)",
        "nx.is_connected(graph.subgraph(block))",
    ),
    "partites_of_two": ("len(graph) == 2 * delta", "len(graph) >= 2 * delta"),
    "partites_of_three": ("partitionable(graph, delta)", "partitionable(graph, 1)"),
    "reduction_from_triangles": ("decide(graph, delta)", "decide(graph, delta + 1)"),
    "both_sums_agree": (
        "identity_for(n)",
        "identity_for(n) | {'polynomial': identity_for(n)['polynomial'][:-1]}",
    ),
    "attackers_sum": ("p.alpha", "p.delta"),
    "union_bound": ("p.hitters(v) > 1", "p.hitters(v) > 2"),
    "inclusion_exclusion": ("(-1) ** (k - 1) * ", ""),
    "hits_sum": ("sum(p.hit) < 2 * p.delta", "sum(p.hit) == 2 * p.delta"),
    "min_hit_bound": ("<=", "<"),
    "sure_hit": ("1 in p.hits(v)", "set(p.hits(v)) == {1}"),
    "alternating_share": ("k + 1)", "2**k)"),
    "attacker_utility": ("1 - p.hit[v]", "1 - sum(p.hits(v))"),
    "shares_sum_to_hit": (" * p.share(d, v)", ""),
    "defender_utility": ("p.share(d, v)", "p.share(0, v)"),
    "characterization": ("p.share(d, v) * ", ""),
    "no_safer_vertex": (">=", ">"),
    "one_defender": ("p.delta == 1", "True"),
    "total_utility": ("p.alpha * ", ""),
    "edge_cover": ("oracles.ends(p.guarded)", "oracles.ends(p.defenders[0])"),
    "monodefender": ("<= 1", "<= 2"),
    "vertex_cover": (" or ", " and "),
    "pure_characterization": (" - Counter(own)", ""),
    "pure_needs_players": ("p.alpha", "p.alpha - 1"),
    "not_sufficient": ('"pure", alpha', '"pure", 6 * alpha'),
    "ratio_is_inverse": ("p.min_hit", "max(p.hit)"),
    "ratio_bound": (">=", ">"),
    "partites_give_optimality": (
        "wide_matching(ours, partites)",
        "dict.fromkeys(wide_matching(ours, partites), 1)",
    ),
    "equal_hits": ("2 * p.delta", "p.delta"),
    "defender_pure_is_optimal": ("p.is_defender_pure", "p.delta > 1"),
    "partites_without_purity": ("decide(graph, delta,", "decide(graph, delta + 1,"),
    "optimality_gives_partites": ("2 * delta <= len(graph) and ", ""),
    "scaled_is_perfect": ("scaled(p, p.defenders)", "scaled(p, p.defenders[:1])"),
    "scaled_has_partites": ("2 * p.delta", "2"),
    "few_defenders": ("partitionable(graph, delta)", "partitionable(graph, 1)"),
    "optimality_divides": ("% delta", "% (2 * delta)"),
    "half_as_many": ("oracles.has_perfect_matching(graph)", "True"),
    "optimality_finds_triangles": ("3 * delta == len(graph)", "3 * delta <= len(graph)"),
    "on_a_perfect_matching": ("% (2 * delta)", "% delta"),
    "divisibility_suffices": ("len(graph) % (2 * delta) == 0", "len(graph) >= 2 * delta"),
    "divisibility_is_needed": ("% (2 * delta)", "% (4 * delta)"),
    "equal_supports": ("2 * len(p.guarded) == len", "len"),
    "many_defenders": ("delta < oracles", "delta <= oracles"),
    "balance_holds_defenders": ("p.can_gain", "Plain(p.graph, [{0: 1}], p.defenders).can_gain"),
    "defender_pure_exists": ('"defender-pure"', '"pure"'),
    "too_many_defenders": ("alpha, delta)\n", 'alpha, delta, "unidefender")\n'),
    "cover_suffices": ('"defender-pure"', '"defender-pure", "perfect-matching"'),
    "cover_is_needed": ("p.is_defender_pure", "True"),
    "pure_exists": ("% (2 * delta)", "% delta"),
    "groups_give_an_equilibrium": ("profile.delta // count", "profile.delta"),
    "worst_ratio": ("<=", "<"),
    "least_ratio": (">=", ">"),
    "euclid_gives_an_equilibrium": ("(rho, delta, 1)", "(rho + 1, delta, 1)"),
    "upper_bounds": ("euclid_value(items,", "euclid_value(items + 1,"),
    "roamer_gives_an_equilibrium": ("** crowd", "** (crowd + 1)"),
}
TRUE_CLAIMS = [claim for claim in statements() if not claim.known_false]
CODES = chunks.atlas(6)


def first_refutation(claim):
    if found := evaluate_once([claim]).of(claim).smallest:
        return found
    return next(filter(None, (evaluate_graphs([claim], [code]).of(claim).smallest for code in CODES)), None)


@pytest.mark.parametrize("claim", TRUE_CLAIMS, ids=lambda claim: claim.test.__name__)
def test_a_wrong_variant_is_refuted(claim):
    name = claim.test.__name__
    source = inspect.getsource(claim.test)
    source = source[source.index(f"def {name}(") :]
    old, new = WRONG[name]
    assert old in source
    namespace = dict(vars(sys.modules[claim.test.__module__]))
    exec(source.replace(old, new), namespace)
    assert first_refutation(replace(claim, test=namespace[name]))


@pytest.mark.parametrize("slip", [slip for slip in SLIPS if slip.step], ids=lambda slip: slip.where)
def test_each_computable_slip_is_confirmed(slip):
    assert first_refutation(slip.step)


def test_every_statement_of_the_paper_has_a_row():
    listed = ROOT.parent / "shared/statements.tsv"
    if not listed.exists():
        pytest.skip("the list of the paper's statements is not beside the checkout")
    names = [line.split("\t")[0] for line in listed.read_text().splitlines()[1:] if "Definition" not in line]
    assert list(dict.fromkeys(claim.name for claim in statements())) == [
        *names,
        *(f"Result {letter}" for letter in "ABCDEF"),
    ]


def test_the_stored_checklist_leaves_nothing_untested_and_its_links_hold():
    text = (ROOT / "proofs_checklist.md").read_text("utf-8")
    assert not re.search("untested|NOT CONFIRMED|failed to run|new counterexample", text)
    assert [link for link in re.findall(r"\]\(([^)#]+)", text) if not (ROOT / link).exists()] == []


def test_the_grid_search_finds_exactly_the_equilibria_on_its_grid():
    graph = nx.path_graph(3)
    found = grid_equilibria(Graph.numbered(3, graph.edges), 1, 2, finest=2)
    halves = [
        {0: 1},
        {1: 1},
        {2: 1},
        *({u: Fraction(1, 2), v: Fraction(1, 2)} for u, v in ((0, 1), (0, 2), (1, 2))),
    ]
    edges = [{(0, 1): 1}, {(1, 2): 1}, {(0, 1): Fraction(1, 2), (1, 2): Fraction(1, 2)}]
    expected = sum(
        reference.Game(graph, graph.edges, [attacker], [first, second]).max_regret() == 0
        for attacker in halves
        for number, first in enumerate(edges)
        for second in edges[number:]
    )
    assert len(found) == expected > 1
    assert all(checked(profile) for profile in found)


def test_claim_7_3_fails_on_defenders_who_share_an_edge_or_a_vertex():
    for first, second in (([(0, 1), (2, 3)], [(0, 1), (2, 3)]), ([(0, 1)], [(1, 2)])):
        profile = Plain(nx.path_graph(4), [uniform([0])], [uniform(first), uniform(second)])
        assert not section_7.scaled_has_partites.test(profile)


def test_the_instances_of_lemmas_2_8_to_2_11a_refute_2_11b():
    claim = section_2.inner_loop_ends_the_cycle
    assert claim.instances is section_2.odd_step_shrinks.instances
    assert evaluate_once([claim]).of(claim).counterexamples > 10


def test_most_divisions_have_several_partites():
    counts = Counter(len(case.partites) for graph in reference.atlas(6) for case in PARTITIONED.cases(graph))
    assert counts[1] < counts.total() / 2 and {2, 3, 4} <= set(counts)


def test_each_cited_theorem_is_in_its_file():
    """Whether it is proved is for `make proofs`, which needs Coq."""
    assert PROOFS.keys() | PARTS.keys() <= {claim.name for claim in statements()}
    for proof in (*PROOFS.values(), *PARTS.values(), *FURTHER):
        assert f"\nTheorem {proof.theorem} :" in (ROOT / f"proofs/{proof.file}.v").read_text("utf-8")
