"""Mutation testing of exactad/checker: prints each change to its logic that no certificate of the tests notices.

Running pytest for each of a thousand mutants would take hours. So the tests run once, and each certificate that they
check is recorded with its verdict and the lines that it reaches. A mutant is killed when it changes the status,
the codes or the values of one of those verdicts. Arguments such as core/ or sorts/box.py limit the
mutants to those modules.
"""

import ast
import copy
import importlib
import inspect
import os
import pickle
import resource
import signal
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any

import pytest

import exactad.checker

FOLDER = Path(exactad.checker.__file__).parent
# The tests that assert each verdict. They leave out the slowest, and those that break the checker on purpose.
TESTS = [
    *(
        f"tests/checker/test_{name}.py"
        for name in ("check_equilibrium", "check_algebraic", "check_best", "families")
    ),
    *(
        f"tests/checker/test_{name}.py"
        for name in ("three_computations", "checker_edges", "checker_core", "enclosures")
    ),
    *(f"tests/checker/test_{name}.py" for name in ("check_trees", "trees_at_random", "check_regions")),
    *(f"tests/api/test_{name}.py" for name in ("decisions", "reductions", "identity")),
    "tests/graphs/test_barriers.py",
    *("tests/project/test_stored_certificates.py", "tests/verifying", "tests/api/test_enumeration.py"),
    *("-q", "-k", "not large and not replay and not every_small and not partition_cases"),
]
# Reading files cannot be replayed from a dict. Nothing in `findings` or `wording`, or in these, decides a status.
LEFT_OUT = {"__init__.py", "__main__.py", "checking.py", "document.py", "text.py", "verdict.py"}
# Tests that call a module directly, and get a turn at the mutants that survive the certificates.
_OF_NUMBERS = ["tests/checker/test_checker_core.py", "-k", "agree_with"]
DIRECT = {
    "formulas.py": ["tests/api/test_decisions.py", "-k", "same_formulas"],
    "on_a_graph.py": ["tests/checker/test_families.py", "-k", "at_one_end"],
    "interval.py": ["tests/checker/test_enclosures.py", "-k", "every_value_and_slope"],
    "root_tests.py": ["tests/checker/test_check_best.py", "-k", "newtons_step"],
    "rounded.py": ["tests/checker/test_check_best.py", "-k", "intervals_hold"],
    "polynomial.py": _OF_NUMBERS,
    "theta.py": _OF_NUMBERS,
}
SWAPS: dict[type, list[type]] = {
    ast.Lt: [ast.LtE, ast.Gt], ast.LtE: [ast.Lt], ast.Gt: [ast.GtE, ast.Lt], ast.GtE: [ast.Gt],
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE], ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
    ast.In: [ast.NotIn], ast.NotIn: [ast.In],
    ast.Add: [ast.Sub], ast.Sub: [ast.Add], ast.Mult: [ast.Add], ast.Div: [ast.Mult], ast.FloorDiv: [ast.Mult],
    ast.Mod: [ast.FloorDiv], ast.Pow: [ast.Mult], ast.BitAnd: [ast.BitOr],
}  # fmt: skip
OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any"}


def outcome(checker: Any, case: bytes) -> str:
    """By the usual choice of path, and with every rational profile on the fast one."""
    document, limits = pickle.loads(case)
    evaluation, records = checker.games.evaluation, []
    usual = evaluation.CHEAP
    for evaluation.CHEAP in (0, usual):
        record = checker.check(document, limits=checker.Limits(**limits)).to_dict()
        failures = [{key: value for key, value in f.items() if key != "message"} for f in record["failures"]]
        records.append(record | {"summary": None, "failures": failures})
    return repr(records)


class Recorder:
    """A pytest plugin."""

    def __init__(self) -> None:
        self.cases: dict[bytes, None] = {}

    @pytest.fixture(autouse=True)
    def record(self, request: Any) -> Iterator[None]:
        original = exactad.checker.checking.load

        def load(certificate: object, limits: Any, encoding: Any) -> Any:
            document = original(certificate, limits, encoding)
            if "monkeypatch" not in inspect.signature(request.function).parameters:
                # Some Python values, such as a read-only mapping, cannot be recorded.
                with suppress(TypeError):
                    self.cases[pickle.dumps((document, vars(limits)))] = None
            return document

        exactad.checker.checking.load = load
        yield
        exactad.checker.checking.load = original


def reached_by(cases: list[bytes]) -> dict[tuple[str, int], list[tuple[bytes, str]]]:
    reached = defaultdict(list)
    lines: set[tuple[str, int]] = set()

    def trace(frame: Any, *_: object) -> Any:
        if not frame.f_code.co_filename.startswith(str(FOLDER)):
            return None
        lines.add((frame.f_code.co_filename, frame.f_lineno))
        return trace

    for case in sorted(cases, key=len):
        lines.clear()
        start = time.perf_counter()
        sys.settrace(trace)
        result = outcome(exactad.checker, case)
        sys.settrace(None)
        if time.perf_counter() - start > 1:  # It could be taken for an endless loop.
            continue
        for line in lines:
            reached[line].append((case, result))
    return reached


