"""Real OCR's mistakes as odds, and what they do to the stored values.

learn   counts the mistakes in real readings, into data/misreadings.toml
spoil   makes the same mistakes in a text, and compares what is read from it
"""
