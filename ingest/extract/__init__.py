"""From a laid-out report to claims. An extractor yields claims, and decides nothing.

report           runs every family
claims           what one place in a report says about one value
report_text      the report's parts, as phrases
summary          the summary's values, as phrases
named_railroads  the railroads that the report names, which resolve its initials
voice            whether the Commission speaks, or a witness, a test or a supposition
terms            pieces of patterns that the families share

Each folder is a family of facts. Other code reaches it only through its `__init__.py`.
"""
