"""From a claim to a certificate. Whatever is wrong with its shape stays in it, for the checker to name."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..checker import Limits
from ..errors import InputError
from ..formats.certificate import FORMAT, Document
from ..formats.games.sources import read_game
from ..formats.graphs.options import ReadOptions
from ..formats.graphs.sources import as_graph
from ..formats.numbers import NUMBER
from ..numeric.documents import table_section
from ..numeric.games import as_game
from .numbers import Kind, Numbers

_KINDS = {  # without and with a parameter
    "graph": ("equilibrium", "equilibrium-family"),
    "game": ("normal-form-equilibrium", "normal-form-family"),
}
_CANNOT = "a claim cannot have a symbolic δ or |V|, or two parameters"


@dataclass(frozen=True)
class NamedFile:
    path: str
    how: str
    notes: tuple[str, ...]


class Translation:
    """`document` is the certificate. `files` are those that the claim names."""

    def __init__(self, claim: Mapping[str, Any], folder: str, options: ReadOptions, limits: Limits) -> None:
        self.folder, self.options = folder, options
        self.files: list[NamedFile] = []
        subject = "game" if "game" in claim or "profile" in claim else "graph"
        if claim.get("kind", _KINDS[subject][0]) not in _KINDS[subject] or subject not in claim:
            raise InputError(
                'a claim has a "graph" with "attackers" and "defenders", or a "game" with a "profile"'
            )
        self.body = body = {
            key: value for key, value in claim.items() if key not in ("format", "kind", "theta")
        }
        self.numbers = Numbers(_parameter_name(claim), claim.get("theta"), limits)
        if "parameter" in body:
            body["parameter"] = dict(body["parameter"])
            if ends := _own_list(body["parameter"], "interval"):
                self._add_all(ends, "parameter.interval", "constant")
        (self._on_a_graph if subject == "graph" else self._in_a_table)()
        theta = self.numbers.write()
        first = {"format": claim.get("format", FORMAT), "kind": _KINDS[subject]["parameter" in body]}
        first |= {key: body[key] for key in ("source", subject) if key in body}
        self.document: Document = first | ({"theta": theta} if theta else {}) | body

    def _add_all(self, values: list[Any], where: str, kind: Kind = "function") -> None:
        for place in range(len(values)):
            self.numbers.add(values, place, f"{where}[{place}]", kind)

    def _path(self, name: Any) -> Any:
        """Beside the claim, or else from the working folder."""
        if not isinstance(name, str | os.PathLike):
            return name
        return beside if os.path.isfile(beside := os.path.join(self.folder, name)) else name

    def _on_a_graph(self) -> None:
        body = self.body
        if not isinstance(body["graph"], dict):
            try:
                graph = as_graph(path := self._path(body["graph"]), self.options)
            except InputError as error:
                raise InputError(
                    f"at graph: {error}" + f"; {_CANNOT}" * ("graph name" in str(error))
                ) from None
            if graph.read_as and isinstance(path, str | os.PathLike):
                self.files.append(NamedFile(os.fspath(path), graph.read_as, graph.notes))
            body["graph"] = {"vertices": graph.labels, "edges": list(map(graph.names, graph.edges))}
        groups = [
            (side, f"{side}[{place}]", group)
            for side in ("attackers", "defenders")
            for place, group in enumerate(_own_list(body, side))
            if isinstance(group, dict)
        ]
        if "payoffs" in body:
            if len(payoffs := _own_list(body, "payoffs")) != len(groups) or any(
                "payoff" in g for _, _, g in groups
            ):
                raise InputError(
                    f"at payoffs: give one for each of the {len(groups)} groups, attackers first"
                )
            for (_, _, group), payoff in zip(groups, payoffs, strict=True):
                group["payoff"] = payoff
            del body["payoffs"]
        for side, where, group in groups:
            self._count(side, where, group)
            if "strategy" in group:
                group["strategy"] = (self._attack if side == "attackers" else self._defence)(
                    group["strategy"], where
                )
            if "payoff" in group:
                self.numbers.add(group, "payoff", f"{where}.payoff")
        for name in ("min_hit", "defense_ratio"):
            if name in body:
                self.numbers.add(body, name, name)
        if isinstance(body.get("bounds"), dict):
            body["bounds"] = dict(body["bounds"])
            for name in body["bounds"].keys() & {
                "rho",
                "ratio_lower_bound",
                "worst_ratio",
                "min_hit_upper_bound",
            }:
                self.numbers.add(body["bounds"], name, f"bounds.{name}", "rational")

    def _count(self, side: str, where: str, group: dict[str, Any]) -> None:
        """Translate a group's count. "any" becomes 1, with "every_alpha"."""
        count = group.get("count")
        if count == "any" and side == "attackers" and len(self.body[side]) == 1:
            if self.body.setdefault("every_alpha", True) is not True:
                raise InputError(f'at {where}.count: "any" claims every α, and "every_alpha" is not true')
            group["count"] = 1
        elif isinstance(count, str) and not NUMBER.fullmatch(count) and count.isidentifier():
            raise InputError(f'at {where}.count: only the one group of attackers may be "any"; {_CANNOT}')
        elif count is not None and type(count) is not int:
            self.numbers.add(group, "count", f"{where}.count", "rational")

    def _attack(self, strategy: Any, where: str) -> Any:
        if isinstance(strategy, str) and strategy == "uniform":
            strategy = _vertices(self.body["graph"])
        if isinstance(strategy, list | tuple | range):
            pairs = [(vertex, Fraction(1, len(strategy))) for vertex in strategy]
        elif isinstance(strategy, Mapping):
            pairs = list(strategy.items())
        else:
            return strategy
        weights = {str(vertex): p for vertex, p in pairs}
        if len(weights) < len(pairs):
            raise InputError(f"at {where}.strategy: a vertex is given twice")
        for label in weights:
            self.numbers.add(weights, label, f"{where}.strategy.{label[:40]}")
        return weights

    def _defence(self, strategy: Any, where: str) -> Any:
        if isinstance(strategy, str) and strategy == "uniform":
            strategy = self.body["graph"].get("edges")
        if isinstance(strategy, Mapping) and all(isinstance(edge, tuple) for edge in strategy):
            strategy = [(*edge, p) for edge, p in strategy.items()]
        if not isinstance(strategy, list | tuple) or not all(
            isinstance(row, list | tuple) for row in strategy
        ):
            return strategy
        share = [Fraction(1, len(strategy) or 1)] * all(len(row) == 2 for row in strategy)
        rows = [[*map(_label, row[:2]), *row[2:], *share] for row in strategy]
        for place, row in enumerate(rows):
            if len(row) == 3:
                self.numbers.add(row, 2, f"{where}.strategy[{place}][2]")
        return rows

    def _in_a_table(self) -> None:
        body = self.body
        if isinstance(body["game"], dict):
            body["game"] = dict(body["game"])
            for place, cell in enumerate(_own_list(body["game"], "payoffs")):
                self._add_all(cell if isinstance(cell, list) else [], f"game.payoffs[{place}]", "rational")
        elif isinstance(path := self._path(body["game"]), str | os.PathLike):
            read = read_game(path, None, self.options.encoding)
            self.files.append(NamedFile(os.fspath(path), read.how, read.notes))
            body["game"] = table_section(read.content)
        else:
            body["game"] = table_section(as_game(path).as_table())
        profile, players = _own_list(body, "profile"), body["game"].get("players")
        for place, player in zip(
            range(len(profile)), players if isinstance(players, list) else [], strict=False
        ):
            if isinstance(player, dict) and isinstance(player.get("strategies"), list):
                profile[place] = _by_position(profile[place], list(map(str, player["strategies"])), place)
            self._add_all(profile[place] if isinstance(profile[place], list) else [], f"profile[{place}]")
        self._add_all(_own_list(body, "payoffs"), "payoffs")


