"""Many certificates of the kind "lifted" on one graph, whose witnesses are read and verified once."""

from typing import Any

from .judgement import Facts
from .kinds.bounds import verify_bounds
from .kinds.lifted import judge_lifted_on
from .kinds.measures import Measures
from .limits import Limits, Settings
from .reading.bounds import read_bounds_beside, read_witnesses
from .reading.fields import Field
from .reading.graph import Graph
from .reading.lifted import read_lifted_beside


class Series:
    """`shared` has "graph" and "bounds". Unlike `check`, this raises what makes a certificate malformed or invalid."""

    def __init__(self, shared: dict[str, Any], limits: Limits) -> None:
        source = Field(shared, limits)
        self._witnesses = read_witnesses(source["bounds"], Graph(source["graph"]))
        self._measures, self._settings = Measures(self._witnesses), Settings(limits)

    def bounds(self, delta: int, section: dict[str, Any]) -> Facts[Any]:
        """The facts of the valid bounds section that has the shared witnesses, and otherwise these keys."""
        claim = read_bounds_beside(self._witnesses, Field(section, self._settings.limits), delta)
        return verify_bounds(claim, self._measures, self._settings)

    def lifted(self, rest: dict[str, Any]) -> Facts[Any]:
        """The facts of the valid certificate that has the shared graph and witnesses, and otherwise the keys of
        `rest`."""
        claim = read_lifted_beside(self._witnesses, Field(rest, self._settings.limits))
        return judge_lifted_on(self._measures, claim, self._settings).facts
