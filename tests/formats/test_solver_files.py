"""Games and profiles as solvers read and write them."""

import io
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openpyxl
import pytest
from support.files import ROOT

import exactad

SAMPLES = ROOT / "tests/data/solver-files"
A, B = [[3, 3], [2, 5], [0, 6]], [[3, 2], [2, 6], [3, 1]]
GAME = exactad.Game.from_arrays(A, B)
PURE, MIXED = ([1, 0, 0], [1, 0]), ([0.8, 0.2, 0], [2 / 3, 1 / 3])


def saved(save, *arrays, **named):
    stream = io.BytesIO()
    save(stream, *arrays, **named)
    return stream.getvalue()


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())


def grades(cli, content):
    GAME.save("g.nfg")
    write("p", content)
    run = cli("grade g.nfg p --json")
    return " ".join(record["status"] for record in run.records), run.code


@pytest.mark.parametrize("game", ["bos.nfg", "bos.lrs"])
@pytest.mark.parametrize(
    ("name", "statuses"),
    [
        ("nashpy.txt", "exact approximate"),
        ("rational.txt", "exact"),
        ("julia.txt", "exact"),
        ("lrsnash.txt", "exact"),
        ("profile.npy", "approximate"),
        ("comma-space.txt", "approximate"),
        ("first-nan.csv", "malformed exact"),
        ("first-wrong.csv", "wrong exact"),
    ],
)
def test_samples(game, name, statuses):
    assert [grade.status for grade in exactad.grade_all(SAMPLES / game, SAMPLES / name)] == statuses.split()


@pytest.mark.parametrize(
    ("content", "statuses"),
    [
        (repr([tuple(map(np.array, MIXED)), tuple(map(np.array, PURE))]), "approximate exact"),
        ("(array([8.0e-01, 2.0e-01,\n       0.0e+00], dtype=float32), array([0.66666667, 0.33333333]))", "approximate"),
        ("[1. 0. 0.] [1. 0.]\n", "exact"),
        ("[1. 0. 0.]\n[1. 0.]\n[0.8 0.2 0. ]\n[0.666667 0.333333]\n", "exact approximate"),
        ("[[1. 0. 0. 1. 0.]\n [1. 0. 0. 1. 0.]]", "exact exact"),
        (repr([[Fraction(4, 5), Fraction(1, 5), 0], [Fraction(2, 3), Fraction(1, 3)]]), "exact"),
        ("[[Decimal('1'), np.float64(0.0), np.int64(0)], [mpq(1,1), -0.]]", "exact"),
        ("Equilibrium 1: ([1, 0, 0], [1, 0])\nNE = {'profile': ((1, 0, 0), (1, 0),)}", "exact exact"),
        ("NashComputationResult(method='lcp', equilibria=[[[1, 0, 0], [Rational(1, 1), 0]]], parameters={})", "exact"),
        ("2-element Vector{Tuple{Vector{Float64}, Vector{Float64}}}:\n"
         " ([1.0, 0.0, 0.0], [1.0, 0.0])\n ([1, 0, 0], [1, 0])", "exact exact"),
        ("(Rational{BigInt}[4//5, 1//5, 0//1], Float32[6.6666667f-1, 0.33333334])", "approximate"),
        ("Tuple{Vector{Int64}, Vector{Int64}}[([1, 0, 0], [1, 0])]", "exact"),
        ("[1 0 0 1 0; 1 0 0 1 0]", "exact exact"),
        ("*lrsnash:lrslib\n2  2/3  1/3  3 \n1  4/5  1/5  0  14/5 \n\n"
         "2  1  0  3 \n1  1  0  0  3 \n*Number of equilibria found: 2\n", "exact exact"),
        ("p1,p2,p3,q1,q2\nnp.float64(1.0),0,0,1//1,0\n", "exact"),
        ("Results\nT,M,B,L,R\n1,0,0,1,0\n", "exact"),
        ("p1 p2 p3 q1 q2\n1 0 0 1 0\n", "exact"),
        ('"V1" "V2" "V3" "V4" "V5"\n"1" 1 0 0 1 0\n', "exact"),
        (",0,1,2\n0,1,0,0\n1,1,0,\n", "exact"),
        ("0,8 0,2 0 0,666667 0,333333\n", "approximate"),
        ("Compute Nash equilibria by magic\nGambit version 16, Copyright (C)\n\n1,0,0,1,0\n", "exact"),
        (saved(np.save, np.array([np.hstack(PURE), np.hstack(MIXED)], np.float32)), "exact approximate"),
        (saved(np.savez, row=PURE[0], column=PURE[1]), "exact"),
        (saved(np.savez_compressed, [PURE[0], MIXED[0]], [PURE[1], MIXED[1]]), "exact approximate"),
        (saved(np.savez, np.hstack(PURE), np.hstack(PURE)), "exact exact"),
    ],
    ids=lambda value: ascii(value)[1:25],
)  # fmt: skip
def test_what_solvers_print(cli, content, statuses):
    assert grades(cli, content) == (statuses, 0)


