"""What a command prints: text for people, or with --json one object a line and nothing else."""

import json
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..checker import EXIT_CODES, Verdict, printable


class Output:
    def __init__(self, as_json: bool) -> None:
        self.as_json = as_json
        # The keys that a command promises even when it ends early.
        self.defaults: dict[str, Any] = {}
        self.stream = sys.stdout

    def result(self, text: Callable[[], str], record: Callable[[], Mapping[str, Any]]) -> None:
        print(json.dumps({**self.defaults, **record()}) if self.as_json else text(), file=self.stream)

    def verdict(self, verdict: Verdict) -> int:
        self.result(lambda: str(verdict), verdict.to_dict)
        return EXIT_CODES[verdict.status]

    def note(self, text: str) -> None:
        print(f"note: {printable(text)}", file=sys.stderr)

    def reading(self, how: str | None, notes: Iterable[str]) -> None:
        """Say how a file was read, and what was passed over in it."""
        if how:
            print(f"read {printable(how)}", file=sys.stderr)
        for note in notes:
            self.note(note)

    def problem(self, status: str, message: str) -> int:
        """Report that the command has no result, and return its exit code."""
        lines = "\n".join(map(printable, message.split("\n")))
        if status == "malformed" and not self.as_json:
            print(f"error: {lines}", file=sys.stderr)
        else:
            record = {
                "status": status,
                "summary": message,
                "failures": [{"code": status, "message": message}],
            }
            self.result(lambda: f"{status}: {lines}", lambda: record)
        return 1 if status == "none" else EXIT_CODES[status]
