"""The weather, as worded and as a category."""

from ...data import vocabulary
from ..language.lexicon import WEATHER_WORDS
from ..language.phrase import Phrase
from .claims import REPORT, Claim, Claims
from .report_text import ReportText, sentences_with
from .terms import EVENT, TESTIFIED, any_of, up_to

_SKY = any_of(list(WEATHER_WORDS))
_MODIFIER = any_of(vocabulary("conditions")["weather_wording"]["modifiers"].split())
# dense fog / snowing hard / cloudy and misty
_ONE_KIND = (
    f"(?:{_MODIFIER} (?:and |, )?){{0,3}}{_SKY}(?: {_SKY})?(?: (?:hard|heavily|lightly|slightly))?"
)
WEATHER = f"{_ONE_KIND}(?: (?:and|,|with|, with) (?:an? )?(?:{_ONE_KIND}|{_MODIFIER}(?= [,;\n]| at | TIME)))*"

_WORDINGS = [
    # The weather was partly cloudy
    f"(?:weather|sky|night|day|morning) {up_to(7)}(?:was|being|is) (?:dark (?:and|but) )?(?:an? )?(?P<weather>{WEATHER})",
    # It was dark and snowing / There was a dense fog
    f"(?:it|there) (?:was|being) (?:(?:dark|daylight|dusk|cold) (?:and|but|,) )?(?:an? )?(?P<weather>{WEATHER})",
    # A light rain was falling / during a snowstorm
    f"(?P<weather>{WEATHER}) (?:was falling|falling|had been falling|prevail(?:ed|ing)|existed|hung|was (?:raging|prevailing|in progress))",
    f"(?:during|in) (?:an? )?(?P<weather>{WEATHER})(?<! clear)",
]


def extract_weather(report: ReportText, in_summary: Phrase) -> Claims:
    wording = in_summary.until("[;\n]|TIME").head(8).trimmed()
    if _category(wording):
        yield from _claims(wording, "summary_weather")
        return
    for passages in (report.account, report.narrative):
        for sentence in sentences_with(passages, _SKY):
            is_about_accident = (
                sentence.find(
                    f"weather|at the time|{EVENT}|falling|prevail(?:ed|ing)|(?:sky|night|day) was"
                )
                or report.section_of(sentence) == "opening"
            )
            if not is_about_accident or sentence.find(TESTIFIED):
                continue
            found = next(filter(None, map(sentence.find, _WORDINGS)), None)
            if found and (sentence.find("weather") or not sentence.find("signals?|SIGNAL|block|track")
                          or _category(found["weather"]) != "clear"):  # fmt: skip
                yield from _claims(found["weather"], "weather_sentence")
                return


def _claims(wording: Phrase, rule: str) -> list[Claim]:
    return REPORT.claims(
        wording, rule, weather=wording.text.lower(), weather_category=_category(wording)
    )


def _category(wording: Phrase) -> str | None:
    named = {WEATHER_WORDS.get(word) for word in wording.norms}
    return next((category for category in WEATHER_WORDS.values() if category in named), None)
