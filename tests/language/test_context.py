import re

import pytest
from iccdb.data import vocabulary
from iccdb.ingest.language.bounds import quantity_of
from iccdb.ingest.language.context import KINDS_OF_SCOPE, spelled_out
from iccdb.ingest.language.nlp import read_phrase
from iccdb.ingest.layout.spans import Span


def read(text, section="description"):
    return read_phrase(text, [Span(0, len(text))], [(section, 0)])


def unmarked(kind, example):
    return read(re.sub(r"[\[\]{}]", " ", example), kind.get("sections", "discussion").split()[0])


@pytest.mark.parametrize(
    ("kind", "example"),
    [(kind, example) for kind in KINDS_OF_SCOPE for example in kind["examples"]],
)
def test_the_marked_words_have_the_context_and_the_others_do_not(kind, example):
    whole, context = unmarked(kind, example), kind["context"]
    marks = list(re.finditer(r"\[.*?\]|\{.*?\}", example))
    found = {mark[0]: whole.at(Span(*mark.span())).trimmed().is_in(context) for mark in marks}
    assert marks and found == {mark[0]: mark[0][0] == "[" for mark in marks}


@pytest.mark.parametrize("kind", vocabulary("contexts")["scopes"], ids=lambda kind: kind["context"])
def test_every_trigger_has_an_example(kind):
    examples = [unmarked(kind, example) for example in kind["examples"]]
    unused = [t for t in kind["triggers"] if not any(e.find(spelled_out(t)) for e in examples)]
    assert unused == []


@pytest.mark.parametrize(
    ("sentence", "low", "high", "bound"),
    [
        ("It ran at 15 miles an hour.", 15, 15, "exact"),
        ("It ran at about 15 miles an hour.", 15, 15, "about"),
        ("It ran at no more than 15 miles an hour.", None, 15, "at most"),
        ("Its speed did not exceed 15 miles an hour.", None, 15, "at most"),
        ("It ran at 15 miles an hour or less.", None, 15, "at most"),
        ("It ran at not less than 60 miles an hour.", 60, None, "at least"),
        ("It ran at a speed well in excess of 60 miles an hour.", 60, None, "at least"),
        ("The speed was reduced by 15 miles an hour.", None, None, "difference"),
        ("That is 18 miles an hour in excess of the limit.", None, None, "difference"),
        ("It stopped 10 or 12 car lengths away.", 10, 12, "exact"),
        ("It ran over 300 feet of trestle.", 300, 300, "exact"),
    ],
)
def test_a_quantity_carries_its_bounds(sentence, low, high, bound):
    assert quantity_of(read(sentence).find("SPEED|DISTANCE"))[1:] == (low, high, bound)
