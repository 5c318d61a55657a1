"""Every rule is tested by the examples in its own declaration."""

import re
from pathlib import Path

import pytest
from examples import report_of, stored
from iccdb.ingest.extract.report_text import ReportText
from iccdb.ingest.extract.runner import all_rules
from iccdb.ingest.pipeline import extract_rows

RULES = all_rules()
WHOLE_REPORTS = sorted((Path(__file__).parents[1] / "reports" / "whole").glob("*.txt"))


def text_of(rule, example):
    is_named = isinstance(rule.within, str)
    return ReportText(report_of(example, rule.within.split()[0] if is_named else "description"))


@pytest.mark.parametrize(
    ("rule", "example"),
    [
        pytest.param(rule, example, id=f"{rule.name}-{number}")
        for rule in RULES
        for number, example in enumerate(rule.examples, 1)
    ],
)
def test_an_example_stores_what_it_says(rule, example):
    record = extract_rows(text_of(rule, example))
    expected = {
        field: value if isinstance(value, list) else [] if value is None else [value]
        for field, value in rule.examples[example].items()
    }
    assert expected
    assert {field: stored(record, field) for field in expected} == expected


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_the_examples_reach_the_rule_and_each_of_its_wordings_and_gates(rule):
    reports = [text_of(rule, example) for example in rule.examples]
    assert any(rule(report) for report in reports), "no example makes it yield anything"
    for wording in rule.wordings:
        assert any(
            (found.first, found.last) == (handed.first, handed.last)
            for report in reports
            for found in rule.matches_of(wording, report)
            for handed in rule.trace(report).matches
        ), f"no example is read by {wording!r}"
    reasons = [reason for report in reports for _, reason in rule.trace(report).set_aside]
    for reason in rule.unless:
        assert any(r.startswith(reason) for r in reasons), f"no example shows that {reason}"


@pytest.mark.parametrize("path", WHOLE_REPORTS[::4], ids=lambda path: path.stem)
def test_the_runner_finds_every_match_that_a_look_at_each_sentence_finds(path):
    whole = ReportText(path.read_text("utf-8")).whole
    line, offsets = whole.prose.line, whole.prose.offsets
    for wording in (wording for rule in RULES for wording in rule.wordings):
        pattern = re.compile(f" (?:{wording})(?= )")
        plainly = [
            match.start()
            for first, last in whole.prose.stretches
            for match in pattern.finditer(line, offsets[first], offsets[last] + 1)
        ]
        assert [offsets[found.first] for found in whole.search(wording)] == plainly, wording
