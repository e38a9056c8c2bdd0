"""Gambit's .efg, and behaviour profiles as solvers print them."""

import gzip
import json
import random
from fractions import Fraction

import numpy as np
import pytest
from support.files import shared_cases
from support.games import named_tree, section_of, seeded_trees

import exactad
from exactad.testing import tree_corpus

HEAD = 'EFG 2 R "a game" { "A" "B" }\n"a comment"\n'
# A's sets are numbered against their order, an outcome sits on an inner node, and repeats have no description.
TRAPS = HEAD + (
    'p "" 1 7 "" { "l" "r" } 1 "fee" { -1, 1 }\n'
    'p "" 2 1 "" { "" "" } 0\nt "" 2 "o" { 4 0 }\nt "" 0\n'
    'p "" 2 1 0\nt "" 1\np "" 1 3 "" { "x" "x" } 0\nt "" 2\nt "" 3 "o" { 1/2, 2.5e0 }\n'
)


@pytest.fixture
def game(tmp_path):
    def read(text, name="game.efg"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return exactad.Game.read(tmp_path / name)

    return read


def leaves(game):
    return [list(map(Fraction, node)) for node in section_of(game)["nodes"] if isinstance(node, list)]


def test_the_traps_of_the_format(game):
    tree = game(TRAPS)
    assert tree.information_sets == [{"1:7": ["l", "r"], "1:3": ["x_1", "x_2"]}, {"2:1": ["1", "2"]}]
    assert leaves(tree) == [[3, 1], [-1, 1], [-2, 2], [3, 1], [-0.5, 3.5]]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (gzip.compress(TRAPS.encode()), "game.efg.gz"),
        (TRAPS.encode("utf-16"), "game.txt"),
        (TRAPS.replace("\n", "\r\n"), "game.efg"),
        (TRAPS.replace("\n", " "), "game"),
    ],
)
def test_the_same_tree_in_other_files(game, content, name):
    assert section_of(game(content, name)) == section_of(game(TRAPS))


@pytest.mark.parametrize("name", ["game.efg", "game"])
def test_a_tree_is_no_graph(game, cli, name):
    game(TRAPS, name)
    run = cli(f"grade {name} - -a 1 -d 1")
    assert run.code == 2 and "-a and -d" in run.err


def test_every_cut_is_refused(game):
    for length in range(len(TRAPS.rstrip())):
        with pytest.raises(exactad.InputError):
            game(TRAPS[:length])
    with pytest.raises(exactad.InputError, match=r"line 6: the file is cut short; .* at least 2 more nodes"):
        game("".join(TRAPS.splitlines(keepends=True)[:5]))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('t "" 2\n', 't "" 9\n', "the outcome 9 has no payoffs"),
        ('t "" 2\n', 't "" 2 "o" { 4 1 }\n', "other payoffs than it had earlier"),
        ("{ 4 0 }", "{ 4 }", "line 5: expected 2 payoffs"),
        ("{ 4 0 }", "{ 4,5 0 }", "expected 2 payoffs"),
        ("{ 4 0 }", "{ nan 0 }", "a payoff"),
        ('t "" 0', 't "" 0 "" { 1 1 }', "the outcome 0"),
        ('p "" 2 1 0', 'p "" 2 2 0', "has no moves, here or earlier"),
        ('p "" 2 1 0', 'p "" 2 1 "" { "a" "b" } 0', "other moves than it had earlier"),
        ('p "" 2 1 0', 'p "" 3 1 0', "there is no player 3"),
        ('p "" 2 1 0', 'q "" 2 1 0', "a node starts with p, c or t"),
        ('"" { "x" "x" }', '"" { "x" }', "the tree is complete before this"),
        ('1 3 "" { "x" "x" }', "1 7", 'at the set "1:7", A forgets whether she has played "r"'),
    ],
)
def test_faults_are_named(game, old, new, words):
    with pytest.raises(exactad.InputError, match=words):
        game(TRAPS.replace(old, new))


