"""The step of `verify` for a sequential equilibrium. The checker judges whatever evidence the search proposes."""

import time
from dataclasses import replace

from flint import fmpq

from ..checker import Failure, Limits, Verdict, check
from ..errors import Undecided
from ..formats.certificate import Document
from ..verifying.claim import Claim, Parameter, tree_of
from ..verifying.comparison import require_agreement
from ..verifying.expressions import Constant, Node, Product, Sum
from ..verifying.sequential import Evidence
from ..verifying.translation import translate, written_value

_SHARES_OF_THE_INTERVAL = (fmpq(1, 2), fmpq(0), fmpq(1), fmpq(1, 8), fmpq(7, 8))


def settled(claim: Claim, document: Document, limits: Limits, time_limit: float) -> tuple[Verdict, Document]:
    """For a profile that the checker has found subgame-perfect. It returns the certificate with its evidence."""
    try:
        return _by_search(claim, document, limits, time.monotonic() + time_limit)
    except TimeoutError:
        reason = "the search for trembles ran out of time; raise --time-limit"
    except Undecided as error:
        reason = str(error)
    summary = "subgame-perfect, but not shown to be sequential, nor shown not to be"
    return Verdict("undecided", summary, [Failure("evidence", reason)], kind=document["kind"]), document


def _by_search(claim: Claim, document: Document, limits: Limits, deadline: float) -> tuple[Verdict, Document]:
    values = _some_values(claim.parameter) if claim.parameter else []
    claims = [claim.at({claim.parameter.name: value}) for value in values if claim.parameter]
    instances = [translate(instance, limits) for instance in claims] or [document]
    evidence = Evidence(document, instances, limits, deadline)
    for place, objection in evidence.objections():
        verdict = check(refuted := instances[place] | {"objection": objection}, limits=limits)
        if verdict.status == "undecided":
            continue
        if claim.parameter and verdict.status == "invalid":
            require_agreement(claims[place], instances[place], limits)
            verdict = _at_a_value(verdict, claim.parameter.name, written_value(claim, values[place], limits))
        return verdict, refuted
    verdict = check(proved := document | {"trembles": evidence.trembles()}, limits=limits)
    if verdict.status == "invalid":  # That is said of the trembles, and not of the claim.
        raise Undecided(
            "the trembles that were found fit only approximately, or only at some values;"
            ' the claim may give its own "trembles"'
        )
    return verdict, proved


def _some_values(parameter: Parameter) -> list[Node]:
    low, high = tree_of(parameter.low), tree_of(parameter.high)
    return [
        Sum((Product((Constant(1 - share), low)), Product((Constant(share), high))))
        for share in _SHARES_OF_THE_INTERVAL
    ]


def _at_a_value(verdict: Verdict, name: str, value: str) -> Verdict:
    failures = [
        replace(f, details={**f.details, "parameter": name, "value": value}) for f in verdict.failures
    ]
    return replace(verdict, summary=f"{verdict.summary}, at {name} = {value}", failures=failures)
