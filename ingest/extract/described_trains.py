"""The trains as the description tells of them: consist, engines, direction and speed."""

from collections.abc import Hashable

from ..language.phrase import Phrase
from .claims import Stated
from .consist import read_consist
from .report_text import ReportText, find_in
from .terms import BOUND, CRASHED, DIRECTION, EVENT, ROAD_VEHICLE, TERM, TESTIFIED, compass, up_to
from .train_parts import SERVICE, TrainAccount, service_of

_CONSISTED = "(?:consist(?:ed|ing|s)|composed|made up|comprised) (?:, [^\n,]* , )?of|comprising|(?:had|hauling)(?= NUMBER (?:\\w+ )?cars)"
_HAULED = f"(?:hauled|drawn|pulled|propelled|handled|pushed|powered|headed|assisted) (?:{TERM} ){{0,3}}?by"
# A train with no number of its own: yard engine 412.
_BY_ENGINE = f"(?:(?:{BOUND}|RAILROAD) )*(?:yard|light|switch|switching|helper|hostler) (?:diesel (?:electric )?)?ENGINE"
_PRONOUN = "(?:this|the|that) (?:train|movement)(?! order| sheet| dispatcher)|it|its|they"
_DESCRIBED = f"the (?:(?P<bound>{BOUND}) )?(?:(?P<service>{SERVICE}) )?(?:train|extra)(?! order| sheet| dispatcher)"
_AS_OBJECT = f"(?:with|by|of|to|for|behind|meet|met|struck|into|than|follow(?:ed|ing)|pass(?:ed)?|over|against)(?: (?:the|{BOUND}|{SERVICE}|RAILROAD))*"
_AS_OWNER = f"(?:crews?|members|speed|charge|(?:rear|front|head)(?: end| portion)?) of(?: (?:{BOUND}|{SERVICE}|RAILROAD))*"
_QUALIFIERS = f"(?:(?:{BOUND}|RAILROAD|(?:first|second|third|fourth) class|{SERVICE}|local|through|regular|fast|train|,) )*"
_AT_IMPACT = f"{CRASHED}|{EVENT} (?:occurred|took place)|(?:time|moment|point) of (?:the )?(?:{EVENT}|impact)|at the time was|when it met"
_NO_TRAIN = f"(?:the |an? )?(?:{ROAD_VEHICLE}|(?:track )?motor car|cut of)"
_EARLIER = "passed|when the brakes|reduced"
_IS_ORDERED = "(?:, )?(?:ENGINE )?(?:, )?(?:will|meet|wait|run|works?|has right|pass|take|hold)"
_LIMIT = "maximum|authorized|restrict(?:ed|ion)|limit(?:ed)?|exceed(?:ing)?|permitted"


