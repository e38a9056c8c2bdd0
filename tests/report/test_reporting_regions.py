import random
import re
from xml.etree import ElementTree

import pytest
from matplotlib.path import Path
from report.drawn_regions import choice, formula, horse_with_trembles, large_table, samples, without

import exactad
from exactad.checker import Limits
from exactad.report.scenes.by_kind import scene_of
from exactad.report.scenes.model import HIGHLIGHT, SHADED


def written(document, folder, suffix="tex", **options):
    exactad.write_report(document, folder / f"out.{suffix}", **options)
    return (folder / f"out.{suffix}").read_text("utf-8")


def statement(document, folder, **options):
    return " ".join(written(document, folder, **options).split())


def scene(document):
    return scene_of(document, exactad.check(document), Limits())


def values_at(plot, place):
    return [axis.low + share * (axis.high - axis.low) for axis, share in zip(plot.axes, place, strict=False)]


def is_shaded(plot, place):
    return sum(Path(loop).contains_point(place) for loop in plot.area) % 2 == 1


def test_a_theorem_has_the_conditions_the_matrix_the_profile_and_the_payoffs(tmp_path):
    [theorem] = re.findall(r"\\begin{theorem}(.*)\\end{theorem}", statement(samples()["hawks"], tmp_path))
    assert "Let $V$ and $C$ be real numbers with $0 < V < C$." in theorem
    assert r"& $\frac{V - C}{2},\ \frac{V - C}{2}$ & $V,\ 0$ \\" in theorem
    assert r"& $0,\ V$ & $\frac{V}{2},\ \frac{V}{2}$ \\" in theorem
    assert "is a Nash equilibrium" in theorem and r"with probability $\frac{C - V}{C}$" in theorem
    assert r"payoff is $\frac{V (C - V)}{2 C}$ for player 1" in theorem


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        (
            "volunteers",
            [r"$1 - \sqrt{c/b}$", r"2}): $(b - c,\allowbreak\ b,\allowbreak\ b)$", "payoff is $b - c$ for"],
        ),
        (
            "entry",
            [r"$\gamma > 0$", r"$\frac{1}{\gamma + 1} \le q \le 1$", r"Figure~\ref{", r"{$-\gamma$, $-1$}"],
        ),
        (
            "path",
            [
                r"$0 \le p \le \frac{1}{6}$",
                "1 attacker and 2 defenders",
                "MinHit is $1$",
                r"\frac{1 - 3 p}{3}",
            ],
        ),
        ("names", [r"$\textit{x\_1}$, $\textit{x1}$, $\rho$, $\mathit{cost}_{\mathit{high}}$ and $k_{2}$"]),
        ("line", [r"$\alpha \le \textit{{[}U+6771{]}} \le \alpha$"]),
        ("long root", ["= (x^{9} + 9 x^{8}", "+ 2)^{1/2}$"]),
    ],
)
def test_what_theorems_say(tmp_path, name, parts):
    text = statement(samples()[name], tmp_path)
    assert r"\begin{theorem}" in text and "**" not in text and "sqrt(" not in text
    assert [part for part in parts if part not in text] == []


def test_a_condition_keeps_a_denominator_that_cancels(tmp_path):
    document = choice(["x"], [], "x**2", 0)
    document |= {"where": [[{"numerator": {"x": 1}, "denominators": [{"x": 1}]}, "<", 2]], "point": {"x": 1}}
    assert r"with $\frac{x}{x} < 2$. (A condition holds only where" in statement(document, tmp_path)


@pytest.mark.parametrize(
    ("name", "heading", "reason"),
    [
        ("refuted", "Refuted", "A counterexample is $V = "),
        ("path, too wide", "Refuted", "A counterexample is $p = "),
        ("at a root", "Refuted", r"$\vartheta$ is the root of $\vartheta^{2} - 2$"),
        ("undecided", "Undecided", r"$C (C - V) \ge 0$"),
        ("no counterexample", "Undecided", "so that is no counterexample"),
        ("wrong witness", "Unproved", "does not prove its claim"),
        ("outside", "Unproved", "is not in the region"),
        ("no theta", "Unproved", "The certificate is invalid"),
        ("trembles fail", "Unproved", "these trembles do not show"),
    ],
)
def test_only_a_valid_certificate_gives_a_theorem(tmp_path, name, heading, reason):
    for banner in (True, False):
        text = statement(samples()[name], tmp_path, banner=banner)
        assert "theorem" not in text.lower() and f"{heading} claim." in text and reason in text
        assert ("is false" in text) == (heading == "Refuted")


def test_a_false_payoff_is_part_of_the_refuted_claim(tmp_path):
    document = samples()["hawks"] | {"payoffs": [formula({"V": 7}), 0], "counterexample": {"V": 1, "C": 2}}
    text = statement(document, tmp_path)
    assert "Refuted claim." in text and "payoff is $7 V$ for player 1" in text
    assert {"Claimed payoffs", "The counterexample"} <= {
        " ".join(n.split()[:2]) for n in scene(document).plot.notes
    }


def test_every_sample_is_written_small_and_with_its_labels_as_text(tmp_path):
    for name, document in samples().items():
        picture, page, tex = (written(document, tmp_path, suffix) for suffix in ("svg", "html", "tex"))
        assert ElementTree.fromstring(picture).find("{*}text").text.startswith(exactad.check(document).status)
        assert max(len(picture), len(page), len(tex)) < 30_000, name
        assert "<script>x" not in page and r"\input{x}" not in tex and tex.isascii()
        has_a_plot = name not in ("names", "huge", "no parameters")
        assert {"an illustration, not the proof" in text for text in (picture, page, tex)} == {has_a_plot}, (
            name
        )


