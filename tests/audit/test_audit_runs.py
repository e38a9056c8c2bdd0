import gzip
import os
import re
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest
from support.files import ROOT

import exactad
from exactad.audit.engine import chunks
from exactad.audit.paper import section_4
from exactad.report.text.checklist import is_up_to_date

TUTORIAL = ROOT / "docs/examples/claims.py"
# The tutorial's claims, and one that does `action` once, when it first sees the complete graph on 4 vertices.
TRIPWIRE = """
import os, signal
@exactad.claim("There is an edge.", attackers=[1], defenders=[1])
def tripwire(graph, alpha, delta):
    if len(graph) == 4 and graph.size() == 6 and os.path.exists({flag!r}):
        os.remove({flag!r})
        {action}
    return graph.size() > 0
"""
KILL_SELF = "os.kill(os.getpid(), signal.SIGKILL)"


def write_claims(text):
    Path("claims.py").write_text("import exactad\n" + text, "utf-8")


def run_process(*arguments, **options):
    command = [sys.executable, "-m", "exactad", "audit", "--claims", "claims.py", "--json", "-o", "out.md"]
    # A job in the background of a script inherits SIGINT as ignored, and Python then leaves it so.
    hear_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    options |= {"capture_output": True, "text": True, "timeout": 120, "preexec_fn": hear_ctrl_c}
    return subprocess.run([*command, *arguments], **options)


@pytest.fixture
def baseline(cli):
    """Writes the claims with a tripwire, runs them undisturbed in one process, and arms the tripwire."""

    def prepare(action=KILL_SELF, armed=True):
        write_claims(
            TUTORIAL.read_text("utf-8") + TRIPWIRE.format(flag=os.path.abspath("armed"), action=action)
        )
        run = run_process("--max-vertices", "5", "--jobs", "1")
        assert run.returncode == 1
        report = Path("out.md").read_text("utf-8")
        Path("out.md").unlink()
        if armed:
            Path("armed").touch()
        return run.stdout, report

    return prepare


def assert_same(run, expected):
    assert (run.returncode, run.stdout, Path("out.md").read_text("utf-8")) == (1, *expected), run.stderr
    assert not Path("armed").exists() and not list(Path().glob(".exactad-audit*"))


def test_the_tutorial(cli):
    run = cli("audit --max-vertices 5 --jobs 1 --json --claims", TUTORIAL)
    false, true, _ = run.records
    assert (run.code, false["status"], true["status"]) == (1, "refuted", "checked exhaustively")
    smallest = false["counterexample"]
    assert (smallest["graph6"], smallest["defenders"]) == ("DwC", 1)
    assert [exactad.check(path).facts["answer"] for path in smallest["certificates"]] == [True, False]
    assert not Path("proofs_checklist.md").exists()


def test_the_papers_report_does_not_depend_on_the_number_of_processes(cli):
    assert cli("audit --max-vertices 4 --jobs 1").code == 0
    text = Path("proofs_checklist.md").read_text("utf-8")
    assert "no graph is Defense-Optimal. | proved in Coq: theorem_8_1 | Untested" in text
    assert cli("audit --max-vertices 4 --jobs 2 --compare").code == 0
    stale = cli("audit --max-vertices 3 --jobs 1 --compare")
    assert stale.code == 1 and "out of date" in stale.err
    assert Path("proofs_checklist.md").read_text("utf-8") == text


@pytest.mark.parametrize(
    ("stored", "is_fresh"),
    [
        ("| Lemma 4.2 | Sampled equilibria, α ≤ 2. | 8,003 | 70<br>3,251 |", True),
        ("| Lemma 4.2 | Sampled equilibria, α ≤ 2. | 8,101 | 70<br>3,249 |", False),
        ("| Lemma 4.2 | Sampled equilibria, α ≤ 2. | 8,001 | 71<br>3,249 |", False),
        ("| Lemma 4.2 | Sampled equilibria, α ≤ 3. | 8,001 | 70<br>3,249 |", False),
    ],
)
def test_only_the_size_of_a_sample_may_differ_a_little(stored, is_fresh):
    fresh = "| Lemma 4.2 | Sampled equilibria, α ≤ 2. | 8,001 | 70<br>3,249 |"
    assert is_up_to_date(stored, fresh) == is_fresh
    assert not is_up_to_date(*(row.replace("Sampled equilibria", "All graphs") for row in (stored, fresh)))


def test_a_new_refutation_fails_the_run(cli, monkeypatch):
    monkeypatch.setattr("exactad.audit.paper.section_5.attacks_least_hit", lambda profile: False)
    monkeypatch.setattr(section_4, "products", lambda *_: 0)
    run = cli("audit --max-vertices 2 --jobs 1 --json")
    refuted = {record["name"]: record["counterexample"] for record in run.records if record["counterexample"]}
    assert run.code == 1 and {"Proposition 5.1", "Lemma 4.1"} <= set(refuted)
    assert exactad.check(refuted["Proposition 5.1"]["certificates"][0])
    assert "new counterexample" in Path("proofs_checklist.md").read_text("utf-8")


