"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from ..errors import InputError

Location = str | os.PathLike[str]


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