def variants(node: ast.AST) -> Iterator[ast.AST]:
    def but(**changes: Any) -> ast.AST:
        return type(node)(**{name: getattr(node, name) for name in node._fields} | changes)

    if isinstance(node, ast.Compare):
        for place, op in enumerate(node.ops):
            yield from (
                but(ops=[*node.ops[:place], new(), *node.ops[place + 1 :]]) for new in SWAPS.get(type(op), ())
            )
    elif isinstance(node, ast.BinOp | ast.AugAssign):
        yield from (but(op=new()) for new in SWAPS.get(type(node.op), ()))
    elif isinstance(node, ast.BoolOp):
        yield from node.values
    elif isinstance(node, ast.UnaryOp):
        yield node.operand
    elif isinstance(node, ast.Constant) and isinstance(node.value, int):
        yield ast.Constant(not node.value if isinstance(node.value, bool) else node.value + 1)
    elif isinstance(node, ast.Name) and node.id in OPPOSITES:
        yield but(id=OPPOSITES[node.id])
    elif isinstance(node, ast.Raise | ast.Continue) or (
        isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
    ):
        yield ast.Pass()


def logic_in(node: ast.AST) -> Iterator[ast.AST]:
    """All but messages, annotations and the strict= of zip."""
    if isinstance(node, ast.keyword) and node.arg == "strict":
        return
    yield node
    for name, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if (
                isinstance(child, ast.AST)
                and not isinstance(child, ast.JoinedStr)
                and name not in ("annotation", "returns")
            ):
                yield from logic_in(child)


def start_trial(
    path: Path, tree: ast.Module, old: ast.AST, new: ast.AST, cases: list[tuple[bytes, str]]
) -> int:
    """A child process that exits with 0 if the mutant survives. A crash, an endless loop or a huge number kills it."""
    if child := os.fork():
        return child
    code = 1
    try:
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
        mutated = compile(ast.fix_missing_locations(copy.deepcopy(tree, {id(old): new})), str(path), "exec")
        get_code = SourceFileLoader.get_code
        SourceFileLoader.get_code = lambda self, name: (
            mutated if self.path == str(path) else get_code(self, name)
        )
        for name in [name for name in sys.modules if name.startswith(("exactad", "test", "support"))]:
            del sys.modules[name]
        checker = importlib.import_module("exactad.checker")
        for case, expected in cases:
            signal.alarm(4)
            if outcome(checker, case) != expected:
                os._exit(1)
        signal.alarm(60)
        code = int(pytest.main([*DIRECT[path.name], "-x", "-p", "no:terminal"])) if path.name in DIRECT else 0
    finally:
        os._exit(code)


def varied(cases: list[tuple[bytes, str]]) -> list[tuple[bytes, str]]:
    """The rarest verdicts first, and not more than can be replayed in a second or two."""
    by_verdict = defaultdict(list)
    for case in cases:
        by_verdict[case[1]].append(case)
    return [case for place in range(200) for same in by_verdict.values() for case in same[place : place + 1]][
        :1500
    ]


def main() -> None:
    recorder = Recorder()
    if pytest.main(TESTS, plugins=[recorder]):
        sys.exit("the tests must pass first")
    reached, running, results = reached_by(list(recorder.cases)), dict[int, str](), list[bool]()

    def wait_until(most: int) -> None:
        while len(running) > most:
            child, status = os.wait()
            results.append(status == 0)
            if (change := running.pop(child)) and status == 0:
                print(change, flush=True)

    for path in sorted(FOLDER.rglob("*.py")):
        name = str(path.relative_to(FOLDER))
        if (
            path.name in LEFT_OUT
            or name.startswith(("findings", "wording"))
            or not name.startswith(tuple(sys.argv[1:]) or "")
        ):
            continue
        tree = ast.parse(path.read_text("utf-8"))
        everything = list(
            dict.fromkeys(case for (file, _), cases in reached.items() if file == str(path) for case in cases)
        )
        for node in logic_in(tree):
            for new in variants(node):
                wait_until((os.cpu_count() or 1) - 1)
                child = start_trial(
                    path, tree, node, new, varied(reached.get((str(path), node.lineno)) or everything)
                )
                running[child] = f"{name}:{node.lineno}: {ast.unparse(node)[:70]}  →  {ast.unparse(new)[:70]}"
    wait_until(0)
    print(f"{len(results)} mutants on {len(recorder.cases)} certificates, {sum(results)} survivors")


if __name__ == "__main__":
    main()
