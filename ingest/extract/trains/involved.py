"""Chooses the accident's trains from those in the prose, and joins the summary's to them."""

from collections.abc import Callable, Iterable, Iterator

from ...language.identifiers import TrainName
from ...language.phrase import Phrase
from ...language.prose import Context
from ..claims import Stated
from ..report_text import FACTS, ReportText, once_per_report
from ..rule import Rule
from .crashes import described_crash, trains_involved
from .make_up import cars_changed, described_consist, described_engine, keep_make_up_at_accident
from .matching import Matcher, trains_expected
from .names import described_heading, described_train, opening_train
from .speeds import described_speed, described_standing
from .subjects import NOT_INVOLVED, subjects_at
from .summary_columns import VEHICLE, summary_column
from .train import Told, Train

_MOST_REPEATS = 3
"""How many further mentions of a disputed name get a vote."""
_OF_OTHERS = f"{NOT_INVOLVED}|wreck|following|preceding"
_UNNAMED = f"(?:the|this)(?: (?!{_OF_OTHERS})[^ ]+)* (?:train|transfer|freight)"
_SAID_TO_BE_CLEAR = "(?:not|no way|nowise) (?:[^ ]+ ){0,3}?(?:involved|concerned)"


def trains_of(report: ReportText) -> list[Train]:
    """The trains that were in the accident."""
    return _read_trains(report)[0]


def told_of_no_train(report: ReportText) -> list[Told]:
    """What the rules read, and could give to none of the accident's trains."""
    return _read_trains(report)[1]


def designation(name: TrainName, trains: list[Train]) -> str:
    """A train's full name, where the text has shortened it."""
    full = next((t.name for t in trains if t.name and t.name.identity == name.identity), name)
    return str(full)


@once_per_report
def _read_trains(report: ReportText) -> tuple[list[Train], list[Told]]:
    """What is plainly said of a train shows which were in the accident. The rest waits for that."""
    named = _named_trains(report)
    plain = _told(report, trains_involved, described_engine, described_consist, described_crash)
    waiting = _give(plain, Matcher(named, report), may_guess=False)
    trains = _join(_summary_trains(report), named, _in_the_accident(named, report))
    if len(trains) < trains_expected(report):
        trains += list(_unnamed(waiting, Matcher(trains, report)))[:1]
    rest = _told(
        report, opening_train, described_heading, described_speed, described_standing, cars_changed
    )
    matcher = Matcher(trains, report)
    left_over = _give([*waiting, *rest], matcher, may_guess=True)
    _share_sentences(matcher)
    for train in trains:
        _finish(train, report)
    return trains, left_over


def _told(report: ReportText, *rules: Rule[Told]) -> Iterator[Told]:
    for read in rules:
        for told in read(report):
            yield told._replace(stated=told.stated.by(read.name, read.rank))


def _named_trains(report: ReportText) -> list[Train]:
    """Every train that the prose names, with what is said beside its name."""
    trains: list[Train] = []
    train, matcher = Train(), Matcher(trains, report)
    for about, fact, stated, _ in _told(report, described_train):
        if fact == "name":
            known = matcher.fitting(about) or _with_engine(stated.value, trains)
            train = known[0] if known else Train()
            trains += [] if known else [train]
            if stated.value and (
                not train.name or (stated.value.direction and not train.name.direction)
            ):
                train.name, train.said["name"] = stated.value, [stated]
        elif not train.stated(fact):
            train.note(fact, stated)
    return trains


def _with_engine(name: TrainName | None, trains: list[Train]) -> list[Train]:
    """ "Extra 41" may have been brought in as "light engine 41"."""
    is_extra = name and name.extra
    return [t for t in trains if name and is_extra and not t.name and t.has_engine(name.number)]


def _give(statements: Iterable[Told], matcher: Matcher, may_guess: bool) -> list[Told]:
    """Note each statement on the train that it is about, and return those that found none."""
    left_over = []
    for told in statements:
        meant = matcher.meant(told.about)
        is_of_all = told.about["each"] or any(s["each"] for s in subjects_at(told.about)[:1])
        if is_of_all and may_guess:
            for train in matcher.trains:
                train.note(told.fact, told.stated, told.doubt)
        elif meant.train and not is_of_all and (may_guess or not meant.doubt):
            meant.train.note(told.fact, told.stated, told.doubt or meant.doubt)
        else:
            left_over.append(told)
    return left_over


def _in_the_accident(named: list[Train], report: ReportText) -> list[Train]:
    """Those that are said to have been, and where too few are, those that are told of in full."""
    expected = trains_expected(report)
    chosen = [train for train in named if train.stated("involved")]
    if len(chosen) > expected and len(full := list(filter(_is_made_up, chosen))) >= expected:
        chosen = full  # a train that the text only names is the least sure
    for likely in _likeliest_first(named, report) if len(chosen) < expected else ():
        more = [train for train in likely if train not in chosen]
        chosen += more if len(chosen) + len(more) <= expected else []
    return [train for train in named if train in chosen]


def _is_made_up(train: Train) -> bool:
    return bool(train.stated("consist") or train.stated("engine"))


