"""Whatever the layout, a game or a profile comes back as itself, or is refused with a remedy."""

import re
from fractions import Fraction
from itertools import product
from pathlib import Path
from random import Random

import pytest
from support import saved
from support.files import ROOT, cases

import exactad

REMEDY = r"pass --|write|remove|mend|[Gg]ive|put |Export|name every"


@pytest.mark.parametrize("case", cases("saved-files/expected.jsonl"), ids=lambda case: case["name"])
def test_samples(case, cli, monkeypatch):
    monkeypatch.chdir(ROOT / "tests/data/saved-files")
    run = cli("", *case["args"])
    if run.code == 2 and case["may_refuse"]:
        assert re.search(REMEDY, run.record.get("summary") or run.record["reason"])
    else:
        assert run.code in case["exit"] and run.records
        assert all(record.items() >= case["expect"].items() for record in run.records)


def games(count=40):
    """Small payoffs are the ones that can be mistaken for sizes, indices and totals."""
    chance = Random(20)
    for _ in range(count):
        rows, columns, low = chance.randint(2, 4), chance.randint(2, 4), chance.choice((0, -2))
        yield [[[chance.randint(low, 3) for _ in range(columns)] for _ in range(rows)] for _ in range(2)]


GAMES = list(games())


def write(path, content):
    Path(path).write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def payoffs(*paths):
    return [array.tolist() for array in exactad.Game.read(*paths).payoff_arrays(exact=True)]


@pytest.mark.parametrize("name", saved.GAMES)
def test_games_that_are_read(name, tmp_path):
    for game in GAMES:
        assert payoffs(write(tmp_path / "g", saved.GAMES[name](*game))) == game, saved.GAMES[name](*game)


@pytest.mark.parametrize("name", saved.GAMES_MOSTLY_READ | saved.GAMES_READ_OR_REFUSED)
def test_games_that_are_read_or_refused(name, tmp_path):
    writer, refused = (saved.GAMES_MOSTLY_READ | saved.GAMES_READ_OR_REFUSED)[name], 0
    for game in GAMES:
        try:
            assert payoffs(write(tmp_path / "g", writer(*game))) == game, writer(*game)
        except exactad.InputError as error:
            assert re.search(REMEDY, str(error))
            refused += 1
    assert refused <= 2 or name in saved.GAMES_READ_OR_REFUSED


@pytest.mark.parametrize("change", [list, saved.named, saved.with_totals, lambda m: [m[0], [], *m[1:]]])
def test_a_game_in_two_files(change, tmp_path):
    game = [[[3, 3], [2, 5], [0, 6]], [[3, 2], [2, 6], [3, 1]]]
    files = [write(tmp_path / name, saved.text(change(m))) for name, m in zip("ab", game, strict=True)]
    assert payoffs(*files) == game


def test_a_list_of_cells_for_three_players(tmp_path):
    rows = [[*cell, k, 0, -k] for k, cell in enumerate(product("TB", "LR", "NF"))]
    first, _, third = payoffs(write(tmp_path / "g", saved.text(rows)))
    assert first == [[[0, 1], [2, 3]], [[4, 5], [6, 7]]] and third[1][0] == [-4, -5]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("U,L,1,2\nU,R,3,4\nD,L,5,6\n", "no row gives the payoffs of D, R"),
        ("U,L,1,2\nU,R,3,4\nU,L,5,6\n", "line 3 .* the cell of line 1 again"),
        (",L,R\nU,3,0\nD,0,1\nTotal,3,9\n\n,L,R\nU,1,0\nD,0,2\nTotal,1,9\n", "last row may sum up"),
        ("1 0\n0 1\n\n" * 4, "4 blocks of numbers"),
        ('"3,-1","0,4"\n"5,0",7\n', "line 2: '7' should hold two payoffs"),
        ('"3,-1","0,4"\n"5,0","1,2"\n\n' * 2, "give one game"),
        (',L,R\nU,"3,-1","0,4"\nD,"a,b","c,d"\n', "line 3 .* should hold payoffs"),
        (',L,R\nU,"a,b","c,d"\nD,"3,-1","0,4"\n', "line 2 .* should hold two numbers"),
        ("1,0,#N/A\n0,1,#N/A\n\n" * 2, "line 1: 'nan'"),
        ("0,5;1.200\n0;1\n\n" * 2, "may mark thousands"),
        ("0,25;1,05\n2,50;3,75\n", "second player's is missing"),
        (";Left;Right\nUp;4,5;0,5\nDown;1,25;3,0\n", "two payoffs, or one with a decimal comma"),
        ("V1\n0,2\n1,1\n2,3\n\nV1\n0,9\n1,0\n2,6\n", "may number the rows"),
        ("Quantity,Low,High\n10,3,0\n20,5,1\n\nQuantity,Low,High\n10,3,5\n20,0,1\n", "may number the rows"),
        (",Hoch,Tief,Mittel\nAn,4,1,2.5\nAus,3,8,5.5\n\n" * 2, "last column may sum up"),
        (",High,Low,Worst case\nOn,4,1,1\nOff,3,8,3\nOut,9,7,7\n\n" * 2, "last column may sum up"),
        (",L,R\nU,3;3,0;5\nD,5;0,1;1\n", r"\(3, -1\)|like 3,-1"),
        ("A = [[1, 0], [0, 1]]\nB = -np.array([[1, 0], [0, 1]])\n", "line 2 computes"),
        ("A = [1 0; 2 1]\nB = [1 0; 2 1]'\n", "line 2 computes"),
        ("[[1 0 ... 2]\n [0 1 ... 2]]\n" * 2, "shortened in printing"),
        ("[[1, 0], [0]]\n[[1, 0], [0, 1]]", "rows of one length"),
        ("[[[1, 0], [0, 1]], [[1, 0], [0, 1]]]", "first axis or the last"),
        (saved.workbook(A=[[1, 0]], B=[[1, 0]], C=[[1, 0]]), "3 sheets with numbers"),
    ],
    ids=lambda value: ascii(value)[1:25],
)
def test_games_that_are_refused(content, words, tmp_path):
    with pytest.raises(exactad.InputError, match=words):
        exactad.Game.read(write(tmp_path / "g", content))


