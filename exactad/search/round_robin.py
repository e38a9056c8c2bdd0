"""Methods that take turns at one question, with a record of what each has tried."""

import time
from collections import deque
from collections.abc import Callable, Generator, Mapping
from contextvars import ContextVar
from itertools import count, islice
from typing import TypeVar

Outcome = TypeVar("Outcome")
# An attempt yields after each slice of work, perhaps with how far it is. It returns None if it has nothing more to try.
Attempt = Generator[str | None, None, Outcome | None]
# Told the name of each method as it takes its turn. The command line shows that.
listener: ContextVar[Callable[[str], None]] = ContextVar("listener", default=lambda _: None)


class Turns:
    def __init__(self, deadline: float) -> None:
        self.deadline = deadline
        self.tried: dict[str, str] = {}  # how far each method came

    def take(
        self, attempts: Mapping[str, Attempt[Outcome]], most_slices: int | None = None
    ) -> Outcome | None:
        """No one method suits all graphs, so each gets a slice of work in turn."""
        waiting = deque(attempts.items())
        for _ in islice(count(), most_slices):
            if not waiting or time.monotonic() >= self.deadline:
                break
            name, attempt = waiting[0]
            self.tried.setdefault(name, "")
            listener.get()(self._described(name))
            try:
                self.tried[name] = next(attempt) or self.tried[name]
                waiting.rotate(-1)
            except TimeoutError:
                break
            except StopIteration as end:
                outcome: Outcome | None = end.value
                if outcome is not None:
                    return outcome
                if time.monotonic() < self.deadline:
                    self.tried[name] = self.tried[name] or "given up"
                waiting.popleft()
        return None

    def _described(self, name: str) -> str:
        return f"{name} ({self.tried[name]})" if self.tried[name] else name

    def __str__(self) -> str:
        return "; ".join(map(self._described, self.tried))


def several_at_a_turn(attempt: Attempt[Outcome], slices: int) -> Attempt[Outcome]:
    """For a method whose slices are short beside the others', and which looks at the deadline itself."""
    try:
        for done in count(1):
            latest = next(attempt)
            if done % slices == 0:
                yield latest
    except StopIteration as end:
        outcome: Outcome | None = end.value
        return outcome
    finally:
        attempt.close()
    return None
