"""How fast each train was going at the moment of the accident, or that it was standing."""

from collections.abc import Iterator

from ...language.bounds import Bound, quantity_of
from ...language.patterns import OCCUPATION, any_of, up_to
from ...language.phrase import Phrase
from ..claims import Stated
from ..report_text import FACTS, ReportText
from ..rule import Doubted, SetAside, rule
from ..terms import CRASHED
from .crashes import AT_IMPACT, PASSIVE
from .subjects import NAMES_TRAIN, is_done_by_a_person, subjects_at
from .train import STANDING, Told

# These show that a figure is a speed allowed, usual or worked out: "the maximum speed was".
_LIMIT = any_of(
    r"maximum|authorized|restrict\w+|limit\w*|permi\w+|allow\w+|prescribed|required|slow order",
    r"safe|overturning|equilibrium|average\w*|usual\w*|ordinar\w+|customary|schedule\w*|normal",
    "needed|necessary|sufficient|critical|within|ordinance|fix(?:es|ed)|posted",
)
_CHANGED = r"(?:reduc|increas|decreas|slow|accelerat)\w+|dropped|risen|fallen"
# After a speed, these put it at another place or moment: "at Elk", "when the brakes were applied".
_THEN = any_of(
    "(?:at|through|past) (?:NAME|SIGNAL)|(?:at a point )?(?:about )?DISTANCE (?:from|back|before)",
    "(?:when|as) (?:it|the train) (?:passed|approached)",
    f"(?:when|as) (?:the (?:brakes?|{OCCUPATION})|PERSON|he)",
    "until|before|prior to|earlier|on passing|approaching",
)
# Between a speed and the crash, these show that the speed had time to change.
_CHANGES_SPEED = any_of(
    f"{_CHANGED}|brakes?|stopped|SPEED|passed", "later|thereafter|afterwards?|before|prior to"
)
_MAY_HAVE_CHANGED = r"when|until|;|and(?! (?:was|were) (?:still )?\w+ing| the| an?| NUMBER| tender)"
_OF_MOTION = any_of(
    f"speeds?|rate|that of|{_CHANGED}|tape|recorder|speedometer|estimated|attained|reached",
    "(?:mov|runn|travel+|mak|go|proceed|drift|back|approach|pass|enter|round)(?:ing|ed)|ran",
)
# After a sentence about the crash, these show that the next is still of that moment.
_GOES_ON = "by then|at (?:that|this) time|(?<=\n )(?:the|its) (?:estimated )?speed was"
_NOT_AT_IMPACT = "It is not plain that this was its speed at the moment of the accident."
_AT_REST = any_of(
    "standing|stationary|at rest|stood|stopped|stalled|halted|motionless",
    "at a (?:dead )?(?:stand(?:still)?|stop)|ceased (?:to move|moving)",
    "(?:brought|come|came) to a (?:(?:full |dead )?stop|halt|stand(?:still)?)",
)
_IN_MOTION = any_of(
    "start(?:ed|ing)|(?<!not )mov(?:ing|ed)|proceed(?:ed|ing)|passed|departed|left|running",
    "back(?:ed|ing)|pull(?:ed|ing)|resumed|under way|in motion|SPEED",
)


def _speed(words: str, low: object, high: object) -> dict:
    return {words: {"trains.4.speed_min_mph": low, "trains.4.speed_max_mph": high}}


