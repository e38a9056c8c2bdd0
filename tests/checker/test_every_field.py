"""Every field of every kind is altered in turn. The result is rejected, or true by the plain computation."""

import json
import random
from fractions import Fraction

import pytest
from support.documents import DELETE, ENTRY, GOLDEN, PENNIES_BOX, ROAMER, boxed_pennies, changed, places
from support.files import example
from support.truth import is_true

import exactad

STORED = [
    "recovered/golden-ratio", "recovered/normal-form-rational", "recovered/normal-form-irrational",
    "equilibria/bounds-star-4", "equilibria/pure-by-search-star-3", "paper/lemma-3.1-every-n",
    "paper/lemma-2.11b-refuted", "matchings/even-cycles", "matchings/cascade-with-partites",
    "matchings/triangles-to-matching", "decisions/no-indivisible", "decisions/no-hall-set",
    "decisions/no-odd-cycle-transversal", "decisions/no-many-defenders", "decisions/no-perfect-matching",
    "decisions/no-pure-domination", "decisions/no-refutation", "verified/path-4-family",
    "recovered/enclosure-graph", "enumerated/degenerate", "enumerated/path-4", "best/golden-ratio",
    "verified/entry-family", "verified/signals", "recovered/tree-irrational",
    "verified/hawk-and-dove", "verified/path-4-region",
]  # fmt: skip
TIE = {
    "game": exactad.Game.from_arrays([[1, 0], [1, 2]], [[1, 0], [0, 1]]),
    "parameter": {"name": "p", "interval": ["1/2", "1"]},
    "profile": [["p", "1 - p"], [1, 0]],
    "payoffs": [1, "p"],
}
MADE = {
    "worst": lambda: exactad.solve("path:4", 1, 2, "worst"),
    "yes": lambda: exactad.decide("cycle:4", 2).certificate,
    "exhaustion": lambda: exactad.decide([(0, 1), (2, 3), (2, 4), (2, 5)], 4, "pure", 2).certificate,
    "table-family": lambda: exactad.verify(TIE).certificate,
    "table-enclosure": lambda: exactad.Certificate(PENNIES_BOX),
    "tree": lambda: exactad.Certificate(ENTRY),
    "tree-enclosure": lambda: exactad.Certificate(boxed_pennies("0.4")),
    "euclid": lambda: exactad.Certificate(GOLDEN),
    "forest": lambda: exactad.Certificate(ROAMER),
    "identity": lambda: exactad.identity(3),
    "theorem-7.4": lambda: exactad.correspond("matching-to-equilibrium", "cycle:4", defenders=2),
}
ODD_VALUES = [None, True, 0, -1, 0.5, "", "x", "1/0", [], {}, [[]], {"a": 1}]


def alterations(value, others, chance):
    yield DELETE
    yield from chance.sample(ODD_VALUES, 2)
    yield chance.choice([other for other in others if type(other) is type(value)])
    if isinstance(value, bool):
        yield not value
    elif isinstance(value, int):
        yield from (value + 1, value - 1, -value)
    elif isinstance(value, str) and value.lstrip("-").replace("/", "").isdigit():
        yield from (
            str(Fraction(value) + 1),
            str(Fraction(value) + Fraction(1, 10**30)),
            str(-Fraction(value)),
        )
    elif isinstance(value, list):
        yield from (value[::-1], value + value[:1], value[1:] + value[:1])
    elif isinstance(value, dict):
        yield value | {"extra": 1}


@pytest.mark.parametrize("name", [*STORED, *MADE])
def test_every_field(name):
    document = MADE[name]().to_dict() if name in MADE else example(name)
    assert exactad.check(document) and is_true(document)
    chance, fields = random.Random(name), list(places(document))
    rejected = 0
    for path, value in fields:
        for new in alterations(value, [other for _, other in fields], chance):
            altered = changed(document, {path: new})
            verdict = exactad.check(altered)
            json.dumps(verdict.to_dict())
            assert (verdict.status != "undecided" or verdict.failures[0].code == "evidence") and str(verdict)
            # What is claimed does not change with a hint of a proof, and the plain search is slow.
            is_hint = "/proof/" in path or path.startswith("inverse/")
            assert not verdict or is_hint or altered == document or is_true(altered), (path, new)
            rejected += not verdict
    assert rejected > 2 * len(fields)