def test_a_lost_worker(baseline):
    expected = baseline()
    assert_same(run_process("--max-vertices", "5", "--jobs", "2"), expected)


@pytest.mark.parametrize(
    ("action", "jobs", "code"),
    [
        (KILL_SELF, "1", -signal.SIGKILL),
        ("os.kill(os.getppid(), signal.SIGKILL)", "2", -signal.SIGKILL),
        ("os.kill(os.getppid(), signal.SIGINT)", "2", 130),
    ],
)
def test_a_killed_run_resumes(baseline, action, jobs, code):
    expected = baseline(action)
    codes = "\n".join(chunks.atlas(5))
    stopped = run_process("--max-vertices", "5", "--jobs", jobs)
    assert stopped.returncode == code and "Traceback" not in stopped.stderr
    resumed = run_process("--max-vertices", "5", "--jobs", "2")
    assert "resumed" in resumed.stderr
    assert_same(resumed, expected)
    assert run_process("--graphs", "-", "--jobs", "1", input=codes).stdout == expected[0]


def test_a_dask_cluster_that_loses_a_worker(baseline):
    from distributed import LocalCluster

    expected = baseline()
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        assert_same(run_process("--max-vertices", "5", "--scheduler", cluster.scheduler_address), expected)


@pytest.mark.parametrize(
    ("body", "code", "status"),
    [
        ("return True", 0, "checked exhaustively"),
        ("print('noise'); return True", 0, "checked exhaustively"),
        ("exactad.assume(False)", 3, "untested"),
        ("exactad.assume(None)", 3, "untested"),
        ("return len(graph) == 2 or None", 3, "partly checked"),
        ("return 1 / 0", 2, "failed to run"),
        ("yield False", 2, "failed to run"),
        ("graph.add_edge(0, 9)", 2, "failed to run"),
        ("return delta < 3", 1, "refuted"),
    ],
)
def test_statuses_of_a_users_claim(cli, body, code, status):
    write_claims(f"@exactad.claim('It holds.')\ndef mine(graph, alpha, delta):\n    {body}\n")
    run = cli("audit --claims claims.py --max-vertices 3 --jobs 1 --json")
    assert (run.code, run.record["status"]) == (code, status)


@pytest.mark.parametrize(
    ("text", "arguments", "words"),
    [
        ("", "", "has no claim"),
        ("def (:", "", "SyntaxError"),
        ("x = 1\ny = 1 / 0", "", "line 3: ZeroDivisionError"),
        ("@exactad.claim\ndef f(g, a, d): pass", "", "say what is claimed"),
        ("@exactad.claim('x', attackers=[0])\ndef f(g, a, d): pass", "", "positive integers"),
        (None, "--max-vertices 8", "nauty-geng"),
        (None, "--jobs 0", "at least 1"),
        (None, "--jobs 1 --graphs missing.g6", "cannot read"),
        (None, "--jobs 1 --graphs bad.g6", "bad.g6, line 2"),
        (None, "--jobs 1 --graphs empty.g6", "no graph"),
    ],
)
def test_bad_input(cli, text, arguments, words):
    write_claims(TUTORIAL.read_text("utf-8") if text is None else text)
    Path("bad.g6").write_text("Bw\nB>\n")
    Path("empty.g6").write_text("B?\n")
    run = cli(f"audit --claims claims.py {arguments}")
    assert run.code == 2 and words in run.err


@pytest.mark.parametrize(
    "encode", [str.encode, lambda t: t.encode("utf-16"), lambda t: gzip.compress(t.encode("utf-8-sig"))]
)
def test_streams(tmp_path, encode):
    (tmp_path / "g").write_bytes(encode(">>graph6<<Bw\r\n\r\nBg\r\n"))
    assert list(chunks.stream(str(tmp_path / "g"))) == ["Bw", "Bg"]


def test_a_stream_is_read_only_as_far_as_it_is_needed():
    endless = chunks.chunked(iter(lambda: "Bw", None))
    assert max(len(next(endless)) for _ in range(500)) == 200


def test_a_checklist_outside_the_checkout_has_no_dead_link_and_has_its_counterexample(cli):
    os.mkdir("out")
    cli("audit --max-vertices 3 --jobs 1 -o out/list.md")
    links = re.findall(r"\]\(([^)]+)\)", Path("out/list.md").read_text("utf-8"))
    assert set(links) == {"../counterexamples/lemma-2.11b-refuted.json"}
    assert cli("check --json", Path("out", links[0])).record["refutes_lemma_2_11b"]


def test_a_claims_own_limit_on_vertices(cli):
    claim = (
        'import exactad\n@exactad.claim("True.", max_vertices={})\ndef true(graph, alpha, delta): return True'
    )
    Path("claims.py").write_text(claim.format(3))
    cli("audit --claims claims.py --max-vertices 5 --jobs 1 -o list.md")
    assert "all 33 graphs of up to 5 vertices" in Path("list.md").read_text("utf-8")
    for wrong in ('"3"', 0):
        Path("claims.py").write_text(claim.format(wrong))
        assert cli("audit --claims claims.py --jobs 1").code == 2
