"""What a distance places. Where the grammar is not plain, the answer is marked as a guess."""

from ...language.patterns import OCCUPATION, any_of, run_of, up_to
from ...language.phrase import Phrase
from ..terms import ABOUT, AND, CRASHED, DIRECTION, EVENT, OCCURRED
from . import landmarks
from .landmarks import ARTICLE, CONJUNCTION, PREPOSITION, VERB, Named, guess, named, thing_named

_BE = "(?:is|are|was|were|being|been)"
_AUXILIARIES = run_of(rf"{_BE}|had|has|would|have|\w+ly|afterwards?|later|still|then|not")
_OPENS_SUBJECT = f"(?:{ARTICLE}|it|he|they|this|that|SIGNAL|ENGINE|TRAIN|NAME|PERSON)"
# ... located | , respectively, at a point about
FILLER = run_of(
    f",|respectively|(?:at |to )?(?:a point|points|(?:a )?distances? of)|{ABOUT}|only|just|at"
)
# the collision occurred / was derailed / the point of accident is located
_ACCIDENT_VERB = any_of(
    f"(?P<later>(?:final|general|second|subsequent) (?:point of )?{EVENT}) (?:{OCCURRED}|{_BE})",
    f"(?:{EVENT}s?|wreck) {up_to(1)}{OCCURRED}|there was an? {up_to(2)}{EVENT}",
    f"{CRASHED}(?! (?:on )?the (?:ground|track|bank|embankment))",
    f"{landmarks.THE_ACCIDENT} {_BE}(?: located)?|trains met",
)
ANY_VERB = f"{_ACCIDENT_VERB}|{VERB}"
_NO_THING = "of|point(?! switch| derail)|distance|stop|halt|side|angle"
_THING = f"(?: ?(?<= )(?!(?:{landmarks.ENDS_NOUN_PHRASE}|{ARTICLE}|{_NO_THING}) )[^ ]++){{1,5}}"
_KIND_OF_PLACE = "(?:station|office|point|place|siding|track|tower|stop|junction|NAME|district)"
# The thing may stand just before the figure, with no verb of its own.
_THING_THEN_FIGURE = [
    # Haley, / Oakland, a station / KN Cabin, the last open office, / Ansted, which is
    "(?P<thing>(?<! of )NAME(?: tower| yard)?"
    "|(?:(?:home|distant|approach|automatic|dwarf) )?SIGNAL)(?= ,(?! at a point))"
    f"(?: , {ARTICLE} {up_to(7)}{_KIND_OF_PLACE}(?: {DIRECTION} of NAME and)?)?(?: ,)?"
    f"(?: (?:which|and) {_BE})?(?: located)?",
    # a derail located / the locomotive, which stopped / a curve 350 feet long, beginning
    f"(?P<thing>{_THING})(?: DISTANCE (?:long|in length))?(?: ,)?"
    f" (?:located|situated|extending|beginning|standing|which(?: {_AUXILIARIES})?(?: {VERB})?)"
    f"(?: {DIRECTION} of the [^,;]*)?",
    f"(?P<thing>PERSON|{OCCUPATION})(?: of the {_THING})?(?: ,)? who(?: [a-z]+)+",
    # at a soft place / with its front end / brought his train to a stop
    f"(?:(?:at|of|to|by|saw|observed|there {_BE}) an?|(?:stopped|brought) his"
    f"|(?:with|passed|reached|left|approaching|saw|observed|(?<=[\n;] )at) the|with its)"
    f" (?P<thing>{_THING}(?: of (?:the )?{_THING})?)(?<!front end)(?<!forward end)(?<! front)"
    "(?: to a stop)?",
    # Ames is 5 miles east of Elk, and Troy | 4 miles west of it
    f"DISTANCE [^;]* and (?:the )?(?P<thing>{_THING})",
]
_JUST_BEFORE = [f"{wording}(?: {FILLER})?" for wording in _THING_THEN_FIGURE]