def test_one_strategy_of_lrsnash_answers_several(cli):
    assert grades(cli, "2  0  1  1\n2  1  0  3\n1  1  0  0  3\n") == ("wrong exact", 1)


@pytest.mark.parametrize(
    "row",
    [
        "-nan(ind),-nan(ind),-nan(ind),-nan(ind),-nan(ind)",
        "1.#IND,1.#QNAN,1.#IND,1.#IND,1.#IND",
        "missing,missing,NA,NA,NA",
        "True,False,False,True,False",
        "x,x,x,x,x",
        "#NV;#NV;0;1;0",
        "########,0,0,1,0",
        "#N/A",
        '{"profile": [1, 0, 0, 1, 0], "equilibria": []}',
        "sqrt(2),a,b,c,d",
        "error: did not converge",
        "solver gave up on this",
        "0.5,0.5,#N/A,#N/A,#N/A",
        "[0.8 ... 0.]",
        "[[1-0, 0], [1, 0]]",
        "[[0,8 0,2 0], [1 0]]",
        "[__import__('os').getcwd()]",
        "payoffs: [3, 3]",
    ],
)
def test_a_first_row_that_fails_is_never_a_header(cli, row):
    assert grades(cli, f"{row}\n1,0,0,1,0\n") == ("malformed exact", 2)


@pytest.mark.parametrize(
    "content",
    [
        "Segmentation fault\n",
        "Traceback (most recent call last):\n  File x\nValueError\n",
        "<equilibria/>",
        "#1: [[1, 0, 0], [1, 0]]\n",
        "Gambit version 16\nError: unable to read the file\n",
        "a,b,c,d,e\n",
        "1,0,0,,\n1,0,,,\n",
        "*lrsnash\n2  1  0  3\n",
        "2  1  0  3\n1  1  0  0  3\n*Number of equilibria found: 3\n",
        saved(np.save, np.array([PURE], dtype=object)),
        saved(np.savez, np.array([PURE], dtype=object)),
        saved(np.savez, p2=PURE[1], p1=PURE[0]),
        saved(np.save, np.ones(5, complex)),
        saved(np.save, np.ones(5))[:-3],
    ],
    ids=lambda value: ascii(value)[1:25],
)
def test_what_we_cannot_read_is_not_blamed_on_the_solver(cli, content):
    statuses, code = grades(cli, content)
    assert code == 2 and statuses.endswith("malformed")


@pytest.mark.parametrize(
    "content",
    [
        "None\n",
        "()",
        "Tuple{Float64}[]",
        "*Number of equilibria found: 0\n",
        saved(np.save, np.ones((10**9, 0))),
    ],
    ids=lambda value: ascii(value)[1:25],
)
def test_a_solver_that_found_nothing(cli, content):
    assert grades(cli, content) == ("none", 1)


def payoffs(game):
    return [array.tolist() for array in game.payoff_arrays(exact=True)]