def lottery(chances):
    moves = " ".join(f'"{k}" {p}' for k, p in enumerate(chances.split()))
    return HEAD + f'c "" 1 "" {{ {moves} }} 0\n' + 't "" 0\n' * len(chances.split())


@pytest.mark.parametrize(
    ("chances", "first", "note"),
    [
        ("0.3333333333333333 0.3333333333333333 0.3333333333333333", "1/3", "were repaired"),
        ("0.333333 0.333333 0.333333", "1/3", "were repaired"),
        ("0.1 0.9", "1/10", ""),
        ("0.333 0.667", "333/1000", ""),
        ("1 0", "1", ""),
    ],
)
def test_chances(game, chances, first, note):
    tree = game(lottery(chances))
    assert section_of(tree)["nodes"][0]["chance"][0][1] == first
    assert note in tree.notes[0] if note else tree.notes == []


@pytest.mark.parametrize(
    "chances", ["0.33 0.33 0.33", "0.5 0.4999", "1/2 1/3", "0.5000000000000000 0.4", "2 -1"]
)
def test_chances_that_are_really_off(game, chances):
    with pytest.raises(exactad.InputError, match=r"line 3: the chance"):
        game(lottery(chances))


def test_a_tree_is_written_and_read_back(game):
    for case in tree_corpus():
        assert section_of(game(case.game.to_efg())) == section_of(case.game)


def centipede(moves):
    lines = [HEAD]
    for turn in range(moves):
        payoffs = f"{turn} {turn + 3}" if turn % 2 else f"{turn + 2} {turn}"
        lines.append(f'p "" {turn % 2 + 1} {turn // 2 + 1} "" {{ "take" "wait" }} 0\n')
        lines.append(f't "" {turn + 1} "" {{ {payoffs} }}\n')
    return "".join(lines) + 't "" 0\n'


def test_a_deep_centipede(game, cli, tmp_path):
    tree = game(centipede(10**4))
    (tmp_path / "out").write_text("NE" + ",1,0" * 10**4 + "\nNE" + ",0,1" * 10**4 + "\n")
    run = cli("grade game.efg out --certify exact --json")
    assert [record["status"] for record in run.records] == ["exact", "wrong"]
    assert cli("check exact").code == 0
    profile = {name: "take" for own in tree.information_sets for name in own}
    assert exactad.verify({"game": tree, "profile": profile, "refinement": "sequential"})


def test_the_limit_on_nodes(game, cli, tmp_path):
    game(centipede(50))
    (tmp_path / "out").write_text("NE" + ",1,0" * 50)
    assert cli("grade game.efg out --limit nodes=101").code == 0
    run = cli("grade game.efg out --limit nodes=100")
    assert run.code == 2 and "--limit nodes" in run.err


@pytest.mark.parametrize(
    "text",
    [
        "NE,0,1,1/4,3/4,1,0",
        "\x1b[32mNE\x1b[0m,0,1,1/4,3/4,1,0",
        "Compute Nash equilibria\nNE,0.00,1.00,0.25,0.75,1.00,0.00\n",
        '[[[0, 1], ["1/4", "3/4"]], [[1, 0]]]',
        '{"profile": [[[0, 1], [0.25, 0.75]], [[1, 0]]]}',
        '{"last": "keep", "second": {"go": 0.75, "stop": 0.25}, "first": "go"}',
        "[[[Rational(0, 1), Rational(1, 1)], [Rational(1, 4), Rational(3, 4)]], [[Rational(1, 1), Rational(0, 1)]]]",
        "{'Bob': [{'keep': 1.0, 'give': 0.0}], 'Ann': [{'stop': 0.0, 'go': 1.0}, {'go': 0.75, 'stop': 0.25}]}",
        "0,1,0.25,0.75,1,0\n",
    ],
)
def test_the_forms_of_a_profile(tmp_path, text):
    (tmp_path / "out").write_text(text)
    (grade,) = exactad.grade_all(named_tree("two-changes"), tmp_path / "out")
    assert grade.max_regret == Fraction(1, 2) and grade.deviation.changes == (("second", "go"),)


