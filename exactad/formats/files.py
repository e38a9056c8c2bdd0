"""Reading any text file as people save it, and writing a file whole or not at all."""

import codecs
import gzip
import io
import os
import re
import secrets
import shutil
import sys
import zlib
from contextlib import suppress
from pathlib import Path
from typing import IO

from ..errors import InputError
from . import limits

Location = str | os.PathLike[str]
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def read_text(path: Location, encoding: str | None = None) -> str:
    """The text of a file, or of standard input for "-", unzipped and with plain line ends."""
    try:
        if path == "-":
            data = _read_all(sys.stdin.buffer)
        else:
            with open(path, "rb") as stream:
                data = _read_all(stream)
        if data.startswith(b"\x1f\x8b"):
            data = _read_all(gzip.GzipFile(fileobj=io.BytesIO(data)))
        text = _decode(data, encoding)
    except (OSError, EOFError, ValueError, zlib.error) as error:
        raise InputError(
            f"cannot read {os.fspath(path)}: {getattr(error, 'strerror', None) or error}"
        ) from None
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")


def _read_all(stream: IO[bytes] | gzip.GzipFile) -> bytes:
    blocks, size = [], 0
    while block := stream.read(1 << 24):
        blocks.append(block)
        size += len(block)
        limits.require("file_bytes", size, "it")
    return b"".join(blocks)


def _decode(data: bytes, encoding: str | None) -> str:
    chosen = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding)
    if chosen is None and 10 * data[:200].count(0) > len(data[:200]):  # UTF-16 without its mark
        chosen = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    if chosen is None and (declared := re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", data)):
        chosen = declared[1].decode()
    try:
        text = data.decode(chosen or "utf-8")
    except LookupError:
        raise InputError(f"{chosen!r} is not the name of an encoding; try cp1252 or utf-8") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"line {line} is not {chosen or 'UTF-8'} text; name the file's encoding, as in --encoding cp1252"
        ) from None
    if "\0" in text:
        raise InputError("it holds a NUL character, so it is not a text file")
    return text


def write_file(path: Location, content: str | bytes) -> None:
    """Write beside the target and rename, so that a failure leaves the old file as it was."""
    # An unpaired surrogate can only be in a label, and its escape is the one that JSON uses.
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe cannot be replaced
            Path(path).write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}; nothing was changed") from None


def make_folder(path: Location) -> None:
    try:
        os.makedirs(path, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot make the folder {os.fspath(path)}: {error.strerror}; choose another"
        ) from None


def _replace(target: Path, data: bytes) -> None:
    scratch = target.with_name(f".exactad-{secrets.token_hex(6)}.tmp")
    try:
        with open(scratch, "xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        os.replace(scratch, target)
    finally:
        with suppress(OSError):
            scratch.unlink()
