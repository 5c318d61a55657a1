"""Who is speaking: the Commission of the accident, a witness, a later test, or a supposition."""

from ..language.patterns import OCCUPATION, any_of, up_to
from ..language.phrase import Phrase
from .report_text import ReportText

ACCIDENT, TEST, TESTIMONY, SUPPOSED = "accident", "test", "testimony", "supposed"

# stated that / was positive that / according to the engineer
SPEAKS = any_of(
    "(?<!be )(?:stated|said)|states|says|saying|testified|thought(?! to)|claim(?:ed|s)",
    # But not of a train that was admitted to a block or a track.
    "admit(?:ted|s)(?! into | to (?!having|being)| (?:train )?TRAIN)",
    "denied|insisted|expressed the (?:opinion|view|belief)",
    "corroborated|(?:was|were) (?:positive|certain|of the opinion)|(?:he|they) estimated",
    f"(?:statements?|testimony) of|according to {up_to(3)}(?:PERSON|{OCCUPATION}|members|him)",
)
TESTIFIED = any_of(SPEAKS, "he|(?<=\n )his")
"""Marks a sentence as a witness's, even where it goes on from the one before."""
_SUPPOSES = "would|might|should have|could have been|if"
# tests were made; but not the brake test before a train leaves
_STARTS_TESTS = any_of(
    f"(?<!terminal )(?<!running )(?<!brake )tests? {up_to(6)}"
    f"(?:was|were) {up_to(1)}(?:made|conducted)",
    "inspectors (?:observed|participated)",
    "test (?:train|runs?|engine)|(?:first|second|third|fourth|last|another) test",
)
_OF_TESTS = any_of(
    _STARTS_TESTS, f"(?:in|on|during) {up_to(2)}tests?|tests? (?:made|conducted|disclosed|showed)"
)
_TEST_CUE = "tests?|inspectors"
_CLAUSE_TERMS = 12
_LONGEST_SPEECH = 700
"""In terms. It bounds a speech in a text that has lost its paragraphs."""


def voice_of(report: ReportText, phrase: Phrase) -> str:
    sentence, section = phrase.sentence, report.section_of(phrase)
    if sentence.find(f"{_SUPPOSES}|had") and _is_supposed(phrase, sentence):
        return SUPPOSED
    if sentence.find(SPEAKS):
        return TESTIMONY
    if sentence.find(_TEST_CUE) and sentence.find(_OF_TESTS):
        return TEST
    if section in ("opening", "location"):
        return ACCIDENT
    earlier = report.paragraph_up_to(phrase).tail(_LONGEST_SPEECH)
    # In its discussion the Commission passes from a witness's words to its own without a sign.
    if section in ("evidence", "narrative") and earlier.find(SPEAKS):
        return TESTIMONY
    return TEST if earlier.find(_TEST_CUE) and earlier.find(_STARTS_TESTS) else ACCIDENT


def _is_supposed(phrase: Phrase, sentence: Phrase) -> bool:
    clause = sentence.before(phrase).tail(_CLAUSE_TERMS)
    clause = clause.after(clause.find_last("[,;] (?:and|but|passed)|;"))
    return bool(clause.find(_SUPPOSES) or phrase.find(_SUPPOSES) or sentence.starting("had|if"))


def is_fact(report: ReportText, phrase: Phrase) -> bool:
    """Whether the Commission says it of the accident, in its own voice."""
    return voice_of(report, phrase) == ACCIDENT
