"""Grades and lists of equilibria: as text, JSON records and JUnit XML."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any
from xml.etree import ElementTree

from ...api.enumerating import Enumeration, Equilibrium
from ...api.grades import Deviation, Grade
from ...checker import exact, printable, short
from ...formats.numbers import scientific
from ...game.strategic import StrategicGame

NOTHING = "the solver gave no profile, but every finite game has an equilibrium"


def _written(number: Fraction | None) -> str | None:
    return None if number is None else exact(number)


def _deviation_record(deviation: Deviation | None) -> dict[str, Any] | None:
    if deviation is None:
        return None
    record: dict[str, Any] = {
        "player": deviation.player,
        "strategy": deviation.strategy,
        "gain": exact(deviation.gain),
    }
    if deviation.changes:
        record["changes"] = deviation.changes
    return record


def grade_record(number: int, grade: Grade, certificate: str | None) -> dict[str, Any]:
    return {
        "profile": number,
        "status": grade.status,
        "max_regret": _written(grade.max_regret),
        "relative_regret": _written(grade.relative_regret),
        "tolerance": _written(grade.tolerance),
        "min_hit": _written(grade.min_hit),
        "deviation": _deviation_record(grade.deviation),
        "repairs": grade.repairs,
        "certificate": certificate,
        "distance": _written(grade.distance),
        "reason": grade.reason,
        "judged_by": grade.judged_by,
        "decimals": grade.decimals,
        "hint": grade.hint,
        "certified_as": grade.certified_as,
        "duplicate_of": grade.duplicate_of,
    }


def _profile_text(game: StrategicGame, profile: Equilibrium) -> str:
    """Each player's strategies of positive probability."""
    players = []
    for player, strategy in enumerate(profile):
        played = [
            f"{short(p)} on {name}" for name, p in zip(game.strategies(player), strategy, strict=True) if p
        ]
        players.append(f"{game.name(player)}: {', '.join(played)}")
    return printable("; ".join(players))


def enumeration_text(game: StrategicGame, found: Enumeration) -> str:
    lines = [f"{number}. {_profile_text(game, profile)}" for number, profile in enumerate(found, 1)]
    return "\n  ".join([f"valid: {found.verdict.summary}", *lines, *found.verdict.notes])


def missing_text(
    game: StrategicGame, everything: Enumeration, missed: Sequence[Equilibrium], grades: Sequence[Grade]
) -> str:
    count = len(everything)
    known = "1 extreme equilibrium" if count == 1 else f"{count} extreme equilibria"
    if missed:
        lines = [f"incomplete: the solver missed {len(missed)} of the game's {known}"]
    else:
        lines = [f"complete: none of the game's {known} is missing"]
    lines += [_profile_text(game, profile) for profile in missed]
    if distances := _distances(grades):
        lines.append(_how_profiles_were_matched(distances[0], distances[-1]))
    return "\n  ".join(lines)


def _distances(grades: Sequence[Grade]) -> list[Fraction]:
    """For each good profile, how far it may be from the equilibrium that it stands for. The least comes first."""
    return sorted(grade.reach for grade in grades if grade)


def _how_profiles_were_matched(least: Fraction, most: Fraction) -> str:
    if not most:
        return "the profiles are exact, so each stands for an equilibrium only at the distance 0"
    text = f"a profile stands for the nearest equilibrium within the distance {scientific(most)}"
    if least < most:
        text += f", or {scientific(least)} for the most precise"
    return text + " (--max-distance sets it for approximate ones)"


def missing_record(
    everything: Enumeration, missed: Sequence[Equilibrium], grades: Sequence[Grade]
) -> dict[str, Any]:
    profiles = [[list(map(exact, strategy)) for strategy in profile] for profile in missed]
    return {
        "status": "incomplete" if missed else "complete",
        "equilibria_count": len(everything),
        "missing": profiles,
        "max_distance": _written(max(_distances(grades), default=None)),
    }


@dataclass(frozen=True)
class _TestCase:
    title: str
    outcome: str | None  # JUnit's tag for it; None if it passed
    text: str


def _junit_outcome(grade: Grade) -> str | None:
    if grade.status == "wrong":
        return "failure"
    if grade.status == "malformed":
        return "error"
    return "skipped" if grade.reason else None


def junit(name: str, grades: Sequence[Grade], completeness: tuple[bool, str] | None) -> str:
    """A wrong profile is a failure, a malformed one an error, and one left uncertified is skipped."""
    cases = [
        _TestCase(f"profile {number}", _junit_outcome(grade), str(grade))
        for number, grade in enumerate(grades, 1)
    ]
    if not cases:
        cases.append(_TestCase("some profile", "failure", NOTHING))
    if completeness:
        is_complete, text = completeness
        cases.append(_TestCase("all equilibria", None if is_complete else "failure", text))
    suite = ElementTree.Element("testsuite", name=printable(name), tests=str(len(cases)))
    for case in cases:
        element = ElementTree.SubElement(suite, "testcase", classname="exactad.grade", name=case.title)
        if case.outcome:
            detail = ElementTree.SubElement(element, case.outcome, message=case.text.split("\n")[0])
        else:
            detail = ElementTree.SubElement(element, "system-out")
        detail.text = case.text
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode", xml_declaration=True) + "\n"
