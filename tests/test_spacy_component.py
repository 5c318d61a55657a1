import subprocess
import sys

import pytest
import spacy
from iccdb.data import SAMPLES
from iccdb.ingest.pipeline import extract_report
from running import report
from spacy import displacy
from spacy.tokens import DocBin

SENTENCE = "No. 90,  with en-\ngine 4417, passed signal 174-8 and stopped 900 feet east of Elk."
SAMPLE = (SAMPLES / "1945-chillicothe.txt").read_text("utf-8")


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("iccdb")
    return nlp


def spans(found):
    return [(span.start_char, span.end_char, span.label_, span.id_) for span in found]


def test_it_needs_no_import_of_ours(tmp_path):
    script = (
        "import spacy; n = spacy.blank('en'); n.add_pipe('iccdb'); print(n('No. 90 left').ents)"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=tmp_path)
    assert run.stdout.strip() == b"(No. 90,)", run.stderr


def test_entities_lie_on_the_untouched_text(nlp):
    doc = nlp(SENTENCE)
    assert doc.text == SENTENCE
    assert [(SENTENCE[e.start_char : e.end_char], e.label_) for e in doc.ents] == [
        ("No. 90", "TRAIN"),
        ("en-\ngine 4417", "ENGINE"),
        ("signal 174-8", "SIGNAL"),
        ("900 feet", "DISTANCE"),
        ("Elk", "NAME"),
    ]


def test_the_facts_are_the_evidence(nlp):
    doc = nlp(SAMPLE)
    facts = spans(doc.spans["facts"])
    evidence = extract_report(SAMPLE).rows["evidence"]
    assert len(facts) == len(evidence)
    for row in evidence:
        assert any(
            (label, key) == (f"{row['table_name']}.{row['column_name']}", row["row_id"])
            and row["start_char"] - 3 <= start <= row["start_char"]
            and row["end_char"] <= end <= row["end_char"] + 3
            for start, end, label, key in facts
        ), row


def test_each_report_of_a_volume_is_read(nlp):
    doc = nlp(report(2500, "Moulton") + report(2501, "Albia"))
    assert {s.text for s in doc.spans["facts"] if s.label_ == "reports.place"} == {
        "Moulton, Iowa",
        "Albia, Iowa",
    }


@pytest.mark.parametrize("text", ["", " \n", "Nothing of railroads."])
def test_any_text_has_the_span_group(nlp, text):
    assert list(nlp(text).spans["facts"]) == []


def test_an_earlier_components_entity_stays():
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "GPE", "pattern": "Elk"}])
    nlp.add_pipe("iccdb")
    assert [entity.label_ for entity in nlp("No. 4 left Elk.").ents] == ["TRAIN", "GPE"]


def test_a_doc_is_saved_and_drawn(nlp):
    doc = nlp(SAMPLE)
    packed = DocBin(docs=[doc], store_user_data=True).to_bytes()
    (loaded,) = DocBin().from_bytes(packed).get_docs(spacy.blank("en").vocab)
    assert loaded.text == SAMPLE
    assert spans(loaded.ents) == spans(doc.ents)
    assert spans(loaded.spans["facts"]) == spans(doc.spans["facts"])
    assert "TRAIN" in displacy.render(loaded, "ent")
    assert "reports.killed" in displacy.render(loaded, "span", options={"spans_key": "facts"})


def test_a_pipeline_is_saved_and_loaded(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    assert spans(spacy.load(tmp_path)(SENTENCE).ents) == spans(nlp(SENTENCE).ents)


def test_each_span_tells_its_context(nlp):
    doc = nlp(
        "It ran at 40 miles an hour; had it been on time it would have made 25 miles an hour."
    )
    assert [entity._.context for entity in doc.ents] == ["accident", "supposed"]
    assert nlp("The fireman said that No. 4 was late.").ents[-1]._.context == "testimony"
    assert spacy.blank("en")("No. 4")[:]._.context is None
