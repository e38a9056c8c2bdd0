"""The names of the front door that it loads only on first use, for the same reason as checking.py does."""

from .core.signs import Statement
from .findings.about_regions import chains
from .games.tree import InATree
from .reading.region import Region, Written
from .sorts.known_signs import SignsInARegion
from .sorts.region import InARegion
from .wording.trees import called

__all__ = ["InARegion", "InATree", "Region", "SignsInARegion", "Statement", "Written", "called", "chains"]
