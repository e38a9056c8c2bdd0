"""Fuzzes one of our readers with atheris: python hardening/fuzz.py READER [libFuzzer's flags].

A reader may accept its input or refuse it with a message. Any other exception is a finding, and so is an input that
takes more than 10 s or 2 GB.
"""

import io
import json
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["exactad"]):
    import exactad
    import exactad.api.grading
    import exactad.api.verifying
    import exactad.formats.graphs.sources
    import exactad.formats.matching_input
    import exactad.testing

ROOT = Path(__file__).parent.parent
SCRATCH = tempfile.TemporaryDirectory()
FILE = Path(SCRATCH.name) / "input"
SQUARE = exactad.read_graph([(0, 1), (1, 2), (2, 3), (3, 0)])
FILE.write_text(",C,D\nC,1,0\nD,0,1\n\n,C,D\nC,0,1\nD,1,0\n")
PENNIES = exactad.Game.read(FILE)
TREES = {case.name: case.game for case in exactad.testing.tree_corpus(random_games=0)}


def certificate(data: bytes) -> None:
    verdict = exactad.check(io.BytesIO(data), limits=exactad.Limits(digits=2000, steps=100_000, variables=6))
    json.dumps([str(verdict), verdict.to_dict()])


def claim(data: bytes) -> None:
    result = exactad.verify(
        io.BytesIO(data), limits=exactad.Limits(digits=2000, steps=300_000, degree=8), time_limit=2
    )
    json.dumps([str(result), result.to_dict()])
    if result.status == "undecided" and "please report" in str(result):
        raise RuntimeError(str(result))
    if result.certificate and exactad.check(result.certificate).status != result.status:
        raise RuntimeError("the saved certificate gets another verdict")


def graph(data: bytes) -> None:
    read = exactad.read_graph(FILE, drop_loops=True, drop_isolated=True, undirected=True)
    if len(set(read.labels)) < read.order or not all(read.neighbours) or any(u >= v for u, v in read.edges):
        raise RuntimeError("not a simple graph without isolated vertices")


def weights(data: bytes) -> None:
    with suppress(exactad.InputError):
        exactad.formats.matching_input.read_partites(FILE, SQUARE)
    exactad.formats.matching_input.read_weights(FILE, SQUARE)


def game(data: bytes) -> None:
    exactad.Game.read(FILE).to_nfg()


def tree(data: bytes) -> None:
    read = exactad.Game.read(FILE)
    uniform = {name: "uniform" for own in read.information_sets for name in own}
    result = exactad.verify({"game": read, "profile": uniform})
    if result.status == "malformed" and result.failures[0].code != "limit":
        raise RuntimeError(f"the checker refuses a tree that was read: {result.summary}")


def behaviours(data: bytes) -> None:
    list(map(str, exactad.grade_all(TREES["two-changes"], FILE)))


def profiles(data: bytes) -> None:
    list(map(str, exactad.grade_all(PENNIES, FILE)))


def saved_files(command: str) -> list[str]:
    """The last text file of each case that is run with this command."""
    folder = ROOT / "tests/data/saved-files"
    cases = map(json.loads, (folder / "expected.jsonl").read_text("utf-8").splitlines())
    names = [
        [word for word in case["args"] if "." in word][-1] for case in cases if case["args"][0] == command
    ]
    return [(folder / name).read_text("utf-8") for name in names if not name.endswith(".xlsx")]