@pytest.mark.parametrize(
    "content",
    [
        "2×3 Matrix{Int64}:\n3 1 0\n0 2 5\n\n2×3 Matrix{Int64}:\n3 4 1\n0 7 2\n",
        "Payoff matrix\n3 1 0\n0 2 5\n\nPayoff matrix\n3 4 1\n0 7 2\n",
        "Spaltenspieler\n3 4 1\n0 7 2\n\nZeilenspieler\n3 1 0\n0 2 5\n",
        "Firm 2\n3 4 1\n0 7 2\n\nFirm 1\n3 1 0\n0 2 5\n",
        "Stratégie,L,C,R\n1,3,1,0\n2,0,2,5\n\nStratégie,L,C,R\n1,3,4,1\n2,0,7,2\n",
        "s1,s2,u1,u2\nU,L,3,3\n,C,1,4\n,R,0,1\nD,L,0,0\n,C,2,7\n,R,5,2\n",
        '{"name": "G", "rows": ["U", "D"], "A": [[3, 1, 0], [0, 2, 5]], "B": [[3, 4, 1], [0, 7, 2]]}',
        "s1,u1,s2,u2\nU,3,L,3\nU,1,C,4\nU,0,R,1\nD,0,L,0\nD,2,C,7\nD,5,R,2\n",
        "s1,s2,u1,u2,total\nU,L,3,3,6\nU,C,1,4,5\nU,R,0,1,1\nD,L,0,0,0\nD,C,2,7,9\nD,R,5,2,7\n",
    ],
    ids=lambda value: ascii(value)[1:20],
)
def test_one_game_in_layouts_that_are_easy_to_misread(content, tmp_path):
    assert payoffs(write(tmp_path / "g", content)) == [[[3, 1, 0], [0, 2, 5]], [[3, 4, 1], [0, 7, 2]]]


@pytest.mark.parametrize("number", [1e23, 3e23, 1.2345678901234e40, -7e300])
def test_a_large_number_of_a_workbook_is_the_decimal_that_it_shows(number, tmp_path):
    path = write(tmp_path / "g", saved.workbook(A=[[number]], B=[[0]]))
    assert payoffs(path)[0] == [[Fraction(repr(number))]]


def test_the_line_on_how_a_game_was_read_gives_its_size_and_first_strategies(cli):
    write("g.csv", saved.GAMES["names"]([[1, 0]] * 4, [[0, 1]] * 4))
    assert (
        "a 4×2 game, with the strategies Top, Up, Stay home, … against Left, Wait\n"
        in cli("enumerate g.csv").err
    )


def eighths(size, chance):
    picks = [chance.randrange(size) for _ in range(8)]
    return [picks.count(strategy) / 8 for strategy in range(size)]


def points(game, profiles):
    return [grade.reason or list(grade.point) for grade in exactad.grade_all(game, profiles)]


@pytest.mark.parametrize("name", saved.PROFILES)
def test_profiles(name, tmp_path):
    chance = Random(name)
    for a, b in GAMES[:15]:
        game = write(tmp_path / "g", saved.GAMES["names"](a, b))
        profiles = [
            [eighths(len(a), chance), eighths(len(a[0]), chance)] for _ in range(chance.randint(1, 3))
        ]
        content = saved.PROFILES[name](profiles)
        assert points(game, write(tmp_path / "p", content)) == list(map(saved.flat, profiles)), content


DILEMMA = ",C,D\nC,3,0\nD,5,1\n\n,C,D\nC,3,5\nD,0,1\n"


