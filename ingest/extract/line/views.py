"""How far a train, a signal or the point of accident could be seen."""

from ...language.patterns import any_of, up_to
from ...language.phrase import Phrase
from ..claims import Claims, Rows
from ..report_text import ReportText, sentences_on
from ..terms import ABOUT, DIRECTION
from ..voice import ACCIDENT, TEST, voice_of

_SEEING = any_of(
    "views?|vision|visibility|visible|distinguishable|discernible",
    "in (?:plain |full )?sight|first (?:be )?seen",
    f"(?:can|could|cannot|able to|unable to|possible to) {up_to(3)}"
    "(?:see|seen|identified|distinguished|discerned|observed)",
    f"not see {up_to(8)}until",
)
# restricted to about | 700 feet / for a distance of | 1,050 feet
_LEADS_TO_FIGURE = (
    f"(?:to|for|distances? of|view of|within|at|from|and|only|was|is|seen|visible|than)"
    f"(?: {ABOUT})?|(?:when|between|extend(?:s|ed))(?: {ABOUT})?"
)
_OTHER_MEASURE = "deep|high|wide|long|above|below|in (?:length|height|depth|width)"
_PLACED = f"{DIRECTION}(?:ward)? (?:of|thereof)|beyond|from the (?:track|rail|center)"
# until | they were | 600 feet apart
_BOTH = "(?: (?:[a-z]+ ){1,3}(?:were|are))?"
_CAUSE = any_of(
    "(?:because of|due to|owing to|on account of|(?:restricted|obstructed|obscured|limited) by)"
    " (?P<after>[^;\n]+)",
    "(?<=\n )(?P<before>[^,;\n]+?) (?:restrict|obstruct|obscure|limit|cut)(?:s|e?d)? (?:off )?the"
    " view",
)
_CAUSE_END = (
    ",|(?:the|an?) (?:view|range)|neither|its|it|he|they|the \\w+ (?:could|can|did)|to DISTANCE"
    "|and to the fact"
)


def extract_views(report: ReportText) -> Claims:
    rows, seen = Rows("views"), set()
    for sentence in sentences_on(report.narrative, "view visi see sight identif distingu discern"):
        seeing = sentence.find(_SEEING)
        for figure in sentence.after(seeing).find_all("DISTANCE") if seeing else ():
            least = figure.follows("(?P<least>NUMBER) (?:to|or|and)")["least"]
            is_each = least and sentence.find("respectively")
            lengths = [figure.value._replace(value=least.value)] if least else []
            lengths += [figure.value] if is_each or not least else []
            if _is_a_view(least or figure, figure) and voice_of(report, figure) in (ACCIDENT, TEST):
                cause = _obstruction(sentence, figure)
                for feet in (length.feet for length in lengths):
                    if feet and feet not in seen:
                        seen.add(feet)
                        row = rows.new(f"{feet:g}")
                        yield from row.claims(
                            (least or figure).through(figure), "view", distance_feet=feet
                        )
                        yield from row.claims(
                            cause, "view", obstruction=cause.text[:1].lower() + cause.text[1:]
                        )


def _is_a_view(start: Phrase, figure: Phrase) -> bool:
    if figure.value.unit == "inches" or figure.rest.starting(_OTHER_MEASURE):
        return False
    if figure.rest.starting("apart"):
        return bool(start.follows(f"(?:when|until){_BOTH}(?: {ABOUT})?"))
    if figure.rest.starting(_PLACED):  # it places something, unless it is where the view began
        return bool(start.follows(f"(?:seen|visible|had|obtained) from a point(?: {ABOUT})?"))
    return bool(start.follows(f"{_LEADS_TO_FIGURE}|DISTANCE , and {up_to(3)},"))


def _obstruction(sentence: Phrase, figure: Phrase) -> Phrase:
    clause = next(part for part in sentence.split(";") if part.holds(figure))
    found = clause.find(_CAUSE)
    return (
        (found["after"].until(_CAUSE_END) or found["before"]).head(12).without("the|an?").trimmed()
    )
