"""The spaCy pipeline: tokens, OCR repair, matchers and sentences."""