@pytest.mark.parametrize(
    ("make", "holds"),
    [
        (lambda: samples()["refuted"], lambda v, c: 0 <= v / c <= 1),
        (lambda: samples()["volunteers"], lambda b, c: 0 <= c / b <= 1),
        (lambda: samples()["entry"], lambda loss, q: 0 <= q <= 1 and 1 - q - loss * q <= 0),
        (lambda: samples()["path, too wide"], lambda p: 0 <= p <= 1 / 6),
        (lambda: samples()["large"], lambda x, y: 5 <= x <= 7 and 5 <= y <= 7),
        (
            lambda: choice(["x", "y"], ["1 < x**2 + y**2 < 2"], "(x**2 + y**2 - 1)*(3 - x**2 - y**2)", 0),
            lambda x, y: 1 <= x * x + y * y <= 3,
        ),
    ],
)
def test_the_shading_is_where_the_profile_is_an_equilibrium(make, holds):
    plot, rng = scene(make()).plot, random.Random(0)
    places = [(rng.random(), rng.random()) for _ in range(500)]
    truth = [holds(*values_at(plot, place)) for place in places]
    assert 10 < sum(truth) < 490
    assert sum(is_shaded(plot, place) != true for place, true in zip(places, truth, strict=True)) <= 3
    assert all(0.05 < share < 0.95 for share in plot.mark.place)


def test_a_bounded_region_fills_the_window_whatever_its_scale():
    plot = scene(choice(["x", "y"], ["10**6 < x < 10**6 + 1", "0 < y < 1/10**5"], "x", "y")).plot
    [outline] = plot.outline
    xs, ys = zip(*(values_at(plot, place) for place in outline), strict=True)
    assert (min(xs), max(xs)) == pytest.approx((10**6, 10**6 + 1), abs=0.01)
    assert (min(ys), max(ys)) == pytest.approx((0, 1e-5), abs=1e-7)
    assert plot.axes[0].high - plot.axes[0].low < 2 and plot.axes[1].high - plot.axes[1].low < 2e-5
    assert all(0 < values_at(plot, place)[1] < 1e-5 for stroke in plot.hatching for place in stroke)


def test_a_set_without_area_is_not_shown_as_nowhere():
    plot = scene(samples()["line"]).plot
    assert not plot.area and "without area" in " ".join(plot.notes)
    for [path] in (plot.curves, plot.outline):
        ends = sorted(values_at(plot, place) for place in path)
        assert [*ends[0], *ends[-1]] == pytest.approx([0, 0, 1, 1], abs=0.02)
    plot = scene(choice(["x"], ["0 < x < 1"], "x", "1/3", ["1/2", "1/2"])).plot
    assert [values_at(plot, path[0])[0] for path in plot.curves] == pytest.approx([1 / 3])
    plot = scene(choice(["x", "y"], ["0 < x < 1"], "-(x - y)**2", 0)).plot
    assert not plot.area and "may still hold on lines or points" in " ".join(plot.notes)


def test_the_key_claims_no_more_than_the_conditions_show():
    with_trembles = horse_with_trembles(point={"p": "1/5"})
    plot = scene(with_trembles).plot
    assert (
        "by the certificate's trembles" in plot.caption and "Elsewhere other trembles may work." in plot.notes
    )
    plot = scene(without(with_trembles, "trembles")).plot
    assert plot.caption == "a subgame-perfect equilibrium (sampled)" and "but not enough" in " ".join(
        plot.notes
    )
    assert scene(samples()["refuted"]).plot.mark.caption.startswith("the counterexample: V = ")
    assert not scene(samples()["no counterexample"]).plot.mark.is_counterexample


def test_pictures_have_the_game_and_its_formulas(tmp_path):
    def texts(name):
        return {
            text.text
            for text in ElementTree.fromstring(written(samples()[name], tmp_path, "svg")).findall("{*}text")
        }

    assert {"V", "C", "(V - C)/2, (V - C)/2", "V/C", "the claimed region: 0 < V < C"} <= texts("hawks")
    assert {"firm (answers)", "1 - q", "-γ, -1"} <= texts("entry")
    assert {"defender 2", "(1 - 3*p)/3"} <= texts("path")
    assert "There is no plot, since its numbers are out of the range of floats." in texts("huge")
    assert "The 12×12 game has 144 cells, too many to list." in texts("large")


def test_the_other_formats(tmp_path):
    from matplotlib.image import imread

    exactad.write_report(samples()["refuted"], tmp_path / "out.png")
    pixels = (imread(tmp_path / "out.png")[::3, ::3, :3] * 255).round()
    for colour, least in ((SHADED, 10_000), (HIGHLIGHT, 20)):
        assert (pixels == list(bytes.fromhex(colour[1:]))).all(axis=2).sum() > least
    exactad.write_report(samples()["line"], tmp_path / "out.pdf")
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
    assert f'Z" fill="{SHADED}"' in exactad.Certificate(samples()["hawks"])._repr_html_()


def test_too_many_conditions_are_not_sampled():
    document = large_table(4)
    cells = [[formula({"x": k, "1": -k * k})] for k in range(2500)]
    players = [{"name": "A", "strategies": list(map(str, range(len(cells))))}]
    document |= {"game": {"players": players, "payoffs": cells}, "profile": [[1] + [0] * (len(cells) - 1)]}
    assert "There is no plot, since the conditions are too many" in scene(document).remark


def test_rounding_is_not_plotted_as_an_area():
    """(x − 1000)⁸ is 0 at one value only, but floats lose it among its terms."""
    document = choice(["x"], ["999 < x < 1001"], "-(x - 1000)**8", 0)
    assert "There is no plot, since floats are too coarse" in scene(document).remark
