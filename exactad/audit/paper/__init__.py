"""The numbered statements of arXiv:0812.4206 in our own words, a module for each section."""

from ..claims import Claim, claims_in
from . import beyond, section_2, section_3, section_4, section_5, section_6, section_7, section_8, section_9
from .slips import SLIPS


def statements() -> list[Claim]:
    sections = (
        section_2,
        section_3,
        section_4,
        section_5,
        section_6,
        section_7,
        section_8,
        section_9,
        beyond,
    )
    return [claim for section in sections for claim in claims_in(vars(section))]


def all_claims() -> list[Claim]:
    """The statements, and the flawed steps that a computation confirms."""
    return list(dict.fromkeys([*statements(), *(slip.step for slip in SLIPS if slip.step)]))
