"""What a worker needs in order to run a chunk, wherever it is."""

import hashlib
import sys
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType

from ...errors import InputError
from ...formats.source import read_text
from ..claims import Claim, claims_in
from ..paper import all_claims
from .evaluation import Totals, describe_error, evaluate_graphs, evaluate_once

# The graph6 codes of some graphs. The empty chunk stands for the claims that need no graph.
Chunk = tuple[str, ...]


@cache
def code_digest() -> str:
    """Results from different code must not be mixed, whether they come from a worker or from an earlier run."""
    sources = sorted(Path(__file__).parents[2].rglob("*.py"))
    return hashlib.sha256("".join(path.read_text("utf-8") for path in sources).encode()).hexdigest()


@dataclass(frozen=True)
class Job:
    """A user's claims travel as text, so a worker needs no copy of the file. Without them it is the paper's."""

    digest: str
    filename: str | None = None
    text: str = ""

    @classmethod
    def of(cls, claims_file: str | None) -> "Job":
        if claims_file is None:
            return cls(code_digest())
        return cls(code_digest(), claims_file, read_text(claims_file))


@cache
def claims_of(job: Job) -> list[Claim]:
    if job.filename is None:
        return all_claims()
    module = sys.modules["exactad_claims"] = ModuleType("exactad_claims")
    module.__file__ = job.filename
    sys.path.append(str(Path(job.filename).resolve().parent))
    try:
        with redirect_stdout(sys.stderr):
            exec(compile(job.text, job.filename, "exec"), vars(module))  # noqa: S102 (a claims file is a program)
    except (Exception, SystemExit) as error:
        raise InputError(f"{job.filename}: {describe_error(error, job.filename)}") from None
    claims = claims_in(vars(module))
    if not claims:
        raise InputError(
            f'{job.filename} has no claim; put @exactad.claim("…") above a function of (graph, α, δ)'
        )
    if len({claim.key for claim in claims}) < len(claims):
        raise InputError(f"{job.filename}: two claims have functions of the same name; rename one")
    return claims


def run_chunk(job: Job, chunk: Chunk) -> Totals:
    if job.digest != code_digest():
        raise InputError("a worker runs another version of exactad; install the same one on every machine")
    claims = claims_of(job)
    with redirect_stdout(sys.stderr):  # What a claim prints must not mix with --json.
        return evaluate_graphs(claims, chunk) if chunk else evaluate_once(claims)
