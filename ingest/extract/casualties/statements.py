"""The stretches of the text in which each named witness speaks."""

from dataclasses import dataclass

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Claims, Rows
from ..report_text import ReportText, once_per_report, sentences_on
from ..voice import SPEAKS
from .people import Person, people_of

_AGREES = "(?:statements?|testimony|account) of"
_PEOPLE = (
    f"PERSON(?: (?:, )?(?:of {up_to(4)}(?:TRAIN|engine|train|extra) )?(?:, )?(?:and )?PERSON)*"
)
_GIVES_ACCOUNT = any_of(
    SPEAKS,
    "confirmed|verified|agreed|concurred|explained|acknowledged|estimated|added|could add",
    f"(?:gave|made) {up_to(3)}(?:account|testimony|version|statements?)|statements?|testimony",
    f"had nothing {up_to(2)}to add|knew nothing",
)
_WITNESSES = any_of(
    # Fireman Roe, who was on the deck, gave the same account
    f"(?<!of )(?<!to )(?<!by )(?<!with )(?P<who>{_PEOPLE})(?: , (?:[^ ,]+ ){{1,14}},)?"
    rf" (?:both |also |\w+ly )?{_GIVES_ACCOUNT}",
    f"(?:(?:corroborated|confirmed|verified|substantiated) {up_to(3)}by|{_AGREES})"
    f" (?P<by>{_PEOPLE})",
)


@dataclass
class Speech:
    speakers: list[Person]
    words: Phrase


@once_per_report
def speeches_of(report: ReportText) -> list[Speech]:
    people = people_of(report)
    by_place: dict[int, list[Person]] = {}
    for person in people:
        for mention in person.mentions:
            by_place.setdefault(mention.first, []).append(person)
    speeches: list[Speech] = []
    for sentence in sentences_on(report.narrative if people else [], "PERSON"):
        others = (found["who"] or found["by"] for found in sentence.find_all(_WITNESSES))
        if sentence.starting("whether|why"):
            continue
        mentions = _speakers(report, sentence) + [m for o in others for m in o.find_all("PERSON")]
        speakers = list(dict.fromkeys(p for m in mentions for p in by_place.get(m.first, ())))
        is_retold = report.section_of(sentence) in ("discussion", "conclusions")
        if is_retold:
            speakers = [p for p in speakers if not any(p in speech.speakers for speech in speeches)]
        last = speeches[-1] if speeches else None
        if speakers and not (last and last.speakers == speakers and last.words.holds(sentence)):
            if last:
                last.words = last.words.before(sentence).trimmed()
            speeches.append(
                Speech(speakers, sentence if is_retold else _to_its_end(report, sentence))
            )
    return speeches


def extract_statements(speeches: list[Speech]) -> Claims:
    rows = Rows("statements")
    for speech in speeches:
        for person in speech.speakers:
            row, (start, end) = rows.new(person.row.key), speech.words.span
            yield from row.implied(start_char=start, end_char=end)
            yield from row.claims(speech.words.find("PERSON"), "witness", person_id=person.row.key)


def speakers_train(speeches: list[Speech], words: Phrase) -> str | None:
    return next((s.speakers[0].train for s in speeches if s.words.holds(words)), None)


def _speakers(report: ReportText, sentence: Phrase) -> list[Phrase]:
    """Those whose account the sentence starts to give, or says is like another's."""
    if agreeing := sentence.find(f"{_AGREES} (?=PERSON)[^\n]+"):
        subject = agreeing.until(f"{SPEAKS}(?<!of)|was|were|added|brought|developed|agreed|as to")
        if not sentence.before(agreeing).find(f"PERSON|{SPEAKS}"):
            return list(subject.find_all("PERSON"))
    if sentence.find(f"PERSON {up_to(4)}(?:killed|hurt|not {up_to(1)}(?:questioned|called))"):
        return []
    subject = sentence.until(SPEAKS)
    opens_paragraph = (
        not report.paragraph_up_to(sentence).trimmed() and report.section_of(sentence) == "evidence"
    )
    if len(subject) == len(sentence) and not (opens_paragraph and sentence.starting("PERSON")):
        return list(sentence.starting("according to PERSON").find_all("PERSON"))
    named = subject.find(f"(?<!of )(?<!to )(?<!by )(?<!with ){_PEOPLE}")
    return [] if sentence.before(named).find("he|they|his") else list(named.find_all("PERSON"))


def _to_its_end(report: ReportText, sentence: Phrase) -> Phrase:
    """To the end of its paragraph, and of those after it that go on with "He"."""
    last, section = sentence, report.section_of(sentence)
    while (following := last.next_sentence) and report.section_of(following) == section:
        if last.ends_paragraph and not following.starting(f"{up_to(2)}(?:he|his)"):
            break
        if following.starting("this accident was caused|PERSON , (?:who|of)"):
            break
        last = following
    return sentence.through(last)
