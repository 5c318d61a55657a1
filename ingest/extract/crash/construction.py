"""What each train's cars were built of."""

from ...language.phrase import Phrase
from ..claims import Claims
from ..trains.involved import Train

_UNDERFRAME = "(?:under ?frames?|under ?framed?|center sills?)"
_MATERIALS = {
    "steel underframe": f"steel {_UNDERFRAME}",
    "wood": "wood(?:en)?(?! superstructures?| bod(?:y|ies)| ends?| floors?| ties| trestle| bridge)",
    "steel": f"steel(?! {_UNDERFRAME}| platforms?| ends?| rails?| wheels?"
    "| tired| bridge| sheath\\w+)",
}
# all of steel construction / The cars were of / all the cars being
_OF_ALL = (
    "all(?! steel)|(?:the|these|its|both) cars|equipment|(?:cars?|coach(?:es)?|named) (?:, )?of"
)
_OF_THE_REST = "the (?:other cars|others|remainder|remaining cars) (?:[a-z]+ ){1,4}steel"
_NOT_BUILT_OF = "loaded with|loads? of|none of|no steel|not of"
_SENTENCES = 3
"""From the list of its cars. Later ones tell of the wreck, and of single cars."""


def extract_construction(trains: list[Train]) -> Claims:
    for train in trains:
        consist, sentences = train.described.consist, train.described.sentences
        start = next(
            (i for i, s in enumerate(sentences) if consist and s.holds(consist[0].words)), 0
        )
        found: dict[str, Phrase] = {}
        for sentence in sentences[start : start + _SENTENCES]:
            if sentence.find("steel|wood(?:en)?") and not sentence.find(_NOT_BUILT_OF):
                found = {
                    m: w for m, wording in _MATERIALS.items() if (w := sentence.find(wording))
                } | found
        if not found:
            continue
        first, *others = sorted(found.values(), key=lambda words: words.first)
        cars = [car for car in consist if not car.is_caboose]
        is_of_each = cars and all(car.words.find(_MATERIALS[next(iter(found))]) for car in cars)
        is_of_all = is_of_each or (
            (first.lead.tail(8).find(_OF_ALL) or first.rest.find(_OF_THE_REST))
            and not first.rest.find("except|exception")
        )
        if others or is_of_all:
            words = first.through(others[-1]) if others else first
            material = "mixed" if others else next(iter(found))
            yield from train.row.claims(words, "construction", construction=material)
