"""The keys "parameters" and "where" of a claim."""

import re
from itertools import pairwise

from ..errors import InputError
from ..formats.limits import require_within
from .claim import Number, Region, at
from .items import Item, NumberReader

_RELATION = re.compile(r"(<=|>=|!=|=<|=>|<>|==|<<|>>|[<>=≤≥≠⩽⩾≦≧])")
_SPELLINGS = str.maketrans({"≤": "<=", "⩽": "<=", "≦": "<=", "≥": ">=", "⩾": ">=", "≧": ">=", "≠": "!="})
_REVERSED = {">": "<", ">=": "<="}


def parameter_names(claim: Item) -> list[str]:
    for key in ("parameter", "theta"):
        if key in claim:
            raise InputError(
                f'a claim with "parameters" takes no "{key}"; give its range in "where", or write roots'
            )
    require_within(
        claim.limits, "parameters", len(claim["parameters"].sequence()), "the number of its parameters"
    )
    names = []
    for item in claim["parameters"].items():
        name = str(item.value) if getattr(item.value, "is_Symbol", False) else item.text()
        if not name.isidentifier() or not re.fullmatch(r"\w{1,20}", name) or name == "sqrt" or name in names:
            raise InputError(
                f"at {item.where}: expected a new name of up to 20 letters and digits, other than sqrt"
            )
        names.append(name)
    return names


def read_region(claim: Item, numbers: NumberReader) -> Region:
    chains = []
    if "where" in claim:
        chains = [claim["where"]] if isinstance(claim["where"].value, str) else claim["where"].items()
    return Region(list(numbers.parameters), [link for chain in chains for link in _links(chain, numbers)])


def _links(chain: Item, numbers: NumberReader) -> list[tuple[Number, str, Number]]:
    """0 < V < C has two."""
    if hasattr(chain.value, "rel_op"):  # of sympy
        parts = [chain.value.lhs, chain.value.rel_op, chain.value.rhs]
    else:
        parts = [part.strip() for part in _RELATION.split(chain.text())]
    relations = [relation.translate(_SPELLINGS) for relation in parts[1::2]]
    with at(chain.where):
        _require_one_reading(relations, parts[::2])
    sides = [numbers.read(chain.holding(side)) for side in parts[::2]]
    links = [
        (right, _REVERSED[relation], left) if relation in _REVERSED else (left, relation, right)
        for relation, (left, right) in zip(relations, pairwise(sides), strict=True)
    ]
    return links[::-1] if relations[0] in _REVERSED else links


def _require_one_reading(relations: list[str], sides: list[object]) -> None:
    if {"=", "=="}.intersection(relations):
        raise InputError("an equation is no constraint here; put that value in the place of the parameter")
    if not relations or not set(relations) <= {"<", "<=", ">", ">=", "!="}:
        raise InputError('expected expressions joined by <, <=, > or >=, as in "0 < V < C"')
    if "!=" in relations and len(relations) > 1:
        raise InputError("a chain with != may or may not compare its ends; give each pair by itself")
    if any(isinstance(side, str) and re.search(r",|\b(and|or)\b", side) for side in sides):
        raise InputError('give each chain by itself, as in ["x > 0", "y > 0"]; all of them must hold')
