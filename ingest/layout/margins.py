"""What the making of a copy has added: pages that came twice, and stamps in the margins."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise

from rapidfuzz import fuzz

from ...data import vocabulary
from .landmarks import CAPTION, CLOSING, OPENING
from .letters import letters
from .spans import Span

_STAMP = re.compile("|".join(vocabulary("layout")["margins"]["stamps"]))
_BANNER = re.compile(f"(?:{'|'.join(vocabulary('layout')['margins']['banners'])})[ \t]*\n?")
_STAMP_CUES = vocabulary("layout")["margins"]["cues"]
_LINE = re.compile(r"[^\n\f]*[^\s][^\n\f]*\n?")
# The report's own running heads, which give its number.
_OWN_HEAD = re.compile(r"\W*(?:\d+\W+)?(?:Inv|Report\s+No|REPORT\s+NO|INVESTIGATION)\b")
_MARGIN_LINES = 12
_PAGES_BACK = 10
_SHORTEST_PAGE = 60
_PAGE_CHARS = range(500, 7000)


def pages_of(text: str) -> list[Span]:
    """Each page that holds something, without its form feed."""
    pages = (Span(*page.span()) for page in re.finditer("[^\f]+", text)) if "\f" in text else ()
    return [page for page in pages if not page.of(text).isspace()]


def doubled_pages(text: str) -> list[Span]:
    """Each page that is an earlier one again, as it was or as OCR has read it a second time."""
    doubled, earlier = [], []
    for page in pages_of(text):
        words = "".join(page.of(text).split())
        is_whole_report = OPENING.search(text, *page) and CLOSING.search(text, *page)
        near = [] if is_whole_report else earlier[-2:]
        is_again = words in earlier[-_PAGES_BACK:] or any(_is_rescan(words, o) for o in near)
        if is_again and len(words) >= _SHORTEST_PAGE:
            doubled.append(page)
        else:
            earlier.append(words)
    return doubled


def _is_rescan(page: str, other: str) -> bool:
    if not fuzz.ratio(page, other, score_cutoff=92):
        return False
    return fuzz.ratio(re.sub(r"\D", "", page), re.sub(r"\D", "", other)) >= 88


def margin_lines(text: str) -> list[Span]:
    """What is no part of the report: known stamps and banners, and lines that come on each page."""
    found = [*(_at_edges(text) if "\f" in text else _at_intervals(text))]
    if any(cue in text for cue in _STAMP_CUES):
        found += (line for line in _LINE.finditer(text) if _STAMP.fullmatch(line[0].strip()))
        found += _BANNER.finditer(text)
    spans: list[Span] = []
    for start, end in sorted(match.span() for match in found):
        if spans and start < spans[-1].end:
            spans[-1] = Span(spans[-1].start, max(end, spans[-1].end))
        else:
            spans.append(Span(start, end))
    return spans


def _at_edges(text: str) -> Iterator[re.Match[str]]:
    """From the head and the foot of each page inward, for as long as the lines repeat."""
    pages = [list(_LINE.finditer(text, *page)) for page in pages_of(text)]
    enough = max(min(len(pages), 3), round(0.4 * len(pages)), 2)
    for edges in (
        [lines[:_MARGIN_LINES] for lines in pages],
        [lines[: -_MARGIN_LINES - 1 : -1] for lines in pages],
    ):
        keys = [[letters(line[0]) for line in edge] for edge in edges]
        for edge, own in zip(edges, keys, strict=True):
            for line, key in zip(edge, own, strict=True):
                if len(key) < 4 or line[0].strip() == key or _OWN_HEAD.match(line[0]):
                    continue  # a page number, which is read later, or one word of the prose
                times = sum(
                    any(fuzz.ratio(key, k, score_cutoff=85) for k in ks) for ks in keys[:60]
                )
                is_caption = CAPTION.search(line[0]) and (times < len(pages) or edge is edges[0])
                if times < min(enough, 24) or (is_caption and not _STAMP.search(line[0])):
                    break
                yield line


def _at_intervals(text: str) -> Iterator[re.Match[str]]:
    """Where pages are not marked: lines that come again a page apart, from start to end."""
    counts = Counter(map(str.strip, text.split("\n")))
    repeated = {
        line
        for line, times in counts.items()
        if times > 2 and line.count(" ") > 1 and len(letters(line)) > 11
    }
    places: dict[str, list[re.Match[str]]] = defaultdict(list)
    for line in _LINE.finditer(text) if repeated else ():
        if line[0].strip() in repeated and not (
            _OWN_HEAD.match(line[0]) or CAPTION.search(line[0])
        ):
            places[line[0].strip()].append(line)
    for words, lines in places.items():
        gaps = [b.start() - a.start() for a, b in pairwise(lines)]
        reach = max(gaps, default=0) * 1.5
        runs_through = lines[0].start() <= reach and len(text) - lines[-1].end() <= reach
        is_regular = max(gaps, default=0) in _PAGE_CHARS and min(gaps) > 200
        if runs_through and is_regular and not words.endswith(":"):
            yield from lines
