import pytest
from iccdb.ingest.errors import SourceError
from iccdb.ingest.read import Document, read_document


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("<h1>Cause</h1>\n<P>A broken\n  rail<p>Fog", "Cause\n\nA broken rail\n\nFog"),
        ("one<br>two<br/>\n<br>three", "one\ntwo\n\nthree"),
        ("<b>de</b>rail<i>ed </i> at <a href='?a>b'>Orrin</a>", "derailed at Orrin"),
        ("B. &amp; O.&nbsp;2&deg; &#8220;so&#148; &lt;p&gt;", "B. & O.\xa02° “so” <p>"),
        ("3 < 4 and 5 > 2", "3 < 4 and 5 > 2"),
        (
            "<p>a</p><pre>\n  Red   Stop\n\n  <b>Green</b></pre>b",
            "a\n\n  Red   Stop\n\n  Green\n\nb",
        ),
        ("<ul><li>one<li>two</ul>", "one\ntwo"),
        ("<table><tr><th>a</th> <td> b </td></tr><tr><td>c<td>d</table>e", "a\tb\nc\td\n\ne"),
        ("<table><tr><td>a<td><td>c<tr><td><td>e</table>", "a\t\tc\n\te"),
        ("<table><tr><td><p>Go<br>on</p></td><td><p>Clear</p></td></table>", "Go on\tClear"),
        ("<table><tr><td><pre>a   b\nc</pre></td></table>", "a   b\nc"),
        ("<script>if (a<b) say('<p>')</script><style>p {}</style>a<!-- <p>b -->", "a"),
        ("<head><title>Library</title></head><nav><nav>x</nav>Home</nav>a", "a"),
        ("<div role='navigation'><div>Home</div>Help</div><svg/>a", "a"),
        ("<div><nav>Home</div><p>a", "Home\n\na"),
        ("a&#" + "9" * 5000 + ";", "a\ufffd"),
    ],
    ids=lambda value: value[:30],
)
def test_markup(markup, expected):
    content = f"<!DOCTYPE html>{markup}".encode()
    assert read_document("a.html", content) == Document(expected + "\n", "html")


def test_a_table_that_lays_out_the_page_keeps_its_paragraphs():
    paragraph = "The train ran on. " * 30
    content = f"<table><tr><td><p>{paragraph}<p>{paragraph}</td></tr></table>".encode()
    assert read_document("a.htm", content).text.strip().split("\n\n") == [paragraph.strip()] * 2


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("macintosh", "mac-roman"),
        ("iso-8859-1", "cp1252"),
        ("iso-8859-1", "utf-8"),
        ("utf-8", "cp1252"),
        ("utf-8", "utf-16"),
        ("utf-16", "cp1252"),
        ("base64", "cp1252"),
        ("unheard-of", "cp1252"),
    ],
)
def test_charsets(declared, encoding):
    page = f'<meta http-equiv="Content-Type" content="text/html; charset={declared}"><p>2° “so”'
    assert read_document("a.html", page.encode(encoding)).text == "2° “so”\n"


def test_a_page_is_known_by_its_content():
    assert read_document("a.pdf", b"<!-- saved -->\n<HTML>Not found").text == "Not found\n"


def test_plain_text_named_as_a_page_keeps_its_lines():
    assert read_document("a.html", b"one\ntwo\n") == Document("one\ntwo\n", "text")


def test_a_page_of_only_scripts_is_empty():
    with pytest.raises(SourceError, match="empty"):
        read_document("a.html", b"<html><script>load()</script></html>")