@pytest.mark.parametrize(
    ("profile", "words"),
    [
        ([[0, 0, 1], [1, 0]], "reduced strategic form"),
        ([0, 0, 1, 1, 0], "reduced strategic form"),
        ([[[0, 1]], [[1, 0]]], "Ann has 2 information sets"),
        ([[[0, 1], [0, 1]]], "1 lists for the game's 2 players"),
        ([[[0, 1], [0, 1, 0]], [[1, 0]]], "2 moves at second"),
        ([[[0, 1], [0, 0]], [[1, 0]]], "her own moves lead there"),
        ([[[0, 1], [0.5, 0.6]], [[1, 0]]], "Ann at second's probabilities sum to 1.1"),
        ([[[0, 1], [np.nan, 1]], [[1, 0]]], "Ann at second"),
        ({"first": "go", "second": "go", "third": "go"}, "no information set 'third'"),
        ({"first": "go", "second": "run", "last": "keep"}, "the moves at second"),
    ],
)
def test_malformed_profiles(profile, words):
    grade = exactad.grade(named_tree("two-changes"), profile)
    assert grade.status == "malformed" and words in grade.reason


@pytest.mark.parametrize("number", [np.float64, np.float32, Fraction])
def test_arrays_and_their_numbers(number):
    rows = [[[number(0), number(1)], [number(0.25), number(0.75)]], [[number(1), number(0)]]]
    flat = [p for own in rows for at in own for p in at]
    for profile in (rows, list(map(np.array, rows)), flat, np.array(flat)):
        assert exactad.grade(named_tree("two-changes"), profile).max_regret == 0.5
        assert len(exactad.grade_all(named_tree("two-changes"), [profile, profile])) == 2


def test_a_profile_that_holds_itself():
    profile = []
    profile += [profile, profile]
    assert exactad.grade(named_tree("entry"), profile).status == "malformed"


def test_zeros_where_her_own_moves_do_not_lead():
    grade = exactad.grade(named_tree("two-changes"), [[[1, 0], [0, 0]], [[1, 0]]])
    assert grade.max_regret == 1 and "avoid the set" in grade.repairs[0]


def test_no_form_of_a_profile_is_misread_on_any_shape_of_tree(tmp_path):
    """Small trees have shapes at which one form looks like another. Then it may only be refused."""
    chance, read = random.Random(9), 0
    for tree, plain in seeded_trees(chance, 60):
        profile = {at: list(map(str, row)) for at, row in plain.random_profile(chance).items()}
        nested = [[profile[at] for at in own] for own in tree.information_sets]
        regret = plain.max_regret({at: list(map(Fraction, row)) for at, row in profile.items()})
        row = "NE," + ",".join(p for own in nested for at in own for p in at)
        for text, count in ((nested, 1), ([nested] * len(nested), len(nested)), (profile, 1), (row, 1)):
            (tmp_path / "out").write_text(text if text is row else json.dumps(text))
            grades = exactad.grade_all(tree, tmp_path / "out")
            if text is not row or grades[0].status != "malformed":
                assert [grade.max_regret for grade in grades] == [regret] * count
                read += 1
    assert read > 230


def test_the_profiles_of_gambits_games(tmp_path):
    folder = shared_cases() / "efg"
    for case in map(json.loads, (folder / "profiles.jsonl").read_text("utf-8").splitlines()):
        texts = [json.dumps(case["profile"]), *filter(None, [case.get("printed")])]
        for text in texts:
            (tmp_path / "out").write_text(text)
            (grade,) = exactad.grade_all(folder / case["game"], tmp_path / "out", certify=True)
            assert abs(grade.max_regret - Fraction(case["max_regret"])) < 1e-12
            assert bool(grade.certificate) == bool(grade) == (grade.max_regret < 1e-6)


def test_gambits_games_without_perfect_recall():
    causes = []
    for path in (shared_cases() / "efg").glob("*.efg"):
        try:
            exactad.Game.read(path)
        except exactad.InputError as error:
            causes.append(str(error))
    assert len(causes) == 5 and all("lacks perfect recall: at the set" in cause for cause in causes)
