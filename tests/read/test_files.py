import os
import pickle
import zipfile
from pathlib import Path

import pytest
from iccdb.ingest.errors import SourceError
from iccdb.ingest.read import limits, zips
from iccdb.ingest.read.files import find_files


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(*names):
    for name in names:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(name)


def pack(*names, content=None, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile("a.zip", "w", method) as archive:
        for name in names:
            archive.writestr(name, content or name)
    return Path("a.zip")


def paths(found):
    return [file.path for file in found.files]


def test_a_folder_is_walked_in_order_and_other_files_are_counted():
    write("in/b.TXT", "in/a/2.pdf", "in/a/1.md", "in/c.html", "in/c_files/logo.png")
    write("in/notes.xlsx", "in/.hidden.txt", "in/.git/x.txt")
    found = find_files(["in"])
    assert paths(found) == ["in/a/1.md", "in/a/2.pdf", "in/b.TXT", "in/c.html"]
    assert (found.passed_over, found.failures) == (4, [])


def test_a_named_file_is_taken_whatever_its_suffix_and_only_once():
    write("in/report.dat", "in/1.txt")
    assert paths(find_files(["in/report.dat", "in", "in/1.txt"])) == ["in/report.dat", "in/1.txt"]


def test_a_zip_is_walked_like_a_folder():
    pack("x/2.txt", "x/", "x\\1.txt", "__MACOSX/x/._1.txt", "x/.DS_Store", "x/list.csv")
    found = find_files(["."])
    assert (paths(found), found.passed_over) == (["a.zip/x/1.txt", "a.zip/x/2.txt"], 3)


def test_a_handle_can_be_sent_to_a_process_in_another_folder(monkeypatch):
    write("b.txt")
    pack("x/1.txt")
    files = pickle.loads(pickle.dumps(find_files(["."]).files))
    monkeypatch.chdir("..")
    assert [(file.read_bytes(), file.size) for file in files] == [(b"x/1.txt", 7), (b"b.txt", 5)]


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_namesakes_in_a_zip_are_both_kept():
    assert paths(find_files([pack("1.txt", "1.txt")])) == ["a.zip/1.txt", "a.zip/1 (2).txt"]


def test_a_zip_is_not_opened_again_for_each_file(monkeypatch):
    files = find_files([pack(*(f"{number}.txt" for number in range(50)))]).files
    openings = []
    monkeypatch.setattr(zips, "ZipFile", lambda at: openings.append(at) or zipfile.ZipFile(at))
    assert len({file.read_bytes() for file in files}) == 50
    assert len(openings) == 1


def test_links_that_loop_are_followed_once():
    write("in/1.txt")
    Path("in/again").symlink_to(".")
    Path("in/self.txt").symlink_to("self.txt")
    found = find_files(["in"])
    assert paths(found) == ["in/1.txt"]
    assert [failure.path for failure in found.failures] == ["in/self.txt"]


def test_a_name_that_is_not_utf8_can_be_shown():
    write("cafe.txt")
    Path("cafe.txt").rename(os.fsdecode(b"caf\xe9.txt"))
    (file,) = find_files(["."]).files
    assert (file.path, file.read_bytes()) == ("caf\\xe9.txt", b"cafe.txt")


def missing():
    return "a.zip"


def pipe():
    os.mkfifo("a.zip")
    return "a.zip"


def cut_short():
    archive = pack("1.txt")
    archive.write_bytes(archive.read_bytes()[:-30])
    return archive


def locked():
    archive = pack("1.txt", "2.txt")
    entry = b"PK\x01\x02\x14\x03\x14\x00"
    archive.write_bytes(archive.read_bytes().replace(entry + b"\0", entry + b"\1"))
    return archive


def tightly_packed():
    return pack("1.txt", "2.txt", content=bytes(30 * limits.MEGABYTE))


def nested():
    return pack("b.zip")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (missing, "no such file"),
        (pipe, "not a regular file"),
        (cut_short, "damaged or cut short"),
        (locked, "password"),
        (tightly_packed, "unpacks to 60 MB"),
        (nested, "a zip inside a zip"),
    ],
)
def test_a_bad_path_is_named_and_does_not_stop_the_rest(make, cause):
    write("good.txt")
    found = find_files([make(), "good.txt"])
    (failure,) = found.failures
    assert failure.path.startswith("a.zip") and cause in failure.cause
    assert paths(found) == ["good.txt"]


def test_a_pdf_named_as_a_zip_is_taken_as_it_is():
    Path("a.zip").write_bytes(b"%PDF-1.4")
    assert paths(find_files(["a.zip"])) == ["a.zip"]


@pytest.mark.parametrize(
    ("limit", "cause"), [("MAX_ZIP_MEMBERS", "too many files"), ("MAX_FILE_BYTES", "too large")]
)
def test_limits(monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 1)
    found = find_files([pack("1.txt", "2.txt")])
    assert not found.files and cause in found.failures[0].cause


def test_a_damaged_file_in_a_zip_fails_alone():
    archive = pack("diary/1.txt", "diary/2.txt", content="some words", method=zipfile.ZIP_STORED)
    archive.write_bytes(archive.read_bytes().replace(b"some", b"same", 1))
    first, second = find_files([archive]).files
    with pytest.raises(SourceError, match="damaged") as caught:
        first.read_bytes()
    assert "diary" not in str(caught.value)
    assert second.read_bytes() == b"some words"


def test_a_zip_that_changes_meanwhile_is_not_misread():
    (file,) = find_files([pack("1.txt")]).files
    pack("other.txt")
    with pytest.raises(SourceError, match="changed"):
        file.read_bytes()


def test_a_file_that_vanishes_meanwhile_is_a_failure():
    write("1.txt")
    (file,) = find_files(["."]).files
    Path("1.txt").unlink()
    with pytest.raises(SourceError, match="no such file"):
        file.read_bytes()
