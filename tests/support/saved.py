"""Games and profiles as people and their programs save them. The writers share no code with the readers."""

import io
import json
from fractions import Fraction

import numpy as np
import openpyxl

ROWS, COLUMNS = ["Top", "Up", "Stay home", "Down"], ["Left", "Wait", "Go", "Right"]


def text(rows, between=","):
    quoted = ([f'"{cell}"' if between in str(cell) else str(cell) for cell in row] for row in rows)
    return "".join(between.join(row) + "\n" for row in quoted)


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title.replace("_", " "))
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(stream)
    return stream.getvalue()


def named(matrix, corner=""):
    return [
        [corner, *COLUMNS[: len(matrix[0])]],
        *([name, *row] for name, row in zip(ROWS, matrix, strict=False)),
    ]


def numbered(matrix, start=0):
    return [[k, *row] for k, row in enumerate(matrix, start)]


def headed(matrix, *corner):
    return [[*corner, *COLUMNS[: len(matrix[0]) - len(corner)]], *matrix]


def with_totals(matrix, word="Total", below=True, beside=False):
    rows = named(matrix)
    if beside:
        rows = [[*rows[0], word], *([*row, sum(row[1:])] for row in rows[1:])]
    if below:
        rows.append([word, *map(sum, list(zip(*rows[1:], strict=True))[1:])])
    return rows


def pairs(a, b, form):
    return [[form.format(x, y) for x, y in zip(*rows, strict=True)] for rows in zip(a, b, strict=True)]


def cells(a, b, rows=ROWS, columns=COLUMNS):
    return [[rows[i], columns[j], a[i][j], b[i][j]] for i in range(len(a)) for j in range(len(a[0]))]


def beside(left, right):
    return [[*x, "", *y] for x, y in zip(left, right, strict=True)]


def backwards(rows):
    """The rows and the columns in the other order, each with its name."""
    return [[row[0], *row[:0:-1]] for row in (rows[0], *rows[:0:-1])]


def each(change, between=",", gap="\n"):
    return lambda a, b: text(change(a), between) + gap + text(change(b), between)


def titled(first, second, change=list, between=" ", gap="\n"):
    return lambda a, b: f"{first}\n{text(change(a), between)}{gap}{second}\n{text(change(b), between)}"


def second_first(write):
    return lambda a, b: write(b, a)


def as_r_prints(matrix):
    top = " ".join(f"[,{k}]" for k in range(1, len(matrix[0]) + 1))
    return f"     {top}\n" + "".join(f"[{k},] {' '.join(map(str, row))}\n" for k, row in enumerate(matrix, 1))


def markdown(rows):
    lines = ["| " + " | ".join(map(str, row)) + " |\n" for row in rows]
    return lines[0] + "|" + "---|" * len(rows[0]) + "\n" + "".join(lines[1:])


