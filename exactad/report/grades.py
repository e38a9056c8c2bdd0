"""Grades for programs: JSON records and JUnit XML."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any
from xml.etree import ElementTree

from ..checker.text import exact, printable
from ..numeric.grading import Grade

NOTHING = "the solver gave no profile, but every finite game has an equilibrium"


def _written(number: Fraction | None) -> str | None:
    return None if number is None else exact(number)


def grade_record(number: int, grade: Grade, certificate: str | None) -> dict[str, Any]:
    deviation = grade.deviation
    return {
        "profile": number,
        "status": grade.status,
        **{
            name: _written(getattr(grade, name))
            for name in ("max_regret", "relative_regret", "tolerance", "min_hit")
        },
        "deviation": deviation
        and {"player": deviation.player, "strategy": deviation.strategy, "gain": exact(deviation.gain)},
        "repairs": grade.repairs,
        "certificate": certificate,
        "distance": _written(grade.distance),
        "reason": grade.reason,
    }


def junit(name: str, grades: Sequence[Grade]) -> str:
    """A wrong profile is a failure, a malformed one an error, and one left uncertified is skipped."""
    suite = ElementTree.Element("testsuite", name=printable(name), tests=str(max(1, len(grades))))
    outcomes = [
        (
            f"profile {number}",
            {"wrong": "failure", "malformed": "error"}.get(g.status, "skipped" if g.reason else ""),
            str(g),
        )
        for number, g in enumerate(grades, 1)
    ] or [("some profile", "failure", NOTHING)]
    for title, outcome, text in outcomes:
        case = ElementTree.SubElement(suite, "testcase", classname="exactad.grade", name=title)
        attributes = {"message": text.split("\n")[0]} if outcome else {}
        ElementTree.SubElement(case, outcome or "system-out", attributes).text = text
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode", xml_declaration=True) + "\n"
