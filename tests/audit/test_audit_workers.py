"""Audits on more cores than Windows takes, and on a cluster whose scheduler goes away."""

import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest

from exactad.audit.engine import chunks, workers

CODES = chunks.atlas(5)
# It holds up the run at the complete graph on 4 vertices, for as long as the file `held` is there.
CLAIMS = """
import os, time, exactad
@exactad.claim("There is an edge.", attackers=[1], defenders=[1])
def edge(graph, alpha, delta):
    if len(graph) == 4 and graph.size() == 6 and os.path.exists("hold"):
        os.rename("hold", "held")
        while os.path.exists("held"):
            time.sleep(0.05)
    return graph.size() > 0
"""
# A scheduler and its one worker on the loopback address. SIGTERM closes the scheduler in good order.
CLUSTER = """
import asyncio, signal, sys
from distributed import Scheduler, Worker
async def main():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    scheduler = await Scheduler(port=int(sys.argv[1]), dashboard=False, **options)
    await Worker(scheduler.address, nthreads=1, **options)
    loop = asyncio.get_running_loop()
    loop.add_signal_handler(signal.SIGTERM, lambda: loop.create_task(scheduler.close()))
    print(scheduler.port, flush=True)
    await asyncio.sleep(300)
asyncio.run(main())
"""
IMPATIENT_AUDIT = """
import sys, exactad.cli, exactad.audit.engine.workers
exactad.audit.engine.workers._LONGEST_SILENCE = exactad.audit.engine.workers._LONGEST_CONNECTING = 5
sys.exit(exactad.cli.main())
"""
AUDIT = "audit --claims claims.py --graphs -"


@pytest.mark.parametrize(("platform", "expected"), [("win32", 61), ("linux", 64)])
def test_windows_gets_at_most_61_workers(cli, monkeypatch, platform, expected):
    asked = []

    def small_pool(count, *arguments):
        asked.append(count)
        return ProcessPoolExecutor(1, *arguments)

    monkeypatch.setattr(workers, "sys", SimpleNamespace(platform=platform), raising=False)
    monkeypatch.setattr(workers, "ProcessPoolExecutor", small_pool)
    Path("claims.py").write_text(CLAIMS)
    assert (cli("audit --claims claims.py --max-vertices 2 --jobs 64").code, asked) == (0, [expected])


@contextmanager
def python(script, *arguments, **options):
    command = [sys.executable, "-c", script, *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", **options) as process:
        try:
            yield process
        finally:
            process.kill()


class Cluster(ExitStack):
    port = "0"

    def start(self):
        self.process = self.enter_context(python(CLUSTER, self.port, stderr=subprocess.DEVNULL))
        self.port = str(int(self.process.stdout.readline()))
        self.address = f"tcp://127.0.0.1:{self.port}"

    def kill(self):
        self.process.kill()
        self.process.wait()

    def shut_down(self):
        self.process.terminate()

    def freeze(self):
        """To the audit this is also a machine without power, or a cut cable."""
        self.process.send_signal(signal.SIGSTOP)

    def replace(self):
        self.kill()
        self.start()

    def restart(self):
        from distributed import Client

        with Client(self.address, set_as_default=False) as other:
            other.restart(wait_for_workers=False)


@contextmanager
def held_audit(cluster):
    Path("claims.py").write_text(CLAIMS)
    Path("hold").touch()
    arguments = [*AUDIT.split(), "--scheduler", cluster.address]
    with python(IMPATIENT_AUDIT, *arguments, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as audit:
        yield audit


def wait_until_held(audit):
    while not Path("held").exists():
        assert audit.poll() is None, audit.communicate()
        time.sleep(0.05)


def assert_resumes(audit, cli, monkeypatch):
    audit.wait(timeout=90)
    out, err = audit.stdout.read(), audit.stderr.read()
    assert audit.returncode == 3 and "run the same command to resume" in out, out + err
    with open("graphs.g6", "w+") as graphs:
        graphs.write("\n".join(CODES))
        graphs.seek(0)
        monkeypatch.setattr(sys, "stdin", graphs)
        resumed = cli(AUDIT, "--jobs", 1)
    assert resumed.code == 0 and "resumed" in resumed.err
    return err


@pytest.mark.parametrize("loss", ["kill", "shut_down", "freeze", "replace", "restart"])
def test_a_scheduler_that_is_lost_while_chunks_are_out(cli, monkeypatch, loss):
    monkeypatch.delenv("EXACTAD_TRACEBACK")
    with Cluster() as cluster:
        cluster.start()
        with held_audit(cluster) as audit:
            audit.stdin.write("\n".join(CODES))
            audit.stdin.close()
            wait_until_held(audit)
            getattr(cluster, loss)()
            assert "Traceback" not in assert_resumes(audit, cli, monkeypatch)


def test_a_scheduler_that_is_lost_while_the_audit_waits_for_graphs(cli, monkeypatch):
    with Cluster() as cluster:
        cluster.start()
        with held_audit(cluster) as audit:
            print(*CODES[: CODES.index("C~") + 1], sep="\n", file=audit.stdin, flush=True)
            wait_until_held(audit)
            cluster.kill()
            # Under EXACTAD_TRACEBACK, Dask says when it gives up reconnecting, and from then on refuses work.
            next(line for line in audit.stderr if "closing client" in line)
            print(*CODES[CODES.index("C~") + 1 :], sep="\n", file=audit.stdin)
            audit.stdin.close()
            assert_resumes(audit, cli, monkeypatch)
