"""From a file to a JSON value, with no number rounded and no key lost."""

import codecs
import json
import os
import re
from collections import Counter
from collections.abc import Callable
from typing import Any, BinaryIO

from ..judgement import Malformed
from ..limits import Limits
from ..text import printable, quoted, whole_number

_FRACTION_AT = re.compile(r"/ *[0-9]")


class BareNumber(str):
    """An unquoted number, kept as it was typed."""


def read_file(path: str | os.PathLike[str], limits: Limits, encoding: str | None) -> Any:
    try:
        with open(path, "rb") as stream:
            limits.require("file_bytes", os.fstat(stream.fileno()).st_size, "the file")
            return read_stream(stream, limits, encoding)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise Malformed("file", printable(f"cannot read {os.fspath(path)}: {cause}")) from None


def read_stream(stream: BinaryIO, limits: Limits, encoding: str | None) -> Any:
    return _parse(_decode(_all_bytes(stream, limits), encoding), limits)


def _all_bytes(stream: BinaryIO, limits: Limits) -> bytearray:
    data = bytearray()
    while block := stream.read(1 << 20):
        data += block
        limits.require("file_bytes", len(data), "the file")
    return data


def _decode(data: bytearray, encoding: str | None) -> str:
    marked = json.detect_encoding(bytes(data[:4]))
    chosen = encoding if encoding and marked == "utf-8" else marked
    try:
        return data.decode(chosen).removeprefix(codecs.BOM_UTF8.decode())
    except LookupError:
        raise Malformed("encoding", f"{quoted(chosen)} is not the name of an encoding") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise Malformed(
            "encoding",
            f"line {line} is not {chosen} text; name the file's encoding, as in --encoding cp1252",
        ) from None


def _parse(text: str, limits: Limits) -> Any:
    def load(parse_int: Callable[[str], Any] | None) -> Any:
        return json.loads(
            text,
            object_pairs_hook=_object,
            parse_int=parse_int,
            parse_float=BareNumber,
            parse_constant=BareNumber,
        )

    def any_integer(digits: str) -> int:
        try:
            return int(digits)
        except ValueError:
            limits.require("digits", len(digits), "an unquoted integer")
            return whole_number(digits)

    try:
        try:
            return load(None)
        except json.JSONDecodeError:
            raise
        except ValueError:  # an integer longer than int() reads
            return load(any_integer)
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        hint = '; a fraction goes in quotes, as in "1/2"' if _FRACTION_AT.match(text, error.pos) else ""
        raise Malformed("json", f"not JSON at {where}: {error.msg}{hint}", where=where) from None
    except RecursionError:
        raise Malformed("json", "the brackets nest far deeper than in any certificate") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise Malformed("duplicate", f"the key {quoted(key)} appears twice in one object; keep one")
    return result
