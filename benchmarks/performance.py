"""Measures each line of the table in docs/performance.md beside its baseline, in one run.

Names of measurements as arguments run only those.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
import timeit
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import inputs

EXACTAD = str(Path(sys.executable).with_name("exactad"))
Line = tuple[str, str, str]  # the work, the target, and what was measured


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: str


def process(*command: object, code: int = 0, repeats: int = 1) -> Cost:
    """The best wall time of a whole process, with its peak memory."""
    costs = []
    for _ in range(repeats):
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            child = subprocess.Popen(list(map(str, command)), stdout=output, stderr=subprocess.STDOUT)
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
            child.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            costs.append(Cost(seconds, usage.ru_maxrss / 1024, output.read()))
        if child.returncode != code:
            sys.exit(f"{command} exited with {child.returncode}:\n{costs[-1].output[:2000]}")
    return min(costs, key=lambda cost: cost.seconds)


def python(script: str, **options: int) -> Cost:
    return process(sys.executable, "-c", script, **options)


def prepare(call: str) -> None:
    """In a process of its own, because a child's peak memory starts from that of its parent."""
    python(
        f"import sys; sys.path.insert(0, {str(Path(inputs.__file__).parent)!r}); from inputs import *; {call}"
    )


def ratio(ours: float, baseline: float, unit: str = "s") -> str:
    places = 0 if unit == "MB" else 2
    return f"**{ours / baseline:.1f}×** ({ours:,.{places}f} {unit} against {baseline:,.{places}f} {unit})"


def large(folder: Path) -> Iterator[Line]:
    checks, solves = [], []
    for order, repeats in ((10**5, 3), (10**6, 2)):
        certificate, edges = folder / "planted.json", folder / "planted.txt"
        prepare(f"write_edge_list(Path({str(edges)!r}), planted(Path({str(certificate)!r}), {order}))")
        checks.append(process(EXACTAD, "check", certificate, repeats=repeats))
        wanted = ["-a", 1000, "-d", 1000, "--want", "worst", "-o", folder / "out.json"]
        solves.append(process(EXACTAD, "solve", edges, *wanted, repeats=repeats))
    loaded = python(f"import json; json.load(open({str(certificate)!r}))", repeats=2)
    read = python(f"import networkx; networkx.read_edgelist({str(edges)!r})", repeats=2)
    work = "`check`: 10⁶ vertices, 3·10⁶ edges, 1,000 different defenders"
    yield work, "≤ 4× the time of `json.load`", ratio(checks[1].seconds, loaded.seconds)
    yield "", "≤ 2× its memory", ratio(checks[1].megabytes, loaded.megabytes, "MB")
    yield "", "≤ 15× the time for 10⁵ vertices", ratio(checks[1].seconds, checks[0].seconds)
    work = "`solve --want worst` on that graph, from its edge list"
    yield work, "≤ 2× `networkx.read_edgelist`", ratio(solves[1].seconds, read.seconds)
    yield "", "under 4 GB", f"**{solves[1].megabytes:,.0f} MB**"
    yield "", "≤ 15× the time for 10⁵ vertices", ratio(solves[1].seconds, solves[0].seconds)


