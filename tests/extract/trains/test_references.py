import pytest
from examples import report_of
from iccdb.ingest.extract.report_text import ReportText
from iccdb.ingest.extract.trains.references import train_meant
from iccdb.ingest.layout.spans import Span

EXTRA, OUTSIDER = "Extra 702 West", "outsider"
DERAILMENT = (
    "[opening] On May 3, 1926, there was a derailment of a passenger train on the Wabash Railway"
    " near Lyle, Mo. [trains] No. 4, an east-bound passenger train, was derailed at Lyle."
    " [discussion] "
)


def meant(example):
    """The answer for the words in braces. A guess ends with a question mark."""
    text = report_of(example, "discussion")
    report = ReportText(text.replace("{", "").replace("}", ""))
    answer = train_meant(report.whole.at(Span(text.index("{"), text.index("}") - 1)), report)
    if answer.train:
        return f"{answer.train.name}{'?' if answer.doubt else ''}"
    return OUTSIDER if answer.is_outsider else None


@pytest.mark.parametrize(
    ("example", "train"),
    [
        ("{The freight train} was late.", EXTRA),
        ("{Engine 915} was overturned.", "4"),
        ("{The brakes} of the extra were applied.", EXTRA),
        ("No. 4 was late. {Its engine} was overturned.", "4"),
        ("No. 4 struck the extra and {was derailed}.", "4"),
        ("No. 4 struck the extra, which {was derailed}.", EXTRA),
        ("No. 4 was late and the extra {was on time}.", EXTRA),
        ("No. 4, which had met No. 9 at Elk, {was late}.", "4"),
        ("No. 4, after No. 9 had arrived, {left Elk}.", "4"),
        ("The extra waited. After No. 9 had passed, this train {left Elk}.", EXTRA),
        ("No. 4, which was passed by a freight train running {at 9 m.p.h.}, was late.", OUTSIDER),
        ("As No. 4 was approaching Lyle the engineer was in the cab. He {braked}.", "4"),
        ("Engineman Roe {applied the brakes}.", "4"),
        ("Fireman Ott, of the extra, said that as No. 4 came near he {jumped}.", EXTRA),
        ("The engineer of No. 4 saw {the opposing train}.", EXTRA),
        ("No. 9, which was following, {was stopped}.", OUTSIDER),
        ("A preceding train {passed Elk}.", OUTSIDER),
        ("The relief train left Elk. It {had three coaches}.", OUTSIDER),
        ("No. 4 was late.\n\n{This train} had left Elk at noon.", "4"),
        ("No. 4 was late.\n\n{It} had left Elk at noon.", "4?"),
        ("The engineer of No. 4 was awake. The extra was late. He {braked}.", "4"),
        ("No. 4 had an order as follows:\n\nExtra 702 West meet No. 4.\n\nIt {left Elk}.", "4"),
        ("{The brakes} were applied.", None),
        (DERAILMENT + "{The brakes} were applied.", "4"),
        (DERAILMENT + "The preceding train {passed Elk}.", OUTSIDER),
        (DERAILMENT + "No. 9 had passed at noon. {Two cars} were derailed.", "4"),
    ],
)
def test_which_train_is_meant(example, train):
    assert meant(example) == train