@pytest.mark.parametrize(
    "content",
    [
        "D,C,D,C\n1,0,0.75,0.25\n",
        "D,C,C.1,D.1\n1,0,0.25,0.75\n",
        "p2_C,p2_D,p1_C,p1_D\n0.25,0.75,0,1\n",
        "Col:D,Row:D,Col:C,Row:C\n0.75,1,0.25,0\n",
        "D,C\n1,0\n0.75,0.25\n",
        "Results\n0 1\n0.25 0.75\n",
        "Spaltenspieler: 0.25 0.75\nZeilenspieler: 0 1\n",
        "## [1] 0 1\n## [1] 0.25 0.75\n",
        "> y\n[1] 0.25 0.75\n> x\n[1] 0 1\n",
        "list(c(0, 1), c(0.25, 0.75))",
        "Player 1 plays [0, 1]\nPlayer 2 plays [1/4, 3/4]\nTime: 0.02 s\n",
        "Player 1: 0 1 (payoff 2)\nPlayer 2: 1/4 3/4 (payoff 3/4)\n",
        "Player 2,Player 1\n0.25,0\n0.75,1\n",
        "x =\n\n    0\n    1.0000\n\ny =\n\n    0.2500\n    0.7500\n",
        "x_0,x_1\n0,1\n0.25,0.75\n",
        "D,1\nC,0\nC,0.25\nD,0.75\n",
        "player,D,C\n2,0.75,0.25\n1,1,0\n",
        '[{"D": 1}, {"D": 0.75, "C": 0.25}]',
        '{"2": {"1": 0.25, "2": 0.75}, "1": {"2": 1, "1": 0}}',
    ],
)
def test_names_that_both_players_have(content, tmp_path):
    assert points(write(tmp_path / "g", DILEMMA), write(tmp_path / "p", content)) == [[0, 1, 0.25, 0.75]]


def test_the_vertices_that_lrsnash_traces_are_no_equilibria(tmp_path):
    trace = (
        "*lrsnash\np2: linearities 3 2 3 5\np1's obj value:  0 2  0  1  1\n\np2's obj value:  0 1  0  1  1\n\n"
        "Number of pivots for feasible solution: 4 - No feasible solution\np2's obj value:  1 1  1  0  5\n\n"
        "*Number of equilibria found: 1\n"
    )
    assert points(write(tmp_path / "g", DILEMMA), write(tmp_path / "p", trace)) == [[0, 1, 0, 1]]


def test_the_names_of_a_graph(tmp_path):
    game = exactad.Game("path:3", 1, 1)
    assert points(game, write(tmp_path / "p", "2,1,0,1-2,0-1\n1,0,0,0.75,0.25\n")) == [[0, 0, 1, 0.25, 0.75]]
    assert points(game, write(tmp_path / "p", "defender 1: 0 1\nattacker 1: 1 0 0\n")) == [[1, 0, 0, 0, 1]]


@pytest.mark.parametrize(
    "header",
    [
        "D,x,y,z",
        "Defect,Cooperate,Defect,Cooperate",
        "C,C,D,D",
        "x2,x1,y1,y2",
        "q1,q2,p1,p2",
        "p2_1,p2_2,p1_1,p1_2",
    ],
)
def test_a_header_against_the_games_order_is_never_passed_over(header, tmp_path):
    game, profiles = write(tmp_path / "g", DILEMMA), write(tmp_path / "p", f"{header}\n1,0,0,1\n")
    with pytest.raises(exactad.InputError, match="name every column"):
        exactad.grade_all(game, profiles)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Player 1: 1 0\nPlayer 3: 1 0\n", "should name each player once"),
        ("Player 1: 1 0\n", "should name each player once"),
        ('[{"X": 1}, {"C": 1}]', "her strategies are 'C', 'D'"),
        ('[{"1": 1}, {"1": 1}]', "her strategies are"),
        ('[{"C": 1, "C": 0}, {"C": 1}]', "twice"),
        ("1,0,,\n", "2 probabilities"),
        ("no equilibrium found\n", "not read"),
        ("mean,0.5,0.5,0.5,0.5\n", "no row of probabilities"),
        ("[(0, 0), (1, 1), (1, 0)]", "numbers of their actions"),
    ],
)
def test_profiles_that_are_malformed(content, words, tmp_path):
    (grade,) = exactad.grade_all(write(tmp_path / "g", DILEMMA), write(tmp_path / "p", content))
    assert grade.status == "malformed" and words in grade.reason


class MixedStrategy(list):
    """As in pygambit 17, which cannot be installed beside 16: it yields each label with its probability."""

    player = "1"


def test_objects_shaped_as_pygambit_17_has_them(tmp_path):
    profile = (MixedStrategy([("1", Fraction(0)), ("2", Fraction(1))]),) * 2
    found, failed = (type("LogitResult", (), {"equilibrium": value}) for value in (profile, None))
    game = write(tmp_path / "g", DILEMMA)
    assert points(game, found) == points(game, [profile]) == [[0, 1, 0, 1]] and points(game, failed) == []