def listed_subjects(lead: Phrase, count: int) -> list[Named | None] | None:
    """The subjects of "A and B are, respectively, ...", if there is one for each figure."""
    clause = lead.after(lead.find_last(";"))
    mentions = clause.mentions("SIGNAL")
    signals = [name and Named(f"signal {name}", one) for one in mentions for name in one.value]
    things = [thing_named(part, part) for part in clause.until(VERB).split(AND)]
    if things[1:] and things[-1] and things[-1].words.starting("[a-z]+ switches"):
        things = [t and t._replace(name=f"{t.words.head(1).words} switch") for t in things]
    lists = (signals, list(map(named, clause.mentions("NAME"))), things, signals[-count:])
    return next((subjects for subjects in lists if len(subjects) == count), None)


def subject_of(lead: Phrase, after: Phrase) -> Named | None:
    """`lead` is the sentence up to the figure, and `after` what follows the reference."""
    bare = lead.before(lead.tail(12).ending(FILLER))
    if not bare or bare.ending(";|while|then|, and|but|when"):
        return _subject_after(after)
    if lead.after(bare).starting(","):  # "occurred on the siding, which lies to the north, at"
        bare = bare.without_ending("(?:, )?(?:which|where) [^;,]*|, (?:which )?extend\\w+ [^;]*")
    verb = bare.find_last(ANY_VERB)
    is_plain = len(bare.after(verb)) < 30 and not bare.after(verb).find("it|he|;|, and|which|who")
    is_of_accident = verb.is_all(_ACCIDENT_VERB)
    for wording in _JUST_BEFORE[:1] if is_of_accident else _JUST_BEFORE:
        if thing := lead.tail(24).ending(wording)["thing"]:
            # In "the switch of a siding located", either of them may be meant.
            has_rival = thing.follows(f"of {ARTICLE}|{PREPOSITION}") and verb.first >= thing.last
            is_sure = not has_rival or thing.starting("NAME|SIGNAL") or thing.rest.starting(",")
            return named(thing) if is_sure else guess(named(thing))
    if is_of_accident:
        return _event(verb) if is_plain else guess(_event(verb))
    crash = after.until(";").find(f"(?:when|it) {up_to(3)}{CRASHED}")
    if crash and bare.ending("reached|reaching|proceeded"):
        return _event(crash)
    return _subject_of_verb(bare.before(verb), bare.after(verb)) if verb and is_plain else None


def _event(verb: Phrase) -> Named | None:
    return named(verb["later"]) or Named(landmarks.ACCIDENT, verb)


def _subject_after(after: Phrase) -> Named | None:
    """ "At a point 60 feet west of the bridge" comes before what it places."""
    verb = after.until(";|which").head(14).find(f"{ANY_VERB}|saw|observed|could|made")
    before = after.before(verb).without_ending(_AUXILIARIES).trimmed()
    if verb.is_all(_ACCIDENT_VERB):
        return _event(verb)
    if verb.is_all(_BE) and (not before or before.ending("there") or before.starting("and")):
        return thing_named(verb.rest.without("located|situated"), verb)
    return guess(thing_named(before, before)) if verb and not before.find("speed|grade") else None


def _subject_of_verb(before: Phrase, after: Phrase) -> Named | None:
    clause = before.after(before.find_last(";")).without_ending(_AUXILIARIES)
    shares_subject = clause.ending("and|but")  # "The engine turned over and | stopped"
    opener = ", and" if shares_subject else f"{CONJUNCTION}|where|,(?![^,]* ,(?= \\Z))"
    words = clause.after(clause.find_last(f"(?:{opener})(?= {_OPENS_SUBJECT} )"))
    if words.starting(f"{PREPOSITION}|about|approaching|after|when|as|if|however|although"):
        words = words.after(words.find(",") or words.find(ARTICLE))
    if words.starting("it|they"):
        earlier = words.lead or words.previous_sentence
        return guess(thing_named(earlier, earlier))
    rivals = f"{CONJUNCTION} {_OPENS_SUBJECT}" if shares_subject else f"{VERB}(?![^;]* ,(?= \\Z))"
    is_one_of_two = words.follows("and") and not clause.before(words).find(f"{VERB}|{OCCURRED}")
    has_other_verb = after.find(r"\w+(?<!sid)(?<!cross)ing(?= \Z)|saw|observed|noticed")
    subject = thing_named(words, words.head(1))
    return guess(subject) if words.find(rivals) or is_one_of_two or has_other_verb else subject
