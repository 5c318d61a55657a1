"""What a digitiser, a turn of the page or a computer puts into the middle of a sentence."""

import pytest

from tests.reading import OPENING, fields, report, rows

LOCATION = (
    "The accident occurred on the main track, 3 miles north of the station at Lyle. From{0}the"
    " south there are a tangent 900 feet long and a 3° curve to the left 450 feet to the point of"
    " accident, which is 700 feet south of{1}Hatch."
)
INTERRUPTIONS = [
    "\nDigitized by Google\n",
    " Digitized by Google ",
    "\nDigitized by Google ",
    "\n\nDigitized by VjOOQIC\n\n- 4 -\n\n",
    "\n\nDigitized by\nGoogle\n\nOriginal from\nUNIVERSITY OF NORTH ELM\n\n4\n\n",
    "\nDigitized by the Internet Archive\nin 2013\n",
    "\n\n## p. 4 (#8) ####\n\n4\n\n",
    " ## p. iv (#8) ############ ",
    " [p. 4] ",
    "\n[Page 4]\n",
    "\n\n--- Page 4 ---\n\n",
    "\n\nPage 4 of 9\n\n",
]


def line_facts(*gaps):
    text = report(location=LOCATION.format(*gaps))
    return rows(text, "track_features", "approach_from"), rows(text, "distances", "reference")


@pytest.mark.parametrize("gap", INTERRUPTIONS)
def test_a_banner_does_not_part_a_sentence(gap):
    assert line_facts(gap, gap) == line_facts(" ", " ")
    assert line_facts(gap, gap)[0] == ["south", "south"]


@pytest.mark.parametrize("gap", ["\n4\n", "\n\n104\n\n", " 4 "])
def test_nor_does_a_bare_page_number(gap):
    assert line_facts(gap, " ")[0] == ["south", "south"]


def test_a_figure_among_short_lines_belongs_to_its_sentence():
    text = report(location="The accident occurred on a\ncurve of\n4\ndegrees to the left.")
    assert fields(text, "curvature_degrees") == 4


@pytest.mark.parametrize("name", ["Wm.  T.  Ashby", "W.  T.  Ashby", "W. T.  Ashby"])
def test_two_spaces_after_the_signers_initials(name):
    text = report(closing=f"It was caused by ice.\n\nRespectfully submitted,\n\n{name},\nDirector.")
    assert fields(text, "signer") == " ".join(name.split())


def test_an_accent_that_is_stored_apart_does_not_cut_a_name_short():
    text = report(OPENING.replace("Lyle, Mo", "Pin\u0303on, Colo"))
    assert fields(text, "place") == "Piñon"


def test_a_sample_is_known_though_its_spaces_do_not_break():
    assert fields(report(front="INVENTED\xa0SAMPLE"), "invented") is True
