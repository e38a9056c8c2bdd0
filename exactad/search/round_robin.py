"""Methods that take turns at one question, with a record of what each has tried."""

import time
from collections import deque
from collections.abc import Callable, Generator, Mapping
from contextvars import ContextVar
from typing import TypeVar

Outcome = TypeVar("Outcome")
# An attempt yields after each slice of work, perhaps with a few words on how far it is.
# It returns its outcome, or None if it has nothing more to try.
Attempt = Generator[str | None, None, Outcome | None]
# Told the name of each method as it takes its turn. The command line shows that.
listener: ContextVar[Callable[[str], None]] = ContextVar("listener", default=lambda _: None)


class Turns:
    """A round robin among methods, until one has an outcome or the deadline passes."""

    def __init__(self, deadline: float) -> None:
        self.deadline = deadline
        self.tried: dict[str, str] = {}  # how far each method came

    def take(
        self, attempts: Mapping[str, Attempt[Outcome]], most_slices: int | None = None
    ) -> Outcome | None:
        """No one method suits all graphs, so each gets a slice of work in turn."""
        waiting = deque(attempts.items())
        slices = 0
        while waiting and slices != most_slices and time.monotonic() < self.deadline:
            slices += 1
            name, attempt = waiting.popleft()
            self.tried.setdefault(name, "")
            announce = listener.get()
            announce(self._described(name))
            try:
                progress = next(attempt)
            except TimeoutError:
                return None
            except StopIteration as end:
                outcome: Outcome | None = end.value
                if outcome is not None:
                    return outcome
                if not self.tried[name] and time.monotonic() < self.deadline:
                    self.tried[name] = "given up"
            else:
                if progress:
                    self.tried[name] = progress
                waiting.append((name, attempt))
        return None

    def _described(self, name: str) -> str:
        return f"{name} ({self.tried[name]})" if self.tried[name] else name

    def __str__(self) -> str:
        return "; ".join(map(self._described, self.tried))


def several_at_a_turn(attempt: Attempt[Outcome], slices: int) -> Attempt[Outcome]:
    """The same attempt, doing several slices at each turn.

    It suits a method whose slices are short beside the others', and which looks at the deadline itself.
    """
    done = 0
    try:
        while True:
            progress = next(attempt)
            done += 1
            if done % slices == 0:
                yield progress
    except StopIteration as end:
        outcome: Outcome | None = end.value
        return outcome
    finally:
        attempt.close()
