import re
from collections import Counter

from iccdb.data import vocabulary
from iccdb.schema.records import slug

RAILROADS = vocabulary("railroads")


def test_the_main_carriers_are_there():
    assert len(RAILROADS) >= 200


def test_every_entry_has_initials_and_variants_and_nothing_else():
    assert {tuple(key for key in entry if key != "namesakes") for entry in RAILROADS.values()} == {
        ("initials", "variants")
    }


def test_no_name_or_variant_is_claimed_twice():
    claims = Counter(
        slug(wording) for name, entry in RAILROADS.items() for wording in [name, *entry["variants"]]
    )
    assert [wording for wording, count in claims.items() if count > 1] == []


def test_names_are_in_canonical_form():
    stray = re.compile(r"^The | (Railroad|Railway|Company)$|\b(and|Saint)\b|\bSt |\s\s")
    assert [name for name in RAILROADS if stray.search(name)] == []


def test_initials_are_compact_and_start_like_their_name():
    misfits = [
        (name, initials)
        for name, entry in RAILROADS.items()
        for initials in entry["initials"]
        if not re.fullmatch(r"[A-Z][A-Za-z&]+", initials) or initials[0] != name[0]
    ]
    assert misfits == []


def test_entries_are_in_alphabetical_order():
    assert list(RAILROADS) == sorted(RAILROADS, key=str.lower)
