import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from iccdb.schema.identity import Copy, best_copy, describe_copy, group_copies

MAY, JUNE = "1930-05-01", "1930-06-02"


def copy(name, number=None, date=None, place=None, state=None, characters=1000, legibility=0.9):
    return Copy(name, 0, characters, None, number, date, place, state, name, characters, legibility)


def grouped(copies):
    return {
        report_id: "".join(sorted(member.reading_id for member in members))
        for report_id, members in group_copies(copies).items()
    }


CASES = {
    "number": ([(7, MAY, "alma")], {"7": "a"}),
    "date and place": ([(None, MAY, "alma", "KS")], {"1930-05-01-alma-ks": "a"}),
    "neither": ([(None, MAY), (None, MAY)], {"text-a": "a", "text-b": "b"}),
    "number and date agree": ([(7, MAY, "alma"), (7, MAY, "olpe")], {"7": "ab"}),
    "one lacks the number": ([(None, MAY, "alma"), (7, MAY, "alma", "KS")], {"7": "ab"}),
    "two numbers": ([(7, MAY, "alma"), (8, MAY, "alma")], {"7": "a", "8": "b"}),
    "no guess between two numbers": (
        [(7, MAY, "alma"), (8, MAY, "alma"), (None, MAY, "alma")],
        {"7": "a", "8": "b", "1930-05-01-alma": "c"},
    ),
    "one number, two accidents": (
        [(7, MAY, "alma"), (7, JUNE, "olpe")],
        {"7-1930-05-01": "a", "7-1930-06-02": "b"},
    ),
    "unreadable date": ([(7, MAY, "alma"), (7, None, "alma")], {"7": "ab"}),
    "unreadable date and place": ([(7, MAY, "alma"), (7,)], {"7": "ab"}),
    "unreadable date, misread place": ([(7, MAY, "emporia"), (7, None, "ernporia")], {"7": "ab"}),
    "unreadable date, other place": (
        [(7, MAY, "alma"), (7, None, "olpe")],
        {"7-1930-05-01": "a", "7-olpe": "b"},
    ),
    "unreadable date, told by place": (
        [(7, MAY, "alma"), (7, JUNE, "olpe"), (7, None, "olpe")],
        {"7-1930-05-01": "a", "7-1930-06-02": "bc"},
    ),
    "namesakes in two states": (
        [(7, MAY, "alma", "KS"), (None, MAY, "alma", "WI")],
        {"7": "a", "1930-05-01-alma-wi": "b"},
    ),
    "unreadable state": (
        [(None, MAY, "alma", "KS"), (None, MAY, "alma")],
        {"1930-05-01-alma-ks": "ab"},
    ),
}


@pytest.mark.parametrize(("values", "expected"), CASES.values(), ids=CASES)
def test_which_copies_are_one_report(values, expected):
    assert grouped([copy(name, *own) for name, own in zip("abc", values, strict=False)]) == expected


@settings(derandomize=True, deadline=None)
@given(
    st.lists(
        st.tuples(
            st.sampled_from([None, 7, 8]),
            st.sampled_from([None, MAY, JUNE]),
            st.sampled_from([None, "alma", "alna", "olpe"]),
            st.sampled_from([None, "KS", "WI"]),
        ),
        max_size=8,
    ),
    st.randoms(),
)
def test_every_copy_has_one_report_whatever_the_order(values, random):
    copies = [copy(name, *own) for name, own in zip("abcdefgh", values, strict=False)]
    reports = grouped(copies)
    assert sorted("".join(reports.values())) == [member.reading_id for member in copies]
    assert grouped(random.sample(copies, len(copies))) == reports


def test_the_more_legible_copy_is_chosen_though_shorter():
    clean = copy("a", characters=19_000, legibility=0.97)
    assert best_copy([copy("b", characters=22_000, legibility=0.85), clean]) == clean


def test_a_clean_excerpt_does_not_beat_the_whole_report():
    whole = copy("a", characters=20_000, legibility=0.7)
    assert best_copy([whole, copy("b", characters=2_000, legibility=1)]) == whole


def test_rewrapping_keeps_an_id_made_from_the_text():
    first, second = (
        describe_copy("x", 0, {"text": text, "legibility": 1}) for text in ("a b\nc", "a\nb  c")
    )
    assert first.text_hash == second.text_hash
