"""Writes every certificate in this folder. Run it with `make certificates`."""

import json
import sys
from collections.abc import Iterator
from math import isqrt
from pathlib import Path

import networkx as nx
from flint import fmpq

import exactad
from exactad import Certificate
from exactad.api.games import as_game
from exactad.audit.paper.slips import false_lemma_certificate
from exactad.numeric.enclosing import enclose
from exactad.testing import tree_corpus


def edges(text: str) -> list[tuple[str, str]]:
    return [(pair[0], pair[1]) for pair in text.split()]


def decision(
    graph: object, defenders: int, wanted: str = "defense-optimal", attackers: int | None = None
) -> Certificate:
    answer = exactad.decide(graph, defenders, wanted, attackers)
    if answer.certificate is None:
        sys.exit(answer.reason)
    return answer.certificate


def stored(name: str) -> Certificate:
    """For those that depend on a solver's version, which may find any of several."""
    path = Path(__file__).parent.parent / f"tests/data/frozen/exactad-1/{name}.json"
    return Certificate(json.loads(path.read_text("utf-8")))


def from_the_paper() -> Iterator[tuple[str, Certificate]]:
    yield "lemma-3.1-every-n", exactad.identity()
    yield "lemma-3.1-n-5", exactad.identity(5)
    yield "proposition-2.15-triangle", exactad.correspond("matching-to-equilibrium", "triangle", defenders=1)
    yield "proposition-5.10-not-pure", decision("proposition-5.10", 6, "pure", 2)
    yield "proposition-6.6-defense-optimal", exactad.solve("proposition-6.6", 2, 2)
    yield "proposition-6.6-not-defender-pure", decision("proposition-6.6", 2, "defender-pure")
    attack = {0: "1/5", 1: "1/5", 2: "3/10", 3: "3/10"}
    profile = exactad.Profile("path:4", [attack], [{(0, 1): 1}, {(2, 3): 1}])
    yield "proposition-5.3-needs-one-defender", profile.certificate()
    yield "lemma-2.11b-refuted", false_lemma_certificate()


def equilibria() -> Iterator[tuple[str, Certificate]]:
    yield "theorem-6.3-petersen", exactad.solve("petersen", 4, 2)
    yield "proposition-7.9-cycle-8", exactad.solve("cycle:8", 3, 2)
    yield "theorem-9.2-star-4", exactad.solve("star:4", 3, 5, "defender-pure")
    yield "theorem-9.5-star-4", exactad.solve("star:4", 8, 4, "pure")
    yield "result-a-two-groups-star-4", exactad.solve("star:4", 3, 2)
    yield "result-b-worst-petersen", exactad.solve("petersen", 4, 2, "worst")
    yield "perfect-matching-cycle-12", exactad.solve("cycle:12", 1, 4, "perfect-matching")
    yield "pure-by-search-star-3", exactad.solve("star:3", 1, 3, "pure")
    yield "bounds-star-4", exactad.bounds("star:4", 3)


def best() -> Iterator[tuple[str, Certificate]]:
    yield "result-f-star-3", exactad.solve("star:3", 1, 2)
    yield "golden-ratio", exactad.solve("star:3", 1, 2, "optimum")
    yield "lifted-star-40", exactad.solve("star:40", 1, 29, "optimum")
    yield "lifted-karate", exactad.solve("karate", 1, 20, "optimum", time_limit=0)
    yield "climb-cycle-13", stored("climb-cycle-13")


def decisions() -> Iterator[tuple[str, Certificate]]:
    yield "yes-petersen", decision("petersen", 2)
    yield "no-indivisible", decision("cycle:5", 2)
    yield "no-hall-set", decision("star:3", 2)
    yield "no-perfect-matching", decision(edges("ab bc ac de ef df"), 3)
    yield "no-odd-cycle-transversal", decision("cycle:6", 2)
    yield "no-many-defenders", decision("star:4", 3)
    yield "no-independent-set", decision(nx.complete_multipartite_graph(4, 1, 1, 1, 1, 1), 3)
    yield "no-residues", decision(edges("ab ac ad bc bd cd de ef eg eh ei fg fh fi gh gi hi"), 3)
    hub = nx.disjoint_union_all([nx.complete_graph(5)] * 2 + [nx.complete_graph(3)] * 3)
    yield "no-odd-components", decision([*hub.edges, *((v, "hub") for v in hub)], 5)
    for name in ("no-weights", "no-branching", "no-refutation"):
        yield name, stored(name)
    yield "no-pure-domination", decision("path:4", 2, "pure", 1)


