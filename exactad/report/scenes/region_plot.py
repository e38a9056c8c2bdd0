"""The plot of where a profile is an equilibrium, with words that claim no more than it shows."""

from math import isfinite

import numpy as np

from ...checker import SignsInARegion, Statement, chains, check, printable, with_signs
from ..sampling.floats import as_float
from ..sampling.inequalities import Inequalities, NoPlot
from ..sampling.sets import SampledSet
from ..sampling.window import Window, window_for
from .plot_model import Axis, Mark, Plot
from .region_claim import RegionClaim, marked_point, point_text

_EVIDENCE = ("point", "theta", "counterexample", "objection", "witnesses")
_HATCHING = {1: (50, 0.09), 2: (56, 0.8)}  # strokes and their slant, by the number of parameters
_MOST_CORNERS = 2500
_AROUND = 0.01 * np.array([[1, -1, 0.4, -0.4], [0.3, -0.3, -1, 1]])  # a few pixels away


def plot_of(claim: RegionClaim) -> Plot:
    """For one or two parameters. It raises NoPlot if floats cannot give a fair picture in good time."""
    region, point = claim.region, marked_point(claim.numbers, claim.verdict)
    centre = [as_float(point[name]) if point else 0.0 for name in region.parameters]
    if not all(map(isfinite, centre)):
        raise NoPlot("its numbers are out of the range of floats")
    constraints = Inequalities(region, SignsInARegion(region).given)
    conditions = Inequalities(region, _conditions(claim))
    with np.errstate(all="ignore"):
        window = window_for(constraints, conditions, centre)
        claimed, holding = SampledSet(constraints, window), SampledSet(conditions, window)
        area, curves = holding.area(), holding.curves()
        outline, hatching = claimed.outline() + claimed.curves(), claimed.hatching(*_HATCHING[len(centre)])
        mark = _mark(claim, window, centre) if point else None
        looks_safe = (
            mark and mark.is_counterexample and holding.has(np.array(mark.place)[:, None] + _AROUND).all()
        )
    if sum(map(len, (*area, *curves, *outline, *hatching))) > _MOST_CORNERS:
        raise NoPlot("the boundaries are too intricate to draw")
    notes = _notes(claim, has_area=bool(area), has_curves=bool(curves))
    if looks_safe:
        notes.append("The counterexample is exact. What fails there is too small to see, or is not plotted.")
    if not outline and not hatching:
        notes.append("No sample lies in the claimed region, which may be thin, empty or out of view.")
    return Plot(
        title=f"Where the profile is {_what_holds(claim)}",
        axes=[Axis(name, *ends) for name, ends in zip(region.parameters, window.ranges, strict=True)],
        area=area,
        curves=curves,
        caption=f"{_what_holds(claim)} (sampled)",
        outline=outline,
        hatching=hatching,
        claimed_caption=f"the claimed region: {_constraints_text(claim)}",
        mark=mark,
        notes=notes,
    )


def _conditions(claim: RegionClaim) -> list[Statement]:
    """Without constraints and evidence, the checker lists all that it needs."""
    bare = {key: value for key, value in claim.document.items() if key not in _EVIDENCE}
    bare["where"] = []
    facts = check(bare, limits=claim.limits).facts
    if "unshown" not in facts:
        raise NoPlot("the checker lists no conditions for this profile")
    return claim.statements(facts["unshown"])


def _what_holds(claim: RegionClaim) -> str:
    if claim.has_trembles:
        return "a sequential equilibrium by the certificate's trembles"
    return "a Nash equilibrium" if claim.concept == "Nash" else "a subgame-perfect equilibrium"


def _constraints_text(claim: RegionClaim) -> str:
    return printable(with_signs(", ".join(chains(claim.region)))) or "all values"


def _mark(claim: RegionClaim, window: Window, centre: list[float]) -> Mark:
    what = "the certificate's point"
    if claim.numbers.counterexample:
        what = "the counterexample" if claim.standing == "refuted" else "offered as a counterexample"
    caption = f"{what}: {point_text(marked_point(claim.numbers, claim.verdict))}"
    return Mark(window.place(centre), caption, is_counterexample=claim.standing == "refuted")


def _notes(claim: RegionClaim, has_area: bool, has_curves: bool) -> list[str]:
    notes = [
        "Sampled in floating point: an illustration, not the proof. It can miss thin parts and small holes,"
        " and does not show which boundaries belong."
    ]
    size, thin = (
        ("length", "single values") if len(claim.region.parameters) == 1 else ("area", "lines or points")
    )
    if has_curves:
        notes.append(f"The conditions were found to hold only on a set without {size}, which is drawn thick.")
    elif not has_area:
        notes.append(
            f"No {size} was found on which the conditions hold. They may still hold on {thin}, or out of view."
        )
    if claim.has_trembles:
        notes.append("Elsewhere other trembles may work.")
    else:
        no_root = ", or a root of the certificate has no value" if claim.region.radicands else ""
        notes.append(
            f"Unshaded points can still be equilibria if a listed move has probability 0 there{no_root}."
        )
        if claim.concept == "sequential":
            notes.append(
                "Subgame perfection is necessary for the sequential equilibrium that is claimed, but not enough."
            )
    if claim.claims_values:
        notes.append("Claimed payoffs and other values are not plotted.")
    return notes