@pytest.mark.parametrize(
    "content",
    [
        "3 2\n\n3 3\n2 5\n0 6\n\n3 2\n2 6\n3 1\n",
        "3 2\n3 3\n2 5\n0 6\n\n3 2\n2 6\n3 1\n",
        "3 2 3 3 2 5 0 6 3 2 2 6 3 2/2",
        "3,3\n2,5\n0,6\n\n3,2\n2,6\n3,1\n",
        "A\n3;3,0\n2;5\n0;6\nB\n3;2\n2;6\n3;1\n",
        ",L,R\nT,3,3\nM,2,5\nB,0,6\n,,\n,L,R\nT,3,2\nM,2,6\nB,3,1\n",
        "# row player\nL R\n3 3\n2 5\n0 6\n# column player\n3 2\n2 6\n3 1\n",
        'NFG 1 R "" { "" "" } { 3 2 } { {"" 3 3} {"" 2 2} {"" 0 3} {"" 3 2} {"" 5 6} {"" 6 1} } 01 2 003 4 5 6',
        '"V1" "V2"\n"1" 3 3\n"2" 2 5\n"3" 0 6\n\n"V1" "V2"\n"1" 3 2\n"2" 2 6\n"3" 3 1\n',
        "A,1,2\n1,3,3\n2,2,5\n3,0,6\n\nB,1,2\n1,3,2\n2,2,6\n3,3,1\n",
        saved(np.savez, A=A, B=B),
        saved(np.save, np.stack([A, B], -1)),
    ],
    ids=lambda value: ascii(value)[1:25],
)
def test_games(cli, content):
    write("g", content)
    assert payoffs(exactad.Game.read("g")) == [A, B]


@pytest.mark.parametrize(
    "content", [lambda m: saved(np.savetxt, m, delimiter=","), lambda m: saved(np.save, m)]
)
def test_a_game_in_two_files(cli, content):
    write("a", content(A))
    write("b", content(B))
    write("p", "1,0,0,1,0")
    assert payoffs(exactad.Game.read("a", "b")) == [A, B]
    assert [cli(f"grade a b p {flags}").code for flags in ("", "-a 1 -d 1")] == [0, 2]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("g", "#AGG\n2\n", "action-graph game (.agg)"),
        ("g.agg", "2\n2 2\n", "read_agg"),
    ],
)
@pytest.mark.parametrize("flags", ["", "-a 1 -d 1"])
def test_games_that_are_refused_by_name(cli, name, content, words, flags):
    write(name, content)
    run = cli(f"grade {name} - {flags}")
    assert run.code == 2 and words in run.err and "-a and -d" not in run.err


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("2 2\n\n1 0\n0 1\n\n1 0\n0\n", "expected 8 payoffs .* found 7"),
        ("1,0\n0,1\n\n1,0,0\n0,1,0\n", "2×2, 2×3"),
        ("1,0\n0,1\n\n1,0\n0\n", "line 5 .* 2 payoffs"),
        ("nan,nan\n0,1\n\n1,0\n0,1\n", "line 1: 'nan'"),
        ("1,000;0\n0;1\n\n1;0\n0;1\n", "decimals or thousands"),
        (",L,R\nT,1,0\n\n,R,C\nT,0,1\n", "name their rows or columns differently"),
        ("2 3\n\n1 2 3\n4 5 6\n\n1 4\n2 5\n3 6\n", "do not transpose"),
        ("1,0\n0,1\n", "two matrices.*needs both -a and -d"),
        (saved(np.save, np.ones((2, 2, 2))), "first axis or the last"),
        (saved(np.savez, B=B, A=A), "order of their names"),
    ],
    ids=lambda value: ascii(value)[1:25],
)
def test_faulty_games(cli, content, words):
    write("g", content)
    with pytest.raises(exactad.InputError, match=words):
        exactad.Game.read("g")


def test_a_game_laid_out_as_quantecon_has_it():
    """Each player's array has her own axis first."""
    tables = np.random.default_rng(0).integers(0, 99, (3, 2, 3, 4))
    arrays = [tables[0], tables[1].transpose(1, 2, 0), tables[2].transpose(2, 0, 1)]
    theirs = SimpleNamespace(
        players=[SimpleNamespace(payoff_array=a) for a in arrays], nums_actions=(2, 3, 4)
    )
    profile = [[0.5, 0.5], [0.1, 0.2, 0.7], [0.4, 0.3, 0.2, 0.1]]
    assert exactad.grade(theirs, profile) == exactad.grade(exactad.Game.from_arrays(*tables), profile)


def test_what_is_passed_over_or_in_doubt_gets_a_note(cli):
    book = openpyxl.Workbook()
    for row in ([1, 0, 1, 0], [], [0, 1, 0, 1]):
        book.active.append(row)
    book.save("p.xlsx")
    write("g", "0,1\n2,0\n\n0,1\n1,0\n")
    printed = cli("grade g p.xlsx").err
    assert "1 row of empty cells" in printed and "pandas' header" in printed
