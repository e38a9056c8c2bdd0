"""Grades Gambit's solvers and OpenSpiel's CFR on the corpus of trees, and prints the table of docs/trees.md."""

import io
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Any

import pygambit
import pyspiel
from pygambit import nash
from solvers import COLUMNS, SECONDS, graded, outcome, print_header

import exactad
from exactad.testing import tree_corpus

ROUNDS, TOLERANCE = 10_000, "1e-4"  # of CFR, which is not meant to be right to its last decimal
# Each name has a solver, and whether it needs two players.
GAMBIT: dict[str, tuple[Callable[[Any], Any], bool]] = {
    "enumpure_agent": (nash.enumpure_agent_solve, False),
    "lcp": (lambda game: nash.lcp_solve(game, rational=False), True),
    "enumpoly": (lambda game: nash.enumpoly_solve(game, stop_after=3), False),
    "liap_agent": (lambda game: nash.liap_agent_solve(game.mixed_behavior_profile()), False),
    "logit": (nash.logit_solve, False),
}
CFR = {"CFR": pyspiel.CFRSolver, "CFR+": pyspiel.CFRPlusSolver}


def by_gambit(name: str, game: exactad.Game) -> list[Any]:
    theirs = pygambit.read_efg(io.StringIO(game.to_efg()))
    return [
        {at.label: [str(profile[action]) for action in at.actions] for at in theirs.infosets}
        for profile in GAMBIT[name][0](theirs).equilibria
    ]


def by_cfr(name: str, game: Any) -> list[Any]:
    solver = CFR[name](game)
    for _ in range(ROUNDS):
        solver.evaluate_and_update_policy()
    return [solver.tabular_average_policy().policy_table()]


def main() -> None:
    print(f"pygambit {pygambit.__version__}, OpenSpiel {pyspiel.__version__}, {SECONDS} s for each game\n")
    print_header([*COLUMNS[:-1], "largest regret"])
    for name in (*GAMBIT, *CFR):
        counts: Counter[str] = Counter()
        grades = []
        for case in tree_corpus():
            if name in CFR:
                theirs = pyspiel.load_efg_game(case.game.to_efg())
                found = outcome(partial(by_cfr, name, theirs))
                grades += graded(exactad.Game.from_library(theirs), found, counts, tolerance=TOLERANCE) or []
            elif len(case.game.players) == 2 or not GAMBIT[name][1]:
                grades += graded(case.game, outcome(partial(by_gambit, name, case.game)), counts) or []
        regret = max(grade.relative_regret or 0 for grade in grades)
        cells = [*(counts[column] for column in COLUMNS[:-1]), f"{float(regret):.1g}"]
        solver = f"OpenSpiel {name}" if name in CFR else f"Gambit `{name}`"
        print(f"| {solver} |", *(f"{cell} |" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