def _parameter_name(claim: Mapping[str, Any]) -> str | None:
    if "parameters" in claim or isinstance(claim.get("parameter"), list):
        raise InputError(f'give one "parameter"; {_CANNOT}')
    if "parameter" not in claim:
        return None
    name = claim["parameter"].get("name") if isinstance(claim["parameter"], Mapping) else None
    # 2e-1 is a number.
    if (
        not isinstance(name, str)
        or not name.isidentifier()
        or name in ("e", "E", "sqrt", *["theta", "θ"] * ("theta" in claim))
    ):
        raise InputError(
            'at parameter: expected {"name": "p", "interval": [low, high]}, with a name other than e, E, sqrt,'
            " or theta in a claim that has one"
        )
    return name


def _own_list(holder: dict[str, Any], key: str) -> list[Any]:
    """The list at the key, replaced by a copy that may be changed two levels deep. Empty if there is no list."""
    if not isinstance(holder.get(key), list | tuple):
        return []
    copied: list[Any] = [
        dict(item) if isinstance(item, Mapping) else list(item) if isinstance(item, list | tuple) else item
        for item in holder[key]
    ]
    holder[key] = copied
    return copied


def _label(vertex: object) -> object:
    """networkx has tuples for the vertices of a grid."""
    return str(vertex) if isinstance(vertex, tuple) or hasattr(vertex, "dtype") else vertex


def _vertices(graph: Mapping[str, Any]) -> Any:
    edges = graph.get("edges")
    rows = [row for row in edges if isinstance(row, list | tuple)] if isinstance(edges, list | tuple) else []
    return graph.get("vertices") or list(dict.fromkeys(str(end) for row in rows for end in row))


def _by_position(strategy: Any, names: list[str], player: int) -> Any:
    """From "uniform", or from the probabilities of some strategies by their names."""
    if isinstance(strategy, str) and strategy == "uniform":
        return [Fraction(1, len(names)) for _ in names]
    if not isinstance(strategy, Mapping):
        return strategy
    given = {str(name): p for name, p in strategy.items()}
    for name in given:
        if names.count(name) != 1 or len(given) < len(strategy):
            raise InputError(
                f"at profile[{player}]: {name[:40]!r} is not the name of exactly one of her strategies"
            )
    return [given.get(name, "0") for name in names]
