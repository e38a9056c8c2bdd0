import json
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from support.documents import PATH
from support.files import partition_cases


def test_solve_then_check(cli):
    solved = cli("solve petersen -a 4 -d 2 -o p.json")
    assert solved.code == 0
    assert all(words in solved.out for words in ("Theorem 6.3", "2/5", "5/2", "25/9", "the best possible"))
    checked = cli("check p.json --json")
    expected = {"status": "valid", "min_hit": "2/5", "defense_ratio": "5/2", "defense_optimal": True}
    assert checked.code == 0
    assert checked.record.items() >= (expected | {"max_regret": "0", "failures": []}).items()


def test_only_an_equilibrium_that_meets_bound_c_is_called_best(cli):
    assert "the best" not in cli("solve cycle:6 -a 1 -d 2").out
    assert "the best" not in cli("solve star:12 -a 1 -d 8").out
    assert "the best" in cli("solve star:4 -a 1 -d 2").out


def test_a_timed_out_search_is_not_a_no(cli):
    graph, delta, _ = partition_cases()[-1]
    nx.write_graph6(graph, "hard.g6")
    command = f"solve hard.g6 -a 1 -d {delta} --time-limit 0"
    run = cli(command + " --json")
    assert (run.code, run.record["status"], run.record["graph_defense_optimal"]) == (0, "valid", None)
    assert "undecided" in cli(command).out


def test_what_does_not_exist_exits_1_and_writes_nothing(cli):
    run = cli("solve petersen -a 1 -d 2 --want pure --json -o p.json")
    assert (run.code, run.record["status"], run.record["graph_defense_optimal"]) == (1, "none", True)
    assert not Path("p.json").exists()


def test_the_highest_code_wins(cli):
    Path("folder/inner").mkdir(parents=True)
    assert cli("check folder").code == 2
    for name, document, code in (("a", PATH, 0), ("inner/b", PATH | {"min_hit": "1"}, 1), ("c", {}, 2)):
        Path(f"folder/{name}.json").write_text(json.dumps(document))
        assert cli("check folder").code == code
    assert [record["status"] for record in cli("check folder --json").records] == [
        "valid",
        "malformed",
        "invalid",
    ]


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("", "required"),
        ("solve petersen -a 1", "-d"),
        ("solve petersen -a 0 -d 1", "at least 1"),
        ("solve petersen -a 1 -d 1 --want nice", "best, optimum, worst"),
        ("solve petersen -a 1 -d 1 --time-limit -1", "0 or more"),
        ("solve petersen -a 1 -d 1 --limit speed=3", "digits"),
        ("solve missing.txt -a 1 -d 1", "neither a file nor"),
        ("solve petersen -a 1 -d 1 -o no/where.json", "folder does not exist"),
        ("solve petersen -a 1 -d 1 -o .", "is a folder"),
        ("solve g.txt -a 1 -d 1 -o g.txt", "also an input"),
    ],
)
def test_bad_usage(cli, command, words):
    Path("g.txt").write_text("a b\n")
    run = cli(command)
    assert (run.code, run.out) == (2, "")
    assert words in run.err
    assert cli(command, "--json").record["status"] == "malformed"


def test_notes_stay_off_standard_output(cli):
    Path("g.csv").write_text("source,target\na,b\nb,a\n")
    run = cli("solve g.csv -a 1 -d 1 --json")
    assert run.record["status"] == "valid"
    assert run.err.count("note:") == 2


def test_pipes():
    command = [sys.executable, "-m", "exactad"]
    solve = [*command, "solve", "-", "-a", "1", "-d", "1", "-o", "-"]
    solved = subprocess.run(solve, input="é b\n".encode(), capture_output=True, check=True)
    checked = subprocess.run([*command, "check", "-"], input=solved.stdout, capture_output=True, check=True)
    assert checked.stdout.startswith(b"valid")


def test_a_crash_is_not_reported_as_a_false_claim(cli, monkeypatch):
    monkeypatch.delenv("EXACTAD_TRACEBACK")
    monkeypatch.setattr("exactad.cli.check.check", lambda *_, **__: 1 / 0)
    run = cli("check x.json")
    assert run.code == 3
    assert "a fault in exactad" in run.out


@pytest.mark.parametrize(
    ("command", "meant"),
    [
        ("slove petersen -a 1 -d 1", "solve"),
        ("--verison", "--version"),
        ("solve petersen -a 1 --defendres 1", "--defenders"),
        ("solve petersen -a 1 -d 1 --time-limt=3", "--time-limit"),
        ("solve peterson -a 1 -d 1", "petersen"),
        ("solve cycle6 -a 1 -d 1", "cycle:6"),
        ("solve cylce:9 -a 1 -d 1", "cycle:9"),
        ("solve petersen -a 1 -d 1 --want optimal", "optimum"),
    ],
)
def test_did_you_mean(cli, command, meant):
    run = cli(command)
    assert run.code == 2 and run.err.rstrip().endswith(f"did you mean {meant}?")


@pytest.mark.parametrize(
    "command", ["", "xyzzy", "solve petersen -a 1 -d 1 --xyzzy", "solve xyzzy -a 1 -d 1"]
)
def test_no_guess_without_a_near_word(cli, command):
    run = cli(command)
    assert run.code == 2 and "did you mean" not in run.err