class DescribedTrains:
    """Follows the description sentence by sentence, keeping track of which train it is about."""

    def __init__(self, report: ReportText) -> None:
        self._accounts: dict[Hashable, TrainAccount] = {}
        self._topic: TrainAccount | None = None
        for mention in find_in(report.account, "TRAIN"):
            self._read_qualifiers(self._account(mention), mention)
        for passage in report.account:
            is_opening = report.section_of(passage) == "opening"
            start = (
                passage.find(f"TRAIN|{_BY_ENGINE}|{_CONSISTED}")
                if not is_opening
                else passage.head(1)
            )
            for sentence in start.sentence.through(passage).sentences() if start else []:
                if not sentence.find(TESTIFIED):
                    self._read_sentence(sentence)

    @property
    def accounts(self) -> list[TrainAccount]:
        return list(self._accounts.values())

    def _account(self, mention: Phrase) -> TrainAccount:
        if mention.words == "TRAIN":
            account = self._accounts.setdefault(mention.value.identity, TrainAccount())
            if not account.name or (mention.value.direction and not account.name.value.direction):
                account.name = Stated(mention.value, mention, "described_train")
            return account
        engine = mention.find("ENGINE")
        owners = [
            a
            for a in self.accounts
            if engine.value[0] in a.engine_numbers
            or a.name
            and a.name.value.extra
            and a.name.value.number == engine.value[0]
        ]
        account = owners[0] if owners else self._accounts.setdefault(engine.value, TrainAccount())
        if not account.engines:
            account.engines = _engines(engine)
        account.service = account.service or service_of(mention, "described_service")
        account.service = account.service or Stated(
            "light engine" if mention.find("light") else "yard", mention, "described_service"
        )
        return account

    def _read_qualifiers(self, account: TrainAccount, mention: Phrase) -> None:
        """ "Eastbound freight train No. 95", or "No. 90, a north-bound express train"."""
        before = mention.follows(f"{_QUALIFIERS}(?:{BOUND}|RAILROAD|{SERVICE}|train|class|local)")
        after = mention.rest.starting(
            f"(?:,|was|, which was|is) an? {up_to(7)}(?:train|engine|extra|movement)(?: of the RAILROAD)?"
        )
        if mention.value.extra == "Work Extra":
            account.service = account.service or Stated("work", mention, "described_service")
        for words in (before, after):
            bound, railroad = words.find(BOUND), words.find("RAILROAD")
            if bound and not account.direction:
                account.direction = Stated(compass(bound.words), bound, "described_direction")
            if railroad and not account.railroad:
                account.railroad = Stated(railroad.value, railroad, "described_railroad")
            account.service = account.service or service_of(words, "described_service")

    def _read_sentence(self, sentence: Phrase) -> None:
        subject = self._subject(sentence)
        self._topic = subject or (None if sentence.starting(_NO_TRAIN) else self._topic)
        if self._topic:
            self._topic.sentences.append(sentence)
        way = sentence.find(
            f"(?:moving|proceeding|running|started|departed|was(?: also)?) (?P<way>{BOUND}|{DIRECTION}(?! of))"
        )["way"]
        if subject and way and not subject.direction and not way.lead.find(f"which|{CRASHED}"):
            subject.direction = Stated(compass(way.words), way, "described_direction")
        for verb in sentence.find_all(f"(?P<consisted>{_CONSISTED})|{_HAULED}"):
            if owner := self._owner(verb, subject):
                _read_make_up(owner, verb)
        if sentence.find(_AT_IMPACT):
            self._read_impact(sentence, subject)
        if involved := sentence.find(f"trains? involved {up_to(5)}(?:were|was)"):
            for mention in involved.rest.find_all("TRAIN"):
                self._account(mention).crashed = True

    def _subject(self, sentence: Phrase) -> TrainAccount | None:
        for found in sentence.find_all(
            f"TRAIN|{_BY_ENGINE}|(?P<pronoun>{_PRONOUN})|{_DESCRIBED}|{CRASHED}"
        ):
            lead = found.lead
            if found.is_all(CRASHED):
                break
            if found.rest.starting(_IS_ORDERED) or lead.find("ORDER [^\n]* as follows"):
                break  # the words of a train order
            if lead.tail(9).ending(_AS_OBJECT) and not lead.tail(9).ending(_AS_OWNER):
                continue
            if found.find("TRAIN|ENGINE"):
                return self._account(found)
            if found["pronoun"]:
                return (
                    self._topic
                    if not found.rest.starting(
                        "(?:was|is) (?:dark|clear|found|\\w+ing at)|involved"
                    )
                    else self._named_in(found.rest)
                )
            if not found.rest.starting("having") and (described := self._only_one_like(found)):
                return described
        return None

    def _named_in(self, words: Phrase) -> TrainAccount | None:
        mention = words.find("TRAIN")
        return self._account(mention) if mention else None

    def _only_one_like(self, words: Phrase) -> TrainAccount | None:
        """ "The passenger train", "the eastbound train", "the extra"."""
        service, direction = service_of(words["service"], ""), compass(words["bound"].words)
        fits = [
            account
            for account in self.accounts
            if (not service or (account.service and account.service.value == service.value))
            and (not direction or (account.direction and account.direction.value == direction))
            and (not words.ending("extra") or (account.name and account.name.value.extra))
        ]
        likely = [account for account in fits if account.crashed or account.consist] or fits
        return likely[0] if len(likely) == 1 else None

    def _owner(self, verb: Phrase, subject: TrainAccount | None) -> TrainAccount | None:
        mention = verb.lead.find_last("TRAIN")
        is_nearest = mention and (
            not subject
            or verb.lead.after(mention).is_all(f"(?:, )?(?:which|{up_to(8)},)?(?: was)?")
            or not verb.lead.after(mention)
        )
        return self._account(mention) if is_nearest else subject

    def _read_impact(self, sentence: Phrase, subject: TrainAccount | None) -> None:
        crash = sentence.find(CRASHED)
        other = (
            crash.rest.starting(f"{up_to(9)}(?:(?P<train>TRAIN)|(?P<engine>{_BY_ENGINE}))")
            if crash and not crash.ending("derailed")
            else sentence.nothing
        )
        struck = self._account(other["train"] or other["engine"]) if other else None
        if struck:
            struck.crashed = True
        if subject and (crash or sentence.find("SPEED|standing")):
            subject.crashed = True
        mover = next((a for a in (subject, self._topic) if a and a is not struck), None)
        for speed in reversed(list(sentence.find_all("SPEED"))):
            owner = self._whose_speed(speed, crash, mover, struck)
            is_earlier = speed.first < crash.first and speed.rest.before(crash).find(_EARLIER)
            if (
                owner
                and not owner.speed
                and speed.value
                and not is_earlier
                and not speed.lead.tail(10).find(_LIMIT)
            ):
                owner.speed = Stated(speed.value, speed, "described_speed")
        if mover and not mover.speed and (still := _at_rest(mover, sentence, crash)):
            mover.speed = Stated((0, 0), still, "described_standing")
        if (
            struck
            and not struck.speed
            and (still := other.rest.starting("(?:, )?(?:which (?:was|had) )?(?:standing|stopped)"))
        ):
            struck.speed = Stated((0, 0), still.tail(1), "described_standing")

    def _whose_speed(
        self, speed: Phrase, crash: Phrase, mover: TrainAccount | None, struck: TrainAccount | None
    ) -> TrainAccount | None:
        owner = speed.lead.tail(14).find_last(
            f"(?:speed|that) of {_QUALIFIERS}(?P<train>TRAIN|{_DESCRIBED})"
        )
        if owner:
            named = owner["train"]
            return (
                self._account(named)
                if named.words == "TRAIN"
                else self._only_one_like(owner) or (mover if not owner["service"] else None)
            )
        since = speed.lead.after(crash) if crash and crash.last <= speed.first else speed.nothing
        link = since.find_last("while|which|and")
        is_others = link.words == "which" or (
            not link
            and (
                since.starting("by")
                or since.find("(?:TRAIN|train) (?:, )?(?:moving|running|traveling)")
            )
        )
        return struck if is_others else mover


