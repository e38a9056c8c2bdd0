"""The formulas of a region as mathematics, for pdflatex with no package."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from ...checker import Formula, Monomial, Multivariate, Number, Region, Written, content_of, exact
from .tex_text import GREEK, escape

Terms = Mapping[Monomial, Fraction]
_RELATIONS = {"<": "<", "<=": r"\le", "!=": r"\ne"}
_TURNED = {"<": ">", "<=": r"\ge", "!=": r"\ne"}
# In printed letters. A fraction bar and a root sign cannot be broken across lines.
_LONGEST_FRACTION, _LONGEST_ROOT, _LONGEST_FORMULA = 70, 30, 1200
_DIGITS_IN_A_PIECE = 30
_LEFT_OUT = r"\langle\mbox{a long formula; see the certificate}\rangle"


def printed_length(tex: str) -> int:
    return len(re.sub(r"[{}^_ ]", "", re.sub(r"\\[a-zA-Z]+", "x", tex)))


def _word(text: str) -> str:
    if (name := GREEK.get(text, text)) in GREEK.values():
        return "\\" + name
    if text.isascii() and text.isalnum():
        return text if len(text) == 1 or text.isdigit() else rf"\mathit{{{text}}}"
    return _as_typed(text)


def _as_typed(text: str) -> str:
    return rf"\textit{{{escape(text)}}}"


def symbols_for(names: Sequence[str]) -> list[str]:
    """x_1 and x1 get a subscript, and alpha is α. Names that would then look alike stay as they were typed."""

    def symbol(name: str) -> str:
        parts = re.fullmatch(r"([^_]+)_([^_]+)", name) or re.fullmatch(r"([^_0-9]+)([0-9]+)", name)
        return f"{_word(parts[1])}_{{{_word(parts[2])}}}" if parts else _word(name)

    symbols = list(map(symbol, names))
    return [s if symbols.count(s) == 1 else _as_typed(name) for name, s in zip(names, symbols, strict=True)]


def _whole_number(number: int) -> str:
    digits = exact(number)
    pieces = (digits[k : k + _DIGITS_IN_A_PIECE] for k in range(0, len(digits), _DIGITS_IN_A_PIECE))
    return r"\allowbreak ".join(pieces)


def _content(terms: Terms) -> Fraction:
    """What leaves whole coefficients without a common factor, not all of them negative."""
    size = content_of(terms)
    return size if max(terms.values()) > 0 else -size


def _product(factors: Iterable[str]) -> str:
    listed = list(filter(None, factors))
    has_words = any(factor.startswith((r"\mathit", r"\textit", r"\sqrt")) for factor in listed)
    return (r"\," if has_words else " ").join(listed)


def _raised(base: str, power: int) -> str:
    if power == 1:
        return base
    return f"({base})^{{{power}}}" if base.startswith(r"\sqrt") else f"{base}^{{{power}}}"


class Notation:
    """`symbols` has one for each variable."""

    def __init__(self, symbols: list[str]) -> None:
        self.symbols = symbols

    def _powers(self, monomial: Monomial) -> list[str]:
        return [_raised(self.symbols[place], power) for place, power in enumerate(monomial) if power]

    def _sum(self, terms: Terms) -> str:
        """Of whole coefficients, with the positive terms first."""
        parts = []
        for monomial, c in sorted(terms.items(), key=lambda term: (term[1] > 0, term[0]), reverse=True):
            coefficient = "" if abs(c) == 1 and any(monomial) else _whole_number(abs(c.numerator))
            parts.append(f"{'+' if c > 0 else '-'} {_product([coefficient, *self._powers(monomial)])}")
        return " ".join(parts).removeprefix("+ ")

    def _side(self, coefficient: int, factors: Iterable[Terms]) -> tuple[str, bool]:
        """A product of polynomials with whole coefficients, and whether it is a bare sum."""
        shared: Counter[int] = Counter()
        sums: Counter[str] = Counter()
        for terms in factors:
            common = [min(powers) for powers in zip(*terms, strict=True)]
            shared.update(dict(enumerate(common)))
            if len(terms) > 1:
                rest = {tuple(a - b for a, b in zip(m, common, strict=True)): c for m, c in terms.items()}
                sums[self._sum(rest)] += 1
        front = [_whole_number(coefficient)] if coefficient != 1 else []
        front += self._powers(tuple(shared.values()))
        if not front and sums.total() == 1:
            return next(iter(sums)), True
        return _product(
            [*front, *(_raised(f"({text})", power) for text, power in sums.items())]
        ) or "1", False

    def quotient(self, numerator: Terms, denominators: Sequence[Terms] = (), flat: bool = False) -> str:
        """Nothing is cancelled but numbers. A flat one has a slash in place of the bar."""
        if not numerator:
            return rf"0 \cdot {self.quotient({(): Fraction(1)}, denominators, flat)}" if denominators else "0"
        scale = _content(numerator)
        above, below = {m: c / scale for m, c in numerator.items()}, []
        for terms in denominators:
            content = _content(terms)
            if scale / content < 0 and min(terms.values()) < 0 < max(terms.values()):
                content = -content  # so that −1/(x − 1) is 1/(1 − x)
            scale /= content
            below.append({m: c / content for m, c in terms.items()})
        top, is_a_sum = self._side(abs(scale.numerator), [above])
        bottom, _ = self._side(scale.denominator, below)
        sign, length = "-" if scale < 0 else "", max(printed_length(top), printed_length(bottom))
        if length > _LONGEST_FORMULA:
            return _LEFT_OUT
        if bottom == "1":
            return f"-({top})" if sign and is_a_sum else sign + top
        if not flat and length <= _LONGEST_FRACTION:
            return rf"{sign}\frac{{{top}}}{{{bottom}}}"
        is_one_piece = bottom.isdigit() or bottom in self.symbols
        return f"{sign}{f'({top})' if is_a_sum else top}/{bottom if is_one_piece else f'({bottom})'}"

    def number(self, number: Number, flat: bool = False) -> str:
        if isinstance(number, Formula):
            return self.quotient(
                number.numerator.terms, [p.terms for p in number.denominator.elements()], flat
            )
        if not isinstance(number, Fraction | int):
            raise TypeError("a region has only formulas and rationals")
        return self.quotient({(): Fraction(number)} if number else {}, flat=flat)

    def polynomial(self, polynomial: Multivariate) -> str:
        return self.quotient(polynomial.terms)


class RegionNotation(Notation):
    """A short root is written out wherever it occurs. A long one keeps its name, and has a definition."""

    def __init__(self, region: Region) -> None:
        super().__init__(symbols_for(region.variables.names))
        self.region, self.parameters = region, self.symbols[: len(region.parameters)]
        self.definitions: list[str] = []
        for place, radicand in region.radicands.items():
            degree, inner = region.variables.roots[place].degree, self.as_written(radicand, flat=True)
            if printed_length(inner) > _LONGEST_ROOT:
                self.definitions.append(rf"{self.symbols[place]} = ({inner})^{{1/{degree}}}")
            else:
                self.symbols[place] = rf"\sqrt{f'[{degree}]' if degree > 2 else ''}{{{inner}}}"

    def as_written(self, number: Written, flat: bool = False) -> str:
        """A denominator that cancels still excludes its zeros from the region, so it has to show."""
        return self.quotient(number.numerator.terms, [factor.terms for factor in number.denominators], flat)

    def constraints(self) -> list[str]:
        """In chains such as 0 < V < C. One by itself starts with its variables, as in x > 40."""
        chains: list[list[str]] = []
        for left, relation, right in self.region.constraints:
            start, last = self.as_written(left), chains[-1] if chains else ["", ""]
            if start != last[-1] or start == _LEFT_OUT or "!=" in (relation, last[1]):
                chains.append([start])
            chains[-1] += [relation, self.as_written(right)]
        return list(map(self._chain, chains))

    def _chain(self, parts: list[str]) -> str:
        if len(parts) == 3 and re.fullmatch(r"(\\frac|[-{}0-9])+", parts[0]):
            return f"{parts[2]} {_TURNED[parts[1]]} {parts[0]}"
        return " ".join(_RELATIONS.get(part, part) for part in parts)