def covers(folder: Path) -> Iterator[Line]:
    edges, costs = folder / "random.txt", []
    for order, repeats in ((10**4, 3), (10**5, 3), (10**6, 1)):
        prepare(f"write_edge_list(Path({str(edges)!r}), random_graph({order}))")
        wanted = ["-a", 3, "-d", order * 6 // 10, "-o", folder / "out.json"]
        costs.append(process(EXACTAD, "solve", edges, *wanted, repeats=repeats))
        if "Theorem 9.2" not in costs[-1].output:
            sys.exit("δ was below β′")
        if order == 10**4:
            setup = f"import networkx, timeit; g = networkx.read_edgelist({str(edges)!r})"
            matching = float(
                python(
                    f"{setup}; print(timeit.timeit(lambda: networkx.max_weight_matching(g), number=1))"
                ).output
            )
    faster = (
        f"**{matching / costs[0].seconds:.0f}× faster** ({costs[0].seconds:.2f} s against {matching:.1f} s)"
    )
    yield (
        "`solve` with δ ≥ β′: random graph, 10⁴ vertices, 3·10⁴ edges",
        "50× faster than `max_weight_matching`",
        faster,
    )
    yield "", "10⁶ vertices finish, in ≤ 15× the time for 10⁵", ratio(costs[2].seconds, costs[1].seconds)


def families(folder: Path) -> Iterator[Line]:
    edges = folder / "family.txt"
    wanted = ["-a", 1000, "-d", 1000, "--want", "worst", "-o", folder / "out.json"]
    for name in inputs.FAMILIES:
        prepare(f"write_edge_list(Path({str(edges)!r}), FAMILIES[{name!r}](10**5))")
        solved = process(EXACTAD, "solve", edges, *wanted, repeats=3)
        read = python(f"import networkx; networkx.read_edgelist({str(edges)!r})", repeats=3)
        work = f"`solve --want worst`: {name}, 10⁵ vertices"
        yield work, "≤ 3× `networkx.read_edgelist`", ratio(solved.seconds, read.seconds)
        prepare(f"write_edge_list(Path({str(edges)!r}), FAMILIES[{name!r}](10**6))")
        larger = process(EXACTAD, "solve", edges, *wanted, repeats=2)
        yield "", "≤ 15× that time for 10⁶", ratio(larger.seconds, solved.seconds)


def optimum(folder: Path) -> Iterator[Line]:
    edges = folder / "graph.txt"
    for name, graph in (("tree", "tree(10**5)"), ("grid", "lattice(10**5, 2, 0)")):
        prepare(f"write_edge_list(Path({str(edges)!r}), {graph})")
        pairs = []
        for delta in (7, 1000, 29_989):
            wanted = [EXACTAD, "solve", edges, "-a", 3, "-d", delta, "-o", folder / "out.json", "--want"]
            pairs.append([process(*wanted, want, repeats=2).seconds for want in ("optimum", "worst")])
        work = f"`solve --want optimum`: {name}, 10⁵ vertices; the worst of δ = 7, 1,000 and 29,989"
        yield work, "≤ 2× `--want worst`", ratio(*max(pairs, key=lambda pair: pair[0] / pair[1]))
    for name, graph in (("tree", "tree(5000)"), ("geometric graph", "geometric(5000)")):
        prepare(f"write_edge_list(Path({str(edges)!r}), {graph})")
        solved = process(EXACTAD, "solve", edges, "-a", 1, "-d", 1000, repeats=3)
        swept = process(EXACTAD, "sweep", edges, repeats=2)
        yield (
            f"a whole `sweep`: {name}, 5,000 vertices",
            "≤ 30× `solve` with δ = 1,000",
            ratio(swept.seconds, solved.seconds),
        )


def gambit(folder: Path) -> Iterator[Line]:
    import pygambit

    import exactad

    document = exactad.solve("cycle:8", 3, 3).to_dict()
    ours = min(timeit.repeat(lambda: exactad.check(document), number=200, repeat=5)) / 200
    game = pygambit.Game.from_arrays(*exactad.Game("cycle:8", 3, 3).payoff_arrays(exact=True))
    attack, defence = (
        document["attackers"][0]["strategy"],
        {(u, v): p for u, v, p in document["defenders"][0]["strategy"]},
    )
    data = [[attack.get(v, 0) for v in document["graph"]["vertices"]]] * 3
    data += [[defence.get((u, v), 0) for u, v in document["graph"]["edges"]]] * 3
    profile = game.mixed_strategy_profile(data=data, rational=True)
    start = time.perf_counter()
    if profile.max_regret() != 0:
        sys.exit("Gambit finds a regret in our equilibrium")
    theirs = time.perf_counter() - start
    faster = f"**{theirs / ours:,.0f}× faster** ({1000 * ours:.2f} ms against {theirs:.1f} s)"
    yield (
        "`check` in process: cycle of 8, α = δ = 3",
        "1,000× faster than pygambit's rational `max_regret`",
        faster,
    )


def small(folder: Path) -> Iterator[Line]:
    path, stars = folder / "small.json", []
    for leaves in (10**4, 10**5):
        prepare(f"star(Path({str(path)!r}), {leaves})")
        stars.append(process(EXACTAD, "check", path, repeats=3))
    yield (
        "`check`: star of 10⁵ leaves, a defender on each edge",
        "linear: about 10× the time for 10⁴",
        ratio(stars[1].seconds, stars[0].seconds),
    )
    prepare(f"crowd(Path({str(path)!r}))")
    yield (
        "`check`: 100 different defenders on each of 100 vertices",
        "seconds",
        f"**{process(EXACTAD, 'check', path, code=1).seconds:.1f} s**",
    )
    solved = process(
        EXACTAD, "solve", "petersen", "-a", 10**9, "-d", 10**4, "--want", "worst", "-o", path, repeats=5
    )
    checked = process(EXACTAD, "check", path, repeats=5)
    yield (
        "Petersen graph, α = 10⁹, δ = 10⁴, symmetric",
        "under a second",
        f"`solve` **{solved.seconds:.2f} s**, `check` **{checked.seconds:.2f} s**",
    )
    process(EXACTAD, "solve", "petersen", "-a", 4, "-d", 2, "-o", path)
    start_up, empty = process(EXACTAD, "check", path, repeats=20), python("pass", repeats=20)
    yield (
        "start-up of `exactad check`",
        "≤ 10× `python -c pass`",
        ratio(1000 * start_up.seconds, 1000 * empty.seconds, "ms"),
    )
    yield "`reduce complete:60`", "seconds", f"**{process(EXACTAD, 'reduce', 'complete:60').seconds:.1f} s**"


def partitions(folder: Path) -> Iterator[Line]:
    data, peer = Path(__file__).parent.parent / "tests/data", Path(__file__).with_name("cp_sat.py")
    lines = [
        line
        for name in ("barriers", "partitions")
        for line in (data / f"{name}.jsonl").read_text().splitlines()
    ]
    ours, theirs = [], []
    for case in map(json.loads, lines):
        (folder / "case.g6").write_text(case["graph6"])
        question = [folder / "case.g6", "-d", case["defenders"]]
        decided = process(EXACTAD, "decide", *question, "--json", "-o", folder / "out.json")
        if json.loads(decided.output[decided.output.index("{") :])["answer"] is not case["defense_optimal"]:
            sys.exit(f"wrong answer on {case}")
        ours.append(decided.seconds)
        theirs.append(process(sys.executable, peer, folder / "case.g6", case["defenders"]))
    work = f"`decide` with its check: the {len(lines)} barrier and partition cases"
    answered = [cost.output.split()[0] != "undecided" for cost in theirs]
    yield work, "each within 10 s", f"**{max(ours):.1f} s** at most"
    yield (
        "",
        "in all, ≤ CP-SAT on one core without a proof",
        ratio(sum(ours), sum(cost.seconds for cost in theirs)),
    )
    both = [(mine, cost.seconds) for mine, cost, counts in zip(ours, theirs, answered, strict=True) if counts]
    yield (
        "",
        f"none; on the {len(both)} that CP-SAT decides in 20 s",
        ratio(*map(sum, zip(*both, strict=True))),
    )


def enumeration(folder: Path) -> Iterator[Line]:
    path = folder / "game.lrs"
    for size in range(10, 15):
        ours = theirs = 0.0
        for seed in range(3):
            prepare(f"bimatrix(Path({str(path)!r}), {size}, {seed})")
            ours += process(EXACTAD, "enumerate", path, "-o", folder / "out.json", repeats=2).seconds
            theirs += process("lrsnash", path, repeats=2).seconds
        target = "≤ 20× `lrsnash`" if size in (12, 14) else "none; against `lrsnash`"
        yield f"`enumerate`: random games of {size}×{size}", target, ratio(ours / 3, theirs / 3)


def trees(folder: Path) -> Iterator[Line]:
    game, certified = folder / "game.efg", folder / "certified"
    costs: dict[str, list[Cost]] = {"`grade` of a profile of floats": [], "`check` of an equilibrium": []}
    grades, checks = costs.values()
    for nodes, repeats in ((10**4, 3), (10**5, 3), (10**6, 1)):
        prepare(f"card_game(Path({str(folder)!r}), {nodes})")
        grades.append(process(EXACTAD, "grade", game, folder / "random.txt", code=1, repeats=repeats))
        process(EXACTAD, "grade", game, folder / "exact.txt", "--certify", certified, "--time-limit", 600)
        checks.append(process(EXACTAD, "check", certified, repeats=repeats))
    for work, (least, middle, most) in costs.items():
        yield f"{work}: a tree of 10⁶ nodes", "≤ 15× the time for 10⁵", ratio(most.seconds, middle.seconds)
        yield "", "≤ 15× its memory", ratio(most.megabytes, middle.megabytes, "MB")
        yield "", "for 10⁵, ≤ 15× the time for 10⁴", ratio(middle.seconds, least.seconds)


def leduc(folder: Path) -> Iterator[Line]:
    import pyspiel

    import exactad

    theirs = pyspiel.load_game("leduc_poker")
    ours, solver = exactad.Game.from_library(theirs), pyspiel.CFRPlusSolver(theirs)
    for _ in range(100):
        solver.evaluate_and_update_policy()
    policy = solver.average_policy()
    calls = (lambda: exactad.grade(ours, policy), lambda: pyspiel.nash_conv(theirs, policy))
    times = [1000 * min(timeit.repeat(call, number=1, repeat=10)) for call in calls]
    work = "`grade` in process: Leduc poker, 9,457 nodes, after 100 rounds of CFR+"
    yield work, "≤ 5× OpenSpiel's C++ `nash_conv`", ratio(*times, "ms")


def audit(folder: Path) -> Iterator[Line]:
    yield (
        "the default `audit`",
        "about two minutes",
        f"**{process(EXACTAD, 'audit', '-o', folder / 'out.md').seconds:.0f} s**",
    )


# OpenSpiel and pygambit come last, since they make this process large.
MEASUREMENTS: list[Callable[[Path], Iterator[Line]]] = [
    large,
    families,
    covers,
    optimum,
    small,
    partitions,
    enumeration,
    trees,
    audit,
    leduc,
    gambit,
]

if __name__ == "__main__":
    # An installed package has its bytecode, as the baselines do. An editable one may not.
    python("import compileall, exactad; compileall.compile_dir(exactad.__path__[0], quiet=1)")
    print("| work | target | measured |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for measure in MEASUREMENTS:
            if measure.__name__ in sys.argv or len(sys.argv) == 1:
                for cells in measure(Path(scratch)):
                    print("|", " | ".join(cells), "|", flush=True)
