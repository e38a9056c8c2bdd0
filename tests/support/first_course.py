"""Claims of the kind that a first course prints. Each comes with a change of its keys that makes it false."""

from itertools import product


def table(rows):
    """From lines such as "a, b | c, d"."""
    return {"table": [[cell.split(",") for cell in row.split("|")] for row in rows]}


def for_many(players, strategies, payoff):
    """`payoff` takes a player's own strategy, and a list of those of the others."""

    def nested(chosen):
        if len(chosen) < players:
            return [nested([*chosen, strategy]) for strategy in strategies]
        return [payoff(own, chosen[:k] + chosen[k + 1 :]) for k, own in enumerate(chosen)]

    return {"table": nested([])}


def symmetric(strategies, payoff):
    return for_many(2, strategies, lambda own, others: payoff(own, others[0]))


def move(player, name, **moves):
    return {"player": player, "set": name, "moves": moves}


def tree(root):
    return {"players": ["A", "B"], "tree": root}


def claim(parameters, where, game, profile, **more):
    return {"parameters": parameters.split(), "where": where, "game": game, "profile": profile, **more}


def inequality(parameters, where, expression):
    """It holds where the expression is at least 0."""
    return claim(parameters, where, {"table": [[expression], [0]]}, [[1, 0]])


def volunteers(players):
    game = for_many(players, [True, False], lambda own, others: "b - c" if own else "b" if any(others) else 0)
    profile = [[f"1 - (c/b)**(1/{players - 1})", "rest"]] * players
    return claim("b c", ["0 < c < b"], game, profile, payoffs=["b - c"] * players)


def _bargaining():
    """Two rounds. A offers B what B could get by waiting, or nothing."""
    wait = move("A", "late", accept=[0, "d"], refuse=[0, 0])
    late = move("A", "later", accept=[0, "d"], refuse=[0, 0])
    fair, mean = move("B", "fair", yes=["1 - d", "d"], no=wait), move("B", "mean", yes=[1, 0], no=late)
    profile = {"offer": "fair", "fair": "yes", "mean": "no", "late": "accept", "later": "accept"}
    game = tree(move("A", "offer", fair=fair, mean=mean))
    return claim("d", ["0 < d < 1"], game, profile, refinement="subgame-perfect")


def _signals(profile, where):
    def worker(kind, cost, worth):
        def firm(signal, paid):
            return move("B", signal, hire=[f"w - {paid}", worth], reject=[f"-{paid}", 0])

        return move("A", kind, study=firm("degree", cost), play=firm("none", 0))

    game = tree(
        {"chance": {"able": ["q", worker("able", "k", 1)], "idle": ["rest", worker("idle", "K", -1)]}}
    )
    profile = profile | {"degree": "hire", "none": "reject"}
    return claim("q w k K", where, game, profile, refinement="sequential")


def _bluffing():
    def holder(card, showdown):
        return move("A", card, bet=move("B", "facing", call=showdown, fold=[1, -1]), fold=[-1, 1])

    deal = {
        "high": ["1/2", holder("high", ["1 + b", "-1 - b"])],
        "low": ["1/2", holder("low", ["-1 - b", "1 + b"])],
    }
    profile = {
        "high": "bet",
        "low": {"bet": "b/(b + 2)", "fold": "rest"},
        "facing": {"call": "2/(b + 2)", "fold": "rest"},
    }
    return claim("b", ["b > 0"], tree({"chance": deal}), profile, payoffs=["b/(b + 2)", "-b/(b + 2)"])


def _repeated_stage():
    """Cooperation in the first round is rewarded with the better of two equilibria of the second."""

    def second(first):
        paid = {"cc": (3, 3), "cd": (0, 4), "dc": (4, 0), "dd": (1, 1)}[first]

        def leaf(own, other):
            later = {"gg": "G", "bb": 1}.get(own + other, 0)
            return [f"{x} + d*{later}" for x in paid]

        replies = {own: move("B", f"B {first}", g=leaf(own, "g"), b=leaf(own, "b")) for own in "gb"}
        return move("A", f"A {first}", **replies)

    root = move("A", "A", **{own: move("B", "B", c=second(own + "c"), d=second(own + "d")) for own in "cd"})
    later = {f"{who} {a}{b}": "g" if a + b == "cc" else "b" for who, a, b in product("AB", "cd", "cd")}
    profile = {"A": "c", "B": "c", **later}
    return claim("d G", ["G > 1", "1/(G - 1) <= d <= 1"], tree(root), profile, refinement="subgame-perfect")


def _cournot(own, other):
    return f"({own})*(a - c - ({own}) - ({other}))"


