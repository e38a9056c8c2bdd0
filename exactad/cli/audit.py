"""exactad audit."""

import os
import re
from argparse import Namespace
from functools import partial
from pathlib import Path
from urllib.parse import quote, unquote

from ..audit.claims import Status
from ..audit.engine import chunks
from ..audit.engine.evaluation import Totals
from ..audit.engine.jobs import Job, claims_of
from ..audit.engine.runner import available_cores, run_audit
from ..audit.engine.statement_rows import StatementRow, rows_of
from ..audit.paper import statements
from ..audit.paper.slips import false_lemma_certificate
from ..errors import InputError
from ..formats.files import make_folder, write_file
from ..formats.source import read_text
from ..report.progress import progress
from ..report.text.audit import row_record, row_text, status_counts
from ..report.text.checklist import claims_checklist, is_up_to_date, paper_checklist, unconfirmed_slips
from .files import require_file
from .output import Output

_COUNTEREXAMPLE = "certificates/paper/lemma-2.11b-refuted.json"


def run(options: Namespace, output: Output) -> int:
    own_claims, complete = options.claims is not None, options.graphs is None
    target = options.output or (None if own_claims else "proofs_checklist.md")
    require_file(target, options.claims, options.graphs)
    if options.compare and not (target and os.path.isfile(target)):
        raise InputError("--compare needs an existing checklist; name it with -o")
    if options.jobs is not None and options.jobs < 1:
        raise InputError("--jobs must be at least 1")
    job = Job.of(options.claims)
    claims = claims_of(job) if own_claims else statements()
    totals = _run_on_the_graphs(job, options, output)

    rows = rows_of(claims, totals)
    for row in rows:
        files = _save_certificates(row, options.certificates)
        if own_claims or output.as_json or row.status in (Status.REFUTED, Status.FAILED):
            output.result(partial(row_text, row, complete, files), partial(row_record, row, files))
    code = max(_exit_code(row, own_claims) for row in rows)
    if not own_claims:
        for slip in unconfirmed_slips(totals):
            output.note(f"the recorded slip in {slip.where} was not confirmed")
            code = max(code, 1)
        if not output.as_json:
            print(f"{_summary_of_the_paper(rows, totals)}; see {target}")
    if target:
        if own_claims:
            text = claims_checklist(rows, totals, complete)
        else:
            text = paper_checklist(rows, totals, complete)
            text = _with_live_links(text, os.path.dirname(target), options.certificates)
        if not options.compare:
            write_file(target, text)
        elif not is_up_to_date(read_text(target), text):
            output.note(f"{target} is out of date; run the same command without --compare")
            code = max(code, 1)
    return code


def _run_on_the_graphs(job: Job, options: Namespace, output: Output) -> Totals:
    codes = chunks.atlas(options.max_vertices) if options.graphs is None else chunks.stream(options.graphs)
    name = options.graphs or f"atlas of {options.max_vertices}"
    cores = options.jobs or available_cores()
    with progress("graphs", len(codes) if isinstance(codes, list) else None) as advance:
        totals, resumed = run_audit(job, codes, name, cores, options.scheduler, advance)
    if resumed:
        output.note(f"resumed: {resumed:,} graphs were finished by an earlier run")
    if totals.skipped:
        output.note(
            f"{totals.skipped:,} graphs were left out for an isolated vertex, a loop or a repeated edge"
        )
    return totals


def _summary_of_the_paper(rows: list[StatementRow], totals: Totals) -> str:
    papers = [row for row in rows if not row.name.startswith("Result")]
    counts = ", ".join(f"{count} {status}" for status, count in status_counts(papers))
    return f"the paper's {len(papers)} statements, on {totals.graphs:,} graphs: {counts}"


def _with_live_links(checklist: str, folder: str, certificates: str) -> str:
    """Outside the checkout a link becomes plain text, but the false lemma's counterexample is written out."""
    if not os.path.exists(os.path.join(folder, _COUNTEREXAMPLE)):
        make_folder(certificates)
        saved = os.path.join(certificates, os.path.basename(_COUNTEREXAMPLE))
        false_lemma_certificate().save(saved)
        checklist = checklist.replace(
            _COUNTEREXAMPLE, quote(Path(os.path.relpath(saved, folder or ".")).as_posix())
        )

    def kept(link: re.Match[str]) -> str:
        text, address = link.groups()
        return link[0] if os.path.exists(os.path.join(folder, unquote(address))) else text

    return re.sub(r"\[([^]]+)\]\(([^)#]+)[^)]*\)", kept, checklist)


def _exit_code(row: StatementRow, own_claims: bool) -> int:
    if row.tally.error:
        return 2 if own_claims else 3
    if row.new_counterexample:
        return 1
    return 3 if row.tally.undecided or (own_claims and row.status is Status.UNTESTED) else 0


def _save_certificates(row: StatementRow, folder: str) -> list[str]:
    counterexample = row.new_counterexample
    if counterexample is None:
        return []
    files = []
    stem = re.sub(r"[^\w.]+", "-", row.name).strip("-")
    for number, text in enumerate(counterexample.certificates, 1):
        make_folder(folder)
        files.append(os.path.join(folder, f"{stem}-{number}.json"))
        write_file(files[-1], text)
    return files
