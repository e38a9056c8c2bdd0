"""proofs_checklist.md, the page that a referee reads."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from ...audit.claims import Claim, Status
from ...audit.engine.evaluation import Tally, Totals
from ...audit.engine.statement_rows import StatementRow
from ...audit.paper.proofs import FURTHER, PARTS, PROOFS, Proof
from ...audit.paper.slips import FALSE, PROOF, SLIPS, WORDING, Slip
from .audit import ONLY_ONE, describe, reach

_MEANINGS = {
    Status.PROVED: "the whole statement, for every graph, all α and δ, and any real field; its row also has a test",
    Status.SYMBOLIC: "an identity of polynomials, for all sizes",
    Status.SYMBOLIC_UP_TO: "an identity of polynomials, up to the stated size",
    Status.WITNESS: "an existence claim, with an instance that was checked",
    Status.EXHAUSTIVE: "true on every instance in the stated range; no proof beyond it",
    Status.GRID: "true for all strategies with the stated denominators, and not tried on others",
    Status.SAMPLES: "true on seeded instances in the stated range",
    Status.PARTLY: "the row says which part was not checked",
    Status.UNTESTED: "no instance met the hypothesis",
    Status.FAILED: "the check raised an error",
    Status.REFUTED: "there is a counterexample",
}
_OF_A_SAMPLE = re.compile(r"Sampled equilibria|The sample that exactad\.equilibria gives")
_COUNT = re.compile(r"(?:(?<=\| )|(?<=<br>))\d[\d,]*(?= \||<br>)")


def _escaped(cell: str) -> str:
    """On one line, with a backslash before whatever Markdown would act on. A <br> is meant, and stays."""
    return re.sub(r"[|*`]|<(?!br>)(?=\S)", r"\\\g<0>", cell.replace("\n", " "))


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> list[str]:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(map(_escaped, cells)) + " |"

    return [line(header), "|" + "---|" * len(header), *map(line, rows), ""]


def _links(claims: Sequence[Claim]) -> str:
    code = [f"[{c.test.__name__}]({c.test.__module__.replace('.', '/')}.py)" for c in claims]
    files = [
        f"[{name.split('/')[-1]}.json](certificates/{name}.json)" for c in claims for name in c.certificates
    ]
    return ", ".join([*code, *files])


def _proof_link(proof: Proof) -> str:
    return f"[{proof.theorem}](proofs/{proof.file}.v)"


def _status_with_proof(row: StatementRow) -> str:
    text = row.status.value
    if row.status is Status.PROVED:
        proof = PROOFS[row.name]
        text += f": {_proof_link(proof)}"
        if proof.remark:
            text += f", {proof.remark}"
    elif row.name in PARTS:
        part = PARTS[row.name]
        text += f"; {_proof_link(part)} {part.remark}"
    return text


def _what_ran(claim: Claim, tally: Tally, complete: bool) -> str:
    description = claim.instances.description
    if description == "each game":
        description = ""
    text = "; ".join(filter(None, [description, claim.method, reach(claim, tally, complete)])) + "."
    if claim.left_out:
        text += f" Not checked: {claim.left_out}."
    if tally.called_solve:
        text += f" Note: {ONLY_ONE}."
    if tally.undecided:
        text += f" {tally.undecided:,} instances were left undecided."
    return text[0].upper() + text[1:]


def _statement_rows(rows: Sequence[StatementRow], complete: bool, linked: bool) -> list[str]:
    header = ["statement", "in short", "status", "what was run", "instances", "met the hypothesis"]
    if linked:
        header.append("code and certificates")
    return _table(header, [_statement_cells(row, complete, linked) for row in rows])


def _statement_cells(row: StatementRow, complete: bool, linked: bool) -> list[str]:
    what_ran = "<br>".join(_what_ran(claim, tally, complete) for claim, tally in row.parts)
    if row.status is Status.PROVED:
        what_ran = f"{row.tested.value.capitalize()}. {what_ran}"
    cells = [
        row.name,
        row.text,
        _status_with_proof(row) if linked else row.status.value,
        what_ran,
        "<br>".join(f"{tally.instances:,}" for _, tally in row.parts),
        "<br>".join(f"{tally.met:,}" for _, tally in row.parts),
    ]
    if linked:
        cells.append(_links([claim for claim, _ in row.parts]))
    return cells


def _surprises(rows: Sequence[StatementRow]) -> list[str]:
    """A table of the new counterexamples and the errors, if there are any."""
    found = [(row.name, "new counterexample", row.new_counterexample) for row in rows]
    found += [(row.name, "error", row.tally.error) for row in rows]
    listed = [(name, what, describe(instance)) for name, what, instance in found if instance]
    return _table(["statement", "finding", "smallest instance"], listed) if listed else []


def unconfirmed_slips(totals: Totals) -> list[Slip]:
    return [slip for slip in SLIPS if slip.step and not totals.of(slip.step).smallest]


def _slip_rows(kind: str, totals: Totals) -> list[str]:
    def confirmation(slip: Slip) -> str:
        if slip.step is None:
            return "by reading"
        outcome = "NOT CONFIRMED" if slip in unconfirmed_slips(totals) else "by computation"
        return f"{outcome}: {_links([slip.step])}"

    rows = [(slip.where, slip.text, confirmation(slip)) for slip in SLIPS if slip.kind == kind]
    return [f"### {kind.capitalize()}", "", *_table(["where", "what is wrong", "confirmed"], rows)]


def _graphs(totals: Totals, complete: bool) -> str:
    if complete:
        return f"all {totals.graphs:,} graphs of up to {totals.most_vertices} vertices that have no isolated vertex"
    return f"{totals.graphs:,} given graphs, whose completeness the audit does not check"


def paper_checklist(rows: Sequence[StatementRow], totals: Totals, complete: bool) -> str:
    papers = [row for row in rows if not row.name.startswith("Result")]
    ours = rows[len(papers) :]
    surprises = _surprises(rows)
    in_the_paper, in_ours = Counter(row.status for row in papers), Counter(row.status for row in ours)
    summary = [
        (status.value, str(in_the_paper[status]), str(in_ours[status]), meaning)
        for status, meaning in _MEANINGS.items()
        if status in in_the_paper or status in in_ours
    ]
    lines = [
        "# Checklist of the paper's statements",
        "",
        "The paper is Mavronicolas, Monien and Papadopoulou, *How Many Attackers Can Selfish Defenders Catch?*,",
        f"arXiv:0812.4206v1. `exactad audit` wrote this file from a run on {_graphs(totals, complete)}.",
        f"It covers the {len(papers)} numbered statements other than definitions, and results A to F of",
        "[docs/theory.md](docs/theory.md). [docs/audit.md](docs/audit.md) gives the method.",
        "The audit does not run Coq. `make proofs` does, and fails unless each theorem that is cited here",
        "proves its statement in [proofs/Statements.v](proofs/Statements.v) without an axiom.",
        "",
        "## Totals",
        "",
        *_table(["status", "in the paper", "results A to F", "meaning"], summary),
        "## Findings",
        "",
        *(surprises or ["The run found no counterexample other than those below.", ""]),
        "The list of slips comes from a reading by a language model, and may be incomplete.",
        "",
        *(line for kind in (FALSE, WORDING, PROOF) for line in _slip_rows(kind, totals)),
        "## Statements",
        "",
        "The characterization of equilibria is Proposition 5.1 here; it is also cited as Proposition 4.1.",
        'A graph "has δ parts" when it has a δ-partitionable fractional perfect matching;',
        "the paper says partites.",
        "",
        *_statement_rows(rows, complete, linked=True),
        "## Further theorems in Coq",
        "",
        *_table(["theorem", "what it says"], [(_proof_link(proof), proof.remark) for proof in FURTHER]),
    ]
    return "\n".join(lines)


def claims_checklist(rows: Sequence[StatementRow], totals: Totals, complete: bool) -> str:
    head = ["# Checklist of claims", "", f"`exactad audit` ran these on {_graphs(totals, complete)}.", ""]
    return "\n".join([*head, *_surprises(rows), *_statement_rows(rows, complete, linked=False)])


def is_up_to_date(stored: str, fresh: str) -> bool:
    """The same text, but that a count of sampled equilibria may be off by 1 in 100.

    Part of that sample is found in floats before it is certified, so another processor finds a few more or fewer.
    """
    old_lines, new_lines = stored.split("\n"), fresh.split("\n")
    return len(old_lines) == len(new_lines) and all(map(_is_the_same_row, old_lines, new_lines))


def _is_the_same_row(old: str, new: str) -> bool:
    if not _OF_A_SAMPLE.search(new) or _COUNT.sub("", old) != _COUNT.sub("", new):
        return old == new
    before, now = ([int(count.replace(",", "")) for count in _COUNT.findall(row)] for row in (old, new))
    return len(before) == len(now) and all(100 * abs(a - b) <= b for a, b in zip(before, now, strict=True))
