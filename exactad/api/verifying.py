"""exactad.verify."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..checker import FOR_VERIFY, KINDS, Failure, Limits, Malformed, Verdict, check, exact, load, printable
from ..errors import InputError, Undecided
from ..formats.certificate import Certificate
from ..formats.games.sources import is_a_tree_of_gambit
from ..formats.graphs.options import ReadOptions
from ..formats.profiles.behaviour import depth_of
from ..formats.profiles.values import as_lists
from ..game.strategic import StrategicGame
from ..verifying.comparison import require_agreement
from ..verifying.items import plain
from ..verifying.reading import Files, NamedFile, read_claim
from ..verifying.translation import translate
from .arguments import DEFAULT_TIME_LIMIT, seconds
from .games import Game, as_game

_DECIMAL = re.compile(r"\s*[0-9]*\.[0-9]+(e-?[0-9]+)?\s*")
_ROUNDED = (
    "decimals are read exactly; if these are rounded, `exactad grade GAME PROFILE --certify FOLDER` looks for the exact"
    " equilibrium next to them"
)


@dataclass(frozen=True, repr=False)
class Verification(Verdict):
    """The checker's verdict on a claim. `certificate` is what it was given, unless the claim is malformed."""

    certificate: Certificate | None = None


def verify(
    claim: object,
    *,
    limits: Limits | None = None,
    encoding: str | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> Verification:
    """Check an equilibrium as a paper prints it, with roots or parameters.

    Parameters
    ----------
    claim : dict or path
        See docs/claims.md.
    limits : Limits, optional
        Sizes past which work is refused.
    encoding : str, optional
        Of a file that is not Unicode.
    time_limit : float
        Seconds for the search that a region of parameters, or a sequential equilibrium, needs.

    Returns
    -------
    Verification
        A verdict, also on a false or malformed claim. Nothing is raised.

    Examples
    --------
    >>> defence = [{"strategy": [[0, 1]]}, {"strategy": [[2, 3]]}]
    >>> attack = [{"count": "any", "strategy": ["0", "1", "2", "3"]}]
    >>> verify({"graph": "path:4", "attackers": attack, "defenders": defence, "min_hit": "sqrt(4)/2"}).status
    'valid'
    """
    return verify_with(claim, limits or Limits(), ReadOptions(encoding=encoding), time_limit)[0]


def verify_with(
    source: object, limits: Limits, options: ReadOptions, time_limit: float
) -> tuple[Verification, list[NamedFile]]:
    """Also the files that the claim names."""
    files = Files(os.path.dirname(source) if isinstance(source, str | os.PathLike) else "", options, _game_of)
    try:
        found = _verified(load(source, limits, options.encoding), files, limits, seconds(time_limit))
        return replace(found, notes=[*found.notes, *files.notes_on_a_tree]), files.opened
    except Malformed as fault:
        failure = Failure(fault.code, printable(str(fault)), fault.details)
    except InputError as error:
        failure = Failure("limit" if "--limit" in str(error) else "translation", printable(str(error)))
    except Undecided as error:
        message = printable(str(error))
        return Verification("undecided", message, [Failure("translation", message)]), files.opened
    return Verification("malformed", failure.message, [failure]), []


def _game_of(source: Any, profile: Any) -> tuple[StrategicGame, tuple[str, ...]]:
    """A tree of pygambit stands for its strategic form, unless the profile is a behaviour profile."""
    if is_a_tree_of_gambit(source) and not isinstance(profile, dict) and depth_of(as_lists(profile)) < 3:
        return as_game(source), ()
    game = source if isinstance(source, Game) else Game.from_library(source)
    return as_game(game), tuple(game.notes)


def _verified(given: object, files: Files, limits: Limits, time_limit: float) -> Verification:
    if not isinstance(given, Mapping):
        raise InputError("a claim is a JSON object; see docs/claims.md")
    # A certificate is a claim that takes no freedoms.
    verdict = check(given, limits=limits)
    is_decided = verdict.status != "malformed" and not _lacks_evidence(verdict, given)
    if not _is_of_an_equilibrium(given) or (is_decided and not _may_hide_a_product(given)):
        return _verification(
            verdict, _as_json(dict(given)) if verdict.status != "malformed" else {}, _has_decimals(given)
        )
    claim = read_claim(given, files, limits)
    document = translate(claim, limits)
    verdict = check(document, limits=limits)
    if verdict.status != "malformed":
        require_agreement(claim, document, limits)
    # These two load z3, which is slow.
    if "unshown" in verdict.facts:
        from . import regions

        verdict, document = regions.settled(claim, document, verdict, limits, time_limit)
    elif _lacks_evidence(verdict, given):
        from . import sequential

        verdict, document = sequential.settled(claim, document, limits, time_limit)
    return _verification(verdict, document, _has_decimals(given))


def _lacks_evidence(verdict: Verdict, claim: Mapping[str, Any]) -> bool:
    return any(failure.code == "evidence" for failure in verdict.failures) and "objection" not in claim


def _is_of_an_equilibrium(claim: Mapping[str, Any]) -> bool:
    """Whether it may be of a kind that a translation can produce."""
    kind = claim.get("kind")
    return not isinstance(kind, str) or kind not in KINDS or kind.endswith(("equilibrium", "family"))


def _may_hide_a_product(certificate: Mapping[str, Any]) -> bool:
    """To the checker "2e1" is 20. In a claim whose parameter is e1, it has a second reading."""
    return "parameter" in certificate and bool(re.fullmatch("[eE][0-9]+", certificate["parameter"]["name"]))


def _has_decimals(claim: Mapping[str, Any]) -> bool:
    """Among its probabilities and claimed values."""
    waiting = [claim.get(key) for key in ("attackers", "defenders", "profile", "min_hit", "defense_ratio")]
    seen = {}  # Python's lists can hold themselves.
    while waiting:
        given = waiting.pop()
        if id(given) in seen:
            continue
        if isinstance(value := plain(given), dict | list | tuple):
            seen[id(given)] = given
            waiting += value.values() if isinstance(value, dict) else value
        elif isinstance(value, str | float | Decimal) and _DECIMAL.fullmatch(str(value)):
            return True
    return False


def _verification(verdict: Verdict, document: dict[str, Any], has_decimals: bool) -> Verification:
    failures = [
        replace(failure, message=failure.message.removesuffix(FOR_VERIFY)) for failure in verdict.failures
    ]
    inexact = ("sum", "condition-1", "condition-2", "best-reply", "claim")
    facts, notes = verdict.facts.copy(), list(verdict.notes)
    if has_decimals and any(failure.code in inexact for failure in failures):
        facts["hint"] = _ROUNDED
        notes.append(_ROUNDED)
    return Verification(
        verdict.status,
        verdict.summary.removesuffix(FOR_VERIFY),
        failures,
        facts,
        notes,
        verdict.kind,
        None if verdict.status == "malformed" else Certificate(document),
    )


def _as_json(value: Any) -> Any:
    """The checker takes some Python values that json does not write."""
    if isinstance(value, dict):
        return {_as_json(key): _as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_as_json, value))
    if isinstance(value, Fraction) or (isinstance(value, int) and value.bit_length() > 64):
        return exact(value)
    return str(value) if isinstance(value, Decimal) else value
