"""Which statements are proved in Coq, and where. `make proofs` checks each that the checklist cites."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Proof:
    file: str  # in proofs/
    theorem: str
    remark: str = ""


def _named(file: str, *names: str) -> dict[str, Proof]:
    return {
        name: Proof(file, name[0].lower() + name[1:].replace(" ", "_").replace(".", "_")) for name in names
    }


def _numbered(word: str, section: int, *numbers: int) -> dict[str, Proof]:
    return _named(f"Section{section}", *(f"{word} {section}.{number}" for number in numbers))


# The whole statement is proved.
PROOFS = {
    **_numbered("Lemma", 2, 1),
    **_numbered("Proposition", 2, 13, 15, 16, 18, 19),
    **_numbered("Corollary", 2, 14),
    **_named("Pieces", "Proposition 2.17"),
    **_numbered("Lemma", 3, 1),
    **_numbered("Observation", 4, 1, 2),
    **_numbered("Lemma", 4, *range(1, 9)),
    **_numbered("Proposition", 5, 1, 4, 5, 7, 9),
    "Proposition 5.8": Proof("Section5", "proposition_5_8", "as mended"),
    "Proposition 5.3": Proof("Section5", "proposition_5_3", "as mended"),
    **_numbered("Lemma", 5, 2),
    **_numbered("Corollary", 5, 6),
    **_numbered("Corollary", 6, 1, 2),
    **_numbered("Theorem", 6, 3, 5),
    **_numbered("Claim", 6, 4),
    "Proposition 6.6": Proof("Examples", "proposition_6_6", "by a triangle with δ = 1"),
    **_numbered("Proposition", 7, 1, 9, 10),
    **_numbered("Claim", 7, 2, 3, 11),
    **_numbered("Theorem", 7, 4, 8),
    **_numbered("Corollary", 7, 5, 6),
    **_numbered("Theorem", 8, 1),
    **_numbered("Proposition", 9, 1),
    **_numbered("Corollary", 9, 3, 4),
    **_named("Lifting", "Result A", "Result F"),
    **_named("Worst", "Result B"),
    **_named("Section6", "Result C"),
    **_named("Euclid", "Result D"),
    **_named("UpperBound", "Result E"),
}
PARTS = {
    f"Theorem 9.{number}": Proof("Section9", f"existence_9_{number}", "proves all but the running time")
    for number in (2, 5)
}
FURTHER = [
    Proof(
        "Examples",
        "some_equilibrium",
        "A concrete profile is an equilibrium, so the definition is not empty.",
    ),
    Proof(
        "Examples",
        "some_non_equilibria",
        "Two are not: in one the attacker gains, and in the other the defender.",
    ),
    Proof(
        "Section4",
        "formulas",
        "Hit, Prop and the expected attackers, defined as expectations, have the checker's formulas.",
    ),
    Proof(
        "Duality",
        "duality",
        "A least fractional edge cover weighs as much as some half-integral independent set.",
    ),
    Proof(
        "Value",
        "euclid_value_exists",
        "In a real closed field, the E(L, δ, B) of results D and E exists and is unique.",
    ),
    Proof("Lifting", "lifting", "Lifting, on which a certificate of the kind lifted rests."),
    Proof(
        "UpperBound",
        "upper_test_is_sound",
        "A number that passes the upper test bounds MinHit. best_possible rests on it.",
    ),
]