@rule(
    "SPEED",
    within=f"{FACTS} discussion conclusions",
    reads=_speed("No. 4 was moving at 15 or 20 miles an hour when it was struck.", 15, 20)
    | _speed("The extra was struck by No. 4, which was running 30 miles an hour.", 30, 30)
    | _speed("The speed of No. 4 at the time of the collision did not exceed 20 m.p.h.", None, 20)
    | _speed("No. 4 passed Elk at 60 m.p.h., and at 8 m.p.h. it struck the extra.", 8, 8)
    | _speed("No. 4 ran by Elk at 40 m.p.h., and soon afterward struck the extra at 9 m.p.h.", 9, 9)
    | _speed("No. 4 entered the cut at 30 m.p.h. and struck the extra.", Doubted(30), Doubted(30))
    | _speed("No. 4 was derailed in a gale of 70 m.p.h.", Doubted(70), Doubted(70))
    | _speed("No. 4 was derailed at noon. Its speed was 35 m.p.h.", 35, 35)
    | _speed("No. 4 struck the extra where the maximum speed is 25 m.p.h.", None, None)
    | _speed("The extra and No. 4 collided at 5 m.p.h. and 9 m.p.h., respectively.", 9, 9)
    | _speed("No. 4 was moving at 22 m.p.h. when the end came.", Doubted(22), Doubted(22)),
)
def described_speed(speed: Phrase, report: ReportText) -> Iterator[Told | SetAside]:
    impacts = list(speed.sentence.find_all(AT_IMPACT))
    impact = min(impacts, key=lambda found: abs(found.first - speed.first), default=speed.nothing)
    is_then = speed.sentence.find(_GOES_ON) and speed.previous_sentence.find(AT_IMPACT)
    if not (impact or is_then or _may_be_at_impact(speed)):
        return
    if speed.sentence.find("respectively"):
        yield _in_its_turn(speed)
    elif reason := why_not_at_impact(speed, impact):
        yield SetAside(speed, reason)
    elif speed.sentence.starting("they|the(?:se)? (?:runaway )?cars") and not subjects_at(speed):
        yield SetAside(speed, "it is the speed of something other than a train")
    elif impact or is_then:
        yield _at_impact(speed, impact)
    else:
        yield Told(speed, "last speed", stated_speed(speed), _NOT_AT_IMPACT)


def _may_be_at_impact(speed: Phrase) -> bool:
    """It was moving so when something befell it, or just before the sentence on the crash."""
    is_moving = speed.section in FACTS and speed.lead.tail(12).find(r"(?:was|while) \w+ing|speed")
    if (
        not is_moving
        or speed.rest.find(f"{_CHANGED}|stopped|SPEED|passed")
        or speed.lead.find("as|approaching")
    ):
        return False
    following = speed.next_sentence
    is_next = following.find(AT_IMPACT) and not following.find(_CHANGES_SPEED)
    return bool(speed.rest.find("when") or (is_next and not speed.ends_paragraph))


def _in_its_turn(speed: Phrase) -> Told | SetAside:
    """Where the trains are named first, and then their speeds "respectively"."""
    trains, speeds = list(speed.sentence.find_all(NAMES_TRAIN)), speed.sentence.mentions("SPEED")
    if len(trains) != len(speeds) or len(trains) < 2 or speed.sentence.find(_LIMIT):
        return SetAside(speed, "its figures cannot be paired with trains")
    return Told(trains[len(speed.lead.mentions("SPEED"))], "speed", stated_speed(speed))


def _at_impact(speed: Phrase, impact: Phrase) -> Told | SetAside:
    since = speed.lead.after(impact) if impact.first < speed.first else speed.nothing
    if since.find("which(?! time)") and all(s.first < impact.first for s in subjects_at(speed)):
        return SetAside(speed, "it is the speed of something other than a train")
    striker = since.is_all(f"by (?P<train>{NAMES_TRAIN}) (?:, )?at(?: [^,]*)?")
    doubt = None if _is_plain(speed, impact) else _NOT_AT_IMPACT
    return Told(striker["train"] or speed, "speed", stated_speed(speed), doubt)


def _is_plain(speed: Phrase, impact: Phrase) -> bool:
    """Whether it is told as a train's motion, with no time to change before the crash."""
    clause = speed.lead.after(speed.lead.find_last(";|but(?! \\Z)|although"))
    is_doing = clause.find(r"(?:was|were) \w+ing")
    if is_doing and not subjects_at(speed):
        return False
    is_at = quantity_of(speed).words.follows("at") and not is_doing
    until_impact = speed.rest.before(impact) if speed.first < impact.first else speed.nothing
    may_change = until_impact.without_ending("when(?: , at TIME ,)?(?: [^ ,]+){0,12}").find(
        _MAY_HAVE_CHANGED
    )
    is_of_both = until_impact.find(f"and {up_to(3)}{NAMES_TRAIN}")
    return bool(is_at or clause.find(_OF_MOTION)) and bool(is_of_both or not may_change)


def stated_speed(speed: Phrase) -> Stated:
    """The least and the most that a SPEED allows, with the words that bound it."""
    words, low, high, _ = quantity_of(speed)
    if start := words.follows("(?:from|between) (?:about )?(?P<low>SPEED) (?:to|and)"):
        is_range = start["low"].value and not start.lead.tail(5).find(_CHANGED)
        words, low = (start.through(words), start["low"].value[0]) if is_range else (words, low)
    return Stated((low, high) if speed.value else None, words)


