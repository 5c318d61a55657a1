"""The stretches of the text in which each named witness speaks."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from ...language.context import SPEAKS
from ...language.patterns import TERM, any_of, up_to
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Claims
from ..report_text import ReportText, once_per_report
from ..rule import rule
from .people import Person, people_in

_OF_TRAIN = f"of (?:{TERM} ){{0,4}}?(?:TRAIN|engine|train|extra)"
_WHO = f"(?P<who>PERSON(?: (?:, )?(?:{_OF_TRAIN} )?(?:, )?(?:and )?PERSON)*)"
_SUBJECT = f"(?<!of )(?<!to )(?<!by )(?<!with ){_WHO}"
_GIVES_ACCOUNT = any_of(
    SPEAKS,
    "confirmed|verified|agreed|concurred|explained|acknowledged|estimated|added|could add",
    f"(?:gave|made) {up_to(3)}(?:account|testimony|version|statements?)|statements?|testimony",
    f"had nothing {up_to(2)}to add|knew nothing",
    "(?:was|were) (?:also |equally )(?:certain|positive|sure)|remembered|recalled|noticed|felt",
)
_NOT_HEARD = f"PERSON {up_to(4)}(?:killed|hurt|not {up_to(1)}(?:questioned|called))"
_NOT_TAKEN = "no (?:statement|testimony) (?:was|could)"


@dataclass
class Speech:
    speakers: list[Person]
    words: Phrase


@rule(
    f"(?:corroborated|confirmed|verified|substantiated) {up_to(3)}by {_WHO}",
    f"(?:(?:statements?|testimony|account) of|according to) {_WHO}",
    rf"{_SUBJECT}(?= (?:, (?:[^ ,]+ ){{1,14}}, )?(?:both |also |\w+ly )?{_GIVES_ACCOUNT} )",
    f"(?<=\n ){_WHO}(?= (?:(?!PERSON){TERM} )*his (?:statement|testimony|account) )",
    also=Context,
    unless={"it is only a question": "(?<=\n )(?:whether|why)", "he was not heard": _NOT_TAKEN},
    reads={
        "This was confirmed in the main by Conductor Hale.": {"statements.person_id": "hale"},
        "The testimony of Engineman Roe added nothing.": {"statements.person_id": "roe"},
        "Conductor Hale, who was asleep, knew nothing of it.": {"statements.person_id": "hale"},
        "Conductor Hale knew nothing, and no statement was taken.": {"statements.person_id": None},
        "Conductor Hale slept, but his account agreed.": {"statements.person_id": "hale"},
        "Whether Conductor Hale agreed is not known.": {"statements.person_id": None},
    },
)
def witness_heard(found: Phrase, report: ReportText) -> Iterator[Phrase]:
    yield found["who"]


@rule(
    _SUBJECT,
    also=Context,
    unless={"he could not be heard": f"{_NOT_HEARD}|{_NOT_TAKEN}"},
    reads={
        "Conductor Hale was in the caboose, and said so.": {"statements.person_id": "hale"},
        "[evidence] Conductor Hale was in the caboose.": {"statements.person_id": "hale"},
        "[evidence] Engineman Roe was killed.": {"statements.person_id": None},
    },
)
def witness_as_subject(found: Phrase, report: ReportText) -> Iterator[Phrase]:
    """The first person in a sentence of testimony, or at the head of a paragraph of evidence."""
    opens_paragraph = found.section == "evidence" and not found.lead_in_paragraph.trimmed()
    if found.lead.find(f"he|they|his|{_SUBJECT}|{SPEAKS}"):
        return
    if opens_paragraph or (found.is_in(Context.TESTIMONY) and found.rest.find(SPEAKS)):
        yield found


@once_per_report
def speeches_of(report: ReportText) -> list[Speech]:
    named = sorted(witness_heard(report) + witness_as_subject(report), key=lambda who: who.first)
    speeches: list[Speech] = []
    for _, together in groupby(named, key=lambda who: who.sentence.first):
        mentions = list(together)
        speakers = list(dict.fromkeys(p for who in mentions for p in people_in(who, report)))
        _add_speech(speeches, speakers, mentions[0].sentence)
    return speeches


@rule(
    reads={
        "[evidence] Conductor Hale and Engineman Roe stated that it was dark.": {
            "statements.person_id": ["hale", "roe"]
        }
    }
)
def witness(_: Phrase, report: ReportText) -> Claims:
    for speech in speeches_of(report):
        for person in speech.speakers:
            row, (start, end) = report.new_row("statements", person.row.key), speech.words.span
            yield from row.implied(start_char=start, end_char=end)
            yield from row.claims(speech.words.find("PERSON"), person_id=person.row.key)


def _add_speech(speeches: list[Speech], speakers: list[Person], sentence: Phrase) -> None:
    """A new speaker ends the speech before. The discussion retells only a sentence at a time."""
    is_retold = sentence.section in ("discussion", "conclusions")
    if is_retold:
        speakers = [p for p in speakers if not any(p in speech.speakers for speech in speeches)]
    last = speeches[-1] if speeches else None
    if not speakers or (last and last.speakers == speakers and last.words.holds(sentence)):
        return
    if last:
        last.words = last.words.before(sentence).trimmed()
    speeches.append(Speech(speakers, sentence if is_retold else _to_its_end(sentence)))


def _to_its_end(sentence: Phrase) -> Phrase:
    """To the end of its paragraph, and of those after it that go on with "He"."""
    last, section = sentence, sentence.section
    while (following := last.next_sentence) and following.section == section:
        if last.ends_paragraph and not following.starting(f"{up_to(2)}(?:he|his)"):
            break
        if following.starting("this accident was caused|PERSON , (?:who|of)"):
            break
        last = following
    return sentence.through(last)
