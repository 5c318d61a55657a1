"""What holds for any text, tried on the samples as OCR and retyping would spoil them."""

import random
import re
import textwrap
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from iccdb.data import SAMPLES
from iccdb.ingest.pipeline import extract_report
from iccdb.schema.dictionary import TABLES

TEXTS = {path.stem: path.read_text("utf-8") for path in sorted(SAMPLES.glob("*.txt"))}
# A name that is stated once and misread can only be stored as read, so names are not compared.
COMPARED = {
    "reports": "investigation_number accident_date accident_time report_date state kind"
    " weather_category main_tracks killed injured line_length_miles",
    "trains": "designation direction cars speed_min_mph speed_max_mph",
    "engines": "number",
    "train_orders": "number",
}
TYPES = {"string": str, "date": str, "integer": int, "number": int | float, "boolean": bool}
LOOK_ALIKES = dict(zip("ehnoiltcam", "cbuclifeon", strict=True))
ODD_WORDS = [
    "",
    "0",
    "2?",
    "½",
    "²",
    "٣",
    ".",
    ",",
    ":",
    '"',
    "\n\n",
    "\f",
    "\t",
    "|",
    "and",
    "No.",
    "1/0",
    "İ",
    "😀",
]


def in_prose(text, change):
    def is_prose(paragraph):
        return len(paragraph) > 150 and not re.search(
            r"\t|\S   +\S| mi\.|^\w[\w ]+: ", paragraph, re.M
        )

    def unwrapped(paragraph):
        return " ".join(re.sub(r"(?<=[a-z])-\n\s*(?=[a-z])", "", paragraph).split())

    return "\n\n".join(change(unwrapped(p)) if is_prose(p) else p for p in text.split("\n\n"))


def rewrapped(text, rng):
    width = rng.randrange(25, 110)
    return in_prose(
        text, lambda p: textwrap.fill(p, width, break_long_words=False, break_on_hyphens=False)
    )


def hyphenated(text, rng):
    def split(word):
        cut = rng.randrange(2, len(word[0]) - 2)
        return f"{word[0][:cut]}-\n{word[0][cut:]}" if rng.random() < 0.15 else word[0]

    return in_prose(text, lambda p: re.sub(r"\b[A-Za-z][a-z]{6,}\b", split, p))


def with_page_numbers(text, rng):
    def gap(_):
        return f"\n\n- {rng.randrange(2, 20)} -\n\n" if rng.random() < 0.02 else " "

    return in_prose(text, lambda p: re.sub(" ", gap, p))


def misread(text, rng):
    return "".join(
        LOOK_ALIKES.get(letter, letter) if rng.random() < 0.02 else letter for letter in text
    )


@cache
def values(text):
    record = extract_report(text)
    tables = record.rows | {"reports": [record.report]}
    return {
        (table, row.get("id"), column): row[column]
        for table, columns in COMPARED.items()
        for row in tables.get(table, [])
        for column in columns.split()
        if row.get(column) is not None
    }


@pytest.mark.parametrize("spoil", [rewrapped, hyphenated, with_page_numbers, misread])
@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize("seed", range(3))
def test_noise_may_lose_a_value_but_does_not_change_one(name, spoil, seed):
    clean, noisy = values(TEXTS[name]), values(spoil(TEXTS[name], random.Random(seed)))
    assert noisy.items() - clean.items() == set()
    assert len(noisy) >= 0.6 * len(clean)


def assert_sound(text):
    """The rows fit the tables, their links lead somewhere, and every span lies inside the text."""
    record = extract_report(text, first_page=1)
    assert record.report["text"] == text
    keys = {table: [row.get("id") for row in rows] for table, rows in record.rows.items()}
    for table, rows in (record.rows | {"reports": [record.report]}).items():
        assert table in ("evidence", "doubts", "reports") or len(set(keys[table])) == len(rows)
        for row in rows:
            for name, value in row.items():
                column = TABLES[table].columns[name]
                assert isinstance(value, TYPES[column.type]) or (
                    value is None and not column.required
                )
                assert not column.references or value in keys[column.references]
            if row.get("start_char") is not None:
                assert 0 <= row["start_char"] < row["end_char"] <= len(text)


@settings(derandomize=True, deadline=None, database=None, max_examples=100)
@given(st.text())
def test_no_text_raises(text):
    assert_sound(text)


@pytest.mark.parametrize("seed", range(60))
def test_no_jumble_of_a_report_raises(seed):
    rng = random.Random(seed)
    words, others = (rng.choice(list(TEXTS.values())).split(" ") for _ in range(2))
    for _ in range(100):
        here, there = rng.randrange(len(words)), rng.randrange(len(others))
        words[here : here + rng.randrange(4)] = rng.choice(
            [others[there : there + 5], [rng.choice(ODD_WORDS)]]
        )
    text = " ".join(words)
    assert_sound(text[: rng.randrange(2 * len(text))])


def test_a_title_at_the_very_end_is_no_person():
    assert_sound("On May 3, 1926, there was a derailment. It was seen by the engineman Fireman")


@pytest.mark.parametrize("name", TEXTS)
def test_each_figure_has_evidence_that_holds_it(name):
    record = extract_report(TEXTS[name])
    words = {}
    for row in record.rows["evidence"]:
        words[row["table_name"], row["row_id"], row["column_name"]] = TEXTS[name][
            row["start_char"] : row["end_char"]
        ]
    for (table, key, column), value in values(TEXTS[name]).items():
        found = words[table, key or "", column]
        assert str(value) in found or column not in ("number", "investigation_number")
