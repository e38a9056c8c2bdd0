"""What a report shows of a certificate, apart from how any one format shows it."""

from dataclasses import dataclass, field

from ...checker import Edge, Graph, Limits, Verdict
from .plot_model import Plot
from .region_claim import RegionClaim
from .tree_model import ShownTree

# Okabe and Ito's palette and two of Paul Tol's colours, all made for colour-blind readers.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255")
HIGHLIGHT, ATTACKED, SHADED = "#f0e442", "#d9d9d9", "#8ccbf0"
TINTS = (SHADED, "#f5b98a", "#8fd6c0", "#e6bcd3", "#bbb3e0")  # light enough for a label on top


def cut(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


@dataclass(frozen=True)
class Layer:
    """Edges in one colour. Each has a weight from 0 to 1, and a text to put beside it."""

    caption: str
    colour: str
    edges: dict[Edge, tuple[float, str]]
    tag: str = ""  # tells layers apart once the colours repeat


@dataclass
class Figure:
    layers: list[Layer] = field(default_factory=list)
    sizes: dict[int, float] = field(default_factory=dict)
    size_caption: str = ""
    fills: dict[int, str] = field(default_factory=dict)
    fill_captions: dict[str, str] = field(default_factory=dict)
    marked_vertices: set[int] = field(default_factory=set)
    marked_edges: set[Edge] = field(default_factory=set)
    mark_caption: str = ""


@dataclass(frozen=True)
class ShownTable:
    title: str
    header: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Slide:
    caption: str
    figure: Figure


@dataclass
class Scene:
    """Without a graph or a tree it is drawn as a summary. Every text in it is printable."""

    verdict: Verdict
    limits: Limits
    graph: Graph | None = None
    tree: ShownTree | None = None
    figure: Figure = field(default_factory=Figure)
    tables: list[ShownTable] = field(default_factory=list)
    frames: list[Slide] = field(default_factory=list)
    remark: str = ""
    before: Figure | None = None  # drawn above `figure`, which is then what comes after
    banner: bool = True  # whether the verdict is shown
    claim: RegionClaim | None = None  # if it is about a region of parameters
    plot: Plot | None = None
    tables_in_the_picture: list[ShownTable] = field(default_factory=list)

    @property
    def has_picture(self) -> bool:
        return self.graph is not None or self.tree is not None

    @property
    def title(self) -> str:
        return self.headline if self.banner else "A certificate of exactad"

    @property
    def headline(self) -> str:
        return str(self.verdict).split("\n")[0]

    @property
    def details(self) -> list[str]:
        return [line.strip() for line in str(self.verdict).split("\n")[1:]]
