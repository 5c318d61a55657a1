import pytest
from iccdb.data import SAMPLES
from iccdb.ingest.errors import NotAReportError
from iccdb.ingest.pipeline import extract_reports
from reading import OPENING, report, summary

TEXTS = [path.read_text("utf-8") for path in sorted(SAMPLES.glob("*.txt"))]
FORUM_POST = (
    "Posted June 2, 2011: On May 9, 1950, there was a derailment at Troy, Ohio, says Dad.\n\n"
)


def accidents(text):
    return [
        (
            record.report["investigation_number"],
            record.report["accident_date"],
            record.report["place"],
        )
        for record in extract_reports(text)
    ]


@pytest.mark.parametrize("joint", ["\n", "\f", " "])
@pytest.mark.parametrize("order", [1, -1])
def test_a_volume_gives_the_reports_that_its_parts_give(joint, order):
    texts = TEXTS[::order]
    assert accidents(joint.join(texts)) == [found for text in texts for found in accidents(text)]


def test_a_volume_may_start_with_long_front_matter():
    contents = "Table of contents, with a line for each of many pages.\n" * 900
    assert accidents(contents + TEXTS[2] + TEXTS[5]) == accidents(TEXTS[2] + TEXTS[5])


def test_pages_are_counted_through_a_volume():
    first, second = extract_reports(TEXTS[0] + "\f\f\f" + TEXTS[1] + "\f")
    assert (first.report["first_page"], second.report["first_page"]) == (1, 4)
    assert {row["page"] for row in second.rows["evidence"]} == {4}


def test_a_forum_post_above_a_report_is_not_read():
    text = report(front="INTERSTATE COMMERCE COMMISSION\n\n" + summary())
    assert accidents(FORUM_POST + text) == [(None, "1926-03-03", "Lyle")]


def test_an_earlier_accident_that_a_report_recalls_is_not_another_report():
    recalled = "On July 8, 1921, there was a derailment at the same place."
    assert len(extract_reports(report(OPENING, closing=recalled))) == 1


def test_a_report_from_a_worn_typewriter_is_still_a_report():
    worn = report(location="This accident occurred on a line over which trains run on one track.")
    assert len(extract_reports(worn.translate(str.maketrans("ehi", "cnl")))) == 1


@pytest.mark.parametrize(
    "text",
    [
        "",
        "Minutes of the garden club. The treasurer's report was accepted.",
        "TRAIN WRECK! A freight train left the track last night. The engineer was injured.",
    ],
)
def test_other_texts_are_refused(text):
    with pytest.raises(NotAReportError):
        extract_reports(text)


def test_the_librarys_title_vouches_for_a_report_that_is_beyond_reading():
    title = (
        "Interstate Commerce Commission, Report of the Accident Investigation Occurring on the"
        " WABASH RAILWAY, LYLE, MO"
    )
    assert accidents(f"{title}\n\nvn*re wqs e d®ra1lm«at ©f a p&ssaag*r") == [(None, None, "Lyle")]
