import json
from dataclasses import dataclass

import pytest
from hypothesis import settings

import exactad
from exactad.checker.games import evaluation
from exactad.cli import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


@dataclass
class Run:
    code: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def record(self):
        (only,) = self.records
        return only


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command in this process, in an empty folder. An unexpected exception fails the test."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EXACTAD_TRACEBACK", "1")

    def run(words, *more):
        code = main([*words.split(), *map(str, more)])
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture
def read(tmp_path):
    def read(content, name="graph.txt", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return exactad.read_graph(tmp_path / name, **options)

    return read


@pytest.fixture(params=["core", "fast"])
def either_path(request, monkeypatch):
    """Small certificates go to the plain core. The second run sends the rational ones to the fast path."""
    if request.param == "fast":
        monkeypatch.setattr(evaluation, "CHEAP", 0)
