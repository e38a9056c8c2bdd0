"""Compressed files, archives, workbooks and code pages."""

import bz2
import gzip
import io
import lzma
import pickle
import subprocess
import sys
import tarfile
import zipfile

import openpyxl
import pytest
from support.graphs import edges

import exactad

TEXT, ABC = b"a b\nb c\n", ["a|b", "b|c"]


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def tarred():
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w:bz2") as archive:
        archive.addfile(tarfile.TarInfo("out.g"))
    return stream.getvalue()


def workbook(*sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for cells in sheets:
        sheet = book.create_sheet()
        for place, value in cells.items():
            sheet[place] = value
    book.save(stream)
    return stream.getvalue()


SHEET = {"B2": "from", "C2": "to", "B3": "a", "C3": " b", "B5": "b", "C5": "c"}
PACKERS = {
    "gz": gzip.compress,
    "bz2": bz2.compress,
    "xz": lzma.compress,
    "zip": lambda data: zipped({"g": data}),
}


@pytest.mark.parametrize(
    "content",
    [
        *(pack(TEXT) for pack in PACKERS.values()),
        bz2.compress(TEXT[:4]) + bz2.compress(TEXT[4:]),
        zipped({"d/": b"", "d/g.gz": gzip.compress(TEXT), "readme.html": b"x", "__MACOSX/._g": b"x"}),
        workbook(SHEET),
        gzip.compress(workbook({}, SHEET)),
    ],
    ids=range(8),
)
def test_read(read, content):
    assert edges(read(content)) == ABC


def test_the_suffix_inside_counts(read):
    for content, name in ((zipped({"g.metis": b"1 2"}), "a.zip"), (lzma.compress(b"1 2"), "g.metis.xz")):
        with pytest.raises(exactad.InputError, match="METIS"):
            read(content, name)


def test_numbers_and_matrices_in_a_workbook(read):
    assert edges(read(workbook({"A1": 1.0, "B1": 2, "A2": "2", "B2": 3}))) == ["1|2", "2|3"]
    square = {"B1": "a", "C1": "b", "A2": "a", "B2": 0, "C2": 1, "A3": "b", "B3": 1, "C3": 0}
    assert edges(read(workbook(square))) == ["a|b"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        *((pack(TEXT * 99)[:-9], "damaged") for pack in PACKERS.values()),
        (zipped({"nodes.csv": TEXT, "edges.csv": TEXT}), "2 files, 'nodes.csv', 'edges.csv'"),
        (zipped({}), "0 files"),
        (zipped({"mimetype": b"", "content.xml": b""}), r"\.ods"),
        (zipped({"xl/workbook.xml": b"<"}), "xlsx data is damaged"),
        (workbook(SHEET, SHEET), "2 sheets with data"),
        (workbook(SHEET | {"C5": '=C3&"x"'}), "formula in C5 has no saved value"),
        (tarred(), "tar archive; unpack"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(gzip.compress(TEXT))))), "4 times"),
        (pickle.dumps([("a", "b")]), "pickle"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"\.xls"),
        (b"MATLAB 5.0 MAT-file", "loadmat"),
        (b"\x28\xb5\x2f\xfd\x00", "Zstandard"),
        ("é a\n".encode() + "é b\n".encode("cp1252"), "line 2 is not UTF-8"),
        (b"\x01\x02\xff a\n", "not UTF-8"),
    ],
    ids=range(18),
)
def test_refused(read, content, words):
    with pytest.raises(exactad.InputError, match=words):
        read(content)


@pytest.mark.parametrize("pack", [*PACKERS.values(), lambda _: workbook(SHEET | {"XFD9": "x", "XFD8": "x"})])
def test_the_limit_is_on_the_unpacked_size(cli, tmp_path, pack):
    (tmp_path / "g").write_bytes(packed := pack(TEXT * 50_000))
    run = cli("solve g -a 1 -d 1 --limit file_bytes=200000")
    assert len(packed) < 200_000 and run.code == 2 and "--limit file_bytes" in run.err


def test_a_windows_code_page_changes_labels_and_not_the_graph(read, cli, tmp_path):
    western = read("Zoë;Müller\nMüller;€\n".encode("cp1252"))
    assert edges(western) == ["Zoë|Müller", "Müller|€"] and "cp1252" in western.notes[0]
    cyrillic = "Київ Львів\nЛьвів Одеса\n".encode("cp1251")
    assert read(cyrillic).edges == [(0, 1), (1, 2)]
    assert read(cyrillic, encoding="cp1251").labels == ["Київ", "Львів", "Одеса"]
    (tmp_path / "w").write_bytes("é b 1\n".encode("cp1252"))
    assert cli("reduce w --weights w").code == 0


def test_a_library_is_loaded_only_for_its_format(tmp_path):
    (tmp_path / "g").write_bytes(TEXT)
    script = (
        "import exactad, sys; exactad.read_graph('g'); print({'openpyxl', 'networkx'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "set()\n"
