"""Nothing is lost, and no traceback is shown, when writing fails."""

import os
import resource
import subprocess
import sys
from pathlib import Path

import pytest
from support.files import ROOT

COMMAND = [sys.executable, "-m", "exactad"]
SOLVE = ["solve", "petersen", "-a", "1", "-d", "2", "-o"]


@pytest.fixture
def old_file(cli):
    Path("c.json").write_text("old")
    yield
    assert os.listdir() == ["c.json"] and Path("c.json").read_text() == "old"


def test_a_full_disk(old_file):
    def only_a_few_bytes():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    command = [sys.executable, "-B", *COMMAND[1:], *SOLVE, "c.json"]
    run = subprocess.run(command, preexec_fn=only_a_few_bytes, capture_output=True, text=True)
    assert run.returncode == 2 and "cannot write c.json" in run.stderr and "Traceback" not in run.stderr


def test_ctrl_c_while_writing(cli, old_file, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    run = cli(" ".join(SOLVE), "c.json")
    assert (run.code, run.err) == (130, "interrupted\n")


def test_a_closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    for arguments in (["check", str(ROOT / "certificates/equilibria")], [*SOLVE, "-"], ["--help"]):
        run = subprocess.run([*COMMAND, *arguments], stdout=writer, stderr=subprocess.PIPE, text=True)
        assert "Traceback" not in run.stderr and "Exception" not in run.stderr
        assert run.returncode == 141 or arguments == ["--help"]
    os.close(writer)


def test_a_link_and_the_permissions_are_kept(cli):
    Path("real.json").write_text("old")
    Path("real.json").chmod(0o600)
    Path("link.json").symlink_to("real.json")
    assert cli(" ".join(SOLVE), "link.json").code == cli("check real.json").code == 0
    assert Path("link.json").is_symlink() and Path("real.json").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(("count", "probability"), [(1, "1e999999999"), (10**12, "1/3")])
def test_huge_numbers_are_refused_under_a_memory_cap(tmp_path, count, probability):
    (tmp_path / "c.json").write_text(
        '{"format": "exactad/1", "kind": "equilibrium", "graph": {"edges": [[0, 1], [1, 2]]},'
        f' "attackers": [{{"strategy": {{"0": 1}}}}], "defenders": [{{"count": {count},'
        f' "strategy": [[0, 1, "{probability}"], [1, 2, "2/3"]]}}]}}'
    )

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))

    run = subprocess.run(
        [*COMMAND, "check", tmp_path / "c.json"], preexec_fn=cap, capture_output=True, text=True
    )
    assert run.returncode == 2 and "--limit" in run.stdout