def _likeliest_first(named: list[Train], report: ReportText) -> list[list[Train]]:
    """The signs of a part in the accident are a make-up, and a speed at that moment."""
    matcher = Matcher(named, report)
    clear = {matcher.meant(found).train for found in report.body.search(_SAID_TO_BE_CLEAR)}
    speeds = _told(report, described_speed, described_standing)
    timed = {matcher.meant(told.about).train for told in speeds} - clear
    made_up = [train for train in named if _is_made_up(train) and train not in clear]
    return [
        [train for train in made_up if train in timed],
        [train for train in made_up if train.name],
        made_up,
        [train for train in named if train in timed],
    ]


def _unnamed(waiting: list[Told], matcher: Matcher) -> Iterator[Train]:
    """A train that is none of those known: a bare engine in the crash, or "the transfer"."""
    for about, fact, _, _ in waiting:
        subject = next(iter(subjects_at(about)), about.nothing)
        party = about if about.is_all("ENGINE") else subject
        if fact == "impact" and party.is_all("ENGINE") and not matcher.fitting(party):
            yield Train({"engine": [Stated(party.value[0], party, described_crash.name)]})
        elif fact == "consist" and subject.is_all(_UNNAMED) and not matcher.meant(subject).train:
            yield Train()


def _summary_trains(report: ReportText) -> list[Train]:
    return [column for column in summary_column(report) if column.service != VEHICLE]


def _join(columns: list[Train], named: list[Train], involved: list[Train]) -> list[Train]:
    """Pair the summary's columns with the prose's trains, by the surest sign first."""
    is_identified = any(column.name or column.engine_numbers for column in columns)
    signs: list[Callable[[Train, Train], object]] = [
        lambda column, train: _same_name(column, train) and train in involved,
        lambda column, train: column.engine_numbers & train.engine_numbers,
        _same_name,
        lambda column, train: (
            train in involved and column.cars and column.value("cars") == train.value("cars")
        ),
        lambda column, train: train in involved and (column.name or column.engine_numbers),
        lambda column, train: train in involved and column.service == train.service,
    ]
    partners: dict[Train, Train] = {}
    for sign in signs:
        for column in columns:
            fits = [t for t in named if t not in partners.values() and sign(column, t)]
            if len(fits) == 1:
                partners.setdefault(column, fits[0])
    if not is_identified and len(partners) < len(involved):
        return involved
    return [_joined(column, partners.get(column, Train())) for column in columns]


def _same_name(column: Train, train: Train) -> bool:
    return bool(column.name and train.name and column.name.identity == train.name.identity)


def _joined(column: Train, train: Train) -> Train:
    said = {
        fact: column.said.get(fact, []) + train.said.get(fact, [])
        for fact in column.said | train.said
    }
    return Train(said, column.doubts | train.doubts, train.name or column.name)


def _share_sentences(matcher: Matcher) -> None:
    train = None
    for passage in matcher.report.sections(*FACTS.split()):
        start = passage.find("TRAIN|ENGINE|train consisted")
        for sentence in start and start.sentence.through(passage).sentences() or ():
            if not sentence.find("he") and sentence.head(1).context != "testimony":
                meant = matcher.topic(sentence)
                train = meant.train if meant else train
                if train:
                    train.sentences.append(sentence)


def _finish(train: Train, report: ReportText) -> None:
    """Settle its name, and make its row and those of its cars."""
    train.said["name"] = _votes_on_name(train, report.body)
    train.said.setdefault("speed", train.all("last speed")[-1:])
    keep_make_up_at_accident(train)
    names = [stated.value for stated in train.said["name"]]
    train.name = max(names, key=names.count, default=None)
    key = [train.name] if train.name else ["engine", train.value("engine")]
    train.row = report.new_row("trains", *(part and str(part) for part in key))
    train.consist = [
        car._replace(row=report.new_row("consist_cars", train.row.key, place))
        for place, car in enumerate(train.value("consist") or (), 1)
    ]


def _votes_on_name(train: Train, body: Phrase) -> list[Stated]:
    """Where the summary and the prose differ, other mentions get a vote."""
    stated = train.all("name")
    names = {name.value.identity: name.value for name in stated}
    fullest = next((name.value for name in stated if name.value.direction), None)
    if len(names) == 1 and not fullest:
        return stated
    mentions = [
        stated[-1]._replace(value=found.value, words=found)
        for found in body.mentions("TRAIN")
        if found.value.identity in names and not found.is_in(Context.QUOTED_RULE)
    ]
    if fullest and len(names) == 1:
        return _votes_on_direction(fullest, stated, mentions)
    counted = {name.words.span for name in stated}
    others = [mention for mention in mentions if mention.words.span not in counted]
    return stated + [m._replace(value=names[m.value.identity]) for m in others[: 2 * _MOST_REPEATS]]


def _votes_on_direction(
    fullest: TrainName, stated: list[Stated], mentions: list[Stated]
) -> list[Stated]:
    """One mention among many that has the wrong direction is shown, and outvoted."""
    stated = [name if name.value.direction else name._replace(value=fullest) for name in stated]
    right = [mention for mention in mentions if mention.value == fullest]
    slips = [m for m in mentions if m.value.direction not in (None, fullest.direction)]
    return stated + (right[:2] + slips if len(slips) == 1 and len(right) >= _MOST_REPEATS else [])