# Each takes both players' matrices. These must be read.
GAMES = {
    "names": each(named),
    "names, semicolons": each(named, ";"),
    "names, tabs": each(named, "\t"),
    "names, no blank line": each(named, gap=""),
    "names of rows only, no blank line": each(lambda m: named(m)[1:], gap=""),
    "names, blank lines": each(lambda m: [row for row in named(m) for row in (row, [])]),
    "names, a blank line inside": each(lambda m: [*named(m)[:2], [], *named(m)[2:]]),
    "names in another order": lambda a, b: text(named(a)) + "\n" + text(backwards(named(b))),
    "the second transposed, with names": lambda a, b: text([*named(a), [], *zip(*named(b), strict=True)]),
    "names to the right": each(lambda m: [[*row[1:], row[0]] for row in named(m)]),
    "remarks": each(lambda m: [[*row, "checked" if k else "Remarks"] for k, row in enumerate(named(m))]),
    "a slash in a name": lambda a, b: each(named)(a, b).replace("Top", "Stop/Go").replace("Left", "In/Out"),
    "corners": lambda a, b: text([*named(a, "A"), [], *named(b, "B")]),
    "corners, the second first": lambda a, b: text([*named(b, "Player 2"), [], *named(a, "Player 1")]),
    "pandas": each(lambda m: [["", *range(len(m[0]))], *numbered(m)]),
    "pandas, printed": each(lambda m: [range(len(m[0])), *numbered(m)], " "),
    "pandas, read and saved again": each(lambda m: headed(numbered(m), "Unnamed: 0")),
    "numbered rows": each(lambda m: headed(numbered(m, 1), "Strategy")),
    "numbered rows, from 0": each(lambda m: headed(numbered(m), "Row"), ";"),
    "numbered columns below a corner": each(
        lambda m: [["Ann\\Bob", *range(10, 10 + len(m[0]))], *named(m)[1:]]
    ),
    "R, printed": lambda a, b: as_r_prints(a) + as_r_prints(b),
    "totals below": each(with_totals),
    "totals beside": each(lambda m: with_totals(m, "Sum", below=False, beside=True)),
    "totals of both": each(lambda m: with_totals(m, "All", beside=True)),
    "totals of one": lambda a, b: text([*with_totals(a, "Summe"), [], *named(b)]),
    "titles and names": titled("Payoffs of the row player", "Payoffs of the column player", named, ","),
    "titles and names, the second first": second_first(titled("Column player", "Row player", named, ",")),
    "pairs": lambda a, b: text(pairs(a, b, "{},{}")),
    "pairs, names": lambda a, b: text(named(pairs(a, b, "{}, {}"))),
    "pairs, semicolons": lambda a, b: text(named(pairs(a, b, "{},{}")), ";"),
    "pairs, spaces": lambda a, b: text(pairs(a, b, "{},{}"), " "),
    "pairs, brackets": lambda a, b: text(pairs(a, b, "({}, {})")).replace('"', ""),
    "pairs, brackets and spaces": lambda a, b: text(pairs(a, b, "({}, {})"), "  "),
    "pairs, Markdown": lambda a, b: markdown(named(pairs(a, b, "{}, {}"))),
    "pairs, as a textbook": lambda a, b: workbook(
        Game=[
            ["", "", "Bob"],
            *(["Ann" if k == 1 else "", *row] for k, row in enumerate(named(pairs(a, b, "{}, {}")))),
        ]
    ),
    "two sheets": lambda a, b: workbook(Player_1=named(a), Player_2=named(b), Notes=[["from the lecture"]]),
    "two sheets, the second first": lambda a, b: workbook(B=named(b), A=named(a)),
    "side by side": lambda a, b: workbook(Game=beside(named(a), named(b))),
    "side by side, as CSV": lambda a, b: text(beside(named(a, "A"), named(b, "B"))),
    "away from the corner": lambda a, b: workbook(
        Game=[["Game"], *(["", *r] for r in [*named(a), [], *named(b)])]
    ),
    "Nashpy": lambda a, b: (
        f"Bi matrix game with payoff matrices:\n\nRow player:\n{np.array(a)}\n\n"
        f"Column player:\n{np.array(b)}\n"
    ),
    "numpy": lambda a, b: f"B = np.{np.array(b, float)!r}\nA = np.{np.array(a, float)!r}\n",
    "JSON": lambda a, b: json.dumps({"A": a, "B": b}, indent=1),
    "tuples": lambda a, b: repr([list(zip(*rows, strict=True)) for rows in zip(a, b, strict=True)]),
    "MATLAB": lambda a, b: "".join(
        f"{n} = [{text(m, ' ').strip().replace(chr(10), '; ')}];\n" for n, m in (("A", a), ("B", b))
    ),
    "cells": lambda a, b: text([["row", "col", "u1", "u2"], *cells(a, b)]),
    "cells, by columns": lambda a, b: text(sorted(cells(a, b), key=lambda cell: COLUMNS.index(cell[1]))),
    "cells, by numbers": lambda a, b: text([["i", "j", "a", "b"], *cells(a, b, range(9), range(9))], "\t"),
    "cells, from pandas": lambda a, b: text([["", "s1", "s2", "u1", "u2"], *numbered(cells(a, b))]),
    "cells, payoffs swapped": lambda a, b: text([["Ann", "Bob", "payoff_Bob", "payoff_Ann"], *cells(b, a)]),
    "cells, players swapped": lambda a, b: text(
        [["col", "row", "u1", "u2"], *([j, i, x, y] for i, j, x, y in cells(a, b))]
    ),
    "lrsnash": lambda a, b: f"{len(a)} {len(a[0])}\n\n{text(a, ' ')}\n{text(b, ' ')}",
}
# Bare numbers can look like an index or a total by chance. Then they must be refused.
GAMES_MOSTLY_READ = {
    "plain": each(list),
    "spaces": each(list, " "),
    "decimal commas": each(lambda m: [[f"{x},0" for x in row] for row in m], ";"),
    "percentages": each(lambda m: [[f"{100 * x}%" for x in row] for row in m]),
    "a header": each(headed),
    "a header with a slash": lambda a, b: each(headed)(a, b).replace("Left", "In/Out"),
    "a blank line inside": lambda a, b: text([a[0], [], *a[1:], [], *b]),
    "Matrix A": titled("Matrix A", "Matrix B"),
    "Player 1": titled("Player 1", "Player 2", gap=""),
    "sentences": titled("Payoffs for player 1:", "Payoffs for player 2:"),
    "names of people": titled("What Ann gets", "What Bob gets"),
    "the second first": second_first(titled("# player 2", "# player 1")),
    "two bare sheets": lambda a, b: workbook(Sheet1=a, Sheet2=b),
    "bare, side by side": lambda a, b: workbook(Sheet1=beside(a, b)),
}
# These have, or may have, a second reading.
GAMES_READ_OR_REFUSED = {
    "sizes": each(lambda m: [[len(m), len(m[0])], *m], " "),
    "an index": each(numbered),
    "an index from 1": each(lambda m: numbered(m, 1), " "),
    "an index below a word": each(lambda m: headed(numbered(m, 1), "Zeile")),
    "numbered columns": each(lambda m: [range(len(m[0])), *m]),
    "numbered columns below a word": each(lambda m: [["Wahl", *range(len(m[0]))], *named(m)[1:]]),
    "no blank line": each(list, " ", gap=""),
    "totals in other words": each(lambda m: with_totals(m, "Yhteensä")),
    "totals without a word": each(lambda m: [*m, list(map(sum, zip(*m, strict=True)))]),
    "the least of each row": each(
        lambda m: [[*named(m)[0], "row min"], *([*r, min(r[1:])] for r in named(m)[1:])]
    ),
    "a column of players": lambda a, b: text(
        [["player", "row", *COLUMNS[: len(a[0])]]]
        + [[p, *r] for p, m in zip("AB", (a, b), strict=True) for r in named(m)[1:]]
    ),
}


