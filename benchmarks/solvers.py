"""Grades each solver of pygambit and Nashpy on the corpus, and prints the table of docs/solvers.md."""

import multiprocessing
import warnings
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import nashpy
import pygambit
from pygambit import nash

import exactad
from exactad.api.enumerating import missing
from exactad.formats.profiles.values import as_lists
from exactad.testing import corpus

SECONDS = 5
COLUMNS = (
    "games",
    "no answer in time",
    "crashed",
    "returned nothing",
    "exact",
    "approximate",
    "wrong",
    "malformed",
    "certified",
    "missed",
)


def start_of(game: Any) -> Any:
    """The first strategy of each player. gnm and ipa take it as their perturbation."""
    return game.mixed_strategy_profile(
        data=[[int(s == 0) for s in range(len(p.strategies))] for p in game.players]
    )


# Each name has a solver, and whether it needs two players.
GAMBIT: dict[str, tuple[Callable[[Any], Any], bool]] = {
    "enumpure": (nash.enumpure_solve, False),
    "enummixed": (lambda game: nash.enummixed_solve(game, rational=False), True),
    "lcp": (lambda game: nash.lcp_solve(game, rational=False), True),
    "lp": (lambda game: nash.lp_solve(game, rational=False), True),
    "enumpoly": (lambda game: nash.enumpoly_solve(game, stop_after=3), False),
    "gnm": (lambda game: nash.gnm_solve(start_of(game)), False),
    "ipa": (lambda game: nash.ipa_solve(start_of(game)), False),
    "liap": (lambda game: nash.liap_solve(game.mixed_strategy_profile()), False),
    "logit": (nash.logit_solve, False),
    "simpdiv": (lambda game: nash.simpdiv_solve(game.mixed_strategy_profile(rational=True)), False),
}
NASHPY: dict[str, Callable[[Any], Any]] = {
    "support_enumeration": lambda game: game.support_enumeration(),
    "vertex_enumeration": lambda game: game.vertex_enumeration(),
    "lemke_howson": lambda game: [game.lemke_howson(0)],
}


def answer(name: str, game: exactad.Game) -> list[Any]:
    if name in NASHPY:
        found = NASHPY[name](nashpy.Game(*game.payoff_arrays()))
    else:
        found = GAMBIT[name][0](pygambit.Game.from_arrays(*game.payoff_arrays(exact=True)))
    return [[[str(p) for p in row] for row in profile] for profile in as_lists(found)]


def outcome(solve: Callable[[], list[Any]]) -> Any:
    """In a process of its own, since some solvers hang or abort."""
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def send() -> None:
        warnings.simplefilter("ignore")
        try:
            sender.send(solve())
        except Exception:
            sender.send("crashed")

    process = multiprocessing.get_context("fork").Process(target=send)
    process.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(SECONDS) else "no answer in time"
    except EOFError:
        return "crashed"
    finally:
        process.kill()
        process.join()


def graded(
    game: exactad.Game, found: Any, counts: Counter[str], **options: Any
) -> list[exactad.Grade] | None:
    """It adds to the `counts`. None if the solver gave no answer."""
    counts["games"] += 1
    if isinstance(found, str):
        counts[found] += 1
        return None
    grades = exactad.grade_all(game, found, certify=True, **options)
    counts["returned nothing"] += not grades
    counts.update(grade.status for grade in grades)
    counts["certified"] += sum(grade.certificate is not None for grade in grades)
    return grades


def print_header(columns: Sequence[str]) -> None:
    print("| solver |", *(f"{column} |" for column in columns))
    print("|---|" + "--:|" * len(columns))


def main() -> None:
    print(f"pygambit {pygambit.__version__}, Nashpy {nashpy.__version__}, {SECONDS} s for each game\n")
    print_header(COLUMNS)
    for name in (*GAMBIT, *NASHPY):
        counts: Counter[str] = Counter()
        for_two = name in NASHPY or GAMBIT[name][1]
        for case in corpus():
            if len(case.game.players) > 2 and for_two:
                continue
            grades = graded(case.game, outcome(partial(answer, name, case.game)), counts)
            if for_two and grades is not None:
                everything = exactad.enumerate_equilibria(case.game)
                counts.update(missed=len(missing(everything, grades)), known=len(everything))
        cells = {**counts, "missed": f"{counts['missed']} of {counts['known']}" if for_two else ""}
        print(
            f"| {'Nashpy' if name in NASHPY else 'Gambit'} `{name}` |",
            *(f"{cells.get(c, 0)} |" for c in COLUMNS),
            flush=True,
        )


if __name__ == "__main__":
    main()
