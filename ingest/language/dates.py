"""Matches dates and times of day."""

import re
from datetime import date, datetime, timedelta

from .lexicon import MONTHS
from .numbers import digits, ordinal_value, whole_number
from .tagger import Mention, Tagged
from .templates import MentionForm

YEARS = range(1900, 1976)
# a. m. / P.M. / noon, and as OCR leaves them: a. rn. / p, m.
_HALF_DAY = "a_m|p_m|am|pm|a_n|p_n|a_rn|p_rn|a_in|p_in|p_a|a_,_m|p_,_m|noon|midnight"
# Only a day can stand there, so these letters are its digits, and j the comma after it.
_IN_A_DAY = str.maketrans("GgBZ", "6682", "j")
_CLOCK = re.compile(r"(\d\d?)(?:[:.;,]?(\d\d))?(?::\d\d)?")
_MISREAD_COLON = re.compile(r"(?<=^\d\d)[il!](?=\d\d$)")
_PARTS_OF_DAY = "in_the_morning|in_the_forenoon|in_the_afternoon|in_the_evening"
_PAST_OR_TO = {"past": 1, "after": 1, "to": -1, "before": -1, "of": -1}
_PARTS_OF_AN_HOUR = {"quarter": 15, "half": 30}
_IS_AFTER_NOON = {"a": False, "am": False, "midnight": False, "morning": False, "forenoon": False}
_IS_AFTER_NOON |= dict.fromkeys(["p", "pm", "noon", "afternoon", "evening"], True)


def _read_date(text: Tagged, first: int, last: int) -> Mention:
    month, figures = 0, []
    for norm, tag in zip(text.norms[first:last], text.tags[first:last], strict=True):
        if tag == "MONTH":
            month = MONTHS[norm]
        elif tag in ("DIGITS", "ORDINAL", "g"):
            figures.append(norm)
    if len(figures) < 2:
        return Mention("DATE", first, last, None)
    day = ordinal_value(figures[0]) or whole_number(figures[0].translate(_IN_A_DAY))
    return Mention("DATE", first, last, _iso_date(figures[1], month, day))


def _read_figure_date(text: Tagged, first: int, last: int) -> Mention | None:
    parts = re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4})", text.norms[first])
    return parts and Mention("DATE", first, last, _iso_date(parts[3], int(parts[1]), int(parts[2])))


def _iso_date(year: str, month: int, day: int | None) -> str | None:
    # Every report is of the 1900s, so a misread 9 loses nothing: 1041 is 1941.
    century = re.fullmatch(r"1\S(\d\d)", digits(year))
    if not century or not day or year.startswith("18") or int("19" + century[1]) not in YEARS:
        return None
    try:
        return date(int("19" + century[1]), month, day).isoformat()
    except ValueError:
        return None


def _read_time(text: Tagged, first: int, last: int) -> Mention | None:
    norms, tags = text.norms[first:last], text.tags[first:last]
    figures = [norm for norm, tag in zip(norms, tags, strict=True) if tag == "DIGITS"]
    figures = [digits(_MISREAD_COLON.sub(":", figure)) for figure in figures]
    if "or" in norms:
        figures = figures[:1]
    if len(figures) == 2 and not (len(figures[0]) <= 2 and len(figures[1]) == 2):
        return None
    clock = _CLOCK.fullmatch(":".join(figures) or str(whole_number(norms[0])))
    is_after_noon = next(_IS_AFTER_NOON[norm] for norm in norms if norm in _IS_AFTER_NOON)
    if not clock or not 1 <= int(clock[1]) <= 12 or int(clock[2] or 0) > 59:
        return Mention("TIME", first, last, None)
    hour = int(clock[1]) % 12 + 12 * is_after_noon
    return Mention("TIME", first, last, f"{hour:02}:{clock[2] or '00'}")


def _read_time_with_a_misread_m(text: Tagged, first: int, last: int) -> Mention | None:
    """After `2:30 a.` only an m can follow, whatever OCR has made of it."""
    has_minutes = re.fullmatch(r"\d\d?[:.]\d\d", text.norms[first])
    has_stop = text.tokens.gap_after(last - 1)[:1] in (".", "*")
    is_stub = text.norm(last).isalpha() and len(text.norm(last)) <= 2
    is_time = has_minutes and has_stop and is_stub and text.is_free(last, last + 1)
    return _read_time(text, first, last + 1) if is_time else None


def _read_time_in_words(text: Tagged, first: int, last: int) -> Mention | None:
    norms = text.norms[first:last]
    joint = next(index for index, norm in enumerate(norms) if norm in _PAST_OR_TO)
    hour, minutes = _read_time(text, first + joint + 1, last), norms[joint - 1]
    minutes = _PARTS_OF_AN_HOUR.get(minutes.split()[-1]) or whole_number(norms[0])
    if not (hour and hour.value and minutes):
        return None
    time = datetime.strptime(hour.value, "%H:%M")
    time += timedelta(minutes=minutes * _PAST_OR_TO[norms[joint]])
    return Mention("TIME", first, last, f"{time:%H:%M}")


FORMS = [
    MentionForm(
        [
            "MONTH ,|.? DIGITS|ORDINAL ,|.|;|v|r|,_.? DIGITS",  # September 14, 1944
            "ORDINAL day of MONTH ,|.? DIGITS",  # sixteenth day of June, 1941
            "MONTH g , DIGITS",  # a 6 read as G
            "MONTH DIGITS|ORDINAL",  # April 9
        ],
        _read_date,
    ),
    MentionForm(["FIGURE-DATE"], _read_figure_date),  # 07/30/1912
    MentionForm(
        [  # a quarter past six in the morning
            f"a_quarter|quarter|half|SPELLED_minutes|DIGITS_minutes {'|'.join(_PAST_OR_TO)}"
            f" DIGITS|SPELLED o'clock? {_PARTS_OF_DAY}",
            "a_quarter|half|SPELLED_minutes past|to|before DIGITS|SPELLED o'clock? a_m|p_m",
        ],
        _read_time_in_words,
    ),
    MentionForm(
        [
            f"DIGITS|SPELLED o'clock? {_HALF_DAY}",  # 2:20 a. m.
            f"DIGITS|SPELLED o'clock {_PARTS_OF_DAY}",  # 6.05 o'clock in the morning
            f"DIGITS :|;|.? DIGITS {_HALF_DAY}",  # 2: 20 a. m.
            f"DIGITS or DIGITS {_HALF_DAY}",  # 4:14 or 4:15 p.m.
            f"SPELLED SPELLED? SPELLED? DIGITS {_HALF_DAY}",  # six fifteen 6.15 p. m.
        ],
        _read_time,
    ),
    MentionForm(["DIGITS a|p"], _read_time_with_a_misread_m),
]
