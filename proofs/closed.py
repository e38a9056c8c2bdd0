"""Fails unless each theorem that the checklist cites proves its statement in Statements.v, and assumes nothing.

`make proofs` runs it, in this folder and after the build.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
CLOSED = "Closed under the global context"


def statement_of(theorem: str) -> str:
    return "Upper_test" if theorem == "upper_test_is_sound" else theorem[0].upper() + theorem[1:]


def main(checklist: Path) -> None:
    cited = dict(re.findall(r"\[(\w+)\]\(proofs/(\w+)\.v\)", checklist.read_text("utf-8")))
    lines = [f"From ExactAD Require {' '.join(sorted({'Statements', *cited.values()}))}."]
    for theorem, file in cited.items():
        # Full names, so that nothing can stand in for the statement.
        lines += (
            f"Definition cited_{theorem} : ExactAD.Statements.{statement_of(theorem)} := ExactAD.{file}.{theorem}.",
        )
    lines.append(f"Definition all_cited := ({', '.join(f'cited_{theorem}' for theorem in cited)}).")
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "Cited.v")
        script.write_text("\n".join([*lines, "Print Assumptions all_cited.", ""]))
        run = subprocess.run(
            ["coqc", "-w", "none", "-Q", HERE, "ExactAD", script], capture_output=True, text=True
        )
    if not cited or run.returncode or run.stdout.strip() != CLOSED:
        sys.exit(f"not every cited theorem is proved without assumptions:\n{run.stdout}{run.stderr}")
    print(f"{len(cited)} theorems: {CLOSED.lower()}")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else HERE.parent / "proofs_checklist.md")
