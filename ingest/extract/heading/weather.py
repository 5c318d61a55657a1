"""The weather, as worded and as a category."""

from ...language.lexicon import WEATHER_WORDS
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims
from ..report_text import ReportText, sentences_with
from ..terms import EVENT, SKY, WEATHER, up_to
from ..voice import TESTIFIED

_WEATHER = f"(?:an? )?(?P<weather>{WEATHER})"
_DARK_AND = "(?:(?:dark|daylight|dusk|cold) (?:and|but|,) )?"
_WORDINGS = [
    # The weather was partly cloudy
    f"(?:weather|sky|night|day|morning) {up_to(7)}(?:was|being|is) {_DARK_AND}{_WEATHER}",
    # Also where the verb is misread
    f"weather {up_to(2)}{_WEATHER}",
    # It was dark and snowing / There was a dense fog
    f"(?:it|there) (?:was|being) {_DARK_AND}{_WEATHER}",
    # A light rain was falling
    f"{_WEATHER} (?:was |had been )?(?:falling|prevail(?:ed|ing)|existed|hung|raging|in progress)",
    # during a snowstorm
    f"(?:during|in) {_WEATHER}(?<! clear)",
]
# The weather was ... / It was ... at the time / Snow was falling
_IS_ABOUT_THE_DAY = f"weather|at the time|{EVENT}|falling|prevail(?:ed|ing)|(?:sky|night|day) was"


def extract_weather(report: ReportText, in_summary: Phrase) -> Claims:
    wording = in_summary.until("[;\n]|TIME").head(8).trimmed()
    if weather_category(wording):
        yield from _claims(wording, "summary_weather")
    elif wording := _in_prose(report):
        yield from _claims(wording, "weather_sentence")


def _in_prose(report: ReportText) -> Phrase:
    for passages in (report.account, report.narrative):
        for sentence in sentences_with(passages, SKY):
            is_relevant = (
                sentence.find(_IS_ABOUT_THE_DAY) or report.section_of(sentence) == "opening"
            )
            if not is_relevant or sentence.find(TESTIFIED):
                continue
            wording = next(filter(None, map(sentence.find, _WORDINGS)), sentence)["weather"]
            # Signals and tracks are clear too.
            is_of_the_line = sentence.find("signals?|SIGNAL|block|track") and not sentence.find(
                "weather"
            )
            if wording and not (is_of_the_line and weather_category(wording) == "clear"):
                return wording
    return report.nothing


def _claims(wording: Phrase, rule: str) -> list[Claim]:
    return REPORT.claims(
        wording, rule, weather=wording.text.lower(), weather_category=weather_category(wording)
    )


def weather_category(wording: Phrase) -> str | None:
    named = {WEATHER_WORDS.get(word) for word in wording.norms}
    return next((category for category in WEATHER_WORDS.values() if category in named), None)
