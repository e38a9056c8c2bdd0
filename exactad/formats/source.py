"""A user's file, unpacked and decoded, and what it was recognised as.

Every file is read in two steps. Recognition names its format and layout, with the reason, or refuses it.
Then the one strict reader of that format parses it, and guesses nothing.
"""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Generic, NoReturn, TypeVar

from ..errors import InputError
from .decoding import decode
from .files import Location
from .unpacking import Binary, read_all, unpack

Content = TypeVar("Content")


@dataclass(frozen=True)
class Source:
    """It has `text`, or else `data` of the kind `binary`."""

    name: str
    suffix: str
    layers: tuple[str, ...]
    notes: list[str]
    text: str = ""
    binary: Binary | None = None
    data: bytes = b""

    @contextmanager
    def named_in_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None

    def require_text(self) -> str:
        if self.binary:
            raise InputError(f"it is an .{self.binary} file, and text is needed here; save it as CSV")
        return self.text


@dataclass(frozen=True)
class Recognised(Generic[Content]):
    what: str
    why: str
    read: Callable[[], Content]
    notes: tuple[str, ...] = ()

    def with_notes(self, more: Iterable[str]) -> "Recognised[Content]":
        return replace(self, notes=(*self.notes, *more))


@dataclass(frozen=True)
class Read(Generic[Content]):
    content: Content
    how: str  # one line that names the file, its format and the reason
    notes: tuple[str, ...]


def refuse(what: str, advice: str) -> NoReturn:
    """For a format that is known and not read."""
    raise InputError(f"this is {what}, which is not read; {advice}")


def read_with(recognise: Callable[[Source], Recognised[Content]], source: Source) -> Read[Content]:
    """Both steps."""
    with source.named_in_errors():
        found = recognise(source)
        try:
            content = found.read()
        except InputError as error:
            raise InputError(f"{error} (read as {found.what})") from None
    packing = "".join(f" in {layer}" for layer in reversed(source.layers))
    return Read(
        content, f"{source.name} as {found.what}{packing} ({found.why})", (*source.notes, *found.notes)
    )


def open_source(path: Location, encoding: str | None = None) -> Source:
    """A file, or standard input for "-"."""
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        if path == "-":
            found = unpack(read_all(sys.stdin.buffer), "")
        else:
            with open(path, "rb") as stream:
                found = unpack(read_all(stream), name)
        suffix = PurePath(found.name.lower()).suffix
        if found.binary:
            return Source(name, suffix, found.layers, [], binary=found.binary, data=found.data)
        text, notes = decode(found.data, encoding)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {name}: {getattr(error, 'strerror', None) or error}") from None
    return Source(name, suffix, found.layers, notes, text)


def read_text(path: Location, encoding: str | None = None) -> str:
    source = open_source(path, encoding)
    with source.named_in_errors():
        return source.require_text()
