"""The verbs of train orders. To read a new wording, add it here and a line to its test."""

from typing import NamedTuple

from ...language.patterns import any_of


class Wording(NamedTuple):
    action: str
    lettered_form: str | None
    verb: str


_MINUTES = "(?:NUMBER )+min(?:ute)?s? "
_HOURS = "(?:NUMBER )+h(?:ou)?rs? (?:and )?"

WORDINGS = [
    # No 1 meet No 2 at B, No 2 take siding, No 1 hold main track
    Wording("meet", "A", "meets?"),
    Wording("take siding", "A", "takes? (?:the )?sid(?:ing|e track)"),
    Wording("hold main", "A", "holds? (?:the )?main(?: track| line)?"),
    # No 1 run ahead of No 3 M to B / No 1 pass No 3 at K
    Wording("run ahead", "B", "runs? ahead of"),
    Wording("pass", "B", "pass(?:es)?"),
    # No 1 has right over No 2 G to X
    Wording("right over", "C", "(?:has|have) (?:the )?rights? (?:of track )?over"),
    # No 1 run 50 mins late A to G / No 2 wait at H until 1001 AM for No 61
    Wording("run late", "E", f"runs? (?:{_HOURS}(?:{_MINUTES})?|{_MINUTES})late"),
    Wording("wait", "E", "waits?"),
    # Eng 20 display signals and run as First 1 A to Z
    Wording("other", "F", "displays? signals(?: and runs? as)?|runs? as(?! (?:an )?extra)"),
    # Eng 99 run extra A to F
    Wording("run extra", "G", "runs? (?:as )?(?:an )?(?:passenger |psgr )?extra"),
    # Eng 292 works extra 645 AM until 545 PM between D and E
    Wording("work extra", "H", "works? (?:as )?(?:an )?extra"),
    Wording("work extra", "H", "works?(?= (?:from |between |on )?(?:TIME|NUMBER|NAME))"),
    # Hold No 2
    Wording("other", "J", "hold(?= TRAIN| all)"),
    # No 1 is annulled A to Z / Order No 10 is annulled
    Wording("annul", "K", "(?:is|are) (?:hereby )?(?:annulled|void)"),
    # No 5 gets this order at B: it names a train without telling it anything.
    Wording("", None, "gets?(?: this)?"),
]
VERBS = any_of(wording.verb for wording in WORDINGS)
