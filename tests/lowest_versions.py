"""Prints pip constraints that hold each requirement of pyproject.toml at its lower bound, for `make test-lowest`."""

import re
import tomllib
from pathlib import Path


def lowest(requirement: str) -> str:
    if not (bound := re.fullmatch(r"([\w.-]+)>=([\w.]+)(,.*)?", requirement)):
        raise SystemExit(
            f"pyproject.toml: write {requirement!r} as NAME>=VERSION, so that its bound is tested"
        )
    return f"{bound[1]}=={bound[2]}"


if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    print(*sorted(set(map(lowest, project["dependencies"] + extras["cluster"] + extras["test"]))), sep="\n")
