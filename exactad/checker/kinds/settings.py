"""What a judge is told besides the claim."""

from dataclasses import dataclass

from ..limits import Limits


@dataclass(frozen=True)
class Settings:
    limits: Limits
    plain: bool = False  # never take the fast path
