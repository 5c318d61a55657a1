"""The weather, as worded and as a category."""

from collections.abc import Iterator

from ...language.lexicon import WEATHER_WORDS
from ...language.patterns import up_to
from ...language.phrase import Phrase
from ..claims import REPORT, Claim, Claims, as_last_resort, doubted
from ..report_text import FACTS, ReportText
from ..rule import Doubted, SetAside, rule
from ..summary import summary_cell
from ..terms import CRASHED, EVENT, OCCURRED, WEATHER

_WEATHER = f"(?:an? )?(?P<weather>{WEATHER})"
_DARK_AND = "(?:(?:dark|daylight|dusk|cold) (?:and|but|,) )?"
_OF_THE_DAY = (
    f"weather|at the time|{EVENT}|falling|prevail(?:ed|ing)|(?:sky|night|day|morning) was"
    "|in question|that (?:morning|day|evening|night)"
)


@rule(
    within=summary_cell("weather"),
    reads={"[summary] Weather: Light rain": {"weather": "light rain", "weather_category": "rain"}},
)
def summary_weather(cell: Phrase, report: ReportText) -> Claims:
    yield from _claims(cell.until("[;\n]|TIME").head(8).trimmed())


@rule(
    f"(?:weather|sky|atmosphere|night|day|morning) {up_to(7)}"
    f"(?:was|being|is) {_DARK_AND}{_WEATHER}",
    f"weather {up_to(2)}{_WEATHER}",
    f"(?:it|there) (?:was|being) {_DARK_AND}{_WEATHER}",
    f"{_WEATHER} (?:was |had been )?(?:falling|prevail(?:ed|ing)|existed|hung|raging|in progress)",
    f"(?:during|in) {_WEATHER}(?<! clear)(?! weather (?!.*{EVENT}))",
    rank=2,
    reads={
        "The weather was partly cloudy.": {"weather": "partly cloudy"},
        "The weather was clear and cold.": {"weather": "clear and cold"},
        "The weather wqz foggy.": {"weather_category": "fog"},
        "It was dark and snowing hard at the time.": {"weather": "snowing hard"},
        "A drizzling rain was falling.": {"weather": "drizzling rain"},
        "The collision came during a snowstorm.": {"weather_category": "snow"},
        "At the time the signal was passed it was clear.": {"weather": None},
        "In foggy weather the signal is hard to see.": {"weather": None},
        "The weather at Elk, 30 miles west, was foggy.": {"weather": None},
        "The fireman stated that the weather was foggy.": {"weather": None},
    },
)
def weather_sentence(found: Phrase, report: ReportText) -> Iterator[Claim | SetAside]:
    sentence, weather = found.sentence, found["weather"]
    is_of_the_line = sentence.find("signals?|SIGNAL|block|track") and not sentence.find("weather")
    if not sentence.find(_OF_THE_DAY) and found.section != "opening":
        yield SetAside(found, "nothing ties it to the time of the accident")
    elif found.find("DISTANCE") or weather.rest.starting("when TRAIN (?:left|departed)"):
        yield SetAside(found, "it is the weather at another place")
    elif is_of_the_line and weather_category(weather) == "clear":
        yield SetAside(found, "signals and tracks are clear too")
    else:
        claims = _claims(weather)
        yield from claims if found.section in FACTS.split() else as_last_resort(claims)


@rule(
    f"(?P<weather>{WEATHER})(?<! clear)(?<! fair)",
    within=FACTS,
    reads={"Sleet beat on the cab as the trains collided.": {"weather_category": Doubted("snow")}},
)
def weather_word(found: Phrase, report: ReportText) -> Claims:
    """Any word for bad weather, in a sentence about the moment of the accident."""
    is_of_a_thing = found.rest.starting("plows?|sheds?|fences?|drifts?|banks?|slides?|sewers?")
    is_as_printed = found.words in found.span.of(report.text).lower()
    is_of_then = found.sentence.find(f"at the time|{CRASHED}|{EVENT} {OCCURRED}")
    if is_of_then and is_as_printed and not is_of_a_thing:
        yield from doubted(as_last_resort(_claims(found)), "No rule knows this wording.")


def _claims(wording: Phrase) -> list[Claim]:
    category = weather_category(wording)
    weather = wording.text.lower() if category else None
    return REPORT.claims(wording, weather=weather, weather_category=category)


def weather_category(wording: Phrase) -> str | None:
    named = {WEATHER_WORDS.get(word) for word in wording.norms}
    return next((category for category in WEATHER_WORDS.values() if category in named), None)
