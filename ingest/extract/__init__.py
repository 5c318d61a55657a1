"""From a laid-out report to claims. A rule yields claims, and decides nothing.

rule             how a rule is declared
runner           runs every rule
accounting       doubts a value whose words are not accounted for
claims           what one place in a report says about one value
report_text      the report's parts, as phrases
summary          the summary's values, as phrases
lists            the one reader of lists of counted things
named_railroads  the railroads that the report names, which resolve its initials
terms            pieces of patterns that the families share

Each folder is a family of facts, and its `__init__.py` says which of its files reads what.
"""
