"""From a file's bytes to those inside it, through gzip, bzip2, xz and zip."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib import import_module
from typing import IO, Literal

from ..errors import InputError
from . import limits

Binary = Literal["xlsx", "npy", "npz"]
_MOST_LAYERS = 4  # A zip file can hold itself.
# The module of each compression is loaded only for a file that needs it.
_COMPRESSIONS = {
    "gzip": (rb"\x1f\x8b", ".gz", "gzip"),
    "bzip2": (rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", ".bz2", "bz2"),
    "xz": (rb"\xfd7zXZ\0", ".xz", "lzma"),
}
_BESIDE_THE_DATA = re.compile(r"(?i)__MACOSX/.*|.*/|(.*/)?(\.DS_Store|(readme|licen[cs]e)[^/]*)")
_UNPACK = "unpack it, and give the file inside"
_EXPORT = "export the data as CSV from the program that wrote it"
_NOT_READ = [
    (rb"(?s).{257}ustar[\0 ]", "a tar archive", _UNPACK),
    (rb"7z\xbc\xaf", "a 7-Zip archive", _UNPACK),
    (rb"Rar!\x1a", "a RAR archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "compressed with Zstandard", _UNPACK),
    (rb"\xd0\xcf\x11\xe0", "an old or encrypted Office file, such as .xls", "save it as .xlsx or CSV"),
    (rb"\x80[\x02-\x05]", "a Python pickle, which could run code", "load it yourself, and pass the object"),
    (rb"MATLAB \d", "a MATLAB file", "load it with scipy.io.loadmat, and save it with scipy.io.mmwrite"),
    (rb"\x89HDF", "an HDF5 file", _EXPORT),
    (rb"PAR1\x15", "a Parquet file", "convert it with pandas.read_parquet(…).to_csv(…)"),
    (rb"SQLite format 3\0", "an SQLite database", _EXPORT),
    (rb"RD[AX][23]\n|X\n\0\0\0[\2\3]", "an R data file", "load it in R, and save it with write.csv"),
    (rb"\xe2\x9b\xbe gt", "a graph-tool file", "save it from graph-tool as GraphML"),
    (rb"%PDF-|\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture or a PDF document", "give the data behind it"),
]


@dataclass(frozen=True)
class Unpacked:
    data: bytes
    name: str  # without the suffixes of its packing
    layers: tuple[str, ...] = ()
    binary: Binary | None = None  # None: it should be text


def read_all(stream: IO[bytes]) -> bytes:
    blocks, size = [], 0
    while block := stream.read(1 << 24):
        blocks.append(block)
        size += len(block)
        limits.require("file_bytes", size, "it")
    return b"".join(blocks)


def unpack(data: bytes, name: str) -> Unpacked:
    """A layer is known by its first bytes, whatever the file is called."""
    found = Unpacked(data, name)
    while (inner := _inside(found)) is not None:
        found = inner
        if len(found.layers) > _MOST_LAYERS:
            raise InputError(f"it is packed more than {_MOST_LAYERS} times over; {_UNPACK}")
    for start, what, advice in _NOT_READ:
        if re.match(start, found.data):
            raise InputError(f"it is {what}; {advice}")
    return found


def _inside(outer: Unpacked) -> Unpacked | None:
    """One layer further in, or None if there is no other."""
    if outer.binary:
        return None
    if outer.data.startswith(b"\x93NUMPY"):
        return replace(outer, binary="npy")
    if outer.data.startswith((b"PK\3\4", b"PK\5\6")):
        with damaged("zip"):
            return _inside_zip(outer)
    for layer, (start, suffix, module) in _COMPRESSIONS.items():
        if re.match(start, outer.data):
            with damaged(layer):
                data = read_all(import_module(module).open(io.BytesIO(outer.data)))
            return Unpacked(data, outer.name.lower().removesuffix(suffix), (*outer.layers, layer))
    return None


def _inside_zip(outer: Unpacked) -> Unpacked:
    import zipfile

    archive = zipfile.ZipFile(io.BytesIO(outer.data))
    # zipfile never gives more of a member than the size that it declares.
    limits.require("file_bytes", sum(member.file_size for member in archive.infolist()), "it")
    names = [name for name in archive.namelist() if not _BESIDE_THE_DATA.fullmatch(name)]
    if "xl/workbook.xml" in names:
        return replace(outer, binary="xlsx")
    if names and all(name.endswith(".npy") for name in names):
        return replace(outer, binary="npz")
    if "mimetype" in names or "[Content_Types].xml" in names:
        raise InputError("it is an office document, such as .ods, .xlsb or .docx; save it as .xlsx or CSV")
    if len(names) != 1:
        listed = "".join(f", {name[:40]!r}" for name in names[:5])
        raise InputError(f"the zip archive holds {len(names):,} files{listed}; unpack it, and give one")
    with archive.open(names[0]) as member:
        return Unpacked(read_all(member), names[0], (*outer.layers, "zip"))


@contextmanager
def damaged(what: str) -> Iterator[None]:
    """Around a library that reads a binary format. Each has exceptions of its own, and lists none in full."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"its {what} data is damaged or not supported: {str(error)[:200]}") from None