_ENTRY = tree(
    move("A", "start", out=[0, "m"], enter=move("B", "reply", fight=["-f", "-f"], share=["d", "d"]))
)
_QUANTITIES = ["(a - c)/4", "(a - c)/3", "(a - c)/2", "x"]
_BEATS = {(0, 1): "c", (1, 2): "a", (2, 0): "b"}
_FOR_EVER = {"cc": "R/(1 - d)", "cd": "S + d*P/(1 - d)", "dc": "T + d*P/(1 - d)", "dd": "P/(1 - d)"}
_ROOT = "(sqrt(1 + 4*c) - 1)/2"
CLAIMS = {
    "prisoners": (
        claim("T R P S", ["T > R > P > S"], table(["R, R | S, T", "T, S | P, P"]), [[0, 1], [0, 1]]),
        {"where": ["T > R > P", "R > S"]},
    ),
    "grim trigger": (
        claim(
            "T R P S d",
            ["T > R > P > S", "(T - R)/(T - P) <= d < 1"],
            symmetric("cd", lambda own, other: _FOR_EVER[own + other]),
            [[1, 0], [1, 0]],
        ),
        {"where": ["T > R > P > S", "(T - R)/(T - S) <= d < 1"]},
    ),
    "battle of the sexes": (
        claim(
            "a b",
            ["a > b > 0"],
            table(["a, b | 0, 0", "0, 0 | b, a"]),
            [["a/(a + b)", "rest"], ["b/(a + b)", "rest"]],
            payoffs=["a*b/(a + b)"] * 2,
        ),
        {"profile": [["b/(a + b)", "rest"], ["a/(a + b)", "rest"]]},
    ),
    "any coordination game": (
        claim(
            "a b c d A B C D",
            ["a > c", "d > b", "A > B", "D > C"],
            table(["a, A | b, B", "c, C | d, D"]),
            [["(D - C)/(A - B + D - C)", "rest"], ["(d - b)/(a - c + d - b)", "rest"]],
        ),
        {"where": ["a > c", "d > b", "A >= B", "D >= C"]},
    ),
    "penalty kicks": (
        claim(
            "l r",
            ["0 < l <= 1", "0 < r <= 1"],
            table(["1 - l, l | 1, 0", "1, 0 | 1 - r, r"]),
            [["r/(l + r)", "rest"]] * 2,
            payoffs=["1 - l*r/(l + r)", "l*r/(l + r)"],
        ),
        {"payoffs": ["1 - l*r/2", "l*r/2"]},
    ),
    "weighted rock, paper, scissors": (
        claim(
            "a b c",
            ["a > 0", "b > 0", "c > 0"],
            symmetric(range(3), lambda i, j: _BEATS.get((i, j)) or f"-{_BEATS.get((j, i), 0)}"),
            [["a/(a + b + c)", "b/(a + b + c)", "rest"]] * 2,
            payoffs=[0, 0],
        ),
        {"profile": ["uniform"] * 2},
    ),
    "Cournot, against any quantity": (
        claim("a c x", ["a > c > 0", "x >= 0"], symmetric(_QUANTITIES, _cournot), [[0, 1, 0, 0]] * 2),
        {"profile": [[1, 0, 0, 0]] * 2},
    ),
    "Tullock contest, against any effort": (
        claim(
            "V x",
            ["V > 0", "x > 0"],
            symmetric(["V/4", "x"], lambda own, other: f"V*({own})/({own} + {other}) - {own}"),
            [[1, 0]] * 2,
            payoffs=["V/4"] * 2,
        ),
        {"where": ["V > 0", "x > -V/2"]},
    ),
    "public goods": (
        claim(
            "r",
            ["1 < r <= 4"],
            for_many(4, [0, 1], lambda own, others: f"1 - {own} + r*{own + sum(others)}/4"),
            [[1, 0]] * 4,
        ),
        {"where": ["1 < r <= 4.001"]},
    ),
    "five volunteers": (volunteers(5), {"where": ["0 < c", "0 < b"]}),
    "a quadratic among three": (
        claim(
            "c",
            ["0 <= c <= 2"],
            for_many(3, [1, 0], lambda own, others: ["0", "1/2", "2"][sum(others)] if own else "c"),
            [[_ROOT, "rest"]] * 3,
        ),
        {"where": ["-1/4 <= c <= 2"]},
    ),
    "war of attrition": (
        claim(
            "v c",
            ["v > 0", "c > 0"],
            table(["0, 0 | 0, v", "v, 0 | -c, -c"]),
            [["c/(v + c)", "rest"]] * 2,
            payoffs=[0, 0],
        ),
        {"where": ["v >= 0", "c >= 0"]},
    ),
    "a concave utility, against any effort": (
        claim(
            "c x",
            ["c > 0", "x >= 0"],
            symmetric(["1/(4*c**2)", "x"], lambda own, other: f"sqrt({own}) - c*({own}) + {other}"),
            [[1, 0]] * 2,
        ),
        {"game": symmetric(["1/(4*c)", "x"], lambda own, other: f"sqrt({own}) - c*({own}) + {other}")},
    ),
    "entry, deterred": (
        claim("m d f q", ["m > d > 0", "f > 0", "d/(d + f) <= q <= 1"], _ENTRY, [["out"], [["q", "rest"]]]),
        {"where": ["m > d > 0", "f > 0", "1/2 <= q <= 1"]},
    ),
    "bargaining": (_bargaining(), {"where": ["0 < d"]}),
    "separating signals": (
        _signals({"able": "study", "idle": "play"}, ["0 < q < 1", "0 < k <= w <= K"]),
        {"where": ["0 < q < 1", "0 < k <= w", "k < K"]},
    ),
    "pooling signals": (
        _signals({"able": "study", "idle": "study"}, ["1/2 <= q < 1", "0 < k < K <= w"]),
        {"where": ["1/3 <= q < 1", "0 < k < K <= w"]},
    ),
    "bluffing": (_bluffing(), {"where": ["b > -1"]}),
    "a repeated stage game": (_repeated_stage(), {"where": ["G > 1", "1/G <= d <= 1"]}),
    "attackers on a path": (
        {
            "parameters": ["p", "q"],
            "where": ["0 <= p <= 1/4", "0 <= q <= 1/4"],
            "graph": "path:4",
            "attackers": [{"count": "any", "strategy": {"0": "1/2 - p", "1": "p", "2": "q", "3": "rest"}}],
            "defenders": [{"strategy": [[0, 1, "1/2"], [2, 3, "rest"]], "payoff": "α/2"}],
            "min_hit": "1/2",
        },
        {"where": ["0 <= p <= 1/3", "0 <= q <= 1/4"]},
    ),
}