def flat(profile):
    return [p for strategy in profile for p in strategy]


def names_of(profile):
    return ROWS[: len(profile[0])] + COLUMNS[: len(profile[1])]


def table(top=lambda profile: [], row=lambda k, cells: cells, between=","):
    return lambda profiles: text(
        [*top(profiles[0]), *(row(k, flat(profile)) for k, profile in enumerate(profiles))], between
    )


def lines(form, between=" "):
    def write(profiles):
        return "".join(
            form.format(*(between.join(map(str, strategy)) for strategy in profile), k=k)
            for k, profile in enumerate(profiles, 1)
        )

    return write


def by_names(profile, order=list):
    return [
        dict(order(list(zip(names, s, strict=False))))
        for names, s in zip((ROWS, COLUMNS), profile, strict=True)
    ]


def as_pygambit_17_prints(profile):
    return repr(
        {str(i): {str(s): p for s, p in enumerate(strategy, 1)} for i, strategy in enumerate(profile, 1)}
    )


def reversed_columns(form="{}", before="", between=","):
    header = table(
        lambda p: [[form.format(name) for name in names_of(p)[::-1]]], lambda k, c: c[::-1], between
    )
    return lambda profiles: before + header(profiles)


# Each takes a list of profiles in eighths, of a game with the names above. All must be read.
PROFILES = {
    "a title": table(lambda p: [["Solver results"]]),
    "titles with numbers": table(lambda p: [["Results for game 7, version 1.2"], [], ["Run 3"]], between=";"),
    "a title, spaces": lambda profiles: "Nash equilibria found\n" + table(between=" ")(profiles),
    "a title above arrays": lambda profiles: "Nash equilibria:\n" + lines("([{0}], [{1}])\n", ", ")(profiles),
    "the game's names": table(lambda p: [names_of(p)]),
    "in another order": reversed_columns(),
    "in another order, with a title": reversed_columns(before="Solver results\n\n", between="\t"),
    "in another order, in a comment": reversed_columns(before="# "),
    "in another order, in words": reversed_columns("P({})"),
    "in another order, in a workbook": lambda profiles: workbook(
        Out=[
            ["id", *map(str.upper, names_of(profiles[0])[::-1])],
            *numbered([flat(p)[::-1] for p in profiles]),
        ]
    ),
    "more columns": table(lambda p: [["solver", *names_of(p), "seconds"]], lambda k, c: ["lcp", *c, 0.25]),
    "an index": table(lambda p: [["", *range(len(flat(p)))]], lambda k, c: [k, *c]),
    "a column of totals": table(
        lambda p: [[*(f"x{k}" for k in range(len(flat(p)))), "Sum"]], lambda k, c: [*c, 2]
    ),
    "remarks": table(
        lambda p: [[*(f"x{k}" for k in range(len(flat(p)))), "Note"]], lambda k, c: [*c, "fine"]
    ),
    "labels": table(row=lambda k, c: [f"eq{k}", *c]),
    "percentages": table(row=lambda k, c: [f"{100 * p:g}%" for p in c]),
    "percentages, in French": table(
        row=lambda k, c: [f"{100 * p:g}\u00a0%".replace(".", ",") for p in c], between=";"
    ),
    "fractions": table(row=lambda k, c: list(map(Fraction, c)), between=" "),
    "a column": lambda profiles: "".join(f"{p:.18e}\n" for profile in profiles for p in flat(profile)),
    "players": lines("Player 1: {0}\nPlayer 2: {1}\n"),
    "players from 0": lines("Player 0: [{0}]\nPlayer 1: [{1}]\n", ", "),
    "the second player first": lines(
        "Equilibrium {k}\n  Column player: {1}\n  Row player: {0}\n  Payoffs: 1 2\n"
    ),
    "players on one line": lines("Equilibrium {k}: x = ({0}), y = ({1})\n", ", "),
    "players above arrays": lines("P1 strategy:\narray([{0}])\nP2 strategy:\narray([{1}])\n", ", "),
    "players in a column": lines("Player 2,{1}\nPlayer 1,{0}\n", ","),
    "R": lines("[1] {0}\n[1] {1}\n"),
    "R's list": lines("[[1]]\n[1] {0}\n\n[[2]]\n[1] {1}\n\n"),
    "R's named list": lines("$col\n[1] {1}\n\n$row\n[1] {0}\n\n"),
    "R's long vector": lambda profiles: "".join(
        f"[1] {text([flat(p)[:3]], ' ')}[4] {text([flat(p)[3:]], ' ')}" for p in profiles
    ),
    "EE": lambda profiles: (
        "Decimal Output\n\n"
        + lines("  EE {k} P1: (1) 0.3 EP= 1 P2: (1) 0.3 EP= 1\n")(profiles)
        + "\nRational Output\n\n"
        + lines("  EE {k} P1: ({k}) {0} EP= 1 P2: ({k}) {1} EP= 2/3\n")(profiles)
    ),
    "pygambit 17": lambda profiles: "\n".join(map(as_pygambit_17_prints, profiles)),
    "pygambit 17's results": lambda profiles: "\n".join(
        f"LiapResult(start={as_pygambit_17_prints(profiles[0])}, equilibrium={as_pygambit_17_prints(p)}, "
        "success=True, reason=<LiapTerminationReason.CONVERGED: 0>)"
        for p in profiles
    ),
    "Gambit 15": lambda profiles: "[" + ", ".join(f"<NashProfile for 'g': {p}>" for p in profiles) + "]",
    "objects": lambda profiles: json.dumps([by_names(p, reversed) for p in profiles]),
    "objects by player": lambda profiles: json.dumps(
        [{"col": p[1], "row": p[0]} for p in profiles], indent=2
    ),
    "records": lambda profiles: json.dumps([by_names(p)[1] | by_names(p)[0] for p in profiles]),
}
