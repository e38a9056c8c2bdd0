"""The finished chunks of an audit, kept on disk until the audit ends."""

import hashlib
import json
import os
import sqlite3
from contextlib import suppress
from dataclasses import asdict
from types import TracebackType
from typing import Any

from ...errors import InputError
from .evaluation import Instance, Tally, Totals
from .jobs import Chunk, Job


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


class Store:
    """A chunk is found again by its content, so that an audit of a pipe resumes too."""

    def __init__(self, job: Job, graphs_name: str) -> None:
        self.path = f".exactad-audit-{_digest(job.digest, job.text, graphs_name)[:16]}.sqlite"

    def __enter__(self) -> "Store":
        try:
            self._database = sqlite3.connect(self.path, isolation_level=None)
            self._database.execute("CREATE TABLE IF NOT EXISTS chunks (digest TEXT PRIMARY KEY, totals TEXT)")
        except sqlite3.Error as error:
            raise self._unusable(error) from None
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        self._database.close()
        if isinstance(error, sqlite3.Error):
            raise self._unusable(error) from None
        if error is None:
            with suppress(FileNotFoundError):
                os.remove(self.path)

    def _unusable(self, error: sqlite3.Error) -> InputError:
        return InputError(
            f"cannot keep finished chunks in {self.path}: {error}; remove it, or run in another folder"
        )

    def get(self, chunk: Chunk) -> Totals | None:
        row = self._database.execute(
            "SELECT totals FROM chunks WHERE digest = ?", (_digest(chunk),)
        ).fetchone()
        if row is None:
            return None
        saved = json.loads(row[0])
        return Totals(**saved | {"tallies": {key: _tally(tally) for key, tally in saved["tallies"].items()}})

    def put(self, chunk: Chunk, totals: Totals) -> None:
        self._database.execute(
            "REPLACE INTO chunks VALUES (?, ?)", (_digest(chunk), json.dumps(asdict(totals)))
        )


def _tally(saved: dict[str, Any]) -> Tally:
    saved |= {name: Instance(**saved[name]) for name in ("smallest", "error") if saved[name]}
    return Tally(**saved)
