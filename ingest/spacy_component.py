"""The `iccdb` component, for a spaCy pipeline of the user's own.

spaCy imports this module whenever it makes a pipeline, so the rules load only on first use.
"""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.util import filter_spans

if TYPE_CHECKING:
    from .extract.report_text import ReportText

FACTS = "facts"
_CONTEXTS = "iccdb_contexts"


@Language.factory("iccdb", assigns=["doc.ents", "doc.spans", "token.ent_iob", "token.ent_type"])
def make_component(nlp: Language, name: str) -> Callable[[Doc], Doc]:
    return annotate


def _context_of(span: Span) -> str | None:
    """The context of the span's last word; None in a Doc that the component has not seen."""
    if (runs := span.doc.user_data.get(_CONTEXTS)) is None:
        return None
    last = next((token.idx for token in reversed(span) if not token.is_punct), span.start_char)
    return next((context for start, end, context in runs if start <= last < end), "accident")


Span.set_extension("context", getter=_context_of, force=True)


def annotate(doc: Doc) -> Doc:
    """Add the mentions to `doc.ents`, and the evidence as `doc.spans["facts"]`.

    `span._.context` then tells whether a span is the Commission's own word on the accident.

    The text and its tokens are left alone, so a span is widened to whole tokens. An entity that
    an earlier component has set stays.
    """
    from .extract.report_text import ReportText
    from .layout.volume import find_pieces

    text, mentions, facts, contexts = doc.text, [], [], []
    for start, end, _ in find_pieces(text) or [(0, len(text), None)]:
        report = ReportText(text[start:end])
        mentions += _mentions(doc, report, start)
        facts += _facts(doc, report, start)
        contexts += _contexts(report, start)
    doc.user_data[_CONTEXTS] = contexts
    is_taken = [bool(token.ent_type) for token in doc]
    free = [span for span in mentions if not any(is_taken[span.start : span.end])]
    doc.set_ents([*doc.ents, *filter_spans(free)])
    doc.spans[FACTS] = sorted(facts, key=lambda span: (span.start, span.end, span.label_))
    return doc


def _mentions(doc: Doc, report: "ReportText", offset: int) -> Iterator[Span]:
    prose = report.whole.prose
    for label, first, last, _ in prose.tagged.mentions:
        start, end = report.retyped.in_source(prose.span(first, last))
        if span := doc.char_span(offset + start, offset + end, label, alignment_mode="expand"):
            yield span


def _contexts(report: "ReportText", offset: int) -> Iterator[tuple[int, int, str]]:
    """Where each scope starts and ends, with the chief contexts first."""
    from .language.phrase import Phrase
    from .language.prose import Context

    prose = report.whole.prose
    scopes = {scope for in_sentence in prose.scopes.values() for scope in in_sentence}
    for scope in sorted(scopes, key=lambda scope: (list(Context).index(scope.context), scope)):
        start, end = report.retyped.in_source(Phrase(prose, scope.first, scope.last).span)
        yield offset + start, offset + end, scope.context.value


def _facts(doc: Doc, report: "ReportText", offset: int) -> Iterator[Span]:
    from .pipeline import extract_rows

    evidence: list[dict[str, Any]] = extract_rows(report).rows["evidence"]
    for row in evidence:
        start, end = offset + row["start_char"], offset + row["end_char"]
        label = f"{row['table_name']}.{row['column_name']}"
        if span := doc.char_span(start, end, label, alignment_mode="expand", span_id=row["row_id"]):
            yield span
