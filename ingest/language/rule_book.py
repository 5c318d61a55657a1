"""Finds the passages that quote the rule book, whose trains and orders are only specimens."""

from collections.abc import Iterator

from .patterns import any_of, up_to
from .phrase import Phrase

# Operating rules read in part as follows: / Rule 99 provides:
_LEAD_IN = f"(?:rules?|instructions?) {up_to(14)}(?:as follows|reads?|provides?) :"
# The narrative resumes: "The maximum authorized speed ...", "No. 4 consisted of ...".
_END = "\n " + any_of(
    "the (?:maximum|authorized|weather|speed (?:of|limit))",
    f"(?:it was|there was a) {up_to(10)}at the time of the accident",
    f"{up_to(14)}(?:PERSON|this accident|consisted of)",
    f"{up_to(3)}SIGNAL|{up_to(10)}the maximum (?:authorized )?speed",
    # Freight trains are limited to / may be operated at a maximum of
    f"{up_to(8)}(?:passenger|freight) trains {up_to(4)}(?:are|were|may) {up_to(8)}SPEED",
)
_ABOVE_THE_BODY = ("preamble", "cover", "summary", "headnote")


def quoted_passages(whole: Phrase) -> Iterator[tuple[Phrase, Phrase]]:
    """Each lead-in, and the passage that it brings in."""
    done = whole.nothing
    for lead_in in whole.search(_LEAD_IN):
        is_of_rules = lead_in.section not in _ABOVE_THE_BODY and not lead_in.sentence.find("ORDER")
        if not is_of_rules or done.holds(lead_in):
            continue
        quoted = _to_closing_mark(lead_in.rest_of_section.until(_END))
        if lead_in.section != "location":  # No heading will end it, so take one paragraph.
            last = next((s for s in quoted.sentences() if s.ends_paragraph), quoted)
            quoted = quoted.through(last).until("\n (?:the|this|it) [^\n]*(?:was|were|had)")
        if quoted:
            done = quoted
            yield lead_in, quoted


def _to_closing_mark(passage: Phrase) -> Phrase:
    """Rules in quotation marks end with the last paragraph that is in them."""
    for end in passage.find_all('" \n') if passage.without("[\n¶]").starting('"') else ():
        mark = end.head(1)
        if mark.ends_paragraph and not passage.after(end).starting('"|NUMBER|rules?'):
            return passage.before(end).through(mark)
    return passage
