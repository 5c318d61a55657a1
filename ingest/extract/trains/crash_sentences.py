"""Reads the sentence in which trains crash: which ones did, and how fast each was going."""

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Stated
from ..terms import CRASHED, EVENT, OCCURRED
from .accounts import TrainAccount
from .mentions import BY_ENGINE, BY_KIND, QUALIFIER, MentionedTrains

# collided / the accident occurred / at the moment of impact
AT_IMPACT = any_of(
    CRASHED,
    f"{EVENT} {OCCURRED}",
    f"(?:time|moment|point) of (?:the )?(?:{EVENT}|impact)",
    "at the time was|when it met|and met (?:the (?:[a-z]+ )?train|TRAIN) while",
)
# Before a speed, these show that it is one allowed: "the maximum authorized speed was".
_LIMIT = "maximum|authorized|restrict(?:ed|ion)|limit(?:ed)?|exceed(?:ing)?|permitted"
# After a speed and before the crash, these show that it was the speed somewhere else.
_LATER_EVENT = "passed|when the brakes|reduced"
_AT_REST = "standing|stood|stopped|a stop|at rest"
# The last of these or of `_AT_REST` before the crash tells whether a train was standing.
_IN_MOTION = (
    "start(?:ed|ing)|mov(?:ing|ed)|proceed(?:ed|ing)|passed|departed|left|running|backing|SPEED"
)


def read_crash_sentence(
    sentence: Phrase,
    subject: TrainAccount | None,
    topic: TrainAccount | None,
    trains: MentionedTrains,
) -> None:
    """`subject` is the train that this sentence names first, and `topic` the one last told of."""
    crash = sentence.find(CRASHED)
    other = sentence.nothing
    if crash and not crash.ending("derailed"):
        other = crash.rest.starting(f"{up_to(9)}(?P<train>TRAIN|{BY_ENGINE})")["train"]
    struck = trains.named(other) if other else None
    mover = next((train for train in (subject, topic) if train and train is not struck), None)
    if struck:
        struck.crashed = True
    if crash and not crash.ending("derailed|rails|track|exploded"):
        parts = (
            ("struck", "striking") if crash.follows("was|were|being") else ("striking", "struck")
        )
        for train, part in zip((mover, struck), parts, strict=True):
            # In "A collided with B" and "B struck A", each moved into the other.
            is_met = train and train.impact and train.impact.words.words == "collided"
            if train and (not train.impact or (is_met and train is mover and part == "striking")):
                train.impact = Stated(part, crash, "described_impact")
    if subject and (crash or sentence.find("SPEED|standing")):
        subject.crashed = True

    for speed in reversed(list(sentence.find_all("SPEED"))):
        owner = _whose_speed(speed, crash, mover, struck, trains)
        if owner and not owner.speed and _is_speed_at_impact(speed, crash):
            owner.speed = Stated(speed.value, speed, "described_speed")
    if mover and not mover.speed and (still := _at_rest(mover, sentence, crash)):
        mover.speed = Stated((0, 0), still, "described_standing")
    standing = other.rest.starting("(?:, )?(?:which (?:was|had) )?(?:standing|stopped)")
    if struck and not struck.speed and standing:
        struck.speed = Stated((0, 0), standing.tail(1), "described_standing")


def _is_speed_at_impact(speed: Phrase, crash: Phrase) -> bool:
    is_earlier = speed.first < crash.first and speed.rest.before(crash).find(_LATER_EVENT)
    return bool(speed.value) and not is_earlier and not speed.lead.tail(10).find(_LIMIT)


def _whose_speed(
    speed: Phrase,
    crash: Phrase,
    mover: TrainAccount | None,
    struck: TrainAccount | None,
    trains: MentionedTrains,
) -> TrainAccount | None:
    # the speed of No. 62 being ... and that of the extra ...
    owner = speed.lead.tail(14).find_last(
        f"(?:speed|that) of (?:(?:{QUALIFIER}) )*(?:(?P<train>TRAIN)|{BY_KIND})"
    )
    if owner["train"]:
        return trains.named(owner["train"])
    if owner:
        return trains.of_kind(owner) or (None if owner["service"] else mover)
    since = speed.lead.after(crash) if crash and crash.last <= speed.first else speed.nothing
    link = since.find_last("while|which(?! time)|and")
    is_apposed = since.starting("by") or since.find(
        "(?:TRAIN|train) (?:, )?(?:moving|running|traveling)"
    )
    return struck if link.words == "which" or (not link and is_apposed) else mover


def _at_rest(train: TrainAccount, sentence: Phrase, crash: Phrase) -> Phrase:
    """The words that leave a train standing when it is struck."""
    is_struck = crash.is_all("struck|run into") and crash.follows("was|being")
    if is_struck:
        told = (train.sentences[-2:] or [sentence])[0].through(sentence).before(crash)
    else:
        told = (
            sentence
            if sentence.find(f"standing {up_to(12)}(?:when|at the time)")
            else sentence.nothing
        )
    last = told.find_last(f"{_AT_REST}|{_IN_MOTION}")
    if is_struck:
        last = crash.rest.find("while standing").tail(1) or last
    is_still = last.is_all(_AT_REST) and not last.follows("(?:nearly|almost|practically)(?: to)?")
    return last if is_still else sentence.nothing
