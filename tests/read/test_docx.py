"""Whatever Word shows is read, and nothing that it hides or shows as deleted."""

import io
import zipfile

import pytest
from iccdb.ingest.read import read_document

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
NAMESPACES = (
    f'xmlns:w="{WORD}" xmlns:r="{LINKS}" xmlns:v="urn:schemas-microsoft-com:vml"'
    ' xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
    ' xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)


def tag(path, *inner):
    """Elements inside one another: `tag("sdt/sdtContent", ...)`. A step may have attributes."""
    xml = "".join(inner)
    for step in reversed(path.split("/")):
        xml = f"<w:{step}>{xml}</w:{step.split()[0]}>"
    return xml


def run(text, settings=""):
    return tag("r", tag("rPr", settings), tag('t xml:space="preserve"', text))


def line(text):
    return tag("p", run(text))


def field(formula, result):
    begin, separate, end = (
        tag(f'r/fldChar w:fldCharType="{mark}"') for mark in ("begin", "separate", "end")
    )
    return begin + formula + separate + result + end


def box(*paragraphs):
    shape = f"<v:shape><v:textbox>{tag('txbxContent', *paragraphs)}</v:textbox></v:shape>"
    ways = (f"<mc:{way}>{tag('pict', shape)}</mc:{way}>" for way in ("Choice", "Fallback"))
    return tag("r", f"<mc:AlternateContent>{''.join(ways)}</mc:AlternateContent>")


def links(targets):
    listed = (
        f'<Relationship Id="{kind}1" Type="{LINKS}/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    package = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{package}">{"".join(listed)}</Relationships>'


def docx(body, main="document.xml", namespaces=NAMESPACES, **parts):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as package:
        package.writestr("_rels/.rels", links({"officeDocument": f"/word/{main}"}))
        package.writestr(
            f"word/{main}", f"<w:document {namespaces}>{tag('body', body)}</w:document>"
        )
        package.writestr(f"word/_rels/{main}.rels", links({kind: kind for kind in parts}))
        for kind, xml in parts.items():
            is_word = xml.startswith("<w:")
            package.writestr(
                f"word/{kind}", f"<w:part {namespaces}>{xml}</w:part>" if is_word else xml
            )
    return content.getvalue()


def paragraphs(*arguments, **parts):
    return (
        read_document("a.docx", docx(*arguments, **parts)).text.removesuffix("\n\n").split("\n\n")
    )


FOUR = run("4")
WAYS_TO_SHOW_A_FOUR = {
    "insertion": tag("del/r/delText", "9") + tag("ins", FOUR),
    "deleted insertion": tag("ins/del", run("9")) + FOUR,
    "move": tag("moveFrom", run("9")) + tag("moveTo", FOUR),
    "content control": tag("sdt", tag("sdtPr/alias"), tag("sdtContent", FOUR)),
    "smart tag": tag("smartTag/smartTag", FOUR),
    "custom XML": tag("customXml", FOUR),
    "link": tag("hyperlink/ins", FOUR),
    "direction": tag("dir/bdo", FOUR),
    "simple field": tag('fldSimple w:instr="REF hurt"', FOUR),
    "field": field(tag("r/instrText", "REF hurt"), FOUR),
    "field in a formula": field(field(tag("r/instrText", "REF a"), run("9")), FOUR),
    "field with a hidden end": tag('r/fldChar w:fldCharType="begin"')
    + tag("r", tag("rPr/vanish"), tag('fldChar w:fldCharType="end"'))
    + FOUR,
    "hidden text": run("9", tag("vanish")) + run("4", tag('vanish w:val="0"')),
    "hidden style": run("9", tag('rStyle w:val="Aside"')) + FOUR,
    "hidden no longer": run("4", tag("rPrChange/rPr/vanish")),
    "equation": "<m:oMath><m:r><m:t>4</m:t></m:r></m:oMath>",
    "symbol": tag('r/sym w:font="Symbol" w:char="F034"'),
    "optional hyphen": tag("r/softHyphen") + FOUR,
}
STYLES = tag('style w:styleId="Note"', tag("rPr/vanish")) + tag(
    'style w:styleId="Aside"', tag('basedOn w:val="Note"')
)


@pytest.mark.parametrize("way", WAYS_TO_SHOW_A_FOUR)
def test_text_within_a_paragraph(way):
    body = tag("p", run("2"), WAYS_TO_SHOW_A_FOUR[way], run(" injured"))
    assert paragraphs(body, styles=STYLES) == ["24 injured"]


def test_tabs_breaks_hyphens_and_capitals():
    marks = tag("r", tag("tab"), tag("t", "north"), tag("noBreakHyphen"), tag("br"))
    body = tag("p", tag("pPr/tabs/tab"), run("Extra", tag("caps")), marks, run("bound"))
    assert paragraphs(body) == ["EXTRA\tnorth-\nbound"]


def test_a_paragraph_whose_end_was_deleted_runs_on():
    body = tag("p", tag("pPr/rPr/del"), run("engine 31")) + tag("sdt/sdtContent", line("08"))
    assert paragraphs(body) == ["engine 3108"]


def test_a_text_box_follows_its_paragraph_once():
    body = tag("p", run("The train "), box(line("Fog"), line("Dusk")), run("stopped."))
    deleted = tag("p", tag("del", box(line("Rain"))), run("It stood."))
    assert paragraphs(body + deleted) == ["The train stopped.", "Fog", "Dusk", "It stood."]


def test_tables_with_wrapped_nested_and_deleted_parts():
    def cells(*texts):
        return "".join(tag("tc", line(text)) for text in texts)

    rows = [
        tag("sdt/sdtContent/tr", cells("Weather:"), tag("sdt/sdtContent", cells("Fog"))),
        tag("tr", tag("trPr/del"), cells("Speed:", "90")),
        tag("tr", cells("Speed:"), tag("tc/tbl/tr", cells("12", "m. p. h."))),
        tag("tr", tag('trPr/gridBefore w:val="1"'), cells("estimated", "")),
    ]
    assert paragraphs(tag("tbl", *rows)) == ["Weather:\tFog\nSpeed:\t12 m. p. h.\n\testimated"]


def test_a_table_that_only_frames_the_text_keeps_its_paragraphs():
    assert paragraphs(tag("tbl/tr/tc", line("Cause"), line("Ice."))) == ["Cause", "Ice."]


def test_headers_notes_and_footers_stand_round_the_body():
    marks = tag('r/footnoteReference w:id="1"') + tag('del/r/footnoteReference w:id="2"')
    section = tag(
        "sectPr", tag('headerReference r:id="header1"'), tag('footerReference r:id="footer1"')
    )
    assert paragraphs(
        tag("p", run("Body"), marks) + section * 2,
        header=line("Inv-9001") + line("- 12 -"),
        footer=line("Page 2 of 3") + line("Foot"),
        footnotes=tag('footnote w:id="1"', line("Kept")) + tag('footnote w:id="2"', line("Cut")),
    ) == ["Inv-9001", "Body", "Kept", "Foot"]


def test_a_page_that_was_taken_in_whole():
    page = "<html><body><p>Broken <b>rail</b></p></body></html>"
    assert paragraphs(tag('altChunk r:id="aFChunk1"'), aFChunk=page)[0].strip() == "Broken rail"


def test_the_strict_format_and_another_name_for_the_main_part():
    strict = NAMESPACES.replace(WORD, "http://purl.oclc.org/ooxml/wordprocessingml/main")
    assert paragraphs(line("Ice"), "document2.xml", strict) == ["Ice"]
