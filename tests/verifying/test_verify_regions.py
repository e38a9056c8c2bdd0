"""Claims for all their parameters, as papers print them."""

import json
import subprocess
import sys
from fractions import Fraction

import pytest
import sympy
from support.documents import DELETE, changed
from support.files import ROOT, shared_cases
from support.first_course import CLAIMS, claim, inequality, move, tree, volunteers

import exactad
from exactad.construct.witnesses.oracle import Answer, Oracle
from exactad.verifying import formulas

HAWK_AND_DOVE = json.loads((ROOT / "docs/examples/hawk-and-dove.json").read_text("utf-8"))


def status_of(given, **options):
    """The saved certificate must get the same verdict."""
    result = exactad.verify(given, **options)
    assert exactad.check(result.certificate).status == result.status, str(result)
    return result.status


def test_the_shared_claims():
    for case in map(json.loads, (shared_cases() / "claims.jsonl").read_text("utf-8").splitlines()):
        assert status_of(case["claim"]) == ("valid" if case["holds"] else "invalid"), case["name"]


@pytest.mark.parametrize("name", CLAIMS)
def test_a_first_course(name):
    true, change = CLAIMS[name]
    assert (status_of(true), status_of(true | change)) == ("valid", "invalid")


@pytest.mark.parametrize(
    ("parameters", "where", "expression"),
    [
        ("x y z", [], "x^2 + y^2 + z^2 - x*y - y*z - x*z"),
        ("x y", [], "x^4 + y^4 - x^3*y - x*y^3"),
        ("x y", ["x >= 0", "y >= 0"], "(x + y)/2 - sqrt(x*y)"),
        ("x y", ["x >= 0", "y >= 0"], "sqrt(x)*sqrt(y) - sqrt(x*y)"),
        ("x y z", ["x >= 0", "y >= 0", "z >= 0"], "x*(x-y)*(x-z) + y*(y-x)*(y-z) + z*(z-x)*(z-y)"),
        ("x y", ["x^2 + y^2 <= 1"], "3/2 - x - y"),
        ("x y z", ["x + y + 2*z >= 6"], "x^2 + y^2 + z^2 - 6"),
        ("x y z", ["0 <= x <= 1", "0 <= y <= 1", "0 <= z <= 1"], "1 - x*y*z - (1-x)*(1-y)*(1-z)"),
        ("x y", [], "(x - 3/7)^2 + (y - 5/11)^2 + 1/10^14"),
        ("x y", ["x*y > 0"], "x/y + y/x - 2"),
        ("x y", ["x != 0"], "1/x^2 + y^2"),
        ("x", [], "sqrt(x^2) - x"),
        ("x", ["x^2 <= 2", "x^2 >= 2"], "x^4 - 4"),
        ("x", ["sqrt(x) < 1/2"], "x*(1/4 - x)"),
        ("x", ["x > 1"], "sqrt(x + sqrt(x)) - sqrt(x)"),
        ("a b", ["a > b > 0"], "a^(1/3) - b^(1/3)"),
        ("d", ["0 < d < 1"], "(1 - d^20)/(1 - d) - 20*d^19"),
        ("", [], "sqrt(10) - sqrt(2) - sqrt(3)"),
        ("r1 α", ["r1 > α > 0"], "sqrt(4*r1) - 2*sqrt(α)"),
    ],
)
def test_inequalities_that_hold(parameters, where, expression):
    assert status_of(inequality(parameters, where, expression)) == "valid"


