"""Stored cases and examples."""

import json
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parents[2]


def cases(name):
    return [json.loads(line) for line in (ROOT / "tests/data" / name).read_text().splitlines()]


def partition_cases():
    return [
        (nx.from_graph6_bytes(case["graph6"].encode()), case["defenders"], case["defense_optimal"])
        for case in cases("partitions.jsonl")
    ]


def example(name):
    return json.loads((ROOT / "certificates" / f"{name}.json").read_text("utf-8"))


def shared_cases():
    """Gambit's own games may not be copied into the project, so their tests skip where they are absent."""
    if not (folder := ROOT.parent / "shared/cases").is_dir():
        pytest.skip("the cases with Gambit's example games are not beside the checkout")
    return folder


def gambit_games():
    return {path.stem: path for path in sorted((shared_cases() / "nfg").glob("*.nfg"))}