def _read_make_up(account: TrainAccount, verb: Phrase) -> None:
    words = verb.rest.until(f"in charge|PERSON|passed|left|departed|TRAIN|{_CONSISTED}|;|{CRASHED}")
    if verb["consisted"] and not account.consist:
        account.consist, count, listed = read_consist(verb.rest)
        account.cars = Stated(count, listed, "described_consist") if count is not None else None
    for engine in (engine for found in words.find_all("ENGINE") for engine in _engines(found)):
        if engine.value not in account.engine_numbers:
            account.engines.append(engine)


def _engines(mention: Phrase) -> list[Stated]:
    return [Stated(number, mention, "described_engine") for number in mention.value]


def _at_rest(account: TrainAccount, sentence: Phrase, crash: Phrase) -> Phrase:
    """The words that leave a train standing when it is struck."""
    is_struck = crash.is_all("struck|run into") and crash.follows("was|being")
    if not is_struck and not sentence.find(f"standing {up_to(12)}(?:when|at the time)"):
        return sentence.nothing
    told = (account.sentences[-2:] or [sentence])[0].through(sentence)
    told = told.before(crash) if is_struck else sentence
    last = told.find_last(
        "standing|stood|stopped|a stop|start(?:ed|ing)|mov(?:ing|ed)|proceed(?:ed|ing)|passed|departed|left|running|backing|SPEED"
    )
    still = crash.rest.find("while standing").tail(1) or last
    return (
        still
        if still.is_all("standing|stood|stopped|a stop")
        and not still.follows("(?:nearly|almost|practically)(?: to)?")
        else sentence.nothing
    )
