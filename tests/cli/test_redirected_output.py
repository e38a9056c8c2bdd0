"""Files and pipes get UTF-8, whatever Python would choose."""

import io
import json
import os
import shutil
import subprocess
import sys

import pytest
from support.files import ROOT

from exactad.cli import main

ASCII = {"LANG": "C", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


@pytest.fixture(params=[ASCII, {"PYTHONIOENCODING": "cp1252"}], ids=["ascii", "cp1252"])
def piped(request, tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONIOENCODING"}

    def run(words):
        command = [sys.executable, "-m", *words.split()]
        done = subprocess.run(command, cwd=tmp_path, env=environment | request.param, capture_output=True)
        return done.stdout.decode("utf-8"), done.stderr.decode("utf-8")

    return run


def test_both_streams(piped):
    assert "δ ≤ |V|/2" in piped("exactad solve petersen -a 1 -d 1")[0]
    assert "δ ≤ |V|/2" in piped("exactad solve petersen -a 1 -d 1 -o -")[1]


def test_the_checker_on_its_own(piped, tmp_path):
    shutil.copytree(ROOT / "exactad/checker", tmp_path / "checker")
    (tmp_path / "c.json").write_text(json.dumps({"format": "δé"}))
    assert "δé" in piped("checker c.json")[0]


def test_what_a_claim_prints_in_a_worker(piped, tmp_path):
    claims = "import exactad\n@exactad.claim('x')\ndef f(g, a, d):\n    print('δé')\n    return True\n"
    (tmp_path / "claims.py").write_text(claims, "utf-8")
    assert "δé" in piped("exactad audit --claims claims.py --max-vertices 2 --jobs 2")[1]


def test_a_terminal_keeps_its_encoding(monkeypatch):
    class Terminal(io.BytesIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(Terminal(), "cp1252"))
    assert main(["solve", "petersen", "-a", "1", "-d", "1"]) == 0
    assert b"\\u03b4" in sys.stdout.buffer.getvalue()