def matchings() -> Iterator[tuple[str, Certificate]]:
    yield (
        "even-cycles",
        exactad.reduce("cycle:4", [(0, 1, "1/2"), (1, 2, "1/3"), (2, 3, "1/4"), (3, 0, "1/5")]),
    )
    yield "cascade-complete-5", exactad.reduce("complete:5")
    yield "cascade-bridged-triangles", exactad.reduce("proposition-6.6")
    yield "cascade-with-partites", exactad.reduce("complete:8", partites=[range(4), range(4, 8)])
    for direction in ("triangles-to-matching", "matching-to-triangles", "matching-to-equilibrium"):
        yield direction, exactad.correspond(direction, "proposition-6.6", defenders=2)
    yield (
        "equilibrium-to-matching",
        exactad.correspond("equilibrium-to-matching", exactad.solve("petersen", 4, 2)),
    )


def recovered() -> Iterator[tuple[str, Certificate]]:
    """Exact equilibria, from six decimals."""
    star = exactad.Game("star:3", 1, 2)
    golden = [[0, 0.309017, 0.381966, 0.309017], [0.618034, 0.381966, 0], [0, 0.381966, 0.618034]]
    battle = exactad.Game.from_arrays([[2, 0], [0, 1]], [[1, 0], [0, 2]])
    # Each of three players gets 1 if she and both others take part, and 1/2 if she stays out.
    hunt = exactad.Game.from_arrays(
        [[[1, 0], [0, 0]], [[0.5, 0.5], [0.5, 0.5]]],
        [[[1, 0], [0.5, 0.5]], [[0, 0], [0.5, 0.5]]],
        [[[1, 0.5], [0, 0.5]], [[0, 0.5], [0, 0.5]]],
    )
    tree = next(case.game for case in tree_corpus(random_games=0) if case.name == "irrational")
    for name, game, profile in (
        ("golden-ratio", star, golden),
        ("tree-irrational", tree, [[[0.707107, 0.292893]]] * 3),
        ("normal-form-rational", battle, [[0.666667, 0.333333], [0.333333, 0.666667]]),
        ("normal-form-irrational", hunt, [[0.707107, 0.292893]] * 3),
    ):
        grade = exactad.grade(game, profile, certify=True)
        yield name, grade.certificate or sys.exit(grade.reason)
    # grade prefers θ for these three. Their enclosures are here because they are short.
    g, root = (fmpq(isqrt(n * 10**100), 10**50) for n in (5, 2))
    g, none = (g - 1) / 2, fmpq(0)
    for name, game, near in (
        ("enclosure-graph", star, [[none, g / 2, 1 - g, g / 2], [g, 1 - g, none], [none, 1 - g, g]]),
        ("enclosure-table", hunt, [[root / 2, 1 - root / 2]] * 3),
        ("enclosure-tree", tree, [[root / 2, 1 - root / 2]] * 3),
    ):
        document = enclose(as_game(game), near).document()
        # The last digits of a float depend on the machine.
        document["inverse"] = [[f"{round(float(x), 3) + 0:g}" for x in row] for row in document["inverse"]]
        yield name, Certificate(document)


def enumerated() -> Iterator[tuple[str, Certificate]]:
    degenerate = exactad.Game.from_arrays([[3, 3], [2, 5], [0, 6]], [[3, 3], [2, 6], [3, 1]])
    yield "degenerate", exactad.enumerate_equilibria(degenerate)
    yield "path-4", exactad.enumerate_equilibria(exactad.Game("path:4", 1, 1))


def verified() -> Iterator[tuple[str, Certificate]]:
    """From the claims in docs/examples, which are typed as papers print them."""
    for name in ("golden-ratio", "nau-2004", "kuhn-poker", "path-4-family", "entry-family"):
        result = exactad.verify(Path(__file__).parent.parent / f"docs/examples/{name}.json")
        yield name, result.certificate if result and result.certificate else sys.exit(str(result))
    for name in ("signals", "hawk-and-dove", "kuhn-tree", "path-4-region", "volunteers"):
        yield name, stored(name)


def main(root: Path) -> None:
    folders = {
        "paper": from_the_paper,
        "equilibria": equilibria,
        "best": best,
        "decisions": decisions,
        "matchings": matchings,
        "recovered": recovered,
        "enumerated": enumerated,
        "verified": verified,
    }
    for folder, certificates in folders.items():
        (root / folder).mkdir(exist_ok=True)
        for name, certificate in certificates():
            certificate.save(root / folder / f"{name}.json")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)
