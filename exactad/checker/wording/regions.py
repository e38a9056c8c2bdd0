"""What a verdict says of a region, and of the needs that no witness meets."""

from collections.abc import Sequence

from ..core.signs import Statement
from ..findings import about_regions
from ..judgement import Facts, Finding, Unshown
from ..numbers.number import Number
from ..reading.region import Region
from .formulas import as_in_a_certificate

_MOST_LISTED = 8


def facts_of(region: Region) -> Facts[Number]:
    return {"parameters": list(region.parameters), "where": about_regions.chains(region)}


def unshown(
    region: Region, given: Sequence[Statement], needs: Sequence[tuple[Statement, Finding]]
) -> Unshown:
    """Its facts are a complete problem for a program that looks for witnesses."""

    def written(statement: Statement) -> dict[str, object]:
        key = "positive" if statement.is_strict else "nonnegative"
        return {key: as_in_a_certificate(statement.polynomial, region.variables.names)}

    facts = facts_of(region)
    facts["given"] = list(map(written, given))
    facts["unshown"] = [written(statement) | {"reason": str(reason)} for statement, reason in needs]
    faults = [
        about_regions.no_witness(region.variables.quotient(statement.polynomial), statement.is_strict, reason)
        for statement, reason in needs[:_MOST_LISTED]
    ]
    return Unshown(about_regions.lacks_witnesses(len(needs)), facts, faults)
