"""The trains that a description mentions, and which of them its words stand for."""

from collections.abc import Hashable

from ...language.patterns import run_of, up_to
from ...language.phrase import Phrase
from ..claims import Stated
from ..terms import BOUND, compass
from .accounts import SERVICE, TrainAccount, engines_in, service_of

# eastbound / second-class / Wabash / local freight
QUALIFIER = (
    f"{BOUND}|RAILROAD|(?:first|second|third|fourth) class|{SERVICE}|local|through|regular|fast"
)
# A train with no number of its own: yard engine 412.
BY_ENGINE = (
    f"(?:(?:{BOUND}|RAILROAD) )*(?:yard|light|switch|switching|helper|hostler)"
    " (?:diesel (?:electric )?)?ENGINE"
)
NO_OTHER_NOUN = "(?! order| sheet| dispatcher)"
# the passenger train / the eastbound train / the extra
BY_KIND = f"the (?:(?P<bound>{BOUND}) )?(?:(?P<service>{SERVICE}) )?(?:train|extra){NO_OTHER_NOUN}"

# Eastbound second-class freight train | No. 95
_QUALIFIERS = f"(?:{run_of(f'{QUALIFIER}|train|,')} )?(?:{QUALIFIER}|train)"
# Southbound Elk passenger | train No. 64 / northbound line | extra 807
_OTHER_WORD = "(?!(?:tracks?|main|siding|signals?|trains?|movements?|[a-z]+ed) )(?:NAME|[a-z]{4,})"
_BEFORE_NAME = f"{BOUND}(?<=bound) {_OTHER_WORD}(?: {_QUALIFIERS})?|{_QUALIFIERS}"
# No. 95 | , a west-bound freight train of the Erie Railroad
_AFTER_NAME = (
    f"(?:,|was|, which was|is) an? {up_to(7)}(?:train|engine|extra|movement)(?: of the RAILROAD)?"
)


class MentionedTrains:
    def __init__(self) -> None:
        self._accounts: dict[Hashable, TrainAccount] = {}

    @property
    def accounts(self) -> list[TrainAccount]:
        return list(self._accounts.values())

    def add(self, mention: Phrase) -> None:
        """Note a train, and what stands beside its name: "Eastbound freight train No. 95"."""
        account = self.named(mention)
        if mention.value.extra == "Work Extra":
            account.service = account.service or Stated("work", mention, "described_service")
        for words in (mention.follows(_BEFORE_NAME), mention.rest.starting(_AFTER_NAME)):
            if not account.direction and (bound := words.find(BOUND)):
                account.direction = Stated(compass(bound.words), bound, "described_direction")
            if not account.railroad and (railroad := words.find("RAILROAD")):
                account.railroad = Stated(railroad.value, railroad, "described_railroad")
            account.service = account.service or service_of(words, "described_service")

    def named(self, mention: Phrase) -> TrainAccount:
        """The train that a designation, or words like "yard engine 412", stand for."""
        if mention.words != "TRAIN":
            return self._with_engine(mention)
        account = self._accounts.setdefault(mention.value.identity, TrainAccount())
        if not account.name or (mention.value.direction and not account.name.value.direction):
            account.name = Stated(mention.value, mention, "described_train")
        return account

    def _with_engine(self, mention: Phrase) -> TrainAccount:
        engine = mention.find("ENGINE")
        account = next(
            (known for known in self.accounts if known.has_engine(engine.value[0])), None
        )
        account = account or self._accounts.setdefault(engine.value, TrainAccount())
        account.engines = account.engines or engines_in(engine, "described_engine")
        service = "light engine" if mention.find("light") else "yard"
        account.service = account.service or Stated(service, mention, "described_service")
        return account

    def of_kind(self, words: Phrase) -> TrainAccount | None:
        """The one train that a match of `BY_KIND` can mean."""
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
