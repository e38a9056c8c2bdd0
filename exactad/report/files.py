"""exactad.write_report."""

import os
from collections.abc import Callable
from pathlib import PurePath

from ..api.checked import load_and_check
from ..api.collector import collector_paused
from ..checker import Limits, Verdict
from ..errors import InputError
from ..formats.files import Location, write_file
from .painting.painter import Painter
from .scenes.by_kind import scene_of
from .scenes.model import Scene
from .writers.html import html_page
from .writers.latex import latex
from .writers.svg import svg


def _png(scene: Scene) -> bytes:
    from .writers.canvas import png  # matplotlib is slow to load

    return png(Painter(scene).picture())


def _svg(scene: Scene) -> str:
    return svg(Painter(scene).picture(), scene.headline)


_WRITERS: dict[str, Callable[[Scene], str | bytes]] = {
    ".html": html_page,
    ".svg": _svg,
    ".png": _png,
    ".tex": latex,
}


def write_report(
    certificate: object, path: Location, *, limits: Limits | None = None, encoding: str | None = None
) -> Verdict:
    """Check a certificate, and draw it with its verdict as .html, .svg, .png or .tex.

    A false claim is drawn too. A malformed certificate raises InputError.
    """
    suffix = PurePath(path).suffix.lower()
    if suffix not in _WRITERS:
        raise InputError(
            f"cannot tell the format of {os.fspath(path)}; end its name with {', '.join(_WRITERS)}"
        )
    with collector_paused():
        document, verdict = load_and_check(certificate, limits, encoding)
        scene = scene_of(document, verdict, limits or Limits())
    write_file(path, _WRITERS[suffix](scene))
    return verdict