@pytest.mark.parametrize(
    ("parameters", "where", "expression", "code", "words"),
    [
        ("x y", [], "(x - 3/7)^2 + (y - 5/11)^2 - 1/10^14", "best-reply", "at x = 3/7, y = 5/11"),
        ("x y", ["x > 0", "y > 0"], "10^30 - x*y/(1 + x + y)", "best-reply", "gets"),
        ("x", ["0 < x < 2"], "1/(x^2 - 2)^2", "pole", "at x = √2"),
        ("x", ["x >= 0"], "x/x", "pole", "at x = 0"),
        ("x", ["x >= 0"], "1/(1/x)", "pole", "at x = 0"),
        ("x", ["x >= 0"], "(1/x)^0", "pole", "at x = 0"),
        ("x", ["x > -1"], "sqrt(x)^2 - x", "root", "the root of x has no value"),
        ("x", [], "0*sqrt(x)", "root", "at x = -1"),
        ("x", ["x >= 0"], "1/sqrt(x)", "pole", "at x = 0"),
        ("x", [], "x - sqrt(x^2)", "best-reply", "at x = -1"),
        ("", [], "sqrt(2) + sqrt(3) - sqrt(10)", "best-reply", "gets -0.016"),
    ],
)
def test_inequalities_that_fail(parameters, where, expression, code, words):
    (failure,) = exactad.verify(inequality(parameters, where, expression)).failures
    assert failure.code == code and words in failure.message


@pytest.mark.parametrize(
    ("where", "needs"),
    [
        (["V > 0", "C > 0"], ["V <= C"]),
        (["C > 1"], ["V >= 0", "V <= C"]),
        ([], ["C != 0", "V*C >= 0", "C*(V - C) <= 0"]),
    ],
)
def test_a_rejection_says_what_is_needed(where, needs):
    result = exactad.verify(HAWK_AND_DOVE | {"where": where})
    assert result.status == "invalid" and result.to_dict()["needs"] == needs
    assert exactad.verify(HAWK_AND_DOVE | {"where": where + needs})


@pytest.mark.parametrize(
    ("given", "time_limit", "words"),
    [
        (inequality("x", ["x > 0", "x < 0"], "x"), 60, "no point meets"),
        (inequality("x y", [], "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1"), 0.5, "it is not shown that"),
        (HAWK_AND_DOVE, 0, "--time-limit"),
        # It is true, but only because nobody plays the worse strategy.
        (
            claim("p", ["0 <= p <= 0"], {"table": [[0], [1]]}, [["p", "rest"]]),
            60,
            "no point was found at which",
        ),
    ],
)
def test_undecided(given, time_limit, words):
    result = exactad.verify(given, time_limit=time_limit)
    assert result.status == "undecided" and words in str(result)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"where": ["V = C"]}, "an equation is no constraint"),
        ({"where": ["V, C > 0"]}, "each chain by itself"),
        ({"where": ["0 < V and V < C"]}, "each chain by itself"),
        ({"where": ["0 != V != C"]}, "each pair by itself"),
        ({"where": ["V << C"]}, "joined by"),
        ({"where": ["V"]}, "joined by"),
        ({"where": ["0 < V <"]}, "ends too early"),
        ({"where": ["0 < VC"]}, "the parameters are V, C"),
        ({"where": ["sqrt(V) - sqrt(V) < 1"]}, "a root cancels"),
        ({"parameters": ["V", "V"]}, "a new name"),
        ({"parameters": DELETE}, 'under "parameters"'),
        ({"parameter": {"name": "p", "interval": [0, 1]}}, 'takes no "parameter"'),
        ({"parameters": ["V", "C", "e"], "where": ["0 < V < C", "e < 2e-1"]}, "may be one number"),
        ({"profile/0/0": "2**V"}, "an exponent must be a rational"),
        ({"profile/0/0": "1/(V - V)"}, "divides by 0"),
        ({"game/table/1": [[0, "V"]]}, "game.table[1]: expected a list of 2"),
        ({"game/table": [[1, 0], [0, 1]]}, "in each cell a list"),
        ({"game": {"payoffs": HAWK_AND_DOVE["game"]["table"]}}, 'go under "table"'),
        ({"parameters": [f"x{k}" for k in range(25)]}, "--limit parameters"),
        ({"profile/0/0": "V**41"}, "--limit degree"),
        ({"profile/0/0": "V**(1/41)"}, "--limit degree"),
        ({"parameters": list("VCabcd"), "profile/0/0": "(V + C + a + b + c + d)**12"}, "--limit terms"),
    ],
)
def test_refusals(changes, words):
    result = exactad.verify(changed(HAWK_AND_DOVE, changes))
    assert result.status == "malformed" and words in result.summary


