"""The search for the evidence of a sequential claim, from the numbers of its certificate."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from flint import ctx, fmpq, fmpq_poly

from ..algebra.rationals import rounded
from ..checker import Limits
from ..construct.trembles import Dilemma, dilemmas, objection, trembles
from ..errors import Undecided
from ..formats.certificate import Document
from ..game.profile import Mixed
from ..game.strategic import Supports
from ..game.tree import Tree
from ..search.smt import NotRational, Reals
from .comparison import theta_of
from .games import tree_in
from .real_roots import RealRoot
from .steps import Steps

_BITS = 400  # to which a probability in θ is rounded. The search only proposes, and the checker decides.
_NOISE = fmpq(1, 2**300)


class _Instance(NamedTuple):
    certificate: Document
    tree: Tree
    profile: Mixed


class Evidence:
    """`instances` are certificates without a parameter: the claim's own, or those for some values of its parameters."""

    def __init__(
        self, certificate: Document, instances: Sequence[Document], limits: Limits, deadline: float
    ) -> None:
        trees = [tree_in(instance["game"]) for instance in instances]  # They differ only in their numbers.
        self._reals, self._tree = Reals(deadline), trees[0]
        self._supports = self._supports_in(certificate)
        self._instances = [
            _Instance(instance, tree, self._profile_in(instance, limits))
            for instance, tree in zip(instances, trees, strict=True)
        ]

    def objections(self) -> Iterator[tuple[int, Document]]:
        """Each with the place of the instance that it refutes."""
        for place, instance in enumerate(self._instances):
            for dilemma in self._dilemmas(instance, self._supports_in(instance.certificate)):
                if not dilemma.is_met_by_equal_trembles and (
                    found := objection(self._tree, dilemma, self._reals)
                ):
                    yield place, found

    def trembles(self) -> Document:
        """The same for all the instances. It raises Undecided if it finds none."""
        everywhere = [d for instance in self._instances for d in self._dilemmas(instance, self._supports)]
        try:
            found = trembles(self._tree, everywhere, self._reals)
        except NotRational:
            raise Undecided(
                'z3 found only irrational trembles; the claim may give its own "trembles"'
            ) from None
        if found is not None:
            return found
        if len(self._instances) > 1:
            raise Undecided(
                'no constant trembles serve every value of the parameters; the claim may give its own "trembles"'
            )
        raise Undecided(
            "each set by itself has beliefs that make its moves best, but z3 finds no trembles that give those at all"
            " the sets together; that suggests that it is not sequential, and is no proof"
        )

    def _dilemmas(self, instance: _Instance, supports: Supports) -> Iterator[Dilemma]:
        noise = _NOISE if "theta" in instance.certificate else fmpq(0)
        return dilemmas(instance.tree, instance.profile, supports, noise, self._reals)

    def _supports_in(self, certificate: Document) -> Supports:
        rows = (certificate["profile"][at.name] for at in self._tree.sets)
        return [[branch for branch, p in enumerate(row) if p != "0"] for row in rows]

    def _profile_in(self, instance: Document, limits: Limits) -> Mixed:
        theta = fmpq(0)
        if given := theta_of(instance):
            root = RealRoot(given, Steps(limits))
            with ctx.workprec(4 * _BITS):
                root.ball()
            theta = root.low

        def number(written: str | list[str]) -> fmpq:
            if isinstance(written, str):
                return fmpq(written)
            return rounded(fmpq_poly(list(map(fmpq, written)))(theta), _BITS)

        return [list(map(number, instance["profile"][at.name])) for at in self._tree.sets]
