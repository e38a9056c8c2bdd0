"""A game, a profile and their values, in the words and formulas of a statement."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from ...checker import Facts, InATable, InATree, Number, OnAGraph, called, counted, printable
from ..scenes.equilibria import numbered
from ..scenes.model import cut
from ..scenes.region_claim import AnyGame
from ..scenes.regions import MOST_CELLS, cells_of, has_a_matrix
from .tex_math import Notation, printed_length
from .tex_text import escape

_LONGEST_LABEL, _LONGEST_LINE = 60, 100
_WIDEST_MATRIX = 130  # in printed letters, before it is shrunk to the line
_MOST_PROBABILITIES, _MOST_EDGES, _MOST_PLAYERS, _MOST_BELIEFS = 150, 30, 16, 40
_NAMES_ON_A_GRAPH = {"min_hit": "MinHit", "defense_ratio": "the Defense-Ratio"}
_NAMES_OF_PAYOFFS = {"payoff": "payoff", "payoff_per_attacker": "payoff per attacker"}


def in_a_series(parts: Iterable[str]) -> str:
    *others, last = parts
    space = "\n" if sum(map(len, others)) > _LONGEST_LINE else " "
    return f",{space}".join(others) + f" and{space}{last}" if others else last


def itemized(items: Iterable[str]) -> str:
    return "\n".join([r"\begin{itemize}", *(rf"\item {item}" for item in items), r"\end{itemize}"])


def _label(text: str) -> str:
    return escape(printable(cut(text, _LONGEST_LABEL)))


def _name(text: str) -> str:
    """Of a strategy, a set or a vertex, which could be taken for a word or a number of the sentence."""
    return rf"\textsf{{\upshape {_label(text)}}}"


def _player(name: str) -> str:
    return escape(called(printable(cut(name, _LONGEST_LABEL))))


class GameInTex:
    def __init__(self, game: AnyGame, notation: Notation) -> None:
        self._game, self._notation = game, notation

    def _math(self, number: Number) -> str:
        return f"${self._notation.number(number)}$"

    def _tuple(self, numbers: Iterable[Number]) -> str:
        return r",\allowbreak\ ".join(map(self._notation.number, numbers))

    # The game

    def description(self, figure: str) -> str:
        """`figure` is the label of the one that shows the game, if there is one."""
        game, source = self._game, rf"Figure~\ref{{{figure}}}" if figure else "the certificate"
        if isinstance(game, InATable):
            return self._table(game)
        if isinstance(game, InATree):
            tree = game.tree
            sizes = counted(len(tree.players), "player"), counted(len(tree.nodes), "node")
            sets = counted(len(tree.sets), "information set")
            return f"Consider the game tree of {source}, with {', '.join(sizes)} and {sets}."
        profile, graph = game.profile, game.profile.graph
        attackers = (
            "any number of attackers" if game.claims.every_alpha else counted(profile.alpha, "attacker")
        )
        edges = counted(len(graph.edges), "edge")
        if len(graph.edges) <= _MOST_EDGES:
            listed = in_a_series(self._edge(game, edge) for edge in graph.edges)
            edges = f"the edges {listed}" if len(graph.edges) > 1 else f"the edge {listed}"
        players = escape(f"{attackers} and {counted(profile.delta, 'defender')}")
        return (
            f"Consider the attacker--defender game with {players} on the graph of {source},\n"
            f"which has {graph.order} vertices and {edges}."
        )

    def _edge(self, game: OnAGraph, edge: tuple[int, int]) -> str:
        return "--".join(_name(game.profile.graph.labels[v]) for v in edge)

    def _table(self, game: InATable) -> str:
        form = game.form
        shape = "$" + r" \times ".join(map(str, form.sizes)) + "$" if len(form.sizes) > 1 else "one-player"
        if len(form.cells) > MOST_CELLS or len(form.players) > _MOST_PLAYERS:
            return f"Consider the {shape} game of the certificate, which has {len(form.cells):,} cells."
        players = list(map(_player, form.players))
        if has_a_matrix(game) and (matrix := self._matrix(game)):
            roles = f"{players[0]} chooses a row and {players[1]} a column"
            return f"Consider the game in which {roles}, with the payoffs\n{matrix}"
        cells = (
            f"({', '.join(map(_name, labels))}): $({self._tuple(cell)})$" for labels, cell in cells_of(game)
        )
        return (
            f"Consider the {shape} game in which the strategies of {in_a_series(players)} give these payoffs:\n"
            + "\\begin{flushleft}\\leftskip=2em\n"
            + "\\\\[2pt]\n".join(cells)
            + "\n\\end{flushleft}"
        )

    def _matrix(self, game: InATable) -> str:
        """It is empty if it would be too wide to read."""
        down, across = game.form.strategies
        payoffs = (r",\ ".join(map(self._notation.number, cell)) for _, cell in cells_of(game))
        header = ["", *map(_name, across)]
        rows = [[_name(label), *(f"${next(payoffs)}$" for _ in across)] for label in down]
        if (
            sum(max(map(printed_length, column)) for column in zip(header, *rows, strict=True))
            > _WIDEST_MATRIX
        ):
            return ""
        return "\n".join([
            r"\begin{center}\renewcommand{\arraystretch}{1.5}",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{r|{'c' * len(across)}}}",
            " & ".join(header) + r" \\ \hline",
            *(" & ".join(row) + r" \\" for row in rows),
            r"\end{tabular}}",
            r"\end{center}",
        ])  # fmt: skip

    # The profile

    def profile(self) -> list[str]:
        """What each player does, or nothing if that is too much to list."""
        game = self._game
        if sum(map(len, game.strategies)) > _MOST_PROBABILITIES:
            return []
        if isinstance(game, InATable):
            players = zip(game.form.players, game.form.strategies, game.profile, strict=True)
            return [
                f"{_player(name)} plays {self._choice(strategy, labels)}"
                for name, labels, strategy in players
            ]
        if isinstance(game, InATree):
            moves: dict[int, list[str]] = {}
            for at, strategy in zip(game.tree.sets, game.behaviour, strict=True):
                moves.setdefault(at.player, []).append(
                    f"at {_name(at.name)}, {self._choice(strategy, at.moves)}"
                )
            return [f"{_player(game.tree.players[p])} plays: " + ";\n".join(moves[p]) for p in sorted(moves)]
        labels = game.profile.graph.labels
        return [
            *(f"{who} plays {self._choice(s, labels)}" for who, s in self._groups(game, "attacker")),
            *(
                f"{who} plays {self._mixture(s, lambda e: self._edge(game, e))}"
                for who, s in self._groups(game, "defender")
            ),
        ]

    def _groups(self, game: OnAGraph, role: str) -> list[tuple[str, Mapping[Any, Number]]]:
        groups: list[Any] = game.profile.attackers if role == "attacker" else game.profile.defenders
        if role == "attacker" and game.claims.every_alpha:
            return [("each attacker", groups[0].strategy)]
        return [
            (escape(f"each of {name}" if group.count > 1 else name), group.strategy)
            for group, _, name in numbered(groups, role)
        ]

    def _choice(self, strategy: Mapping[int, Number], labels: Sequence[str]) -> str:
        return self._mixture(strategy, lambda pure: _name(labels[pure]))

    def _mixture(self, strategy: Mapping[Any, Number], name_of: Callable[[Any], str]) -> str:
        if list(strategy.values()) == [1]:
            return name_of(next(iter(strategy)))
        parts = [f"{name_of(pure)} with probability {self._math(p)}" for pure, p in strategy.items()]
        return in_a_series(parts or ["nothing"])

    # The values

    def proved_values(self, facts: Facts[Number]) -> list[str]:
        game = self._game
        if isinstance(game, OnAGraph):
            return self._on_a_graph(game, facts)
        sentences = self._payoffs(game, facts["payoffs"])
        beliefs = facts.get("beliefs", {})
        if 0 < sum(map(len, beliefs.values())) <= _MOST_BELIEFS:
            listed = in_a_series(f"$({self._tuple(there)})$ at {_name(at)}" for at, there in beliefs.items())
            sentences.append(f"The beliefs, over the nodes of a set in the order of the tree, are {listed}.")
        return sentences

    def claimed_values(self) -> list[str]:
        game = self._game
        if isinstance(game, OnAGraph):
            return self._on_a_graph(game, game.claims.values)
        return self._payoffs(game, game.claimed_payoffs)

    def _payoffs(self, game: InATable | InATree, payoffs: Sequence[Number]) -> list[str]:
        if not payoffs:
            return []
        if len(payoffs) > _MOST_PLAYERS:
            return ["The expected payoffs are those of the certificate."] if game.claimed_payoffs else []
        players = game.form.players if isinstance(game, InATable) else game.tree.players
        listed = (
            f"{self._math(payoff)} for {_player(name)}" for name, payoff in zip(players, payoffs, strict=True)
        )
        return [f"The expected payoff is {in_a_series(listed)}."]

    def _on_a_graph(self, game: OnAGraph, values: Mapping[str, Any]) -> list[str]:
        parts = [
            f"{name} is {self._math(values[key])}" for key, name in _NAMES_ON_A_GRAPH.items() if key in values
        ]
        if (is_optimal := values.get("defense_optimal")) is not None:
            parts.append(f"the profile is {'' if is_optimal else 'not '}Defense-Optimal")
        groups = {f"{role}s": self._groups(game, role) for role in ("attacker", "defender")}
        for (side, place), claimed in game.claims.payoffs.items():
            who, _ = groups[side][place]
            parts += [
                f"the {_NAMES_OF_PAYOFFS[key]} of {who} is {self._math(x)}" for key, x in claimed.items()
            ]
        return [f"Moreover, {in_a_series(parts)}."] if parts else []
