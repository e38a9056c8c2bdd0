"""The code that only large inputs reach gives the same results as the plain code."""

import json

import networkx as nx
import pytest

import exactad
from exactad.checker.text import exact, whole_number
from exactad.formats import certificate


def test_edges_written_in_bulk(monkeypatch):
    edges = [("hub", label) for label in ("a", "é東", 'q"\\', "nul\0", "", "\ud800", "], [")]
    plain = exactad.solve(edges, 1, 1).to_json().encode("utf-8", "backslashreplace")
    monkeypatch.setattr(certificate, "_MANY_EDGES", 0)
    assert exactad.solve(edges, 1, 1).to_json().encode("utf-8", "backslashreplace") == plain


@pytest.mark.parametrize("delta", [7, 12_000])
def test_a_large_edge_list(cli, delta):
    source = nx.gnm_random_graph(15_000, 25_000, seed=1)
    nx.write_edgelist(source, "g.txt", data=False)
    assert cli(f"solve g.txt -a 3 -d {delta} -o c.json").code == cli("check c.json").code == 0
    with open("c.json") as file:
        assert list(map(set, json.load(file)["graph"]["edges"])) == [
            set(map(str, edge)) for edge in source.edges
        ]


@pytest.mark.parametrize("number", [0, 7**9000, -(7**9000), 10**5000], ids=range(4))
def test_long_numbers_are_written_and_read(number):
    assert whole_number(exact(number)) == number


def test_a_star_with_a_defender_on_each_edge_and_one_attacker_out_of_balance():
    leaves = range(1, 3001)
    attack = {0: "1/2"} | dict.fromkeys(leaves, "1/6000") | {1: "0", 2: "1/3000"}
    verdict = exactad.check(
        exactad.Profile("star:3000", [attack], [{(0, leaf): 1} for leaf in leaves]).certificate()
    )
    assert [(f.details["player"], f.details["better"]) for f in verdict.failures] == [
        ("defender 1", ["0", "2"])
    ]
