"""Grades and lists of equilibria: as text, JSON records and JUnit XML."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any
from xml.etree import ElementTree

from ...api.enumerating import Enumeration, Equilibrium
from ...api.grades import Grade
from ...checker import exact, printable, short
from ...formats.numbers import scientific
from ...game.strategic import StrategicGame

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
        **{
            name: getattr(grade, name)
            for name in ("reason", "judged_by", "decimals", "hint", "certified_as", "duplicate_of")
        },
    }


def _profile_text(game: StrategicGame, profile: Equilibrium) -> str:
    """Only what is played."""
    played = (
        ", ".join(
            f"{short(p)} on {name}" for name, p in zip(game.strategies(player), strategy, strict=True) if p
        )
        for player, strategy in enumerate(profile)
    )
    return printable("; ".join(f"{game.name(player)}: {text}" for player, text in enumerate(played)))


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
    """Within which the good profiles stand for an equilibrium, the least first."""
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


def junit(name: str, grades: Sequence[Grade], completeness: tuple[bool, str] | None) -> str:
    """A wrong profile is a failure, a malformed one an error, and one left uncertified is skipped."""
    outcomes = [
        (
            f"profile {number}",
            {"wrong": "failure", "malformed": "error"}.get(g.status, "skipped" if g.reason else ""),
            str(g),
        )
        for number, g in enumerate(grades, 1)
    ] or [("some profile", "failure", NOTHING)]
    if completeness:
        outcomes.append(("all equilibria", "" if completeness[0] else "failure", completeness[1]))
    suite = ElementTree.Element("testsuite", name=printable(name), tests=str(len(outcomes)))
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
