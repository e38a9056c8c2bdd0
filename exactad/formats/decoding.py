"""From bytes to text with plain line ends."""

import codecs
import re

from ..errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_WINDOWS = "the file is not UTF-8, and was read as cp1252; if its labels look wrong, name another --encoding"


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a note if the encoding was assumed."""
    chosen, notes = _declared_encoding(data, encoding), []
    try:
        text = data.decode(chosen or "utf-8")
    except LookupError:
        raise InputError(f"{chosen!r} is not the name of an encoding; try cp1252 or utf-8") from None
    except UnicodeError as error:
        if chosen or not _can_be_cp1252(data):
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(
                f"line {line} is not {chosen or 'UTF-8'} text; name the file's encoding, as in --encoding cp1250"
            ) from None
        text, notes = data.decode("cp1252"), [_WINDOWS]
    if "\0" in text:
        raise InputError("it holds a NUL character, so it is not a text file")
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a"), notes


def _declared_encoding(data: bytes, given: str | None) -> str | None:
    if chosen := next((name for mark, name in _MARKS.items() if data.startswith(mark)), given):
        return chosen
    if 10 * data[:200].count(0) > len(data[:200]):  # UTF-16 without its mark
        return "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", data)
    return declared[1].decode() if declared else None


def _can_be_cp1252(data: bytes) -> bool:
    """Not with control codes or bytes that cp1252 lacks. Nor beside UTF-8, where one label would become two."""
    return not re.search(rb"[\0-\x08\x0e-\x19\x81\x8d\x8f\x90\x9d]", data) and (
        data.decode("utf-8", "ignore").isascii()
    )