def why_not_at_impact(speed: Phrase, impact: Phrase) -> str | None:
    quantity, lead = quantity_of(speed), speed.lead
    clause = lead.after(lead.find_last(f"SPEED|[;]|but|while|although|{AT_IMPACT}(?= (?:at|when))"))
    after = quantity.words.rest.without(f", (?:as|according) {up_to(12)},")
    if quantity.bound == Bound.DIFFERENCE:
        return "it is a difference between two speeds"
    is_run_at = clause.ending(f"(?:was|while) \\w+ing at (?:its|the) {up_to(2)}speed of")
    if (clause.tail(14).find(_LIMIT) and not is_run_at) or after.starting(
        f"(?:speed |was |is )?(?:{_LIMIT})"
    ):
        return "it is a speed that was allowed, or usual"
    if speed.follows("(?:from|between)(?: about)?") and after.starting(
        "(?:to|and) (?:about )?SPEED"
    ):
        return "it is where a change or a range of speed starts"
    own = after.before(impact) if speed.first < impact.first else speed.nothing
    own = own.until(f"(?:and|while|,) {up_to(3)}(?:TRAIN|the extra|that of)")
    passed = clause.find(f"(?:passed|passing|left|leaving) {up_to(2)}(?:NAME|SIGNAL) [^,]*at")
    is_in_passing = passed and not clause.after(passed).find("and|then|to|estimated|was")
    is_a_moment = own and clause.ending("when (?:the|its) speed was(?: about)?")
    if own.find(_CHANGES_SPEED) or is_in_passing or is_a_moment:
        return "it is the speed before the accident"
    if after.starting(_THEN) and not after.starting(f"at NAME {up_to(1)}when"):
        return "it is the speed at another place or moment"
    return None


@rule(
    _AT_REST,
    within=FACTS,
    reads=_speed("No. 4 had been standing five minutes when the collision occurred.", 0, 0)
    | _speed("No. 4 stopped at Elk. A minute later its rear end was struck.", 0, 0)
    | _speed("The extra struck No. 4, which was standing at the tank.", 0, 0)
    | _speed("No. 4 stopped at Elk, and had just started when it was struck.", None, None)
    | _speed("No. 4 had almost stopped when it was struck.", None, None)
    | _speed("The flagman of No. 4 was standing by when the collision occurred.", None, None),
)
def described_standing(found: Phrase, report: ReportText) -> Iterator[Told]:
    is_not_yet = found.follows("(?:nearly|almost|practically)(?: [a-z]+){0,3}|being|be")
    is_adjective = found.follows("the|an?|of|some") or found.rest.starting("signal|indication")
    if is_not_yet or is_adjective or not subjects_at(found) or is_done_by_a_person(found):
        return
    if _lasts_until_impact(found) or _is_state_at_impact(found):
        yield Told(found, "speed", Stated(STANDING, found))


def _lasts_until_impact(rest: Phrase) -> bool:
    """It stopped, and nothing tells that it moved again before it was struck."""
    ahead = rest.rest_of_paragraph.before(rest.next_sentence.next_sentence.next_sentence)
    impact = ahead.find(AT_IMPACT)
    between = ahead.before(impact)
    other = between.find(f"(?:\n|and|while|when|;) {up_to(6)}(?:TRAIN|the extra)")
    if not impact or rest.lead.find(CRASHED) or between.before(other).find(_IN_MOTION):
        return False
    if impact.is_all(CRASHED):
        is_struck = impact.follows(PASSIVE) and not impact.ending("derailed") and not other
        return bool(
            is_struck
            or (other.starting("when") and not other.find("\n"))
            or impact.ending("exploded")
        )
    return rest.sentence.holds(impact) and bool(
        between.through(impact).find("when") or not impact.ending(r"\w+ed")
    )


def _is_state_at_impact(rest: Phrase) -> bool:
    """The crash is told first: "struck No. 9, which was standing"."""
    impact = rest.lead.find_last(AT_IMPACT)
    state = rest.follows("(?:was|were|while|had(?: been)?)(?: still| then)?|TRAIN(?: ,)?")
    is_afterwards = rest.starting("stopped|stood|brought|came") and not state.starting("had")
    if not impact or not state or is_afterwards or rest.rest.find(_IN_MOTION):
        return False
    is_of_other = rest.lead.after(impact).find("which(?! time)|that|where")
    return subjects_at(rest)[0].first > impact.first or not (
        is_of_other or rest.rest.starting("upright")
    )
