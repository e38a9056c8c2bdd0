"""exactad.write_report."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import PurePath

from ..api.checked import load_and_check
from ..api.cycle_collector import collector_paused
from ..checker import Limits, Verdict
from ..errors import InputError
from ..formats.files import Location, write_file
from .painting.painter import Painter
from .scenes.by_kind import scene_of
from .scenes.model import Scene
from .writers.html import html_page
from .writers.latex import latex
from .writers.svg import svg


def _canvas(kind: str, scene: Scene) -> bytes:
    from .writers.canvas import drawable, painted  # matplotlib is slow to load

    return painted(Painter(scene, drawable).picture(scene.banner), kind)


def _svg(scene: Scene) -> str:
    return svg(Painter(scene).picture(scene.banner), scene.title)


_WRITERS: dict[str, Callable[[Scene], str | bytes]] = {
    ".html": html_page,
    ".svg": _svg,
    ".png": partial(_canvas, "png"),
    ".pdf": partial(_canvas, "pdf"),
    ".tex": latex,
}


def write_report(
    certificate: object,
    path: Location,
    *,
    banner: bool = True,
    limits: Limits | None = None,
    encoding: str | None = None,
) -> Verdict:
    """Check a certificate, and draw it. A false claim is drawn too.

    Parameters
    ----------
    certificate : Certificate, dict, path or binary stream
    path : path
        Ending in .html, .svg, .png, .pdf or .tex.
    banner : bool
        Whether the file shows the verdict.
    limits : Limits, optional
        Sizes past which work is refused.
    encoding : str, optional
        Of a file that is not Unicode.

    Returns
    -------
    Verdict

    Raises
    ------
    InputError
        If the certificate is malformed, or the file cannot be written.
    """
    suffix = PurePath(path).suffix.lower()
    if suffix not in _WRITERS:
        raise InputError(
            f"cannot tell the format of {os.fspath(path)}; end its name with {', '.join(_WRITERS)}"
        )
    with collector_paused():
        document, verdict = load_and_check(certificate, limits, encoding)
        scene = scene_of(document, verdict, limits or Limits())
    scene.banner = banner
    write_file(path, _WRITERS[suffix](scene))
    return verdict