def test_a_table_is_read_in_the_order_of_the_page():
    cells = [
        [[[100 * i + 10 * j + k + player for player in (0, 1000, 2000)] for k in range(2)] for j in range(3)]
        for i in range(4)
    ]
    profile = ["strategy 4", "strategy 3", "strategy 2"]
    assert exactad.verify({"game": {"table": cells}, "profile": profile}).facts["payoffs"] == [
        321,
        1321,
        2321,
    ]


def test_a_claim_in_sympy():
    value, cost = sympy.symbols("V C")
    changes = {"parameters": [value, cost], "where": [value > 0, cost > value], "profile/0/0": value / cost}
    assert exactad.verify(changed(HAWK_AND_DOVE, changes))


def test_a_faulty_translation_is_no_verdict(monkeypatch):
    root = formulas.FormulaWriter._root
    monkeypatch.setattr(
        formulas.FormulaWriter, "_root", lambda self, base, degree: root(self, base, degree + 1)
    )
    assert exactad.verify(inequality("x", ["x > 1"], "sqrt(x) - 1")).failures[0].code == "translation"


def test_points_are_tried_where_z3_cannot_tell(monkeypatch):
    ask = Oracle.ask

    def only_of_the_region(self, statements, *more):
        return ask(self, statements, *more) if len(statements) <= 2 else Answer(None, [])

    monkeypatch.setattr(Oracle, "ask", only_of_the_region)
    assert status_of(inequality("x", ["1 < x < 3"], "1 - x^2")) == "invalid"
    assert status_of(inequality("x", ["1 < x < 3"], "4 - x^2")) == "undecided"


def test_a_need_past_the_limit_on_the_degree():
    result = exactad.verify(inequality("x", ["x > 1"], "x^21/(x^21 + 2)"))
    assert result.status == "malformed" and "--limit degree" in result.summary


def test_many_equal_players():
    assert status_of(volunteers(9), limits=exactad.Limits(steps=2_000_000)) == "valid"


ON_A_PATH = {"graph": "path:4", "attackers": [{"count": "any", "strategy": "uniform"}]}


@pytest.mark.parametrize(
    ("payoff", "status"),
    [
        ("α/2", "valid"),
        ("0.5 alpha", "valid"),
        ("α/4", "invalid"),
        ("1/2", "malformed"),
        ("α²/2", "malformed"),
    ],
)
def test_a_payoff_for_every_alpha(payoff, status):
    defenders = [{"strategy": [[0, 1], [2, 3]]}]
    assert exactad.verify(ON_A_PATH | {"defenders": defenders, "payoffs": ["1/2", payoff]}).status == status


def test_values_on_a_graph_that_depend_on_a_root():
    """Two equal defenders on a star with two leaves. Attackers who avoid the centre must be even."""
    given = {
        "parameters": ["x"],
        "where": ["0 < x <= 1/4", "x >= 1/4"],
        "graph": "path:3",
        "attackers": [{"strategy": ["0", "2"]}],
        "defenders": [{"count": 2, "strategy": [[0, 1, "sqrt(x)"], [1, 2, "1 - sqrt(x)"]]}],
        "min_hit": "3*x",
        "defense_ratio": "4/3",
    }
    assert status_of(given) == "valid"
    assert status_of(given | {"defense_ratio": "1/x"}) == "invalid"
    assert status_of(given | {"defense_optimal": False}) == "undecided"