SEEDS = {
    certificate: [path.read_text("utf-8") for path in sorted((ROOT / "certificates").rglob("*.json"))],
    claim: [
        (ROOT / f"docs/examples/{name}.json").read_text("utf-8")
        for name in (
            "golden-ratio",
            "nau-2004",
            "path-4-family",
            "entry",
            "signals",
            "hawk-and-dove",
            "always-hawk",
        )
    ],
    graph: [
        'source,target,w\n"a b",c,1\nc,d,2\n',
        "# c\na b {}\nb c\n",
        ",a,b\na,0,1\nb,1,0\n",
        "0 1 1\n1 0 0\n1 0 0\n",
        ">>graph6<<Dhc\n",
        ":Bd\n",
        "p edge 3 2\ne 1 2\ne 2 3\n",
        "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n2 1 1\n",
        "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
        'graph [ node [ id 1 label "a" ] node [ id 2 ] edge [ source 1 target 2 ] ]',
        '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>',
        "% c\n3 2 011\n1 2 5\n1 1 5 3 7\n1 2 7\n",
        "p tw 3 2\n1 2\n2 3\n",
        '*Vertices 3 1\n1 "a b"\n*Arcslist\n1 2 3\n*Edges\n1 2 0.5\n*Matrix\n1 0\n',
        'strict graph "g" { a:p -- {b, c; subgraph s {<d>}} [x="y"+"z"] /* */ }',
        '<gexf><graph><nodes><node id="a"/><node id="b"/></nodes><edges>'
        '<edge source="a" target="b"/></edges></graph></gexf>',
        "% bip unweighted\n% 2 1 2\n1 1\n1 2\n",
        "1|2|-1\n2|3|0\n",
        "1: [2, 3]\n2: 1\n3: 1\n",
        '"V1" "V2"\n"1" 10 20\n"2" 20 30\n',
        "1 a\n2 b\n#\n1 2 3\n",
        '{"nodes": [{"name": 1}, {"name": 0}], "links": [{"source": 1, "target": 0}]}',
        '{"nodes": [{"id": 1}, {"id": [2, 3]}], "links": [{"source": 1, "target": [2, 3]}]}',
        *saved_files("solve"),
    ],
    weights: ["u v weight\n0 1 1/2\n1 2 0.5\n", "0;1;0,5\n", "0 1\n2 3\n"],
    game: [
        PENNIES.to_nfg(),
        'NFG 1 D "" { "" "" } { 1 2 } { { "o" 1e3, .5 } } 0 1',
        "1 2\n\n1 0\n\n0 1\n",
        ",L\nT,1\n\n,L\nT,2\n",
        *saved_files("enumerate"),
    ],
    tree: [
        *(game.to_efg() for game in TREES.values()),
        'EFG 2 R "" { "" "" } c "" 1 "" { "" 0.3333333 "" .6666666 } 1 "" { 1, 2 }'
        ' p "" 2 5 "" { "a" } 1 t "" 0 t "" 1 ',
    ],
    behaviours: [
        "NE,0,1,1/4,0.75,1,0\n",
        "[[[0, 1], [0.25, 0.75]], [[1, 0]]]\n[[0, 0, 1], [1, 0]]",
        "{'Ann': [{'stop': Rational(1, 1), 'go': 0.0}, {'go': 1}], 'Bob': [{'keep': 1.0}]}",
        '{"first": "go", "second": [["0", 0.5], ["1", 0.5]], "last": {"keep": 1}}',
    ],
    profiles: [
        "x\nNE,1/2,0.5,1,0\n",
        '{"profile": [[0.5, 0.5], [1, 0]]}\n[1,0,1,0]\n',
        ",a,b,c,d\n0,1,0,1,0\n",
        "0,5;0,5\n1;0\n",
        "NE: (array([1., 0.], dtype=f), [Rational(1, 2), 1//2])\n[1 0; 0 1]\n",
        "*lrsnash\n2  1  0  1\n1  1/2  1/2  1\n*Number of equilibria found: 1\n",
        "Results\nD,C,C.1,D.1,Sum\n25%,75%,0,1,2\n",
        *saved_files("grade"),
    ],
}


def main() -> None:
    reader = next(reader for reader in SEEDS if reader.__name__ == sys.argv[1])
    corpus = Path(SCRATCH.name) / "corpus"
    corpus.mkdir()
    for number, text in enumerate(SEEDS[reader]):
        (corpus / str(number)).write_text(text, "utf-8")

    def one_input(data: bytes) -> None:
        FILE.write_bytes(data)
        with suppress(exactad.InputError):
            reader(data)

    atheris.Setup(
        [
            sys.argv[0],
            "-timeout=10",
            "-rss_limit_mb=2048",
            "-artifact_prefix=build/",
            *sys.argv[2:],
            str(corpus),
        ],
        one_input,
    )
    Path("build").mkdir(exist_ok=True)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
