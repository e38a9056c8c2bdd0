"""The result of an audit, for a terminal and as JSON."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ...audit.claims import Claim, Status
from ...audit.engine.evaluation import Instance, Tally
from ...audit.engine.statement_rows import StatementRow
from ...checker import printable
from ...formats.graphs.readers.graph6 import decode_line

ONLY_ONE = (
    "it calls solve, so it speaks only of the equilibrium that was built;"
    " exactad.equilibria gives a sample of others"
)


def _listed(name: str, values: Sequence[int]) -> str:
    if len(values) > 1 and list(values) == list(range(1, len(values) + 1)):
        return f"{name} ≤ {len(values)}"
    return f"{name} = {', '.join(map(str, values))}"


def reach(claim: Claim, tally: Tally, complete: bool) -> str:
    """How far the run went. `complete` says that it had every graph up to its largest."""
    instances = claim.instances
    if not instances.per_graph:
        return ""
    if not tally.most_vertices:
        return f"no graph was within its limit of {instances.max_vertices} vertices"
    words = [f"{'all' if complete else 'the given'} graphs of up to {tally.most_vertices} vertices"]
    if (instances.attackers, instances.defenders) != ((1,), (1,)):
        words.append(_listed("α", instances.attackers))
        words.append(_listed("δ", instances.defenders) if instances.defenders else "δ ≤ |V|")
    return ", ".join(words)


def describe(instance: Instance) -> str:
    if not instance.graph6:
        return instance.detail
    edges = " ".join(f"{u}–{v}" for u, v in decode_line(instance.graph6).edges)
    game = (
        f"α = {instance.attackers}, δ = {instance.defenders}, on the edges {edges} (graph6 {instance.graph6})"
    )
    return f"{game}: {instance.detail}" if instance.detail else game


def status_counts(rows: Sequence[StatementRow]) -> list[tuple[str, int]]:
    counts = Counter(row.status for row in rows)
    return [(status.value, counts[status]) for status in reversed(Status) if counts[status]]


def row_text(row: StatementRow, complete: bool, files: Sequence[str]) -> str:
    tally = row.tally
    counts = f"{tally.instances:,} instances, {tally.met:,} met the hypothesis"
    if tally.undecided:
        counts += f", {tally.undecided:,} undecided (the claim returned None)"
    first_claim, first_tally = row.parts[0]
    if how_far := reach(first_claim, first_tally, complete):
        counts = f"{how_far}; {counts}"
    lines = [f"{row.status.value}: {row.name}: {row.text}"]
    if row.new_counterexample:
        smallest = describe(row.new_counterexample)
        lines += [counts, f"smallest of {tally.counterexamples:,} counterexamples: {smallest}"]
    elif tally.smallest:
        lines.append("the checklist records this counterexample, so it does not fail the run")
    else:
        lines.append(counts)
    if tally.called_solve:
        lines.append(ONLY_ONE)
    if tally.error:
        lines.append(f"it raised an error at {describe(tally.error)}")
    lines += [f"certificate: {file}" for file in files]
    return "\n  ".join(map(printable, lines))


def row_record(row: StatementRow, files: Sequence[str]) -> dict[str, Any]:
    tally, smallest = row.tally, row.new_counterexample
    return {
        "name": row.name,
        "statement": row.text,
        "status": row.status.value,
        "tested": row.tested.value,
        "note": ONLY_ONE if tally.called_solve else None,
        "instances": tally.instances,
        "met_hypothesis": tally.met,
        "undecided": tally.undecided,
        "counterexample": _counterexample_record(smallest, files) if smallest else None,
        "error": describe(tally.error) if tally.error else None,
    }


def _counterexample_record(instance: Instance, files: Sequence[str]) -> dict[str, Any]:
    return {
        "graph6": instance.graph6 or None,
        "attackers": instance.attackers or None,
        "defenders": instance.defenders or None,
        "description": describe(instance),
        "certificates": list(files),
    }
