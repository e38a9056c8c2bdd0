"""A claim about a region as a statement for a paper. Only a valid certificate gives a theorem."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from zlib import crc32

from ...checker import Field, Formula, InATree, Malformed, Number, printable, shown
from ..scenes.model import Scene, cut
from ..scenes.region_claim import RegionClaim
from ..scenes.tree_numbers import in_a_picture, in_a_table
from .tex_games import GameInTex, in_a_series, itemized
from .tex_math import Notation, RegionNotation
from .tex_text import escape, spelt_out

_HEADINGS = {
    "refuted": r"\textbf{Refuted claim.} The following is false.",
    "unproved": r"\textbf{Unproved claim.} The certificate neither proves nor refutes the following.",
    "undecided": r"\textbf{Undecided claim.} The certificate neither proves nor refutes the following.",
}
_CHECKED = "The certificate of this theorem is valid: exactad checked it in exact arithmetic."
_MOST_UNSHOWN, _MOST_REASONS, _LONGEST_REASON = 8, 3, 600


def _sentence(text: str) -> str:
    return escape(cut(text, _LONGEST_REASON)) + "."


class ClaimInTex:
    def __init__(self, scene: Scene, claim: RegionClaim) -> None:
        self._scene, self._claim = scene, claim
        self._notation = RegionNotation(claim.region)
        self._game = GameInTex(claim.game, self._notation)
        # One paper may have the figures of several certificates.
        content = repr((scene.headline, scene.tables, scene.tree, scene.figure))
        self.label_of_the_game = (
            f"exactad:{crc32(content.encode(errors='replace')):08x}" if scene.has_picture else ""
        )

    def lines(self) -> list[str]:
        standing, scene = self._claim.standing, self._scene
        if standing == "proved":
            lines = [
                r"\ifdefined\theorem\else\newtheorem{theorem}{Theorem}\fi",
                r"\begin{theorem}\sloppy",
                *self._statement(self._proved_values()),
                r"\end{theorem}",
            ]
            after = [_CHECKED] if scene.banner else []
        else:
            # The heading is in the statement's own paragraph, so that no page break parts the two.
            statement = self._statement(self._game.claimed_values())
            lines = [r"\begin{quote}\sloppy", _HEADINGS[standing], *statement, r"\end{quote}"]
            after = list(self._refutation() if standing == "refuted" else self._what_is_missing())
        if scene.banner and (source := self._claim.verdict.facts.get("source")):
            after.append(f"Source, as given: {_sentence(printable(source))}")
        if after:
            lines += [r"\begin{sloppypar}\noindent", *after, r"\end{sloppypar}"]
        if scene.remark:
            lines.append(f"% {escape(scene.remark)}")
        return [*lines, ""]

    def formulas_in_figures(self) -> dict[str, str]:
        """The mathematics for each text that a figure may have."""
        game, notation = self._claim.game, self._notation
        numbers: list[Number] = []
        if self._scene.has_picture:
            numbers += [p for strategy in game.strategies for p in strategy.values()]
        if self._scene.tree and isinstance(game, InATree):
            numbers += [x for node in game.tree.nodes for x in (*node.payoffs, *(p for _, p in node.chances))]
        texts = dict(zip(self._claim.region.parameters, notation.parameters, strict=True))
        with suppress(Malformed):  # Past the limit on steps, the rest stay text.
            for number in numbers:
                if isinstance(number, Formula) or in_a_picture(number) == shown(number):
                    texts[shown(number)] = notation.number(number, flat=True)
        return {key: tex for text, tex in texts.items() for key in (text, spelt_out(text))}

    def _statement(self, values: list[str]) -> Iterator[str]:
        claim = self._claim
        yield from self._hypotheses()
        yield self._game.description(self.label_of_the_game)
        concept = f"a {claim.concept} equilibrium"
        if claim.has_trembles and claim.standing != "proved":
            concept += ", with the beliefs that the certificate's trembles give"
        if profile := self._game.profile():
            yield f"Then the following profile is {concept}:"
            yield itemized([*(f"{item};" for item in profile[:-1]), f"{profile[-1]}."])
        else:
            yield f"Then the profile of the certificate is {concept}."
        yield from values

    def _hypotheses(self) -> Iterator[str]:
        region, notation = self._claim.region, self._notation
        conditions = [f"${chain}$" for chain in notation.constraints()]
        if names := [f"${symbol}$" for symbol in notation.parameters]:
            what = "real numbers" if len(names) > 1 else "a real number"
            yield f"Let {in_a_series(names)} be {what}{f' with {in_a_series(conditions)}' if conditions else ''}."
        elif conditions:
            yield f"Suppose that {in_a_series(conditions)}."
        if notation.definitions:
            yield f"Here {in_a_series(f'${definition}$' for definition in notation.definitions)}."
        sides = (side for left, _, right in region.constraints for side in (left, right))
        if region.own_roots or any(side.denominators for side in sides):
            yield "(A condition holds only where both its sides have real values.)"

    def _proved_values(self) -> list[str]:
        try:
            return self._game.proved_values(self._claim.proved_values())
        except Malformed:  # Past a limit. The certificate's own values are proved too.
            return self._game.claimed_values()

    def _refutation(self) -> Iterator[str]:
        verdict = self._claim.verdict
        point = verdict.failures[0].details["point"]
        if point:
            yield from self._counterexample()
        prefix = f"at {', '.join(f'{name} = {shown(value)}' for name, value in point.items())}, "
        for number, failure in enumerate(verdict.failures[:_MOST_REASONS]):
            yield ("Also, " if number else "There, ") + _sentence(failure.message.removeprefix(prefix))

    def _counterexample(self) -> Iterator[str]:
        claim, source = self._claim, Field(self._claim.document, self._claim.limits)
        theta = r"\vartheta" if any(r"\theta" in symbol for symbol in self._notation.symbols) else r"\theta"
        in_theta, point = Notation([theta]), claim.verdict.failures[0].details["point"]

        def polynomial(coefficients: Field) -> str:
            return in_theta.quotient(
                {(k,): c for k, item in enumerate(coefficients) if (c := item.rational())}
            )

        def value(name: str) -> str:
            if isinstance(point[name], Fraction):
                return in_theta.number(point[name])
            near = in_a_table(point[name]).rpartition("≈")[2].strip()
            return rf"{polynomial(source['counterexample'][name])} \approx \mbox{{{near}}}"

        symbols = zip(claim.region.parameters, self._notation.parameters, strict=True)
        yield f"A counterexample is {in_a_series(f'${symbol} = {value(name)}$' for name, symbol in symbols)}."
        if not all(isinstance(x, Fraction) for x in point.values()):
            low, high = (in_theta.number(end.rational()) for end in source["theta"]["interval"])
            vanishing = polynomial(source["theta"]["polynomial"])
            yield f"Here ${theta}$ is the root of ${vanishing}$ between ${low}$ and ${high}$."

    def _what_is_missing(self) -> Iterator[str]:
        verdict = self._claim.verdict
        if unshown := verdict.facts.get("unshown"):
            listed = [
                "$" + self._notation.polynomial(s.polynomial) + (" > 0$" if s.is_strict else r" \ge 0$")
                for s in self._claim.statements(unshown[:_MOST_UNSHOWN])
            ]
            if len(unshown) > len(listed):
                listed.append(f"{len(unshown) - len(listed):,} more")
            yield f"The certificate has no proof of these conditions in the region: {in_a_series(listed)}."
            return
        opening = (
            "The certificate is invalid"
            if verdict.status == "invalid"
            else "The certificate does not decide it"
        )
        yield f"{opening}: {_sentence(verdict.summary)}"
        for failure in verdict.failures[:_MOST_REASONS]:
            if failure.message != verdict.summary:
                yield f"In particular, {_sentence(failure.message)}"