def test_long_fractions_get_decimals():
    result = exactad.verify({"game": {"table": [["1000/3001"], ["1/2"]]}, "profile": [[1, 0]]})
    assert "gets 1000/3001 (about 0.333222) on strategy 1, and 1/2 on" in str(result)


def doors(hedge):
    return tree(
        move(
            "A",
            "x",
            out=[1, 0],
            **{
                d: move("B", "y", l=[0, "a" if d == "l" else 0], r=[0, int(d == "r")], h=[0, hedge])
                for d in "lr"
            },
        )
    )


def test_sequential_claims():
    hedging = claim(
        "a h", ["1 <= a <= 2", "h >= 0.7"], doors("h"), {"x": "out", "y": "h"}, refinement="sequential"
    )
    assert status_of(hedging) == "valid"
    assert (
        exactad.verify(hedging | {"where": ["1 <= a <= 2", "0 < h < 1/2"]}).failures[0].code == "sequential"
    )
    # Only the belief 1/(1 + a) makes her mix.
    mixing = hedging | {"where": ["a > 1", "h < 0"], "profile": {"x": "out", "y": {"l": "1/2", "r": "1/2"}}}
    assert status_of(mixing | {"trembles": {"x": {"r": ["a", 1]}}}) == "valid"
    assert "no constant trembles" in str(exactad.verify(mixing))


def test_check_needs_no_z3(tmp_path):
    exactad.verify(HAWK_AND_DOVE).certificate.save(tmp_path / "c.json")
    script = "import sys, exactad; sys.exit(not exactad.check(sys.argv[1]) or bool({'z3', 'flint'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "c.json"], check=False).returncode == 0


@pytest.mark.parametrize(
    ("content", "profile", "regret"),
    [
        ({"game": {"table": [[["6/2", 1], [0, 0], [0, 2]], [[0, 0], [1, 3], [0, 0]]]}}, "1,0,1,0,0", 1),
        (json.loads((ROOT / "docs/examples/signals.json").read_text("utf-8")), "1,0,1,0,1,0,1,0", 4 / 3),
        ({"game": "entry.efg"}, "NE,0,1,1,0", 2),
        (
            {
                "graph": {"vertices": [2, 1, 0], "edges": [[0, 1], [1, 2]]},
                "attackers": [{}],
                "defenders": [{}],
            },
            "1,0,0,1,0",
            1,
        ),
    ],
)
def test_grade_reads_the_game_of_a_claim(cli, tmp_path, content, profile, regret):
    (tmp_path / "entry.efg").write_text((ROOT / "docs/examples/entry.efg").read_text())
    (tmp_path / "claim.json").write_text(json.dumps(content))
    (tmp_path / "out").write_text(profile)
    assert float(Fraction(cli("grade claim.json out --json").record["max_regret"])) == regret


def test_enumerate_reads_the_game_of_a_claim(cli, tmp_path):
    (tmp_path / "claim.json").write_text(json.dumps(HAWK_AND_DOVE))
    run = cli("enumerate claim.json")
    assert run.code == 2 and "the game depends on V; put a number in its place" in run.err
    (tmp_path / "claim.json").write_text(
        json.dumps({"game": {"table": [[[-1, -1], [2, 0]], [[0, 2], [1, 1]]]}})
    )
    assert len(cli("enumerate claim.json --json").record["equilibria"]) == 3
    assert cli("enumerate claim.json").err.startswith("read claim.json as a claim")


@pytest.mark.parametrize("above", ["// pennies", "```json"])
def test_a_claim_below_other_text_is_not_read_as_matrices(cli, tmp_path, above):
    claim = {"game": {"table": [[[1, 0], [0, 1]], [[0, 1], [1, 0]]]}}
    (tmp_path / "claim.json").write_text(f"{above}\n{json.dumps(claim)}")
    run = cli("enumerate claim.json")
    assert run.code == 2 and "not JSON at line 1" in run.err
