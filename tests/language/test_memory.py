from iccdb.ingest.language import nlp


def test_the_pipeline_is_renewed_when_junk_has_filled_its_strings(monkeypatch):
    first = nlp.current_nlp()
    monkeypatch.setattr(nlp, "_MOST_STRINGS", len(first.vocab.strings) + 50)
    assert nlp.current_nlp() is first
    first(" ".join(f"{number}x" for number in range(100)))
    assert nlp.current_nlp() is not first
