"""`iccdb unread`: the wordings, over a whole database, that hold a figure and gave no claim."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from ...data import vocabulary
from ...schema.database import StrPath, explained_errors, open_database
from ..batch import TIME_LIMIT_SECONDS
from ..batch.executors import LocalPool, available_cores
from ..batch.run import Progress
from ..batch.worker import WorkerError
from ..extract.accounting import MENTION_OF, understood_words
from ..extract.report_text import ReportText
from ..extract.runner import all_rules, extract_claims
from ..language.patterns import OCCUPATION, any_of
from ..language.phrase import Phrase
from ..language.prose import Context
from ..reread.verdicts import ADDS
from .fields import KINDS, Field, fields_named
from .near_misses import nearly_matched
from .second_reader import ModelValue, model_values
from .values import TEXTS

_COUNTED = any_of(
    vocabulary("equipment")["cars"], vocabulary("people")["nouns"]["groups"].split(), OCCUPATION
)
_SIZE_BEFORE = "(?:height|depth|width|space|thickness) of(?: about)?"
_SIZE_AFTER = "long|wide|high|deep|thick|in (?:length|width|height|depth|diameter)"
_TERMS_BEFORE, _TERMS_AFTER = 4, 2
_QUOTED_TERMS = 10


class Sighting(NamedTuple):
    """One place in a report that was not read."""

    kind: str
    wording: str
    sentence: str
    is_models: bool = False
    """Whether a language model has read a value there. `kind` is then that value's column."""


@dataclass
class Wording:
    kind: str
    terms: str
    """The terms around the figure."""
    is_models: bool
    places: list[tuple[str, str]] = field(default_factory=list)
    """Each report's id, with the sentence."""


class Unread(NamedTuple):
    wordings: list[Wording]
    """The commonest first."""
    reports: int
    failures: dict[str, str]
    """The reports that could not be gone through, with the cause."""


def find_unread(db: StrPath, name: str | None, progress: Progress | None = None) -> Unread:
    """`name` is one of `KINDS`, a table or a column. With none, all of `KINDS` are looked for."""
    kinds = list(KINDS) if name is None else [name] if name in KINDS else []
    fields = [] if kinds else fields_named(name)
    with closing(open_database(db)) as connection, explained_errors(db):
        reports = connection.execute(f"{TEXTS} ORDER BY id").fetchall()
        added = {
            report_id: [
                read for read in model_values(connection, report_id) if read.verdict == ADDS
            ]
            for report_id, *_ in reports
        }
    wordings: dict[tuple[str, str], Wording] = {}
    failures = {}
    pool = LocalPool(available_cores(), TIME_LIMIT_SECONDS)
    with ThreadPoolExecutor(pool.slots) as threads, closing(pool):
        calls = (partial(_sightings, *report, kinds, fields, added[id]) for id, *report in reports)
        jobs = [threads.submit(pool.run, call) for call in calls]
        for done, ((report_id, *_), job) in enumerate(zip(reports, jobs, strict=True), 1):
            try:
                for kind, terms, sentence, is_models in job.result():
                    wording = wordings.setdefault((kind, terms), Wording(kind, terms, is_models))
                    wording.places.append((report_id, sentence))
            except WorkerError as error:
                failures[report_id] = str(error)
            if progress:
                progress(done, len(reports))
    commonest_first = sorted(wordings.values(), key=lambda wording: -len(wording.places))
    return Unread(commonest_first, len(reports), failures)


def _sightings(
    text: str, title: str | None, kinds: list[str], fields: list[Field], added: list[ModelValue]
) -> list[Sighting]:
    report = ReportText(text, title)
    claims = extract_claims(report)
    understood = understood_words(claims, report, all_rules())
    found = {kind: _mentions(report, KINDS[kind]) for kind in kinds}
    for wanted in fields:
        label = MENTION_OF.get(wanted.column, "NUMBER")
        spans = [c.span for c in claims if (c.row.table, c.column) == wanted[:2] and c.span]
        near = (miss.words for miss in nearly_matched(report, wanted))
        found.setdefault(wanted.table if fields[1:] else wanted.column, []).extend(
            words
            for words in (_mentions(report, label) if label != "NUMBER" else near)
            if not any(span.overlaps(words.sentence.span) for span in spans)
        )
    sightings = (
        Sighting(kind, _wording(words), words.sentence.text)
        for kind, places in found.items()
        for words in places
        if words.first not in understood and words.context == Context.ACCIDENT
    )
    return list(dict.fromkeys([*_models_sightings(report, added, kinds, fields), *sightings]))


def _models_sightings(
    report: ReportText, added: list[ModelValue], kinds: list[str], fields: list[Field]
) -> Iterable[Sighting]:
    """The words from which only a model read a value. Each quotation is listed once."""
    labels, sightings = [KINDS[kind] for kind in kinds], {}
    for read in added:
        words = report.whole.at(report.retyped.from_source(read.span))
        is_of_kind = len(kinds) == len(KINDS) or MENTION_OF.get(read.column) in labels
        if words and (is_of_kind or Field(read.row.table, read.column) in fields):
            name, terms = f"{read.row.table}.{read.column}", words.head(_QUOTED_TERMS).words
            sighting = Sighting(name, " ".join(terms.split()), words.sentence.text, is_models=True)
            sightings.setdefault(read.span, sighting)
    return sightings.values()


def _mentions(report: ReportText, label: str) -> list[Phrase]:
    """Those that some column could hold: counts of cars or people, and no sizes of things."""
    mentions = report.body.mentions(label)
    if label == "NUMBER":
        return [number for number in mentions if _is_a_count(number)]
    if label == "DISTANCE":
        return [length for length in mentions if not _is_a_size(length)]
    return mentions


def _is_a_count(number: Phrase) -> bool:
    return bool(number.rest.starting(f"(?:[a-z]+ ){{0,2}}{_COUNTED}(?! trains?)"))


def _is_a_size(length: Phrase) -> bool:
    is_size = length.rest.starting(_SIZE_AFTER) or length.follows(_SIZE_BEFORE)
    return length.value.unit == "inches" or bool(is_size and not length.lead.find("curve|tangent"))


def _wording(words: Phrase) -> str:
    before = words.lead.without_ending("about|approximately").tail(_TERMS_BEFORE)
    before, after = before.after(before.find_last("[,;:]")), words.rest.head(_TERMS_AFTER)
    return " ".join(part.words for part in (before, words, after.until("[,;:]|and")) if part)
