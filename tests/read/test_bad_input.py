"""Whatever the bytes, reading gives well-formed text or a `SourceError`."""

import random
from contextlib import suppress

import pytest
from iccdb.ingest.errors import SourceError
from iccdb.ingest.read import count_pages, read_document
from iccdb.ingest.read.legibility import legibility

INSERTS = [b"99999999", b"-", b" 0 Tz ", b" 0 0 0 0 0 0 cm ", b"<", b"\xff\xff", b"&#xD800;", b"\0"]


@pytest.fixture(scope="module")
def originals(press):
    scan = press.scan("Yard").crop((80, 50, 230, 150))
    return {
        "a.pdf": press.pdf(press.typed(), press.typed("The end"), pageCompression=0),
        "a.png": press.saved(scan),
        "a.jpg": press.saved(scan, "JPEG"),
        "a.tif": press.saved(scan.convert("1"), "TIFF"),
        "a.html": b'<html><meta charset="cp437"><table><tr><td>a&#65;<pre>b\x82</pre></table>',
        "a.txt": press.TYPED.encode("utf-16"),
    }


@pytest.mark.parametrize("name", ["a.pdf", "a.png", "a.jpg", "a.tif", "a.html", "a.txt"])
@pytest.mark.parametrize("seed", range(8))
def test_a_mutated_file(originals, name, seed):
    chance, content = random.Random(seed), bytearray(originals[name])
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(content))
        content[at : at + chance.randrange(4)] = chance.choice([*INSERTS, chance.randbytes(1)])
    with suppress(SourceError):
        document = read_document(name, bytes(content))
        assert not set(document.text.encode().decode()) & {"\0", "\r", "\ufeff"}
        assert document.text.count("\f") == document.pages == count_pages(name, bytes(content))


@pytest.mark.parametrize(
    "unit", ["1", " ", "-", "- ", "<", "<a ", '<a b="', "<!--", "<script>", "<div>", "&#1"]
)
def test_a_megabyte_of_one_thing_is_read_to_the_end(unit):
    document = read_document("a.html", f"<html><p>train {unit * (10**6 // len(unit))}".encode())
    assert document.text.startswith("train")
    assert legibility(document.text) > 0
