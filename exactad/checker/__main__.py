"""The checker on its own: python -m checker FILE..."""

import sys

from . import EXIT_CODES, check
from .text import printable, use_utf8_when_redirected


def main(paths: list[str]) -> int:
    if not paths:
        print("usage: python -m checker FILE...", file=sys.stderr)
        return 2
    use_utf8_when_redirected()
    code = 0
    for path in paths:
        verdict = check(path)
        print(f"{printable(path)}: {verdict}")
        code = max(code, EXIT_CODES[verdict.status])
    return code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
