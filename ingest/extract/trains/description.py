"""The trains as the description tells of them, sentence by sentence."""

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Stated
from ..report_text import ReportText, find_in
from ..terms import BOUND, CRASHED, DIRECTION, ROAD_VEHICLE, compass
from ..voice import TESTIFIED
from .accounts import TrainAccount, engines_in
from .consist import read_consist
from .crash_sentences import AT_IMPACT, read_crash_sentence
from .mentions import BY_ENGINE, BY_KIND, NO_OTHER_NOUN, QUALIFIER, MentionedTrains

# consisted, from front to rear, of / hauling 40 loaded cars
_CONSISTED = any_of(
    f"(?:consist(?:ed|ing|s)|composed|made up|comprised) (?:, {up_to(8)}, )?of",
    r"comprising|(?:had|hauling)(?= NUMBER (?:\w+ )?cars)",
)
# hauled by / drawn at the time by
_HAULED = f"(?:hauled|drawn|pulled|propelled|handled|pushed|powered|headed|assisted) {up_to(3)}by"
# was moving northward / departed east
_HEADING = (
    "(?:moving|proceeding|running|started|departed|was(?: also)?)"
    f" (?P<way>{BOUND}|{DIRECTION}(?! of))"
)

# this train / the movement / it
_PRONOUN = f"(?:this|the|that) (?:train|movement){NO_OTHER_NOUN}|it|its|they"
# No. 4 / yard engine 412 / it / the freight train
_ANY_TRAIN = f"(?P<named>TRAIN|{BY_ENGINE})|(?P<pronoun>{_PRONOUN})|{BY_KIND}"
_NO_TRAIN = f"(?:the |an? )?(?:{ROAD_VEHICLE}|(?:track )?motor car|cut of)"
# What can stand before a train that is not the sentence's subject, and before one that is.
_TAKES_OBJECT = any_of(
    "with|by|of|to|for|behind|into|than|over|against",
    "meet|met|struck|follow(?:ed|ing)|pass(?:ed)?",
)
_AS_OBJECT = f"{_TAKES_OBJECT}(?: (?:the|{QUALIFIER}))*"
# the crew of / the rear end of eastbound
_AS_OWNER = (
    f"(?:crews?|members|speed|charge|(?:rear|front|head)(?: end| portion)?) of(?: (?:{QUALIFIER}))*"
)
# The extra having arrived, train No. 4 left
_GIVES_WAY = f"{up_to(4)}, (?:(?:{QUALIFIER}) )*TRAIN(?! [,\n])"
# After No. 4 had passed, this train left
_HAD_GONE = f"had (?:passed|arrived|cleared|departed) {up_to(12)}(?:this train|it)"
# No. 4, engine 118, will meet ...
_IS_ORDERED = "(?:, )?(?:ENGINE )?(?:, )?(?:will|meet|wait|run|works?|has right|pass|take|hold)"


# The two trains concerned were / The derailed train was
_INVOLVED = any_of(
    f"trains? (?:involved|concerned|in question|which {CRASHED}) {up_to(5)}(?:were|was)",
    "(?:derailed|wrecked|colliding) trains? (?:were|was)",
    f"train which was derailed {up_to(5)}was|collision was between",
)


def described_trains(report: ReportText) -> list[TrainAccount]:
    trains = MentionedTrains()
    for mention in find_in(report.account, "TRAIN"):
        trains.add(mention)
    topic = None
    for sentence in _sentences(report):
        subject = _subject(sentence, topic, trains)
        topic = subject or (None if sentence.starting(_NO_TRAIN) else topic)
        if topic:
            topic.sentences.append(sentence)
        if subject and not subject.direction:
            subject.direction = _direction(sentence)
        for verb in sentence.find_all(f"(?P<consisted>{_CONSISTED})|{_HAULED}"):
            for owner in _owners(verb, subject, trains):
                _read_make_up(owner, verb)
        if sentence.find(AT_IMPACT):
            read_crash_sentence(sentence, subject, topic, trains)
        named = (lead_in := sentence.find(_INVOLVED)) and lead_in.rest
        involved = [trains.named(name) for name in named.find_all("TRAIN")]
        for train in involved:
            train.crashed = True
        if len(involved) == 1 and topic is not involved[0]:
            topic = involved[0]
            topic.sentences.append(sentence)
    return trains.accounts


def _sentences(report: ReportText) -> list[Phrase]:
    """The Commission's own sentences, in each passage from where trains first come up."""
    sentences = []
    for passage in report.account:
        is_opening = report.section_of(passage) == "opening"
        if (
            start := passage.head(1)
            if is_opening
            else passage.find(f"TRAIN|{BY_ENGINE}|{_CONSISTED}")
        ):
            sentences += start.sentence.through(passage).sentences()
    return [sentence for sentence in sentences if not sentence.find(TESTIFIED)]


def _subject(
    sentence: Phrase, topic: TrainAccount | None, trains: MentionedTrains
) -> TrainAccount | None:
    for found in sentence.until(CRASHED).find_all(_ANY_TRAIN):
        if found.rest.starting(_IS_ORDERED) or found.lead.find("ORDER [^\n]* as follows"):
            return None  # these are the words of a train order
        if found.follows(_AS_OBJECT) and not found.follows(_AS_OWNER):
            continue
        if found.follows("after(?: train)?") and found.rest.starting(_HAD_GONE):
            continue
        if found["named"]:
            return trains.named(found)
        if found["pronoun"]:
            if not found.rest.starting(r"involved|(?:was|is) (?:dark|clear|found|\w+ing at)"):
                return topic
        elif not found.rest.starting(_GIVES_WAY) and (train := trains.of_kind(found)):
            return train
    return None


def _direction(sentence: Phrase) -> Stated | None:
    way = sentence.until(f"which|{CRASHED}").find(_HEADING)["way"]
    return Stated(compass(way.words), way, "described_direction") if way else None


def _owners(
    verb: Phrase, subject: TrainAccount | None, trains: MentionedTrains
) -> list[TrainAccount]:
    """Whose make-up follows: each train's, the train just named, else the sentence's subject."""
    if verb.follows("each(?: train| of (?:the|these) trains)?|both trains"):
        return [train for train in trains.accounts if train.crashed]
    mention = verb.lead.find_last("TRAIN")
    between = verb.lead.after(mention)
    is_adjacent = not between or between.is_all(f"(?:, )?(?:which|{up_to(8)},)(?: was)?")
    owner = trains.named(mention) if mention and (is_adjacent or not subject) else subject
    return [owner] if owner else []


def _read_make_up(train: TrainAccount, verb: Phrase) -> None:
    if verb["consisted"] and not train.consist:
        train.consist, count, listed = read_consist(verb.rest)
        train.cars = None if count is None else Stated(count, listed, "described_consist")
    words = verb.rest.until(f"in charge|PERSON|passed|left|departed|TRAIN|;|{_CONSISTED}|{CRASHED}")
    for engine in engines_in(words, "described_engine"):
        if engine.value not in train.engine_numbers:
            train.engines.append(engine)
