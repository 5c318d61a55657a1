"""The word lists of `data/`, in the forms that the pipeline looks them up."""

from ...data import vocabulary, word_set

_WORDS = vocabulary("words")
_PEOPLE = vocabulary("people")
_STATES = vocabulary("states")
_CONDITIONS = vocabulary("conditions")

CARDINALS = {word: value for value, word in enumerate(_WORDS["numbers"]["cardinals"].split())}
TENS = {word: 10 * value for value, word in enumerate(_WORDS["numbers"]["tens"].split(), 2)}
ORDINALS = {word: value for value, word in enumerate(_WORDS["numbers"]["ordinals"].split(), 1)}
ORDINALS["thirtieth"] = 30
DENOMINATORS: dict[str, int] = _WORDS["numbers"]["fractions"]

_MONTH_NAMES = _WORDS["numbers"]["months"].split()
MONTHS = {
    spelling: number
    for number, month in enumerate(_MONTH_NAMES, 1)
    for spelling in (month, month[:3], *(["sept"] if number == 9 else []))
}

DIRECTIONS = ("north", "south", "east", "west")


def squeezed(text: str) -> str:
    """Only the letters and digits, in lower case: `N. Mex.` gives `nmex`."""
    return "".join(char for char in text.lower() if char.isalnum())


STATES = {
    squeezed(spelling): code
    for table in _STATES.values()
    for code, spellings in table.items()
    for spelling in spellings
}
STATE_NAMES = frozenset(squeezed(spellings[0]) for spellings in _STATES["names"].values())
_STATE_WORDS = {
    word.lower()
    for spellings in _STATES["names"].values()
    for spelling in spellings
    for word in spelling.split()
}


def plural(noun: str) -> str:
    return noun[:-3] + "men" if noun.endswith("man") else noun + "s"


OCCUPATIONS = {
    form: noun for noun in _PEOPLE["occupations"].split() for form in (noun, plural(noun))
}
"""Each occupation's singular, under its singular and its plural."""
SECOND_WORDS = word_set(_PEOPLE["second_words"])
QUALIFIERS = word_set(_PEOPLE["qualifiers"])

ABBREVIATIONS = (
    word_set(_WORDS["abbreviations"])
    | {word[:-1] for word in _STATE_WORDS if word.endswith(".")}
    | (MONTHS.keys() - _MONTH_NAMES)
)
SENTENCE_STARTERS = word_set(_WORDS["sentence_starters"])
AFTER_LOST_STOP = word_set(_WORDS["after_lost_stop"])
RUNS_ON = word_set(_WORDS["joining_words"]) | {"passed", "left", "reached"}
NEVER_NAMES = word_set(_WORDS["never_names"])
NAME_PARTS = word_set(_WORDS["name_parts"])
ALSO_WORDS = word_set(_WORDS["also_words"])
FRAGMENTS = word_set(_WORDS["fragments"])
MISREADINGS = {
    misread: word for word, listed in _WORDS["misreadings"].items() for misread in listed.split()
}

WEATHER_WORDS = {
    word: category for category, listed in _CONDITIONS["weather"].items() for word in listed.split()
}

CUES = frozenset().union(
    word_set(_WORDS["cues"]),
    CARDINALS,
    TENS,
    ORDINALS,
    OCCUPATIONS,
    (noun for noun in _PEOPLE["nouns"]["groups"].split() if len(noun) > 7),
    WEATHER_WORDS,
    _MONTH_NAMES,
    word_set(_CONDITIONS["weather_wording"]["modifiers"]),
)
"""The words that rules rely on, and that a misread word can be mended into."""
CAPITALISED_CUES = frozenset().union(
    word_set(_WORDS["capitalised_cues"]),
    _MONTH_NAMES,
    (noun for noun in OCCUPATIONS if len(noun) > 6),
    (word.rstrip(".") for word in _STATE_WORDS if len(word) > 4),
)

NUMBERED_THINGS = word_set(vocabulary("equipment")["numbered_things"])
