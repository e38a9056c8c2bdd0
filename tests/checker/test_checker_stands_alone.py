"""The rules that keep the checker small enough to trust."""

import ast
import json
import shutil
import subprocess
import sys

import pytest
from support.documents import PATH
from support.files import ROOT

FOLDER = ROOT / "exactad/checker"


@pytest.mark.parametrize("path", sorted(FOLDER.rglob("*.py")), ids=lambda path: str(path.relative_to(FOLDER)))
def test_source(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        assert not isinstance(node, ast.Assert)
        assert not (isinstance(node, ast.Constant) and isinstance(node.value, float))
        if isinstance(node, ast.Call):
            name = ast.unparse(node.func).split(".")[-1]
            assert name not in {
                "float",
                "eval",
                "exec",
                "sympify",
                "parse_expr",
                "__import__",
                "import_module",
            }
        if isinstance(node, ast.Import | ast.ImportFrom):
            level = getattr(node, "level", 0)
            modules = (
                [node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
            )
            assert 0 < level <= len(path.relative_to(FOLDER).parts) or (
                level == 0 and {m.split(".")[0] for m in modules} <= {*sys.stdlib_module_names, "sympy"}
            )


def test_a_copy_runs_on_the_standard_library_alone(tmp_path):
    shutil.copytree(FOLDER, tmp_path / "checker")
    for document, code in ((PATH, 0), (PATH | {"min_hit": "1"}, 1), ({}, 2)):
        (tmp_path / "c.json").write_text(json.dumps(document))
        run = subprocess.run(
            [sys.executable, "-S", "-m", "checker", "c.json"], cwd=tmp_path, capture_output=True
        )
        assert (run.returncode, run.stderr) == (code, b"")


def test_the_check_command_loads_no_heavy_library(tmp_path):
    (tmp_path / "c.json").write_text(json.dumps(PATH))
    script = "import sys, exactad.cli; exactad.cli.main(['check', 'c.json']); print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True
    )
    assert run.stdout.startswith("valid")
    assert not {"exactad.checker.core.extensive_form", "exactad.checker.core.signs"} & set(run.stdout.split())
    assert not {"sympy", "scipy", "numpy", "networkx", "matplotlib", "flint", "pysat"} & set(
        run.stdout.split()
    )
